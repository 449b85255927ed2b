#include "logic/tally.hpp"

#include <algorithm>
#include <bit>

#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

constexpr std::uint64_t steps_per_tally = 6;
constexpr std::size_t largest_plain_sum = 64;  // in nodes

// Adds the nodes that spell out a connective over `links` operands.
void connect(Extent& extent, Kind kind, const Natural& links) {
  const Natural joints = links - 1;
  switch (kind) {
    case Kind::conjunction:
      extent.least = std::max<Natural>(extent.least + 1, links);
      extent.most += joints;
      break;
    case Kind::disjunction:
      extent.least = std::max<Natural>(extent.least + 3, 3 * joints + 1);
      extent.most += 4 * joints;
      break;
    case Kind::implication:
      extent.least += 2;
      extent.most += 3;
      break;
    case Kind::equivalence:
      extent.atoms *= 2;
      extent.least += 3;
      extent.most += 7;
      break;
    default:
      ++extent.least;
      ++extent.most;
  }
}

// 1 + μ + ... + μ^(terms - 1)
Natural geometric_sum(const Natural& mu, std::size_t terms) {
  return mu == 1 ? Natural(terms) : (pow(mu, terms) - 1) / (mu - 1);
}

// Lists the variables of a small term made of sums and differences, with repeats.
bool is_plain_sum(const Pool& pool, Id term, Ids& variables, std::size_t& nodes) {
  const Node node = pool[term];
  if (++nodes > largest_plain_sum) return false;
  if (node.kind == Kind::variable) variables.push_back(term);
  if (node.kind != Kind::operation) {
    return node.kind == Kind::variable || node.kind == Kind::value ||
           node.kind == Kind::placeholder;
  }
  const auto op = static_cast<game::Op>(node.payload);
  return (op == game::Op::add || op == game::Op::negate) &&
         std::ranges::all_of(node.parts(),
                             [&](Id part) { return is_plain_sum(pool, part, variables, nodes); });
}

// How many of the atom's first variables can be read back from its arguments' values.
std::size_t shown_variables(const Pool& pool, const Node& atom, std::span<const Id> variables) {
  std::size_t shown = 0;
  for (const Id argument : atom.parts()) {
    if (!pool[argument].traits.stateful) continue;
    Ids met;
    std::size_t nodes = 0;
    if (shown == variables.size() || !is_plain_sum(pool, argument, met, nodes)) break;
    const auto known = variables.first(shown);
    std::erase_if(met, [&](Id variable) { return std::ranges::count(known, variable) > 0; });
    if (met.empty()) continue;
    if (std::ranges::count(met, variables[shown]) != 1) break;
    ++shown;
    if (met.size() > 1) break;
  }
  return shown;
}

}  // namespace

std::uint64_t bits_of(const Natural& number) { return number > 0 ? msb(number) + 1 : 0; }

std::uint64_t steps_for_bits(std::uint64_t bits) {
  const std::uint64_t words = std::min<std::uint64_t>(bits / 64, std::uint64_t{1} << 30);
  return words * words / 4;
}

void Extent::add(const Extent& other) {
  atoms += other.atoms;
  least = std::max(least, other.least);
  most += other.most;
}

void Tally::add(const Tally& other) {
  members += other.members;
  source.add(other.source);
  translated.add(other.translated);
  atoms_at_end += other.atoms_at_end;
  estimate += other.estimate;
  eta = std::max(eta, other.eta);
  horizon = std::max(horizon, other.horizon);
  has_calls = has_calls || other.has_calls;
}

Tally Tallier::of(std::span<const Id> formulas) {
  Tally sum;
  for (const Id formula : formulas) {
    sum.add(of_formula(formula));
    pool_.work().spend(1 + bits_of(sum.translated.most) / 1024);
  }
  return sum;
}

const Tally& Tallier::of_formula(Id formula) {
  const Node node = pool_[formula];
  if (node.kind == Kind::call) return call_;
  if (!node.is_connective()) {
    const Shape shape = shape_of(formula);
    const auto known = shapes_.find(shape);
    return known != shapes_.end() ? known->second : shapes_[shape] = of_shape(shape);
  }
  const auto known = connectives_.find(formula);
  if (known != connectives_.end()) return known->second;
  return connectives_[formula] = of_connective(node);
}

Tally Tallier::of_connective(const Node& node) {
  Tally tally = of(node.parts());
  pool_.work().spend(steps_per_tally + bits_of(tally.translated.most) / 64);
  if (node.kind == Kind::repeat) {
    const auto times = static_cast<std::uint64_t>(node.payload);
    tally.members *= times;
    tally.estimate *= times;
    tally.atoms_at_end *= times;
    for (Extent* extent : {&tally.source, &tally.translated}) {
      extent->atoms *= times;
      extent->most *= times;
    }
    return tally;
  }
  connect(tally.source, node.kind, tally.members);
  connect(tally.translated, node.kind, tally.members);
  if (node.kind == Kind::equivalence) {
    tally.estimate *= 2;
    tally.atoms_at_end *= 2;
  } else if (node.kind == Kind::next) {
    ++tally.horizon;
    tally.atoms_at_end = 1;
  }
  tally.members = 1;
  return tally;
}

Tallier::Shape Tallier::shape_of(Id atom) {
  const Node node = pool_[atom];
  const Ids variables = mu_ ? leaves_of(pool_, atom, Kind::variable) : Ids{};
  if (node.kind == Kind::values_are) return {variables.size(), 0, node.arity, node.traits.primed};
  return {variables.size(), shown_variables(pool_, node, variables), 0, node.traits.primed};
}

Tally Tallier::of_shape(const Shape& shape) {
  const auto [eta, shown, length, primed] = shape;
  const std::size_t leaf_atoms = std::max<std::size_t>(length, 1);
  const std::size_t leaf_nodes = 2 * leaf_atoms - 1;
  Tally tally{.members = 1, .source = {1, 1, 1}, .eta = eta};
  if (eta == 0) {
    // Only along a play is a prime still there, and it may become a ○.
    tally.horizon = primed ? 1 : 0;
    tally.atoms_at_end = primed ? 1 : leaf_atoms;
    tally.translated = {leaf_atoms, leaf_nodes, leaf_nodes + tally.horizon};
    return tally;
  }
  pool_.work().spend(steps_for_bits(eta * std::bit_width(*mu_)));
  const Natural mu = *mu_;
  const Natural leaves = pow(mu, eta);
  const Natural chains = geometric_sum(mu, eta);
  // μ conjunctions with an x(q), and four nodes for each ∨ between them.
  const Natural chain_nodes = 5 * mu - 4;
  tally.translated.atoms = leaves * leaf_atoms + mu * chains;
  tally.translated.most = leaves * leaf_nodes + eta * mu + chain_nodes * chains;
  tally.translated.least = (length > 0 ? Natural(0) : pow(mu, shown)) + eta * mu +
                           chain_nodes * geometric_sum(mu, std::min(shown + 1, eta));
  tally.estimate = 2 * pow(mu - 1, eta);
  return tally;
}

}  // namespace gdlz::logic
