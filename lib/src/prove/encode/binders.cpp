// The encoder's part for quantifiers. A narrow set is written out. A name that the conditions
// equate with a term, as `does` does, is replaced by it. Only what is left is approximated.

#include <algorithm>
#include <set>

#include "prove/encode/encoder.hpp"

namespace gdlz::prove {
namespace {

// So few instances are written out, since the solver does best with constants for indices.
constexpr double few_instances = 24;
// A larger set is wide.
constexpr double narrow_set = 64;
// Up to this size, a wide set is still written out when test points might miss a witness.
constexpr Wide most_written_out = 1024;

// The terms for all of the binder's names, if the match has them.
std::optional<std::vector<Term>> matched(const game::Binder& binder, const Match& match) {
  std::vector<Term> values;
  for (const game::LocalId local : binder.locals) {
    const auto found = std::ranges::find(match, local, &Match::value_type::first);
    if (found == match.end()) return std::nullopt;
    values.push_back(found->second);
  }
  return values;
}

}  // namespace

Partial Encoder::quantified(const game::Expr& expr) {
  std::vector<Term> free;
  for (const game::LocalId id : expr.free_locals) free.push_back(local(id));
  return remembered(&expr, free, [&]() -> Partial {
    const game::Expr& body = *expr.args[0];
    const bool is_total = expr.op == game::Op::sum || expr.op == game::Op::count;
    Query query{.binders = expr.binders,
                .need = is_total ? Query::Need::each_once : Query::Need::some};
    if (expr.op != game::Op::sum) add_condition(query, {&body, expr.op != game::Op::forall});
    if (!is_total) return {expr.op == game::Op::exists ? exists(query) : !exists(query)};
    std::vector<Terms::Summand> summands;
    std::vector<Term> defined;
    solve(query, [&](Term counts) {
      const Partial each = expr.op == game::Op::sum ? integer(body) : Partial{terms_.number(1)};
      summands.push_back({1, terms_.choose(counts, each.value, terms_.number(0))});
      defined.push_back(terms_.any({!counts, each.defined}));
    });
    return {terms_.sum(summands), terms_.all(std::move(defined))};
  });
}

// Takes conjunctions apart, so that each part is tested as soon as its names are bound.
void Encoder::add_condition(Query& query, Condition condition) {
  using game::Op;
  const game::Expr& expr = *condition.expr;
  if (expr.op == Op::negation)
    return add_condition(query, {expr.args[0].get(), !condition.positive});
  if (condition.positive ? expr.op == Op::conjunction
                         : expr.op == Op::disjunction || expr.op == Op::implication) {
    for (const game::ExprPtr& arg : expr.args) {
      const bool is_premise = expr.op == Op::implication && &arg != &expr.args.back();
      add_condition(query, {arg.get(), condition.positive || is_premise});
    }
    return;
  }
  for (std::size_t i = 0; i < query.binders.size(); ++i) {
    for (const game::LocalId local : query.binders[i].locals) {
      if (std::ranges::binary_search(expr.free_locals, local)) condition.level = i + 1;
    }
  }
  query.conditions.push_back(condition);
}

Term Encoder::condition(const Condition& condition) {
  const Partial result = term(*condition.expr);
  if (!condition.equals) return condition.positive ? result.value : !result.value;
  return terms_.all({result.defined, terms_.equal(result.value, *condition.equals)});
}

Term Encoder::exists(const Query& query) {
  std::vector<Term> ways;
  solve(query, [&](Term holds) { ways.push_back(holds); });
  return terms_.any(std::move(ways));
}

void Encoder::solve(const Query& query, const Visit& visit) {
  Match given;
  bool reads_move = false;
  for (const Condition& each : query.conditions) {
    if (each.equals && each.expr->op == game::Op::local)
      given.emplace_back(each.expr->id, *each.equals);
    reads_move = reads_move || each.expr->reads.move;
  }
  const auto is_large = [&](double instances, double widest) {
    return query.need != Query::Need::each_once &&
           (widest > narrow_set || (reads_move && instances > few_instances));
  };
  double instances = 1;
  double widest = 1;
  for (const game::Binder& binder : query.binders) {
    const double size = matched(binder, given) ? 1 : explore::known_size(binder.set);
    instances *= size;
    widest = std::max(widest, size);
  }
  std::vector<Match> matches(1);
  if (is_large(instances, widest)) {
    const Scope scope(*this);
    const std::optional<Probe> probe = bind_probes(query.binders, given);
    if (!probe) return;
    if (is_large(probe->instances, probe->widest))
      matches = find_matches(terms_, *probe, conditions_from(query, 0));
  }
  for (Match& match : matches) {
    match.insert(match.begin(), given.begin(), given.end());
    enumerate(query, match, 0, yes, visit);
  }
}

// The binders before `level` are bound, and `guard` says that their values count.
void Encoder::enumerate(const Query& query, const Match& match, std::size_t level, Term guard,
                        const Visit& visit) {
  terms_.spend(1);
  std::vector<Term> parts = {guard};
  for (const Condition& each : query.conditions) {
    if (each.level == level && parts.back() != no) parts.push_back(condition(each));
  }
  const bool is_last = level == query.binders.size();
  if (is_last && query.last_condition && parts.back() != no)
    parts.push_back(query.last_condition());
  guard = terms_.all(std::move(parts));
  if (guard == no) return;
  if (is_last) return visit(guard);

  const game::Binder& binder = query.binders[level];
  std::optional<std::vector<Tuple>> candidates;
  if (const std::optional<std::vector<Term>> values = matched(binder, match)) {
    candidates = std::vector<Tuple>{{*values, member(*values, binder.set)}};
  } else if (query.need == Query::Need::some) {
    candidates = witnesses(query, match, level);
  }
  if (!candidates) candidates = rows(binder.set);
  for (const Tuple& row : *candidates) {
    const Scope scope(*this);
    bind(binder, row.values);
    enumerate(query, match, level + 1, terms_.all({guard, row.defined}), visit);
  }
}

// Each row once, with the condition that it is in the set.
std::vector<Tuple> Encoder::rows(const game::SetExpr& set) {
  std::vector<Tuple> found;
  if (set.kind == game::SetExpr::Kind::constant) {
    terms_.spend(std::min<std::uint64_t>(set.constant.size(), UINT32_MAX) * 4);
    for (std::uint64_t row = 0; row < set.constant.size(); ++row) {
      found.emplace_back();
      for (const game::Value value : set.constant.row(row))
        found.back().values.push_back(terms_.number(value));
    }
  } else if (set.kind == game::SetExpr::Kind::range) {
    const Wide high = terms_[term(*set.items[1]).value].high;
    for (Wide value = terms_[term(*set.items[0]).value].low; value <= high; ++value) {
      const std::vector<Term> row = {terms_.number(value)};
      found.push_back({row, member(row, set)});
    }
  } else {
    for (std::size_t start = 0; start < set.items.size(); start += set.width) {
      Tuple row = tuple(std::span(set.items).subspan(start, set.width));
      for (const Tuple& earlier : found)
        row.defined = terms_.all(
            {row.defined, !terms_.all({earlier.defined, equal(earlier.values, row.values)})});
      found.push_back(std::move(row));
    }
  }
  return found;
}

// For a wide range: a free term, which can be a witness if there is one, and the test points. Where
// those hold the least witness, the solver cannot make the quantifier false by a bad choice.
std::optional<std::vector<Tuple>> Encoder::witnesses(const Query& query, const Match& match,
                                                     std::size_t level) {
  const game::SetExpr& set = query.binders[level].set;
  const bool is_range = set.kind == game::SetExpr::Kind::constant
                            ? set.constant.is_range()
                            : set.kind == game::SetExpr::Kind::range;
  if (!is_range || explore::known_size(set) <= narrow_set) return std::nullopt;
  const std::optional<std::vector<Term>> free = any_row(set, 0);
  if (!free) return std::vector<Tuple>{};
  const Wide size = terms_[free->at(0)].high - terms_[free->at(0)].low + 1;
  if (static_cast<double>(size) <= narrow_set) return std::nullopt;
  TestPoints points;
  {
    const Scope scope(*this);
    const std::optional<Probe> probe = bind_probes(query.binders.subspan(level), match);
    if (!probe) return std::vector<Tuple>{};
    const Term name = local(query.binders[level].locals[0]);
    points =
        find_test_points(terms_, *probe, name,
                         terms_.all({member({&name, 1}, set), conditions_from(query, level + 1)}));
  }
  if (size <= std::ssize(points.terms) || (!points.are_enough && size <= most_written_out))
    return std::nullopt;
  points.terms.push_back(free->at(0));
  std::vector<Tuple> found;
  for (const Term point : points.terms) found.push_back({{point}, member({&point, 1}, set)});
  return found;
}

// Binds the names that the match leaves open to new inputs. None if a set is sure to be empty.
std::optional<Probe> Encoder::bind_probes(Binders binders, const Match& match) {
  Probe probe{.first_node = terms_.size()};
  for (const game::Binder& binder : binders) {
    if (const std::optional<std::vector<Term>> values = matched(binder, match)) {
      bind(binder, *values);
      continue;
    }
    const std::optional<std::vector<Term>> row = any_row(binder.set, 0);
    if (!row) return std::nullopt;
    bind(binder, *row);
    for (std::size_t c = 0; c < row->size(); ++c)
      probe.inputs.emplace_back(binder.locals[c], (*row)[c]);
    double size = explore::known_size(binder.set);
    if (binder.set.kind == game::SetExpr::Kind::range)
      size = static_cast<double>(terms_[row->at(0)].high - terms_[row->at(0)].low + 1);
    if (binder.set.kind == game::SetExpr::Kind::list)
      size = static_cast<double>(binder.set.items.size());
    probe.instances *= size;
    probe.widest = std::max(probe.widest, size);
  }
  return probe;
}

Term Encoder::conditions_from(const Query& query, std::size_t level) {
  std::vector<Term> parts;
  for (const Condition& each : query.conditions) {
    if (each.level >= level) parts.push_back(condition(each));
  }
  if (query.last_condition) parts.push_back(query.last_condition());
  return terms_.all(std::move(parts));
}

// New free terms that can be any row. A column with few values is chosen by flags.
std::optional<std::vector<Term>> Encoder::any_row(const game::SetExpr& set, Wide most_listed) {
  const bool is_constant = set.kind == game::SetExpr::Kind::constant;
  if (is_constant && set.constant.empty()) return std::nullopt;
  std::vector<Term> row;
  for (std::size_t c = 0; c < set.width; ++c) {
    std::set<Wide> values;  // all of them, or only the two ends
    const bool is_listed =
        is_constant && (!set.constant.is_range() || set.constant.size() <= most_listed);
    if (is_listed) {
      terms_.spend(set.constant.size());
      for (std::uint64_t i = 0; i < set.constant.size(); ++i) values.insert(set.constant.at(i, c));
    } else if (is_constant) {
      values = {set.constant.min(), set.constant.max()};
    } else if (set.kind == game::SetExpr::Kind::range) {
      const Wide low = terms_[term(*set.items[0]).value].low;
      const Wide high = terms_[term(*set.items[1]).value].high;
      if (low <= high) values = {low, high};
    } else {
      for (std::size_t i = c; i < set.items.size(); i += set.width) {
        const Node& item = terms_[term(*set.items[i]).value];
        values.insert({item.low, item.high});
      }
    }
    if (values.empty()) return std::nullopt;
    const Wide low = *values.begin();
    const Wide high = *values.rbegin();
    for (Wide value = low; !is_listed && high - low < most_listed && value < high; ++value)
      values.insert(value);
    const bool by_flags = most_listed > 0 && (is_listed || high - low < most_listed);
    row.push_back(by_flags ? terms_.one_of(std::vector(values.begin(), values.end()))
                           : terms_.input(low, high));
  }
  return row;
}

}  // namespace gdlz::prove
