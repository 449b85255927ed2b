#include "encode/expand/expand.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "encode/expand/grounder.hpp"
#include "gdl/ground_cycles.hpp"

namespace gdlz::encode {
namespace ground {
namespace {

// A forecast is rough, so near the limit and for small games the rules are counted as they come.
constexpr double rules_built_at_once = 500'000;

class Expansion {
 public:
  Expansion(Draft& draft, const Limits& limits)
      : draft_(draft),
        game_(draft.game),
        rules_(draft, limits),
        vocabulary_(draft, rules_),
        grounder_(draft, rules_, vocabulary_, limits) {
    for (std::size_t id = 0; id < game_.fluents.size(); ++id) {
      changes_.push_back(draft_.new_name(draft.names.fluent(id) + "_changes"));
    }
  }

  void run() {
    for (std::uint32_t action = 0; action < game_.actions.size(); ++action)
      grounder_.derive_legal(action);
    for (const game::Clause& clause : game_.clauses) {
      if (clause.kind != game::Clause::Kind::effect) continue;
      grounder_.for_each_instance(clause, [&](const Condition& when) { add_effect(clause, when); });
    }
    for (std::size_t id = 0; id < game_.fluents.size(); ++id) add_frame(id);
    grounder_.derive_percepts();
    add_ending();
  }

 private:
  using Tuple = Grounder::Tuple;

  void add_effect(const game::Clause& clause, const Condition& condition) {
    const game::Fluent& fluent = game_.fluents[clause.id];
    const Condition truth = fluent.is_prop() ? grounder_.formula(*clause.value) : Condition{};
    const CasesPtr value = fluent.is_prop() ? nullptr : grounder_.term(*clause.value);
    grounder_.for_each_tuple(clause.args, [&](Tuple arguments, const Body& target) {
      const auto row = fluent.instances.find(arguments);
      if (!row) return;
      const std::size_t slot = fluent.first_slot + *row;
      Condition fires = rules_.all({condition, {target}});
      if (fires.size() > few_bodies || (fires.size() > 1 && value && value->rows.size() > 1)) {
        fires = {{rules_.name(fires)}};
      }
      if (!is_true(truth)) rules_.add_rules(draft_.term(changes_[clause.id], arguments), fires);
      const auto next = [&](Value stored) { return vocabulary_.next(slot, stored); };
      if (value) return add_cases(fires, *value, next);
      if (const auto head = next(1)) rules_.add_rules(*head, rules_.all({fires, truth}));
    });
  }

  // A rule for each value that has a head.
  template <class HeadFor>
  void add_cases(const Condition& condition, const Cases& cases, const HeadFor& head_for) {
    for (const Body& before : condition) {
      for (const Case& row : cases.rows) {
        const std::optional<gdl::TermId> head = head_for(row.value);
        if (!head) continue;
        Body body = before;
        if (rules_.conjoin(body, row.body)) rules_.add_rule(*head, body);
      }
    }
  }

  void add_frame(std::size_t id) {
    const game::Fluent& fluent = game_.fluents[id];
    const std::string comment =
        fmt::format("{} stays as it is unless a rule changes it", draft_.names.fluent(id));
    rules_.move_to({draft_.new_origin(comment), fluent.span});
    for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
      const std::size_t slot = fluent.first_slot + row;
      const gdl::TermId changes = draft_.term(changes_[id], fluent.instances.row(row));
      add_cases(rules_.negation(rules_.read(changes)), *vocabulary_.now(slot),
                [&](Value value) { return vocabulary_.next(slot, value); });
    }
  }

  // `(earns agent value)` holds for a value above 0 in a terminal state. All else is the goal 0.
  void add_ending() {
    const Condition ended = grounder_.terminal();
    earns_ = draft_.new_name("earns");
    rules_.move_to({});
    rules_.add_rules(gdl::keyword::terminal, ended);
    if (game::has_score_rules(game_)) {
      for (const game::Clause& clause : game_.clauses) {
        if (clause.kind != game::Clause::Kind::score) continue;
        grounder_.for_each_instance(clause, [&](const Condition& when) {
          add_score(clause, rules_.all({ended, when}));
        });
      }
    } else {
      add_default_scores(ended);
    }
    rules_.move_to(
        {.origin = draft_.new_origin("each role has one goal, which is 0 before the end")});
    for (const Value agent : game_.agents) add_goals(agent);
  }

  void add_score(const game::Clause& clause, const Condition& condition) {
    const CasesPtr value = grounder_.term(*clause.value);
    grounder_.for_each_tuple(clause.args, [&](Tuple agent, const Body& target) {
      add_cases(rules_.all({condition, {target}}), *value, [&](Value score) {
        return score > 0 && score <= 100 ? std::optional(earning(agent[0], score)) : std::nullopt;
      });
    });
  }

  void add_default_scores(const Condition& ended) {
    rules_.move_to({.origin = draft_.new_origin(
                        game_.agents.size() > 1 ? "a winner gets 100, and all get 50 if nobody wins"
                                                : "a winner gets 100")});
    std::vector<Condition> nobody_wins = {ended};
    for (const Value agent : game_.agents) {
      const Condition wins = grounder_.wins(agent);
      rules_.add_rules(earning(agent, 100), rules_.all({ended, wins}));
      nobody_wins.push_back(rules_.negation(wins));
    }
    if (game_.agents.size() == 1) return;
    const Condition draw = rules_.all(std::move(nobody_wins));
    for (const Value agent : game_.agents) rules_.add_rules(earning(agent, 50), draw);
  }

  void add_goals(Value agent) {
    const auto goal = [&](Value score) {
      return draft_.term(gdl::keyword::goal, std::array{agent, score});
    };
    Condition earns_some;
    for (Value score = 1; score <= 100; ++score) {
      Condition earns = rules_.read(earning(agent, score));
      if (!earns.empty()) rules_.add_rules(goal(score), earns);
      RuleBuilder::add_alternatives(earns_some, std::move(earns));
    }
    rules_.add_rules(goal(0), rules_.negation(std::move(earns_some)));
  }

  gdl::TermId earning(Value agent, Value score) {
    return draft_.term(earns_, std::array{agent, score});
  }

  Draft& draft_;
  const game::Game& game_;
  RuleBuilder rules_;
  Vocabulary vocabulary_;
  Grounder grounder_;
  std::vector<gdl::TermId> changes_;  // by fluent: the relation that stops its frame rule
  gdl::TermId earns_ = 0;
};

void refuse_if_too_large(const game::Game& game, const Limits& limits) {
  const Forecast forecast = forecast_expansion(game);
  const auto most = static_cast<double>(limits.max_rules);
  if (forecast.least <= std::max(most, rules_built_at_once)) return;
  refuse_expansion(game, forecast.costliest,
                   fmt::format("the expansion (about {:.2g} rules, of which this gives the most)",
                               forecast.rules),
                   limits);
}

}  // namespace
}  // namespace ground

void expand(Draft& draft, const Limits& limits) {
  ground::refuse_if_too_large(draft.game, limits);
  ground::Expansion(draft, limits).run();
  if (game::has_recursion(draft.game)) gdl::unroll_cycles(draft.program, limits);
}

}  // namespace gdlz::encode
