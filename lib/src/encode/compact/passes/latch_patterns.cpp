#include <algorithm>
#include <set>

#include "encode/compact/passes/passes.hpp"
#include "encode/compact/passes/rule_table.hpp"

namespace gdlz::encode::compact {
namespace {

// Whether the rule gives at most one row for each joint move.
bool fires_once(const Program& program, const Rule& rule) {
  std::set<Argument> known;
  const auto is_known = [&](Argument arg) { return !arg.is_variable || known.contains(arg); };
  const auto is_settled = [&](const Literal& literal) {
    const Relation& relation = program[literal.relation];
    if (literal.negated || relation.one_at_most) return !literal.negated;
    if (relation.kind != RelationKind::table || !relation.rows) {
      return relation.keys &&
             std::all_of(literal.args.begin(), literal.args.begin() + *relation.keys, is_known);
    }
    std::vector<bool> given;
    for (const Argument argument : literal.args) given.push_back(is_known(argument));
    return relation.rows->count_keys(given) == relation.rows->size();
  };
  for (std::size_t round = 0; round < rule.body.size(); ++round) {
    for (const Literal& literal : rule.body) {
      if (is_settled(literal)) known.insert(literal.args.begin(), literal.args.end());
    }
  }
  return std::ranges::all_of(rule.head.args, is_known);
}

// The fluents that lose nothing and gain at most one mark a move, each with the rule that adds it.
std::map<RelationId, Rule> find_growth(const Program& program) {
  std::map<RelationId, Rule> growth;
  for (const RelationId next : program.in_use(RelationKind::next)) {
    const std::vector<Rule>& rules = program[next].rules;
    if (rules.size() != 2 || !keeps_all(program, next)) continue;
    const Rule& adds = rules[is_frame(program, rules[0]) ? 1 : 0];
    if (!is_frame(program, adds) && fires_once(program, adds)) growth[program[next].subject] = adds;
  }
  return growth;
}

// Rules of one relation that each seek as many marks of one fluent.
struct Pattern {
  RelationId fluent = 0;
  std::size_t marks = 0;
  std::vector<Rule> rules;
};

class Latcher {
 public:
  Latcher(Program& program, std::size_t max_rows)
      : program_(program), max_rows_(max_rows), growth_(find_growth(program)) {}

  void run() {
    const std::vector<RelationId> order = program_.in_use();
    std::set<RelationId> for_the_end;
    for (auto id = order.rbegin(); id != order.rend(); ++id) {
      if (program_[*id].kind == RelationKind::terminal) terminal_ = *id;
      if (*id != terminal_ && !for_the_end.contains(*id)) continue;
      for_the_end.insert(*id);
      for (const Rule& rule : program_[*id].rules) {
        for (const Literal& literal : rule.body) for_the_end.insert(literal.relation);
      }
    }
    for (const RelationId id : for_the_end) latch_in(id);
  }

 private:
  std::vector<Literal> marks_of(const Rule& rule) const {
    std::vector<Literal> marks = rule.body;
    std::erase_if(marks, [&](const Literal& literal) { return program_.is_listed(literal); });
    return marks;
  }

  void latch_in(RelationId id) {
    std::map<std::pair<RelationId, std::size_t>, Pattern> patterns;
    std::vector<Rule> kept;
    for (const Rule& rule : program_[id].rules) {
      const std::vector<Literal> marks = marks_of(rule);
      const bool is_pattern = marks.size() >= Thresholds::latched_marks &&
                              growth_.contains(marks[0].relation) &&
                              program_[marks[0].relation].initial.empty() &&
                              std::ranges::all_of(marks, [&](const Literal& mark) {
                                return !mark.negated && mark.relation == marks[0].relation;
                              });
      if (!is_pattern) {
        kept.push_back(rule);
        continue;
      }
      const std::pair key(marks[0].relation, marks.size());
      patterns.try_emplace(key, Pattern{key.first, key.second}).first->second.rules.push_back(rule);
    }
    for (const auto& [key, pattern] : patterns) {
      if (auto rule = latch(id, pattern)) {
        kept.push_back(std::move(*rule));
      } else {
        kept.insert(kept.end(), pattern.rules.begin(), pattern.rules.end());
      }
    }
    program_[id].rules = std::move(kept);
  }

