#include "logic/remove_var.hpp"

#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

Id remove_variables(Pool& pool, Id atom, std::span<const Id> variables, const Interval& interval) {
  if (variables.empty()) return atom;
  const auto remake = [&](Id old, std::span<const Id> parts) {
    return pool.make(pool[old].kind, pool[old].payload, parts);
  };
  Ids cases;
  pool.work().for_each(interval.size(), [&](std::uint64_t index) {
    const Id value = pool.value(interval.at(index));
    const Id instance = substitute(pool, atom, variables[0], value, remake);
    const Id rest = remove_variables(pool, instance, variables.subspan(1), interval);
    const Id has_value = pool.make(Kind::has_value, {variables[0], value});
    cases.push_back(pool.make_case(value_case, rest, has_value));
  });
  return pool.chain(Kind::disjunction, cases);
}

}  // namespace

Id remove_var(Pool& pool, Id formula, const Interval& interval, Memo& done) {
  return map_atoms(pool, formula, done, [&](Id atom) {
    const Ids variables = leaves_of(pool, atom, Kind::variable);
    if (variables.size() > deepest_rewriting) throw OutOfWork{};
    return remove_variables(pool, atom, variables, interval);
  });
}

}  // namespace gdlz::logic
