// A variable such as the height of a column only restates the board: each of its steps leaves a
// lasting mark in a place of its own, and nothing else leaves one. So its value is the first on its
// way whose step has left no mark yet.

#include <algorithm>
#include <set>

#include "encode/compact/passes/passes.hpp"
#include "encode/compact/passes/rule_table.hpp"

namespace gdlz::encode::compact {
namespace {

using Tuple = std::vector<Value>;

// The one rule of `next` that is no frame, or null.
const Rule* only_effect(const Program& program, RelationId next) {
  const auto is_effect = [&](const Rule& rule) { return !is_frame(program, rule); };
  const std::vector<Rule>& rules = program[next].rules;
  return std::ranges::count_if(rules, is_effect) == 1 ? &*std::ranges::find_if(rules, is_effect)
                                                      : nullptr;
}

class HeightDeriver {
 public:
  HeightDeriver(Program& program, RelationId next_height, RelationId next_board)
      : program_(program),
        height_(program[next_height].subject),
        board_(program[next_board].subject),
        next_board_(next_board),
        step_(only_effect(program, next_height)),
        mark_(only_effect(program, next_board)) {}

  // The helper that can stand for the height, if there is one.
  std::optional<RelationId> run(std::size_t max_rows) && {
    if (step_ == nullptr || mark_ == nullptr || !read_alike(program_, *step_, *mark_))
      return std::nullopt;
    const auto steps = as_table(program_, *step_, max_rows);
    const auto marks = as_table(program_, *mark_, max_rows);
    if (!steps || !marks || !pair_up(*steps, marks->rows) || !marks_last()) return std::nullopt;
    return add_helper();
  }

 private:
  // From one row of the height.
  struct Step {
    Tuple to;
    Tuple mark;
  };

  // Whether the two rules fire together, once, and each row of the height has one step.
  bool pair_up(const RuleTable& steps, const Table& marks) {
    const std::size_t width = program_[height_].columns.size();
    const std::size_t inputs = steps.rows.width() - width;
    const auto read = std::ranges::find(steps.reads, height_, &Literal::relation);
    if (read == steps.reads.end() || read->negated || steps.rows.size() != marks.size())
      return false;
    std::size_t at = 0;
    for (const Literal& earlier : std::span(steps.reads.begin(), read)) at += earlier.args.size();
    is_place_.assign(marks.width() - inputs, true);
    for (std::size_t i = 0; i < marks.size(); ++i) {
      const Row from = steps.rows[i].subspan(at, width);
      const Row to = steps.rows[i].last(width);
      const Row mark = marks[i].subspan(inputs);
      const Step& known = steps_
                              .try_emplace({from.begin(), from.end()},
                                           Step{{to.begin(), to.end()}, {mark.begin(), mark.end()}})
                              .first->second;
      if (!std::ranges::equal(steps.rows[i].first(inputs), marks[i].first(inputs)) ||
          !std::ranges::equal(from.first(width - 1), to.first(width - 1)) ||
          !std::ranges::equal(known.to, to))
        return false;
      for (std::size_t j = 0; j < mark.size(); ++j) {
        if (known.mark[j] != mark[j]) is_place_[j] = false;
      }
    }
    if (!is_place_.empty() && program_[board_].keys) is_place_.back() = false;
    std::set<Tuple> places;
    for (const auto& [from, step] : steps_) places.insert(place_of(step));
    if (!is_place_.empty()) marks_ = marks.column(marks.width() - 1);
    return !steps_.empty() && places.size() == steps_.size();
  }

  Tuple place_of(const Step& step) const {
    Tuple place;
    for (std::size_t i = 0; i < is_place_.size(); ++i) {
      if (is_place_[i]) place.push_back(step.mark[i]);
    }
    return place;
  }

  // Whether the board starts with no mark, and loses none. A variable keeps its value or gets a
  // mark.
  bool marks_last() const {
    const Relation& board = program_[board_];
    if (is_place_.empty()) return false;
    if (!board.keys) return board.initial.empty() && keeps_all(program_, next_board_);
    return board.total && *board.keys + 1 == board.columns.size() &&
           intersect(board.initial.column(*board.keys), marks_).empty();
  }

  RelationId add_marked() {
    const Relation& board = program_[board_];
    Relation marked{.name = "filled", .origin = mark_->origin};
    Rule rule{{program_.size()}, {{board_}}, {}, mark_->origin};
    for (std::size_t i = 0; i < is_place_.size(); ++i) {
      const Argument own = mark_->head.args[i];
      rule.body[0].args.push_back(
          new_variable(rule, own.is_variable ? mark_->names[own.variable()] : "x"));
      if (!is_place_[i]) continue;
      rule.head.args.push_back(rule.body[0].args.back());
      marked.columns.push_back(board.columns[i]);
    }
    const RelationId id = program_.add(std::move(marked));
    rule.body.push_back(
        {program_.table(Table(marks_), "among", 0), false, {rule.body[0].args.back()}});
    program_[id].rules = {std::move(rule)};
    return id;
  }

