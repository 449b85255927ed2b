#include "logic/translation_bounds.hpp"

#include <algorithm>

#include "logic/residual.hpp"
#include "logic/schema.hpp"
#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

constexpr std::uint64_t telling_cases = 3;
// The ∧ with x(q), and four nodes for the ∨.
constexpr std::uint64_t nodes_per_case = 5;
constexpr std::uint64_t steps_per_residual = 64;
constexpr Interval any_value = {game::first_symbol, game::max_integer};

// The values of variables and placeholders.
using Assignment = std::vector<std::pair<Id, Interval>>;

// Empty for a term that is undefined.
Interval range_of(const Pool& pool, Id term, const Assignment& assignment, std::uint64_t& visits) {
  const Node node = pool[term];
  if (node.kind == Kind::value) return {node.payload, node.payload};
  if (node.kind == Kind::undefined) return game::no_values;
  if (node.kind != Kind::operation && node.kind != Kind::list_item) {
    const auto found = std::ranges::find(assignment, term, &Assignment::value_type::first);
    return found == assignment.end() ? any_value : found->second;
  }
  // A term may be a graph whose tree is huge.
  if (visits == 0 || node.is(game::Op::opponent)) return any_value;
  --visits;
  const Interval first = range_of(pool, node[0], assignment, visits);
  if (node.kind == Kind::list_item) {
    if (first.low < first.high) return any_value;
    const auto item = item_of(pool.game().lists[node.payload], first.low);
    return item && !first.empty() ? Interval{*item, *item} : game::no_values;
  }
  const auto op = static_cast<game::Op>(node.payload);
  game::WideInterval result{first.low, first.high};
  if (node.arity == 1 && op != game::Op::add) result = image(op, result);
  for (const Id part : node.parts().subspan(1)) {
    if (result.overflows()) break;
    const Interval next = range_of(pool, part, assignment, visits);
    result = image(op, result, {next.low, next.high});
  }
  return result.overflows() ? any_value : result.clamped();
}

Interval range_of(const Pool& pool, Id term, const Assignment& assignment) {
  std::uint64_t visits = 200;
  return range_of(pool, term, assignment, visits);
}

void collect_placeholders(Pool& pool, Id id, Ids& found) {
  const Node node = pool[id];
  if (!node.traits.open || !pool.scratch().visit(id)) return;
  if (node.kind == Kind::placeholder) return found.push_back(id);
  for (const Id part : node.parts()) collect_placeholders(pool, part, found);
}

Ids placeholders_in(Pool& pool, std::span<const Id> terms) {
  Ids found;
  pool.scratch().clear();
  for (const Id term : terms) collect_placeholders(pool, term, found);
  return found;
}

// SplitMix64, so that the bounds are the same in every run.
void mix(std::uint64_t& hash, std::uint64_t word) {
  hash = (hash ^ word) + 0x9E3779B97F4A7C15U;
  hash = (hash ^ (hash >> 30)) * 0xBF58476D1CE4E5B9U;
  hash = (hash ^ (hash >> 27)) * 0x94D049BB133111EBU;
  hash ^= hash >> 31;
}

// False unless each term has one value, or is undefined.
bool mix_values(std::uint64_t& hash, const Pool& pool, std::span<const Id> terms,
                const Assignment& assignment) {
  return std::ranges::all_of(terms, [&](Id term) {
    const Interval range = range_of(pool, term, assignment);
    mix(hash, range.empty() ? 0x5555'5555'5555'5555 : range.low);
    return range.low >= range.high;
  });
}

}  // namespace

void TranslationBounds::add(std::span<const Id> formulas, std::uint64_t steps) {
  Memo seen;  // of formulas, and the residuals of their terms
  for (Ids stack(formulas.begin(), formulas.end()); !stack.empty();) {
    const Id id = stack.back();
    stack.pop_back();
    if (!seen.visit(id)) continue;
    const Node node = pool_[id];
    if (node.is_connective()) {
      stack.insert(stack.end(), node.first, node.first + node.arity);
    } else if (node.traits.stateful || node.kind == Kind::values_are) {
      add_atom(residual(pool_, id, seen), steps);
    }
  }
}

void TranslationBounds::add_atom(Id atom, std::uint64_t& steps) {
  if (expansions_.contains(atom)) return;
  const Node node = pool_[atom];
  const Ids variables = leaves_of(pool_, atom, Kind::variable);
  if (variables.size() > deepest_rewriting) throw OutOfWork{};
  const Natural mu = interval_.size();
  for (const Id variable : variables) {
    const std::uint64_t instances = pool_.game().fluents[pool_[variable].payload].instances.size();
    expansions_[variable].others = mu * (pool_[variable].traits.open ? instances : 1);
  }
  if (!node.traits.open && variables.size() > 1 &&
      pow(mu, variables.size() - 1) * steps_per_residual <= steps) {
    steps -= interval_.size();
    expansions_[atom].others = mu * nodes_per_case;
    for (std::uint64_t index = 0; index < interval_.size(); ++index) {
      add_atom(residual(pool_, atom, variables[0], interval_.at(index)), steps);
    }
    return;
  }
  const Ids placeholders = placeholders_in(pool_, node.parts());
  Expansion expansion{.leaves = 1};
  for (const Id placeholder : placeholders) expansion.leaves *= domain_of(pool_, placeholder).size;
  is_bounded_ = is_bounded_ && expansion.leaves > 0;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    expansion.leaves *= mu;
    expansion.others += expansion.leaves * nodes_per_case;
  }
  if (node.kind == Kind::values_are) {
    expansion.others += std::exchange(expansion.leaves, 0) * 2 * node.arity;
  } else {
    add_ranges(node, variables, placeholders);
  }
  expansions_[atom] = expansion;
  if (!variables.empty() && mu > telling_cases) add_fingerprints(node, variables, steps);
}

