#include <algorithm>
#include <set>
#include <utility>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/marks.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

// Tests that one place has none of some marks. They differ only in their constants.
struct Absence {
  std::vector<Literal> tests;
  std::vector<Variable> place;
};

bool differ_only_in_constants(const Literal& left, const Literal& right) {
  return left.relation == right.relation && left.negated == right.negated &&
         std::ranges::equal(left.args, right.args, [](Argument one, Argument other) {
           return one == other || (!one.is_variable && !other.is_variable);
         });
}

class VacancyStorer {
 public:
  VacancyStorer(Program& program, std::size_t max_rows)
      : program_(program), max_rows_(max_rows), growth_(find_growth(program)) {}

  void run() {
    const std::vector<RelationId> order = program_.in_use();
    std::set<RelationId> for_moves;
    for (auto id = order.rbegin(); id != order.rend(); ++id) {
      if (program_[*id].kind != RelationKind::legal && !for_moves.contains(*id)) continue;
      for (Rule& rule : program_[*id].rules) {
        for (const Literal& literal : rule.body) {
          if (!literal.negated) for_moves.insert(literal.relation);
        }
        if (const auto absence = find_absence(rule)) store(rule, *absence);
      }
    }
  }

 private:
  // One whose place nothing in the state names, so that every place is tried.
  std::optional<Absence> find_absence(const Rule& rule) const {
    for (const Literal& test : rule.body) {
      if (!test.negated || !growth_.contains(test.relation)) continue;
      Absence absence{.place = variables_of(test)};
      const auto names_the_place = [&](const Literal& literal) {
        return !literal.negated && program_[literal.relation].dynamic &&
               std::ranges::any_of(absence.place,
                                   [&](Variable one) { return has_variable(literal, one); });
      };
      if (std::ranges::any_of(rule.body, names_the_place)) continue;
      std::ranges::copy_if(rule.body, std::back_inserter(absence.tests), [&](const Literal& other) {
        return differ_only_in_constants(test, other);
      });
      return absence;
    }
    return std::nullopt;
  }

  void store(Rule& rule, const Absence& absence) {
    const auto domains = find_domains(program_, rule);
    const auto places =
        domains ? solve(program_, rule.body, *domains, absence.place, max_rows_) : std::nullopt;
    if (!places || places->rows.size() < Thresholds::stored_vacancies) return;
    std::vector<Values> columns;
    for (std::size_t i = 0; i < absence.place.size(); ++i)
      columns.push_back(places->rows.column(i));
    const auto [fluent, next, base] = program_.add_fluent(take_name(rule, absence), columns);
    program_[fluent].initial = vacant_at_first(absence, *places);
    program_[base].rules = {{literal_on(base, absence.place),
                             {literal_on(program_.table(places->rows, "place", 0), absence.place)},
                             rule.names}};
    program_[next].rules = frames(rule, absence, fluent, next);
    std::erase_if(rule.body, [&](const Literal& literal) {
      return differ_only_in_constants(literal, absence.tests[0]);
    });
    rule.body.push_back(literal_on(fluent, absence.place));
  }

  // A definition that says no more than this, such as `free`, gives way to the fluent.
  std::string take_name(const Rule& rule, const Absence& absence) {
    Relation& head = program_[rule.head.relation];
    const std::size_t dynamic = std::ranges::count_if(
        rule.body, [&](const Literal& literal) { return program_[literal.relation].dynamic; });
    if (head.kind != RelationKind::definition || head.rules.size() > 1 ||
        dynamic > absence.tests.size())
      return "no_" + program_[absence.tests[0].relation].name;
    head.kind = RelationKind::helper;
    head.named = false;
    return std::exchange(head.name, "is_" + head.name);
  }

  Table vacant_at_first(const Absence& absence, const Bindings& places) const {
    std::vector<bool> is_taken(places.rows.size());
    for (const Literal& test : absence.tests) {
      const Rows marks = instantiate(test.args, places);
      for (std::size_t row = 0; row < marks.size; ++row) {
        if (program_[test.relation].initial.contains(marks[row])) is_taken[row] = true;
      }
    }
    Rows vacant{absence.place.size()};
    for (std::size_t row = 0; row < is_taken.size(); ++row) {
      if (!is_taken[row]) vacant.add(places.rows[row]);
    }
    return Table(std::move(vacant));
  }

  // A helper that holds at the place that the move marks.
  RelationId add_filled(const Rule& rule, const Absence& absence, RelationId fluent) {
    const RelationId marked = absence.tests[0].relation;
    const RelationId filled = program_.add({.kind = RelationKind::step,
                                            .name = "new_" + program_[marked].name,
                                            .columns = program_[fluent].columns});
    Rule any_mark{literal_on(filled, absence.place), {absence.tests[0]}, rule.names};
    std::vector<Argument>& args = any_mark.body[0].args;
    // The constants of the tests, as one table.
    Literal kinds;
    Rows rows;
    for (const Literal& test : absence.tests) {
      for (const Argument argument : test.args) {
        if (!argument.is_variable) rows.cells.push_back(argument.value);
      }
      rows.width = rows.cells.size() / ++rows.size;
    }
    for (Argument& argument : args) {
      if (!argument.is_variable) kinds.args.push_back(argument = new_variable(any_mark, "r"));
    }
    kinds.relation = program_.table(Table(std::move(rows)), "among", 0);
    any_mark.body.push_back(kinds);
    for (std::size_t i = 0; i < absence.place.size(); ++i)
      any_mark.body.push_back(literal_on(
          program_.table(Table(program_[fluent].columns[i]), "among", 0), {absence.place[i]}));
    if (auto result = unfolded(any_mark, 0, growth_.at(marked)))
      program_[filled].rules = {std::move(*result)};
    return filled;
  }

  // A place stays vacant if none is filled, or by the first argument in which that one differs.
  std::vector<Rule> frames(const Rule& rule, const Absence& absence, RelationId fluent,
                           RelationId next) {
    const RelationId filled = add_filled(rule, absence, fluent);
    const RelationId any = program_.add({.name = "some_" + program_[filled].name});
    program_[any].rules = {{{any}, {literal_on(filled, absence.place)}, rule.names}};
    const Rule copy{
        literal_on(next, absence.place), {literal_on(fluent, absence.place)}, rule.names};
    std::vector<Rule> rules(1 + absence.place.size(), copy);
    rules.back().body.push_back({any, true});
    for (std::size_t i = 0; i < absence.place.size(); ++i) {
      Literal other = literal_on(filled, absence.place);
      for (std::size_t j = i; j < absence.place.size(); ++j)
        other.args[j] = new_variable(rules[i], rule.names[absence.place[j]]);
      rules[i].body.push_back(other);
      rules[i].body.push_back({Program::distinct, false, {copy.head.args[i], other.args[i]}});
    }
    return rules;
  }

  Program& program_;
  std::size_t max_rows_;
  std::map<RelationId, Rule> growth_;
};

}  // namespace

void store_vacancies(Program& program, const Thresholds& thresholds) {
  VacancyStorer(program, thresholds.joined).run();
}

}  // namespace gdlz::encode::compact
