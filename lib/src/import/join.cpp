#include "import/join.hpp"

#include <algorithm>
#include <limits>

namespace gdlz::import {
namespace {

void mark_variables(const std::vector<Term>& terms, std::vector<bool>& marks) {
  for (const Term& term : terms) {
    if (term.is_variable) marks[term.value] = true;
  }
}

std::size_t count_open(const Atom& atom, const std::vector<bool>& bound) {
  return std::ranges::count_if(
      atom.args, [&](const Term& term) { return term.is_variable && !bound[term.value]; });
}

Value value_in(const Term& term, const Row& values) {
  return term.is_variable ? values[term.value] : term.value;
}

// Gives the variables at the places in `binds` their values, and compares the other places.
bool match_row(const Rule& rule, const Atom& atom, const std::vector<bool>& binds, const Row& row,
               Row& values) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    const Term& term = atom.args[i];
    if (binds[i]) {
      if (!contains(rule.variables[term.value].domain, row[i])) return false;
      values[term.value] = row[i];
    } else if (value_in(term, values) != row[i]) {
      return false;
    }
  }
  return true;
}

// The places where a variable that is not yet bound first occurs. They are bound afterwards.
std::vector<bool> bind_places(const Atom& atom, std::vector<bool>& bound) {
  std::vector<bool> binds;
  for (const Term& term : atom.args) {
    binds.push_back(term.is_variable && !bound[term.value]);
    if (term.is_variable) bound[term.value] = true;
  }
  return binds;
}

}  // namespace

Row instantiate(const Atom& atom, const Row& values) {
  Row row;
  row.reserve(atom.args.size());
  for (const Term& term : atom.args) row.push_back(value_in(term, values));
  return row;
}

bool Join::decides(const Literal& literal) const {
  return literal.atom.predicate == Sheet::distinct || sheet_[literal.atom.predicate].listed;
}

bool Join::for_head(const Rule& rule, const Row& head, Budget& budget, const Visit& visit) {
  std::vector<bool> bound(rule.variables.size());
  Row values(rule.variables.size());
  if (!budget.spend()) return false;
  if (!match_row(rule, rule.head, bind_places(rule.head, bound), head, values)) return true;
  const auto [place, is_new] = head_plans_.try_emplace(&rule);
  if (is_new) {
    std::vector<bool> wanted(bound.size());
    for (const Literal& literal : rule.body) mark_variables(literal.atom.args, wanted);
    place->second = plan(rule, bound, wanted);
  }
  Run run{rule, place->second, std::move(values), budget, visit};
  return advance(run, 0);
}

bool Join::for_terms(const Rule& rule, const std::vector<Term>& terms, Budget& budget,
                     const Visit& visit) {
  std::vector<bool> wanted(rule.variables.size());
  mark_variables(terms, wanted);
  const Plan steps = plan(rule, std::vector<bool>(wanted.size()), wanted);
  Run run{rule, steps, Row(wanted.size()), budget, visit};
  return advance(run, 0);
}

Join::Plan Join::plan(const Rule& rule, std::vector<bool> bound,
                      const std::vector<bool>& wanted) const {
  Plan steps;
  std::vector<const Literal*> open;
  for (const Literal& literal : rule.body) {
    if (decides(literal)) open.push_back(&literal);
  }
  const auto add_tests = [&] {
    std::erase_if(open, [&](const Literal* literal) {
      if (count_open(literal->atom, bound) > 0) return false;
      steps.push_back({literal});
      return true;
    });
  };
  // The rows to expect, if each bound argument picks its fair share.
  const auto expected_rows = [&](const Literal* literal) {
    const Predicate& table = sheet_[literal->atom.predicate];
    if (literal->negated || !table.listed) return std::numeric_limits<double>::infinity();
    auto rows = static_cast<double>(table.rows.size());
    for (std::size_t i = 0; i < table.arity(); ++i) {
      const Term& term = literal->atom.args[i];
      if (!term.is_variable || bound[term.value]) rows /= table.columns[i].size();
    }
    return rows;
  };
  for (add_tests(); !open.empty(); add_tests()) {
    const auto best = std::ranges::min_element(open, {}, expected_rows);
    if ((*best)->negated || (*best)->atom.predicate == Sheet::distinct) break;
    steps.push_back({*best, bind_places((*best)->atom, bound)});
    open.erase(best);
  }
  for (std::size_t variable = 0; variable < bound.size(); ++variable) {
    if (bound[variable] || !wanted[variable]) continue;
    steps.push_back({.variable = variable});
    bound[variable] = true;
    add_tests();
  }
  return steps;
}

bool Join::advance(Run& run, std::size_t index) {
  if (!run.budget.spend()) return false;
  if (index == run.plan.size()) {
    run.visit(run.values);
    return true;
  }
  const Step& step = run.plan[index];
  if (!step.binds.empty()) return scan(run, index);
  if (step.literal != nullptr) return !holds(*step.literal, run.values) || advance(run, index + 1);
  return std::ranges::all_of(run.rule.variables[step.variable].domain, [&](Value value) {
    run.values[step.variable] = value;
    return advance(run, index + 1);
  });
}

bool Join::scan(Run& run, std::size_t index) {
  const Step& step = run.plan[index];
  const Atom& atom = step.literal->atom;
  // A place that repeats an earlier one may get its value only from the row.
  const auto is_known = [&](std::size_t i) {
    return !step.binds[i] && std::ranges::find(atom.args, atom.args[i]) == atom.args.begin() + i;
  };
  std::size_t key = 0;
  while (key < atom.args.size() && !is_known(key)) ++key;
  std::span<const Row* const> rows = rows_by(atom.predicate, key % atom.args.size());
  if (key < atom.args.size()) {
    const Value wanted = value_in(atom.args[key], run.values);
    const auto cell = [&](const Row* row) { return (*row)[key]; };
    rows = {std::ranges::lower_bound(rows, wanted, {}, cell),
            std::ranges::upper_bound(rows, wanted, {}, cell)};
  }
  return std::ranges::all_of(rows, [&](const Row* row) {
    return match_row(run.rule, atom, step.binds, *row, run.values) ? advance(run, index + 1)
                                                                   : run.budget.spend();
  });
}

bool Join::holds(const Literal& literal, const Row& values) const {
  const Row row = instantiate(literal.atom, values);
  const auto middle = row.begin() + row.size() / 2;
  const bool truth = literal.atom.predicate == Sheet::distinct
                         ? !std::equal(row.begin(), middle, middle)
                         : std::ranges::binary_search(sheet_[literal.atom.predicate].rows, row);
  return truth != literal.negated;
}

const std::vector<const Row*>& Join::rows_by(PredicateId table, std::size_t column) {
  const auto [place, is_new] = indexes_.try_emplace({table, column});
  if (is_new) {
    for (const Row& row : sheet_[table].rows) place->second.push_back(&row);
    std::ranges::stable_sort(place->second, {}, [&](const Row* row) { return (*row)[column]; });
  }
  return place->second;
}

}  // namespace gdlz::import