void TranslationBounds::add_ranges(const Node& atom, const Ids& variables,
                                   const Ids& placeholders) {
  Assignment assignment;
  for (const Id variable : variables) assignment.emplace_back(variable, interval_);
  for (const Id placeholder : placeholders) {
    const Domain domain = domain_of(pool_, placeholder);
    if (!domain.first) continue;
    const auto [low, high] = std::minmax({domain.at(0), domain.at(domain.size - 1)});
    assignment.emplace_back(placeholder, Interval{low, high});
  }
  std::vector<Interval>& ranges = ranges_[{atom.kind, atom.payload}];
  ranges.resize(atom.arity, game::no_values);
  for (std::size_t i = 0; i < atom.arity; ++i) {
    ranges[i] = ranges[i].join(range_of(pool_, atom[i], assignment));
  }
}

// Goes through the values of the placeholders, and of all variables but the last.
void TranslationBounds::add_fingerprints(const Node& atom, const Ids& variables,
                                         std::uint64_t& steps) {
  std::span<const Id> arguments = atom.parts();
  Ids names = placeholders_in(pool_, arguments.first(atom.arity - 1));
  const bool is_open = pool_[arguments.back()].kind == Kind::placeholder &&
                       domain_of(pool_, arguments.back()).first &&
                       std::ranges::count(names, arguments.back()) == 0;
  const std::uint64_t last_values = is_open ? domain_of(pool_, arguments.back()).size : 1;
  if (is_open) arguments = arguments.first(atom.arity - 1);
  names = placeholders_in(pool_, arguments);

  std::vector<Domain> domains;
  for (const Id placeholder : names) domains.push_back(domain_of(pool_, placeholder));
  if (!std::ranges::all_of(domains, [](const Domain& one) { return one.first.has_value(); }))
    return;
  names.insert(names.end(), variables.begin(), variables.end());
  domains.resize(names.size() - 1, {interval_.size(), interval_.low});
  Assignment assignment;
  for (const Id name : names) assignment.emplace_back(name, Interval{});

  const Node variable = pool_[variables.back()];
  const std::uint64_t cost = telling_cases * atom.arity;
  for (std::uint64_t number = 0; steps >= cost; ++number, steps -= cost) {
    std::uint64_t rest = number;
    for (std::size_t i = 0; i < domains.size(); rest /= domains[i++].size) {
      const Value value = domains[i].at(rest % domains[i].size);
      assignment[i].second = {value, value};
    }
    std::uint64_t hash = 0;
    for (const Value word : {Value(atom.kind), atom.payload, variable.payload}) mix(hash, word);
    if (rest > 0 || !mix_values(hash, pool_, variable.parts(), assignment)) return;
    for (std::uint64_t index = 0; index < telling_cases; ++index) {
      assignment.back().second = {interval_.at(index), interval_.at(index)};
      if (!mix_values(hash, pool_, arguments, assignment)) return;
    }
    if (is_open) {
      std::uint64_t& most = open_fingerprints_[hash];
      most = std::max(most, last_values);
    } else {
      fingerprints_.insert(hash);
    }
  }
}

void TranslationBounds::merge(const TranslationBounds& other) {
  is_bounded_ = is_bounded_ && other.is_bounded_;
  // An atom that one has split and the other has not needs the larger figures of the two.
  for (const auto& [id, expansion] : other.expansions_) {
    Expansion& own = expansions_[id];
    own = {std::max(own.leaves, expansion.leaves), std::max(own.others, expansion.others)};
  }
  for (const auto& [key, ranges] : other.ranges_) {
    std::vector<Interval>& own = ranges_[key];
    own.resize(ranges.size(), game::no_values);
    for (std::size_t i = 0; i < own.size(); ++i) own[i] = own[i].join(ranges[i]);
  }
  fingerprints_.insert(other.fingerprints_.begin(), other.fingerprints_.end());
  for (const auto& [hash, count] : other.open_fingerprints_) {
    std::uint64_t& most = open_fingerprints_[hash];
    most = std::max(most, count);
  }
}

// From its third case on, a disjunction has three nodes of its own for each, but for a last ¬.
Natural TranslationBounds::least() const {
  Natural open;
  for (const auto& [hash, count] : open_fingerprints_) open += count;
  if (interval_.size() <= telling_cases) return 0;
  const Natural own_nodes = Natural(3) * (interval_.size() - telling_cases + 1) - 1;
  return std::max<Natural>(open, fingerprints_.size()) * own_nodes;
}

std::optional<Natural> TranslationBounds::most() const {
  if (!is_bounded_) return std::nullopt;
  Expansion sum;
  for (const auto& [id, expansion] : expansions_) {
    sum.leaves += expansion.leaves;
    sum.others += expansion.others;
  }
  Natural possible_leaves;
  for (const auto& [key, ranges] : ranges_) {
    Natural tuples = 1;
    // One more for `undefined`.
    for (const Interval& range : ranges) {
      if (!range.empty()) tuples *= Natural(range.high) - range.low + 2;
    }
    possible_leaves += tuples;
  }
  return sum.others + std::min(sum.leaves, possible_leaves);
}

}  // namespace gdlz::logic
