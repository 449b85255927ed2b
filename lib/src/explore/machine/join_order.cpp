#include "explore/machine/join_order.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <unordered_map>

namespace gdlz::explore {
namespace {

constexpr double cannot_bind = std::numeric_limits<double>::infinity();
constexpr double narrowed_size = 30;  // a guess at what a comparison leaves of a wide range
constexpr int most_splits = 6;

// Guesses how many answers each goal would give if it came next.
class JoinOrder {
 public:
  JoinOrder(const game::Game& game, const NodePool& pool, const Compiler& compiler,
            const Agenda& agenda)
      : game_(game), pool_(pool), compiler_(compiler), agenda_(agenda) {
    survey();
  }

  Choice choose() const {
    std::optional<std::size_t> best;
    double fewest = cannot_bind;
    for (std::size_t i = 0; i < agenda_.goals.size(); ++i) {
      const Node& goal = *agenda_.goals[i];
      if (goal.code == Code::any && agenda_.splits >= most_splits) continue;
      if (needs_range(goal) && !has_range(*narrowed_register(goal, agenda_.open))) continue;
      const double count = answers(goal, agenda_.open);
      if (count < fewest) best = i;
      fewest = std::min(fewest, count);
    }
    if (!best) return last_resort();
    const Node& goal = *agenda_.goals[*best];
    if (!needs_range(goal)) return {*best};
    const Register target = *narrowed_register(goal, agenda_.open);
    return {*facts_.at(target).range, target};
  }

 private:
  struct Facts {
    double size = cannot_bind;         // of the values to try if nothing else binds it
    std::optional<std::size_t> set;    // its smallest set that is known by now
    std::optional<std::size_t> range;  // the same among ranges
    int uses = 0;
  };

