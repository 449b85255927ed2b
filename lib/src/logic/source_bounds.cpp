#include "logic/source_bounds.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "logic/schema.hpp"
#include "logic/subformulas.hpp"
#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

// What a schema stands for: at least `count` formulas, all of one shape. A shape is a formula
// without its values, and without the left side of an ∧ unless that is a literal.
struct Instances {
  Id shape = 0;
  Natural count = 1;
};

class ShapeCounter {
 public:
  explicit ShapeCounter(Pool& pool) : pool_(pool), blank_(pool.value(std::nullopt)) {}

  Instances of(Id schema) {
    if (const auto known = done_.find(schema); known != done_.end()) return known->second;
    const Node node = pool_[schema];
    Instances result = !node.is_connective() ? atom(schema)
                       : node.kind == Kind::negation || node.kind == Kind::next
                           ? unary(node.kind, of(node[0]))
                           : chain(node);
    done_[schema] = result;
    return result;
  }

  void add_member(Id member) {
    const Node node = pool_[member];
    if (node.kind != Kind::repeat) return void(of(member));
    for (const Id part : node.parts()) add_member(part);
  }

  Instances negation(const Instances& operand) { return unary(Kind::negation, operand); }

  Instances conjunction(const Instances& left, const Instances& right) {
    Id core = left.shape;
    while (pool_[core].kind == Kind::negation) core = pool_[core][0];
    const Id side = pool_[core].is_connective() ? blank_ : left.shape;
    return note(pool_.make(Kind::conjunction, {side, right.shape}),
                std::max(left.count, right.count));
  }

  SubformulaKinds kinds(bool removes_variables) const {
    SubformulaKinds sum;
    for (const auto& [shape, count] : most_) sum.of(pool_[shape], removes_variables) += count;
    return sum;
  }

 private:
  // A link, and how often it stands in its chain.
  using Links = std::vector<std::pair<Instances, Natural>>;

  Instances atom(Id schema) {
    Ids shown;
    pool_.scratch().clear();
    const Id shape = pool_[schema].kind == Kind::truth ? pool_.truth(true) : erased(schema, shown);
    std::ranges::sort(shown);
    shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
    Natural count = 1;
    for (const Id placeholder : shown) {
      const Domain domain = domain_of(pool_, placeholder);
      if (domain.first) count *= domain.size;
    }
    return note(shape, count);
  }

  // A placeholder shows where it stands alone or negated. Other terms may have been evaluated, and
  // so may the first operands of a long sum.
  Id erased(Id id, Ids& shown) {
    if (const auto known = pool_.scratch().find(id)) return *known;
    const Node node = pool_[id];
    const bool is_sum = node.is(game::Op::add);
    Parts parts;
    for (const Id part : node.parts()) {
      if (pool_[part].traits.stateful) {
        parts.push_back(erased(part, shown));
        continue;
      }
      const Id plain = pool_[part].is(game::Op::negate) ? pool_[part][0] : part;
      const bool may_be_added = is_sum && node.arity > 2 && parts.empty();
      if (pool_[plain].kind == Kind::placeholder && !may_be_added) shown.push_back(plain);
      if (!is_sum) parts.push_back(blank_);
    }
    return pool_.scratch().keep(id, pool_.make(node.kind, node.payload, span_of(parts)));
  }

  void add_links(const Node& node, const Natural& times, Links& links) {
    for (const Id part : node.parts()) {
      const Node link = pool_[part];
      if (link.kind == Kind::repeat) {
        add_links(link, times * static_cast<std::uint64_t>(link.payload), links);
      } else {
        links.emplace_back(of(part), times);
      }
    }
  }

  Instances chain(const Node& node) {
    Links links;
    add_links(node, 1, links);
    if (links.size() == 1 && links[0].second == 2) {
      const Instances half{links[0].first.shape, (links[0].first.count + 1) / 2};
      return spell_out(*this, node.kind, half, half);
    }
    if (std::ranges::all_of(links, [](const auto& link) { return link.second == 1; })) {
      Instances prefix = links[0].first;
      for (std::size_t i = 1; i < links.size(); ++i) {
        prefix = spell_out(*this, node.kind, prefix, links[i].first);
      }
      return prefix;
    }
    // A prefix tells the link that it ends in. The first two and the last have other shapes.
    Instances whole;
    for (const auto& [link, times] : links) {
      const Instances inner{link.shape, times > 3 ? link.count * (times - 3) / times : Natural(0)};
      const Instances earlier{pool_.make(Kind::next, {blank_}), 0};
      whole.shape =
          spell_out(*this, node.kind, spell_out(*this, node.kind, earlier, inner), inner).shape;
      whole.count = std::max<Natural>(whole.count, link.count / times);
    }
    return whole;
  }

  Instances unary(Kind kind, const Instances& operand) {
    return note(pool_.make(kind, {operand.shape}), operand.count);
  }

  Instances note(Id shape, const Natural& count) {
    Natural& most = most_[shape];
    most = std::max(most, count);
    return {shape, count};
  }

  Pool& pool_;
  Id blank_;
  absl::flat_hash_map<Id, Instances> done_;
  absl::flat_hash_map<Id, Natural> most_;  // by shape
};

}  // namespace

Natural& SubformulaKinds::of(const Node& formula, bool removes_variables) {
  if (removes_variables && formula.traits.stateful) return variable_atoms;
  return formula.kind == Kind::values_are ? value_lists : others;
}

SubformulaKinds least_subformulas(Pool& pool, std::span<const Id> schemas, bool removes_variables) {
  ShapeCounter counter(pool);
  for (const Id schema : schemas) counter.add_member(schema);
  return counter.kinds(removes_variables);
}

}  // namespace gdlz::logic