  // For each place of the pattern and each of its marks: the head's arguments, that mark's, and
  // then the other marks', the nearest first. None if there are too many or too few.
  std::optional<Table> completions(const Pattern& pattern) const {
    const std::size_t width = program_[pattern.fluent].columns.size();
    Rows rows{pattern.rules[0].head.args.size() + pattern.marks * width};
    for (const Rule& rule : pattern.rules) {
      const auto domains = find_domains(program_, rule);
      if (!domains) continue;
      const std::vector<Literal> marks = marks_of(rule);
      Literal all = rule.head;
      for (const Literal& mark : marks)
        all.args.insert(all.args.end(), mark.args.begin(), mark.args.end());
      const auto places =
          datalog::solve(program_, rule.body, *domains, variables_of(all), max_rows_);
      if (!places) return std::nullopt;
      const Rows found = instantiate(all.args, *places);
      for (std::size_t i = 0; i < found.size; ++i) {
        if (!add_completions(found[i], rule.head.args.size(), width, rows)) return std::nullopt;
      }
    }
    if (rows.size < Thresholds::latched_places * pattern.marks || rows.size > 2 * max_rows_)
      return std::nullopt;
    return Table(std::move(rows));
  }

  // Fails if two marks are one, for the new mark is not yet in the state.
  static bool add_completions(Row place, std::size_t head, std::size_t width, Rows& rows) {
    std::vector<std::vector<Value>> marks;
    for (auto at = place.begin() + head; at != place.end(); at += width)
      marks.emplace_back(at, at + width);
    std::ranges::sort(marks);
    if (std::ranges::adjacent_find(marks) != marks.end()) return false;
    for (std::size_t last = 0; last < marks.size(); ++last) {
      std::vector<Value> row(place.begin(), place.begin() + head);
      const auto append = [&](std::size_t i) {
        row.insert(row.end(), marks[i].begin(), marks[i].end());
      };
      for (std::size_t i = last + 1; i-- > 0;) append(i);
      for (std::size_t i = last + 1; i < marks.size(); ++i) append(i);
      rows.add(row);
    }
    return true;
  }

  // Adds a fluent that is set by the move that completes the pattern, and gives the rule that reads
  // it.
  std::optional<Rule> latch(RelationId id, const Pattern& pattern) {
    const std::size_t width = program_[pattern.fluent].columns.size();
    const auto table = width == 0 ? std::nullopt : completions(pattern);
    if (!table) return std::nullopt;
    Rule completes = growth_.at(pattern.fluent);
    completes.origin = pattern.rules[0].origin;
    const std::vector<Argument> newest = completes.head.args;
    const std::size_t arity = program_[id].columns.size();

    Literal lookup;
    for (std::size_t i = 0; i < table->width(); ++i) {
      const bool is_newest = i >= arity && i < arity + width;
      const Argument model = newest[(i + width - arity % width) % width];
      const std::string name =
          i >= arity && model.is_variable ? completes.names[model.variable()] : "r";
      lookup.args.push_back(is_newest ? model : new_variable(completes, name));
    }
    lookup.relation = program_.table(*table, "completes", completes.origin);
    completes.body.push_back(lookup);
    for (auto at = lookup.args.begin() + arity + width; at != lookup.args.end(); at += width) {
      completes.body.push_back({pattern.fluent, false, {at, at + width}});
    }
    completes.head.args.assign(lookup.args.begin(), lookup.args.begin() + arity);

    return add_latch(id, std::move(completes));
  }

  Rule add_latch(RelationId id, Rule completes) {
    const std::vector<Values> columns = program_[id].columns;
    const std::string name = program_[id].name.empty() ? "complete" : "has_" + program_[id].name;
    const auto [fluent, next, base] = program_.add_fluent(name, columns);
    Rule reads{.origin = completes.origin};
    Rule lists;
    for (const Values& column : columns) {
      reads.head.args.push_back(new_variable(reads, "r"));
      lists.body.push_back(
          {program_.table(Table(column), "among", 0), false, {new_variable(lists, "x")}});
    }
    lists.head = {base, false, reads.head.args};
    program_[base].rules = {lists};
    reads.body = {{fluent, false, reads.head.args}};
    completes.head.relation = reads.head.relation = next;
    program_[next].rules = {std::move(completes)};
    if (!always_ends_game(id)) program_[next].rules.push_back(reads);
    reads.head.relation = id;
    return reads;
  }

  bool always_ends_game(RelationId id) const {
    if (id == terminal_) return true;
    double rows = 1;
    for (const Values& column : program_[id].columns) rows *= column.size();
    std::set<Literal> ends;
    for (const Rule& rule : program_[terminal_].rules) {
      if (rule.body.size() != 1 || rule.body[0].relation != id || rule.body[0].negated) continue;
      const std::size_t variables = variables_of(rule.body[0]).size();
      if (variables == rule.body[0].args.size()) return true;
      if (variables == 0) ends.insert(rule.body[0]);
    }
    return ends.size() == rows;
  }

  Program& program_;
  std::size_t max_rows_;
  RelationId terminal_ = 0;
  std::map<RelationId, Rule> growth_;
};

}  // namespace

void latch_patterns(Program& program, const Thresholds& thresholds) {
  // A latch makes a network several times larger.
  if (thresholds.tune == Tune::prover) Latcher(program, thresholds.joined).run();
}

}  // namespace gdlz::encode::compact