  // The size of a set that one open register is tested for, if it can be listed.
  double set_size(const Node& goal, const Registers& open) const {
    const bool is_set =
        goal.code == Code::in_range || (goal.code == Code::in_table && goal.args.size() == 1);
    if (!is_set || !is_open_local(*goal.args[0], open)) return cannot_bind;
    if (goal.code == Code::in_table) return goal.table->size();
    const auto is_open = [&](const Node* arg) { return reads_any(*arg, open); };
    if (std::any_of(goal.args.begin() + 1, goal.args.end(), is_open)) return cannot_bind;
    const auto is_fixed = [](const Node* arg) { return arg->code == Code::constant; };
    if (!std::all_of(goal.args.begin() + 1, goal.args.end(), is_fixed)) {
      return std::min(pool_.domain(goal.args[0]->id).size, 10'000.0);
    }
    const auto number = [&](int arg) { return static_cast<double>(goal.args[arg]->value); };
    return std::max(0.0, std::floor((number(2) - number(1)) / std::max(number(3), 1.0)) + 1);
  }

  void survey() {
    const auto keep_smaller = [&](std::optional<std::size_t>& kept, std::size_t goal, double size) {
      if (!kept || size < set_size(*agenda_.goals[*kept], agenda_.open)) kept = goal;
    };
    for (std::size_t i = 0; i < agenda_.goals.size(); ++i) {
      const Node& goal = *agenda_.goals[i];
      for (const Register reg : goal.free) ++facts_[reg].uses;
      if (const double size = set_size(goal, agenda_.open); size != cannot_bind) {
        Facts& facts = facts_[goal.args[0]->id];
        facts.size = std::min(facts.size, size);
        keep_smaller(facts.set, i, size);
        if (goal.code == Code::in_range) keep_smaller(facts.range, i, size);
      } else if (const auto reg = narrowed_register(goal, agenda_.open)) {
        facts_[*reg].size = std::min(facts_[*reg].size, narrowed_size);
      }
    }
  }

  bool has_range(Register reg) const { return facts_.at(reg).range.has_value(); }

  bool needs_range(const Node& goal) const {
    return !assigned_side(goal, agenda_.open) && narrowed_register(goal, agenda_.open);
  }

  // The only open register of a comparison that can be solved for it.
  static std::optional<Register> narrowed_register(const Node& goal, const Registers& open) {
    std::optional<Register> found;
    for (const Register reg : goal.free) {
      if (!std::binary_search(open.begin(), open.end(), reg)) continue;
      if (found) return std::nullopt;
      found = reg;
    }
    return found && Narrowing::applies(goal, *found) ? found : std::nullopt;
  }

  // The cost of trying every value of the goal's open registers.
  double combinations(const Node& goal, const Registers& open) const {
    double product = 1;
    for (const Register reg : goal.free) {
      if (!std::binary_search(open.begin(), open.end(), reg)) continue;
      const auto facts = facts_.find(reg);
      const double declared = pool_.domain(reg).size;
      product *= facts == facts_.end() ? declared : std::min(declared, facts->second.size);
    }
    return std::min(product, 1e200);
  }

  double answers(const Node& goal, const Registers& open) const {
    if (!reads_any(goal, open)) return cannot_bind;
    if (assigned_side(goal, open)) return 1;
    // A name's own set matches nothing, but a smaller one does.
    if (const double size = set_size(goal, open); size != cannot_bind) {
      if (size < pool_.domain(goal.args[0]->id).size || size <= 1) return size;
      return cannot_bind;
    }
    if (const auto reg = narrowed_register(goal, open)) {
      const Node& atom = goal.code == Code::negation ? *goal.args[0] : goal;
      if (atom.code == Code::equal || atom.code == Code::not_equal) return 1.5;
      return std::clamp(pool_.domain(*reg).size / 2, 2.0, narrowed_size);
    }
    switch (goal.code) {
      case Code::does:
        return reads_any(*goal.args[0], open) ? 0.75 : 0.5;
      case Code::fluent:
      case Code::in_table:
        return table_answers(goal, open);
      case Code::call:
        return call_answers(goal, open);
      case Code::exists:
        return answers(*goal.args[0], merged(open, goal.binds));
      case Code::any:
        return alternative_answers(goal, open);
      case Code::all:
        return std::accumulate(
            goal.args.begin(), goal.args.end(), cannot_bind,
            [&](double least, const Node* part) { return std::min(least, answers(*part, open)); });
      default:
        return cannot_bind;
    }
  }

  double table_answers(const Node& goal, const Registers& open) const {
    const Table& table = *goal.table;
    double count = table.size();
    if (goal.code == Code::fluent) {
      // A board may start empty; otherwise the start is a fair sample, of its first rows at least.
      const auto first = game_.initial.begin() + goal.id;
      const std::uint32_t sample = std::min(table.size(), 4096U);
      const auto true_rows = static_cast<double>(std::count(first, first + sample, 1));
      count *= true_rows == 0 ? 0.2 : true_rows / sample;
    }
    for (std::size_t c = 0; c < goal.args.size(); ++c) {
      if (!reads_any(*goal.args[c], open)) count /= std::max(1.0, table.distinct_values(c));
    }
    if (count > combinations(goal, open)) return cannot_bind;
    const auto is_plain = [&](const Node* arg) { return is_open_local(*arg, open); };
    if (std::any_of(goal.args.begin(), goal.args.end(), is_plain)) return count;
    return count * 8 < combinations(goal, open) ? count * 2 : cannot_bind;
  }

  // At worst a relation tries all values of its open parameters, which the caller may do better.
  double call_answers(const Node& goal, const Registers& open) const {
    const Relation& relation = compiler_.relation(goal.id);
    if (relation.is_recursive) return cannot_bind;
    double worst = 1;
    for (std::size_t c = 0; c < goal.args.size(); ++c) {
      if (!reads_any(*goal.args[c], open)) continue;
      if (goal.args[c]->code != Code::local) return cannot_bind;
      worst = std::min(worst * relation.domains[c].size, 1e200);
    }
    const double own = combinations(goal, open);
    if (worst > std::max(1e4, own * 64) || std::sqrt(worst) > own) return cannot_bind;
    return std::min(std::sqrt(worst), 200.0) + 1;
  }

  double alternative_answers(const Node& goal, const Registers& open) const {
    const double unmatched = combinations(goal, open);
    double total = 0;
    bool matches = false;
    for (const Node* alternative : goal.args) {
      const double count = answers(*alternative, open);
      matches |= count != cannot_bind;
      total += std::min(count, unmatched);
    }
    return matches ? total : cannot_bind;
  }

  // Runs through the smallest set. A name that nothing else reads comes last.
  Choice last_resort() const {
    std::optional<Choice> best;
    double least = cannot_bind;
    for (const Register reg : agenda_.open) {
      const auto found = facts_.find(reg);
      if (found == facts_.end() || !found->second.set) continue;
      const Facts& facts = found->second;
      const double cost = facts.size * (facts.uses == 1 ? 1e30 : 1);
      if (cost >= least) continue;
      least = cost;
      best = Choice{*facts.set};
      if (facts.set == facts.range) best->target = reg;
    }
    if (best) return *best;
    // What is left are sets of tuples and lists of terms.
    const auto first = [&](const auto& fits) {
      return static_cast<std::size_t>(
          std::find_if(agenda_.goals.begin(), agenda_.goals.end(), fits) - agenda_.goals.begin());
    };
    const std::size_t direct = first([&](const Node* goal) {
      return goal->code == Code::in_table || assigned_side(*goal, agenda_.open);
    });
    if (direct < agenda_.goals.size()) return {direct};
    return {first([](const Node* goal) { return goal->code == Code::any; })};
  }

  const game::Game& game_;
  const NodePool& pool_;
  const Compiler& compiler_;
  const Agenda& agenda_;
  std::unordered_map<Register, Facts> facts_;
};

}  // namespace

Choice choose_goal(const game::Game& game, const NodePool& pool, const Compiler& compiler,
                   const Agenda& agenda) {
  return JoinOrder(game, pool, compiler, agenda).choose();
}

bool is_open_local(const Node& node, const Registers& open) {
  return node.code == Code::local && reads_any(node, open);
}

std::optional<std::size_t> assigned_side(const Node& goal, const Registers& open) {
  if (goal.code != Code::equal) return std::nullopt;
  for (const std::size_t side : {0, 1}) {
    if (is_open_local(*goal.args[side], open) && !reads_any(*goal.args[1 - side], open))
      return side;
  }
  return std::nullopt;
}

}  // namespace gdlz::explore
