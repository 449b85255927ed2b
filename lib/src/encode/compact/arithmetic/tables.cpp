#include "encode/compact/arithmetic/tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "game/arithmetic.hpp"

namespace gdlz::encode::compact {
namespace {

using game::Op;
using Result = std::optional<game::Wide>;

// Whether the last cell of each row is that function of the row.
bool follows(const Table& rows, const std::function<Result(Row)>& function) {
  return std::ranges::all_of(rows, [&](Row row) { return function(row) == row.back(); });
}

// Whether the rows are all the pairs from its columns that pass the test.
bool lists_all(const Table& rows, const std::function<bool(Value, Value)>& test) {
  if (!std::ranges::all_of(rows, [&](Row row) { return test(row[0], row[1]); })) return false;
  const Values seconds = rows.column(1);
  std::size_t count = 0;
  for (const Value first : rows.column(0)) {
    for (const Value second : seconds) count += test(first, second) ? 1 : 0;
    if (count > rows.size()) return false;
  }
  return true;
}

std::string name_of_pairs(const Table& rows, Value base) {
  const Row last = rows[rows.size() - 1];
  const auto is = [&](Op op, game::Wide operand) {
    return follows(rows, [&](Row row) { return game::apply(op, row[0], operand); });
  };
  if (const game::Wide step = game::Wide{last[1]} - last[0]; is(Op::add, step)) {
    if (step == 0) return "same";
    if (step == 1 || step == -1) return step == 1 ? "succ" : "pred";
    return step > 0 ? fmt::format("add{}", step) : fmt::format("sub{}", -step);
  }
  if (last[0] != 0 && last[1] / last[0] > 1 && is(Op::multiply, last[1] / last[0]))
    return fmt::format("mul{}", last[1] / last[0]);
  if (is(Op::modulo, base)) return fmt::format("mod{}", base);
  if (is(Op::divide, base)) return fmt::format("div{}", base);
  if (is(Op::abs, 0)) return "abs";
  if (lists_all(rows, std::less{})) return "less";
  if (lists_all(rows, std::less_equal{})) return "at_most";
  if (lists_all(rows, std::greater{})) return "greater";
  return lists_all(rows, std::greater_equal{}) ? "at_least" : "";
}

std::string name_of_triples(const Table& rows, Value base) {
  struct Known {
    const char* name;
    const char* by_digit;  // `_lo` is the last digit of the result, and `_hi` its carry
    Op op;
    Value first_sign = 1;
    Value second_sign = 1;
  };
  for (const Known& known : {Known{"plus", "add", Op::add},
                             {"minus", "sub", Op::add, 1, -1},
                             {"taken_from", "rsub", Op::add, -1, 1},
                             {"times", "mul", Op::multiply},
                             {"quotient", nullptr, Op::divide},
                             {"remainder", nullptr, Op::modulo},
                             {"min", nullptr, Op::min},
                             {"max", nullptr, Op::max}}) {
    const auto is = [&](Op then, Value operand) {
      return follows(rows, [&](Row row) {
        const Result whole =
            game::apply(known.op, known.first_sign * row[0], known.second_sign * row[1]);
        return whole ? game::apply(then, *whole, operand) : whole;
      });
    };
    if (is(Op::add, 0)) return known.name;
    if (known.by_digit == nullptr) continue;
    if (is(Op::modulo, base)) return fmt::format("{}_lo", known.by_digit);
    if (is(Op::divide, base)) return fmt::format("{}_hi", known.by_digit);
  }
  return "";
}

}  // namespace

void share_lists(Program& program, const Thresholds& thresholds) {
  const std::vector<RelationId> tables = program.in_use(RelationKind::table);
  for (const RelationId id : program.in_use()) {
    for (Rule& rule : program[id].rules) {
      for (Literal& literal : rule.body) {
        const std::vector<Values>& own = program[literal.relation].columns;
        if (!program.is_table(literal) || literal.negated || own.size() != 1 ||
            own[0].size() <= thresholds.fused)
          continue;
        const auto other = std::ranges::find_if(tables, [&](RelationId table) {
          const Relation& relation = program[table];
          return relation.keys == 1U && relation.columns.size() > 1 &&
                 relation.columns[0] == own[0];
        });
        if (other == tables.end()) continue;
        literal.relation = *other;
        while (literal.args.size() < program[*other].columns.size())
          literal.args.push_back(new_variable(rule, "d"));
      }
    }
  }
}

void name_tables(Program& program, const Thresholds& thresholds) {
  for (const RelationId id : program.in_use(RelationKind::table)) {
    Relation& table = program[id];
    const bool is_nameless = table.name == "fn" || table.name == "test" || table.name == "digits";
    if (table.named || !is_nameless || !table.rows || table.rows->size() < 2 ||
        std::ranges::any_of(table.columns, &Values::has_symbols))
      continue;
    const std::size_t width = table.rows->width();
    const std::string name = width == 2   ? name_of_pairs(*table.rows, thresholds.base)
                             : width == 3 ? name_of_triples(*table.rows, thresholds.base)
                                          : "";
    if (!name.empty()) table.name = name;
  }
}

}  // namespace gdlz::encode::compact
