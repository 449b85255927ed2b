#include "logic/closed_form.hpp"

#include <algorithm>
#include <bit>

#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

constexpr std::uint64_t steps_per_form = 6;
constexpr std::size_t largest_plain_sum = 64;  // in nodes

// Adds the nodes that spell out a connective over `links` operands.
void connect(SizeBounds& size, Kind kind, const Natural& links) {
  const Natural joints = links - 1;
  switch (kind) {
    case Kind::conjunction:
      size.least = std::max<Natural>(size.least + 1, links);
      size.most += joints;
      break;
    case Kind::disjunction:
      size.least = std::max<Natural>(size.least + 3, 3 * joints + 1);
      size.most += 4 * joints;
      break;
    case Kind::implication:
      size.least += 2;
      size.most += 3;
      break;
    case Kind::equivalence:
      size.atoms *= 2;
      size.least += 3;
      size.most += 7;
      break;
    default:
      ++size.least;
      ++size.most;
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

void SizeBounds::add(const SizeBounds& other) {
  atoms += other.atoms;
  least = std::max(least, other.least);
  most += other.most;
}

void SizeBounds::narrow(const Natural& at_least, const Natural& at_most) {
  least = std::max(least, at_least);
  most = std::min(most, at_most);
}

void ClosedForm::add(const ClosedForm& other) {
  members += other.members;
  source.add(other.source);
  translated.add(other.translated);
  atoms_at_end += other.atoms_at_end;
  estimate += other.estimate;
  variable_atoms += other.variable_atoms;
  value_lists += other.value_lists;
  eta = std::max(eta, other.eta);
  horizon = std::max(horizon, other.horizon);
  has_calls = has_calls || other.has_calls;
}

ClosedForm ClosedFormCounter::of(std::span<const Id> formulas) {
  ClosedForm sum;
  for (const Id formula : formulas) {
    sum.add(of_formula(formula));
    pool_.work().spend(1 + bits_of(sum.translated.most) / 1024);
  }
  return sum;
}

const ClosedForm& ClosedFormCounter::of_formula(Id formula) {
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

ClosedForm ClosedFormCounter::of_connective(const Node& node) {
  ClosedForm form = of(node.parts());
  pool_.work().spend(steps_per_form + bits_of(form.translated.most) / 64);
  if (node.kind == Kind::repeat) {
    const auto times = static_cast<std::uint64_t>(node.payload);
    form.members *= times;
    form.estimate *= times;
    form.variable_atoms *= times;
    form.value_lists *= times;
    form.atoms_at_end *= times;
    for (SizeBounds* size : {&form.source, &form.translated}) {
      size->atoms *= times;
      size->most *= times;
    }
    return form;
  }
  connect(form.source, node.kind, form.members);
  connect(form.translated, node.kind, form.members);
  if (node.kind == Kind::equivalence) {
    form.estimate *= 2;
    form.atoms_at_end *= 2;
  } else if (node.kind == Kind::next) {
    ++form.horizon;
    form.atoms_at_end = 1;
  }
  form.members = 1;
  return form;
}

ClosedFormCounter::Shape ClosedFormCounter::shape_of(Id atom) {
  const Node node = pool_[atom];
  const Ids variables = mu_ ? leaves_of(pool_, atom, Kind::variable) : Ids{};
  if (node.kind == Kind::values_are) return {variables.size(), 0, node.arity, node.traits.primed};
  return {variables.size(), shown_variables(pool_, node, variables), 0, node.traits.primed};
}

ClosedForm ClosedFormCounter::of_shape(const Shape& shape) {
  const auto [eta, shown, length, primed] = shape;
  const std::size_t leaf_atoms = std::max<std::size_t>(length, 1);
  const std::size_t leaf_nodes = 2 * leaf_atoms - 1;
  ClosedForm form{.members = 1, .source = {1, 1, 1}, .eta = eta};
  form.variable_atoms = eta > 0 ? 1 : 0;
  form.value_lists = eta == 0 && length > 0 ? 1 : 0;
  if (eta == 0) {
    // Only along a play is a prime still there, and it may become a ○.
    form.horizon = primed ? 1 : 0;
    form.atoms_at_end = primed ? 1 : leaf_atoms;
    form.translated = {leaf_atoms, leaf_nodes, leaf_nodes + form.horizon};
    return form;
  }
  pool_.work().spend(steps_for_bits(eta * std::bit_width(*mu_)));
  const Natural mu = *mu_;
  const Natural leaves = pow(mu, eta);
  const Natural chains = geometric_sum(mu, eta);
  // μ conjunctions with an x(q), and four nodes for each ∨ between them.
  const Natural chain_nodes = 5 * mu - 4;
  form.translated.atoms = leaves * leaf_atoms + mu * chains;
  form.translated.most = leaves * leaf_nodes + eta * mu + chain_nodes * chains;
  form.translated.least = (length > 0 ? Natural(0) : pow(mu, shown)) + eta * mu +
                          chain_nodes * geometric_sum(mu, std::min(shown + 1, eta));
  form.estimate = 2 * pow(mu - 1, eta);
  return form;
}

}  // namespace gdlz::logic
