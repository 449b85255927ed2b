#include "game/check/dead_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "game/check/possibility.hpp"
#include "game/walk.hpp"

namespace gdlz::game::check {
namespace {

// A condition is read again for each rule that is nested under it. So that the work stays in
// proportion to the file, this many bytes of conditions are read in all.
std::uint64_t bytes_to_read(const Game& game) { return 1'000'000 + 4 * game.source->text().size(); }

// The same for two expressions only if they are the same.
void append_key(const Expr& expr, std::string& key) {
  const bool is_opaque = !expr.binders.empty() || expr.set;
  key += fmt::format("({} {} {}", static_cast<int>(expr.op), expr.id,
                     is_opaque ? Value{expr.span.begin} : expr.value);
  for (const ExprPtr& arg : expr.args) append_key(*arg, key);
  key += ')';
}

std::string key_of(const Expr& expr, char role) {
  std::string key(1, role);
  append_key(expr, key);
  return key;
}

// A conjunct says that the thing called `key` lies in low..high.
struct Demand {
  std::string key;
  Value low;
  Value high;
};

std::vector<Demand> demands_of(const Expr& conjunct) {
  if (conjunct.op == Op::negation) return {{key_of(*conjunct.args[0], 'f'), 0, 0}};
  std::vector<Demand> demands{{key_of(conjunct, 'f'), 1, 1}};
  if (conjunct.op == Op::does) {
    demands.push_back({key_of(*conjunct.args[0], 'a'), conjunct.id, conjunct.id});
  }
  const bool compares = conjunct.op >= Op::equal && conjunct.op <= Op::greater_equal;
  if (!compares || conjunct.op == Op::not_equal) return demands;
  const bool is_reversed = conjunct.args[0]->op == Op::literal;
  const Expr& limit = *conjunct.args[is_reversed ? 0 : 1];
  if (limit.op != Op::literal || limit.value == max_integer) return demands;
  Demand range{key_of(*conjunct.args[is_reversed ? 1 : 0], 't'), limit.value, limit.value};
  if (conjunct.op != Op::equal) {
    const Value margin = conjunct.op == Op::less || conjunct.op == Op::greater ? 1 : 0;
    const bool is_below = (conjunct.op == Op::less || conjunct.op == Op::less_equal) != is_reversed;
    range.low = is_below ? min_integer : limit.value + margin;
    range.high = is_below ? limit.value - margin : max_integer;
  }
  demands.push_back(std::move(range));
  return demands;
}

class DeadRules {
 public:
  explicit DeadRules(Context& context)
      : context_(context), possibilities_(context), bytes_left_(bytes_to_read(context.game)) {}

  void check(const Clause& clause) {
    // The heads of one conjunction come together, and have one fate.
    const LocalId innermost = clause.binders.empty() ? 0 : clause.binders.back().locals[0] + 1;
    const Expr* last = clause.conditions.empty() ? nullptr : clause.conditions.back().get();
    if (!seen_.emplace(innermost, last).second || !can_afford(clause)) return;
    const std::vector<const Expr*> conjuncts = conjuncts_of(clause.conditions);
    if (has_no_instance(clause) || has_false_part(conjuncts) || has_contradiction(conjuncts))
      return;
    check_constant_parts(clause, conjuncts);
  }

 private:
  bool can_afford(const Clause& clause) {
    std::uint64_t bytes = 0;
    for (const ExprPtr& part : clause.conditions) bytes += part->span.end - part->span.begin;
    if (bytes > bytes_left_) return false;
    bytes_left_ -= bytes;
    return true;
  }

  bool warn(Span span, const std::string& why, std::string hint = {}) {
    if (warned_.insert(span.begin).second) {
      context_.problems.warn(span, "this rule can never fire: " + why, std::move(hint));
    }
    return true;
  }

  std::string quoted(const Expr& expr) const { return "'" + context_.text(expr.span) + "'"; }

  bool has_no_instance(const Clause& clause) {
    if (context_.probe.has_instance(clause.binders) != Probe::Found::no) return false;
    const auto empty =
        std::find_if(clause.binders.begin(), clause.binders.end() - 1, [](const Binder& binder) {
          return binder.set.items.empty() && binder.set.constant.empty();
        });
    return warn(empty->set.span,
                fmt::format("the set '{}' is empty", context_.text(empty->set.span)));
  }

  bool has_false_part(const std::vector<const Expr*>& conjuncts) {
    for (const Expr* part : conjuncts) {
      if (possibilities_.of(*part).may_hold) continue;
      return warn(part->span, quoted(*part) + " never holds", possibilities_.why_never(*part));
    }
    return false;
  }

  bool has_contradiction(const std::vector<const Expr*>& conjuncts) {
    if (conjuncts.size() < 2) return false;
    struct Left {
      std::pair<Value, const Expr*> low, high;  // each with the conjunct that set it
    };
    std::map<std::string, Left> ranges;
    for (const Expr* part : conjuncts) {
      for (const auto& [key, low, high] : demands_of(*part)) {
        Left& left = ranges.try_emplace(key, Left{{low, part}, {high, part}}).first->second;
        if (low > left.high.first || high < left.low.first) {
          const Expr& other = *(low > left.high.first ? left.high : left.low).second;
          return warn(part->span, quoted(*part) + " contradicts " + quoted(other));
        }
        if (low > left.low.first) left.low = {low, part};
        if (high < left.high.first) left.high = {high, part};
      }
    }
    return false;
  }

  void check_constant_parts(const Clause& clause, std::vector<const Expr*> conjuncts) {
    std::erase_if(conjuncts, [](const Expr* part) { return part->reads.any(); });
    if (conjuncts.empty()) return;
    std::vector<LocalId> locals;
    for (const Expr* part : conjuncts) {
      locals.insert(locals.end(), part->free_locals.begin(), part->free_locals.end());
    }
    std::size_t most_true = 0;
    const auto all_hold = [&](Constants& constants) {
      std::size_t count = 0;
      while (count < conjuncts.size() && constants.holds(*conjuncts[count])) ++count;
      most_true = std::max(most_true, count);
      return count == conjuncts.size();
    };
    if (context_.probe.search(clause.binders, locals, all_hold) != Probe::Found::no) return;
    const Expr& culprit = *conjuncts[most_true];
    warn(culprit.span, quoted(culprit) + (most_true == 0 ? " never holds"
                                                         : " never holds with what precedes it"));
  }

  Context& context_;
  PossibilityAnalysis possibilities_;
  std::uint64_t bytes_left_;
  std::set<std::pair<LocalId, const Expr*>> seen_;
  std::set<std::uint32_t> warned_;
};

}  // namespace

void warn_of_dead_rules(Context& context) {
  DeadRules rules(context);
  for (const Clause& clause : context.game.clauses) rules.check(clause);
}

}  // namespace gdlz::game::check