  // A rule each for the first value, the last, and those between, with a table of their places.
  std::optional<RelationId> add_helper() {
    const Relation& height = program_[height_];
    std::map<std::pair<bool, bool>, Rows> cases;  // by whether a step leads there, and one leaves
    for (const Row start : height.initial) {
      const Step* before = nullptr;
      for (std::size_t length = 0; length == 0 || before != nullptr; ++length) {
        if (length > steps_.size()) return std::nullopt;  // it goes round
        Tuple row = before != nullptr ? before->to : Tuple(start.begin(), start.end());
        const auto found = steps_.find(row);
        const Step* after = found == steps_.end() ? nullptr : &found->second;
        for (const Step* step : {before, after}) {
          if (step != nullptr) std::ranges::copy(place_of(*step), std::back_inserter(row));
        }
        cases.try_emplace({before != nullptr, after != nullptr}, Rows{row.size()})
            .first->second.add(row);
        before = after;
      }
    }
    const RelationId marked = add_marked();
    const RelationId id = program_.add({.name = height.name,
                                        .named = height.named,
                                        .columns = height.columns,
                                        .keys = height.keys,
                                        .total = true,
                                        .origin = step_->origin});
    for (auto& [has_steps, rows] : cases) {
      Rule rule{{id}, {}, {}, step_->origin};
      Literal table{program_.table(Table(std::move(rows)), "place", step_->origin)};
      const auto add_arguments = [&](Literal& literal, const char* name) {
        while (literal.args.size() < program_[literal.relation].columns.size())
          table.args.push_back(literal.args.emplace_back(new_variable(rule, name)));
      };
      add_arguments(rule.head, "x");
      if (has_steps.first) add_arguments(rule.body.emplace_back(Literal{marked}), "y");
      if (has_steps.second) add_arguments(rule.body.emplace_back(Literal{marked, true}), "z");
      rule.body.insert(rule.body.begin(), std::move(table));
      program_[id].rules.push_back(std::move(rule));
    }
    return id;
  }

  Program& program_;
  RelationId height_;
  RelationId board_;
  RelationId next_board_;
  const Rule* step_;
  const Rule* mark_;
  std::map<Tuple, Step> steps_;
  std::vector<bool> is_place_;  // for each column of the board: whether the step settles it
  Values marks_;                // of the board's last column
};

// `height(x, h), distinct(h, 6)` as `not height(x, 6)`, which need not find the height.
void test_without_reading(Program& program, Rule& rule, RelationId helper) {
  const std::vector<std::size_t> occurrences = count_occurrences(rule);
  for (std::size_t i = 0; i < rule.body.size(); ++i) {
    const Literal read = rule.body[i];
    if (read.relation != helper || read.negated) continue;
    const Argument value = read.args.back();
    const auto test = std::ranges::find_if(rule.body, [&](const Literal& other) {
      return other.relation == Program::distinct && other.args[0] == value &&
             !other.args[1].is_variable;
    });
    if (!value.is_variable || occurrences[value.variable()] != 2 || test == rule.body.end() ||
        std::ranges::count(read.args, value) > 1)
      continue;
    const Value excluded = test->args[1].value;
    *test = {helper, true, read.args};
    test->args.back() = {false, excluded};
    Literal keys{
        program.table(Table(program[helper].columns[0]), "among", 0), false, {read.args[0]}};
    rule.body[i] = keys;
    for (std::size_t key = 1; key + 1 < read.args.size(); ++key) {
      keys.relation = program.table(Table(program[helper].columns[key]), "among", 0);
      keys.args = {read.args[key]};
      rule.body.push_back(keys);
    }
  }
}

}  // namespace

void derive_heights(Program& program, const Thresholds& thresholds) {
  if (thresholds.tune == Tune::prover) return;  // it reads a fluent faster than it works one out
  std::vector<RelationId> nexts = program.in_use(RelationKind::next);
  for (const RelationId next : std::vector(nexts)) {
    const RelationId height = program[next].subject;
    const Relation& fluent = program[height];
    // One with no keys may be a step counter, which Sancho likes to find.
    if (!fluent.total || fluent.keys.value_or(0) == 0 || *fluent.keys + 1 != fluent.columns.size())
      continue;
    std::optional<RelationId> helper;
    for (const RelationId board : nexts) {
      if (!helper && board != next)
        helper = HeightDeriver(program, next, board).run(thresholds.joined);
    }
    if (!helper) continue;
    std::erase(nexts, next);
    for (const RelationId id : program.in_use()) {
      for (Rule& rule : program[id].rules) {
        for (Literal& literal : rule.body) {
          if (literal.relation == height) literal.relation = *helper;
        }
        test_without_reading(program, rule, *helper);
      }
    }
  }
}

}  // namespace gdlz::encode::compact
