#include "logic/pool.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace gdlz::logic {

const game::Expr& Node::expr() const {
  return *std::bit_cast<const game::Expr*>(static_cast<std::intptr_t>(payload));
}

Value payload_of(const game::Expr& expr) { return std::bit_cast<std::intptr_t>(&expr); }

Id Memo::keep(Id key, Id result) {
  if (key >= entries_.size()) entries_.resize(key + key / 4 + 64);
  entries_[key] = {era_, result};
  return result;
}

bool Memo::visit(Id key) {
  if (find(key)) return false;
  keep(key, key);
  return true;
}

Id Pool::make(Kind kind, Value payload, std::span<const Id> parts) {
  work_.spend(1 + parts.size() / 8);
  const auto fresh = static_cast<Id>(nodes_.size());
  const auto matches = [&](Id other) {
    const Node& node = nodes_[other];
    return node.kind == kind && node.payload == payload && std::ranges::equal(node.parts(), parts);
  };
  // Many a node comes straight after its youngest part. It is found there, and not hashed.
  Id id = parts.empty() ? no_id : std::ranges::max(parts) + 1;
  if (id == no_id || (id != fresh && !matches(id))) {
    id = ids_[parts.empty() ? 0 : id - 1].insert(hash_of(parts, kind, payload), fresh, matches);
  }
  if (id == fresh) add(kind, payload, parts);
  return id;
}

Id Pool::value(Value value) {
  Id& recent = recent_values_[static_cast<std::uint64_t>(value) % recent_values_.size()];
  if (recent < nodes_.size() && nodes_[recent].kind == Kind::value &&
      nodes_[recent].payload == value) {
    work_.spend(1);
    return recent;
  }
  return recent = make(Kind::value, value, {});
}

Id Pool::chain(Kind kind, std::span<const Id> links) {
  if (links.empty()) return truth(kind == Kind::conjunction);
  if (links.size() == 1 && nodes_[links[0]].kind != Kind::repeat) return links[0];
  return make(kind, 0, links);
}

void Pool::add(Kind kind, Value payload, std::span<const Id> parts) {
  Node node{.payload = payload, .arity = static_cast<std::uint32_t>(parts.size()), .kind = kind};
  if (!parts.empty()) {
    Id* copy = static_cast<Id*>(parts_.allocate(parts.size_bytes(), alignof(Id)));
    std::ranges::copy(parts, copy);
    node.first = copy;
  }
  // No walk goes into the site of a placeholder.
  if (!parts.empty() && kind != Kind::placeholder) {
    for (const Id part : parts) node.depth = std::max(node.depth, nodes_[part].depth);
    if (node.depth < std::numeric_limits<std::uint16_t>::max()) ++node.depth;
  }
  if (!node.is_connective()) node.traits = traits_of(node);
  nodes_.push_back(node);
}

Traits Pool::traits_of(const Node& node) const {
  if (node.kind == Kind::placeholder) return {.open = true};
  if (node.kind == Kind::has_value) return {};
  Traits traits;
  for (const Id part : node.parts()) {
    const Traits inner = nodes_[part].traits;
    traits.stateful |= inner.stateful;
    traits.sugared |= inner.sugared;
    traits.primed |= inner.primed;
    traits.open |= inner.open;
  }
  switch (node.kind) {
    case Kind::proposition:
    case Kind::call:
      traits.sugared = traits.stateful;
      break;
    case Kind::primed_proposition:
      traits.sugared = traits.primed = true;
      break;
    case Kind::variable:
      traits.sugared = traits.stateful;
      traits.stateful = true;
      break;
    case Kind::primed_variable:
      traits.stateful = traits.sugared = traits.primed = true;
      break;
    case Kind::symbol_variable:
      traits.stateful = traits.sugared = true;
      break;
    case Kind::choice:
      traits.stateful = traits.sugared = true;
      traits.primed = node.expr().reads.future;
      break;
    case Kind::term_call:
      traits.sugared = traits.stateful;
      traits.primed |= game_.definitions[node.payload].body->reads.future;
      break;
    default:
      break;
  }
  return traits;
}

}  // namespace gdlz::logic
