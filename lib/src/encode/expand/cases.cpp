#include "encode/expand/cases.hpp"

#include <algorithm>
#include <span>

#include "game/arithmetic.hpp"

namespace gdlz::encode::ground {
namespace {

using game::Op;

// Only a value that no play reaches can pass 64 bits here, so it may count as undefined.
std::optional<Value> arithmetic(Op op, Value left, Value right = 0) {
  if (game::is_symbol(left) || game::is_symbol(right)) return std::nullopt;
  const std::optional<game::Wide> result = game::apply(op, left, right);
  return result && game::is_integer(*result) ? std::optional<Value>(*result) : std::nullopt;
}

std::optional<Value> unary_value(const game::Game& game, const game::Expr& term, Value operand) {
  if (term.op == Op::opponent) return game::opponent_of(game, operand);
  if (term.op == Op::list_item) return game::item_of(game.lists[term.id], operand);
  return arithmetic(term.op, operand);
}

Op mirrored(Op comparison) {
  switch (comparison) {
    case Op::less:
      return Op::greater;
    case Op::less_equal:
      return Op::greater_equal;
    case Op::greater:
      return Op::less;
    case Op::greater_equal:
      return Op::less_equal;
    default:
      return comparison;
  }
}

// The rows that stand in this relation to `other`; for `!=`, the rows that do not.
std::span<const Case> matching_rows(Op op, std::span<const Case> rows, Value other) {
  const auto first = std::ranges::lower_bound(rows, other, {}, &Case::value);
  const auto last = std::ranges::upper_bound(rows, other, {}, &Case::value);
  if (op == Op::equal || op == Op::not_equal) return {first, last};
  if (game::is_symbol(other)) return {};
  if (op == Op::greater || op == Op::greater_equal)
    return {op == Op::greater ? last : first, rows.end()};
  return {std::ranges::lower_bound(rows, game::min_integer, {}, &Case::value),
          op == Op::less ? first : last};
}

// Where each variable of `narrow` stands in the rows of `wide`. Empty unless it has them all.
std::vector<std::size_t> columns_within(const Cases& wide, const Cases& narrow) {
  std::vector<std::size_t> columns;
  for (const std::size_t slot : narrow.slots) {
    columns.push_back(std::ranges::find(wide.slots, slot) - wide.slots.begin());
    if (columns.back() == wide.slots.size()) return {};
  }
  return columns;
}

const Cases& wider(const Cases& left, const Cases& right) {
  return left.slots.size() >= right.slots.size() ? left : right;
}

bool are_nested_tables(const Cases& left, const Cases& right) {
  return !columns_within(left, right).empty() || !columns_within(right, left).empty();
}

// Visits the values of two nested tables in each row of the wider one.
template <class Visit>
void for_each_twin(const Cases& left, const Cases& right, const Visit& visit) {
  using Atoms = std::vector<gdl::TermId>;
  const Cases& wide = wider(left, right);
  const Cases& narrow = &wide == &left ? right : left;
  absl::flat_hash_map<Atoms, Value> values;
  Atoms key(narrow.slots.size());
  for (const Case& row : narrow.rows) {
    for (std::size_t c = 0; c < key.size(); ++c) key[c] = row.body[c].atom;
    values.emplace(key, row.value);
  }
  const std::vector<std::size_t> columns = columns_within(wide, narrow);
  for (const Case& row : wide.rows) {
    for (std::size_t c = 0; c < key.size(); ++c) key[c] = row.body[columns[c]].atom;
    const auto other = values.find(key);
    if (other == values.end()) continue;
    if (&wide == &left) {
      visit(row.value, other->second, row.body);
    } else {
      visit(other->second, row.value, row.body);
    }
  }
}

// The variables of a product of two tables that have none in common, or else none.
std::vector<std::size_t> product_slots(const Cases& left, const Cases& right) {
  if (left.slots.empty() || right.slots.empty() ||
      std::ranges::find_first_of(left.slots, right.slots) != left.slots.end()) {
    return {};
  }
  std::vector<std::size_t> slots = left.slots;
  slots.insert(slots.end(), right.slots.begin(), right.slots.end());
  return slots;
}

void add_case(Cases& cases, std::optional<Value> value, const Body& body) {
  if (value) cases.rows.push_back({*value, body});
  cases.is_total &= value.has_value();
}

CasesPtr finished(Cases cases) {
  cases.sort();
  if (cases.is_total && !cases.rows.empty() &&
      cases.rows.front().value == cases.rows.back().value) {
    return constant_cases(cases.rows[0].value);
  }
  return std::make_shared<const Cases>(std::move(cases));
}

}  // namespace

void Cases::sort() {
  if (!std::ranges::is_sorted(rows, {}, &Case::value))
    std::ranges::stable_sort(rows, {}, &Case::value);
}

CasesPtr constant_cases(std::optional<Value> value) {
  auto cases = std::make_shared<Cases>();
  add_case(*cases, value, {});
  return cases;
}

CasesPtr CaseAlgebra::apply(const game::Expr& unary, const Cases& operand) {
  rules_.spend(operand.rows.size());
  Cases result{.is_total = operand.is_total, .slots = operand.slots};
  for (const Case& row : operand.rows)
    add_case(result, unary_value(draft_.game, unary, row.value), row.body);
  return finished(std::move(result));
}

CasesPtr CaseAlgebra::apply(Op binary, CasesPtr left, CasesPtr right) {
  Cases result{.is_total = left->is_total && right->is_total};
  const auto add = [&](Value first, Value second, const Body& body) {
    add_case(result, arithmetic(binary, first, second), body);
  };
  rules_.spend(std::max(left->rows.size(), right->rows.size()));
  result.rows.reserve(std::max(left->rows.size(), right->rows.size()));
  if (right->is_constant()) {
    result.slots = left->slots;
    for (const Case& row : left->rows) add(row.value, right->rows[0].value, row.body);
  } else if (left->is_constant()) {
    result.slots = right->slots;
    for (const Case& row : right->rows) add(left->rows[0].value, row.value, row.body);
  } else if (are_nested_tables(*left, *right)) {
    result.slots = wider(*left, *right).slots;
    for_each_twin(*left, *right, add);
  } else {
    left = named(left);
    right = named(right);
    result.slots = product_slots(*left, *right);
    rules_.spend(static_cast<double>(left->rows.size()) * right->rows.size());
    for (const Case& first : left->rows) {
      for (const Case& second : right->rows) {
        Body body = first.body;
        if (rules_.conjoin(body, second.body)) add(first.value, second.value, body);
      }
    }
  }
  return finished(std::move(result));
}

CasesPtr CaseAlgebra::choose(const Condition& condition,
                             const std::function<CasesPtr(bool)>& branch) {
  if (condition.empty() || is_true(condition)) return branch(!condition.empty());
  const gdl::Literal test = rules_.name(condition);
  Cases result;
  for (const bool truth : {true, false}) {
    const CasesPtr taken = branch(truth);
    rules_.spend(taken->rows.size());
    result.is_total &= taken->is_total;
    for (const Case& row : taken->rows) {
      Body body = {gdl::Literal{test.atom, test.negated == truth}};
      if (rules_.conjoin(body, row.body)) result.rows.push_back({row.value, std::move(body)});
    }
  }
  const auto is_long = [](const Case& row) { return row.body.size() > 2 * few_bodies; };
  const bool needs_name = std::ranges::any_of(result.rows, is_long);
  return needs_name ? named(finished(std::move(result))) : finished(std::move(result));
}

Condition CaseAlgebra::compare(Op op, CasesPtr left, CasesPtr right) {
  if (right->is_constant()) return compare_with_constant(op, *left, right->rows[0].value);
  if (left->is_constant()) return compare_with_constant(mirrored(op), *right, left->rows[0].value);
  if (op == Op::not_equal) {
    return rules_.all(
        {defined(*left), defined(*right), rules_.negation(compare(Op::equal, left, right))});
  }
  Condition result;
  if (are_nested_tables(*left, *right)) {
    rules_.spend(left->rows.size() + right->rows.size());
    for_each_twin(*left, *right, [&](Value first, Value second, const Body& body) {
      const Case row{first};
      if (!matching_rows(op, {&row, 1}, second).empty()) result.push_back(body);
    });
    return result;
  }
  left = named(left);
  right = named(right);
  double pairs = 0;
  for (const Case& second : right->rows)
    pairs += matching_rows(op, left->rows, second.value).size();
  rules_.spend(pairs);
  for (const Case& second : right->rows) {
    for (const Case& first : matching_rows(op, left->rows, second.value)) {
      if (!rules_.conjoin(result.emplace_back(first.body), second.body)) result.pop_back();
    }
  }
  return result;
}

// When the comparison fails for few values, it is shorter to deny those.
Condition CaseAlgebra::compare_with_constant(Op op, const Cases& left, Value right) {
  const std::span<const Case> rows = left.rows;
  const std::span<const Case> inside = matching_rows(op, rows, right);
  if (inside.empty()) return op == Op::not_equal ? defined(left) : Condition{};
  const std::size_t holding = op == Op::not_equal ? rows.size() - inside.size() : inside.size();
  const std::size_t failing = rows.size() - holding;
  const bool denies = left.is_total && failing < holding && failing <= few_bodies;
  Condition listed;
  const auto list = [&](std::span<const Case> part) {
    rules_.spend(part.size());
    for (const Case& row : part) listed.push_back(row.body);
  };
  if (denies == (op == Op::not_equal)) {
    list(inside);
  } else {
    list({rows.begin(), inside.begin()});
    list({inside.end(), rows.end()});
  }
  return denies ? rules_.negation(std::move(listed)) : listed;
}

Condition CaseAlgebra::defined(const Cases& cases) {
  if (cases.is_total) return constant_condition(true);
  rules_.spend(cases.rows.size());
  Condition some;
  for (const Case& row : cases.rows) some.push_back(row.body);
  return some;
}

CasesPtr CaseAlgebra::named(const CasesPtr& cases, std::string_view wish) {
  const std::vector<Case>& rows = cases->rows;
  const auto is_long = [](const Case& row) { return row.body.size() > 2; };
  if (std::ranges::adjacent_find(rows, {}, &Case::value) == rows.end() &&
      std::ranges::none_of(rows, is_long)) {
    return cases;
  }
  const gdl::TermId relation = draft_.new_name(wish);
  Cases result{.is_total = cases->is_total};
  for (const Case& row : rows) {
    if (result.rows.empty() || result.rows.back().value != row.value) {
      const gdl::TermId atom = draft_.term(relation, {&row.value, 1});
      rules_.set_group(atom, relation);
      result.rows.push_back({row.value, {gdl::Literal{atom}}});
    }
    rules_.add_rule(result.rows.back().body[0].atom, row.body);
  }
  return std::make_shared<const Cases>(std::move(result));
}

}  // namespace gdlz::encode::ground
