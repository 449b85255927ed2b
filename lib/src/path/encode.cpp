#include <fmt/format.h>

#include <set>

#include "encode/draft.hpp"
#include "path/model.hpp"
#include "path/path.hpp"

namespace gdlz::path {
namespace {

using gdl::TermId;
namespace keyword = gdl::keyword;

// A play may come to one state twice and go on differently, so the stage is a fluent too.
class PlayEncoder {
 public:
  PlayEncoder(encode::Draft& draft, const PlayModel& model)
      : draft_(draft),
        game_(draft.game),
        terms_(draft.program.terms),
        model_(model),
        stage_name_(draft.new_name("stage")) {}

  // Adds what makes the stage's state, and what is legal or scored in it.
  void add(std::size_t stage) {
    const std::string moves = model_.is_last(stage)
                                  ? "the end of the play"
                                  : explore::show(game_, model_.path.moves[stage]);
    earlier_origin_ = origin_;
    origin_ = draft_.new_origin(fmt::format("stage {}: {}", stage, moves));
    add_fluent(stage_fluent(stage), stage);
    for (const Proposition& proposition : valuation(game_, model_.path.states[stage])) {
      std::vector<game::Value> arguments = proposition.indices;
      if (proposition.value) arguments.push_back(*proposition.value);
      add_fluent(draft_.term(draft_.names.fluent(proposition.fluent), arguments), stage);
    }
    if (model_.is_last(stage)) return add_end(stage);
    for (std::size_t agent = 0; agent < game_.movers.size(); ++agent) {
      const explore::Move& move = model_.path.moves[stage][agent];
      add_move(agent, draft_.term(draft_.names.action(move.action), move.arguments), stage);
    }
    for (std::size_t agent = 0; agent < model_.percepts[stage].size(); ++agent) {
      const TermId role = draft_.value(game_.agents[agent]);
      for (const explore::Move& percept : model_.percepts[stage][agent]) {
        const TermId seen = draft_.term(draft_.names.percept(percept.action), percept.arguments);
        rule(terms_.compound(keyword::sees, {role, seen}), {at(stage)});
      }
    }
  }

 private:
  TermId stage_fluent(std::size_t stage) {
    return terms_.compound(stage_name_, {terms_.integer(static_cast<std::int64_t>(stage))});
  }

  gdl::Literal at(std::size_t stage, bool negated = false) {
    return {terms_.compound(keyword::true_, {stage_fluent(stage)}), negated};
  }

  void rule(TermId head, std::vector<gdl::Literal> body = {}) {
    draft_.program.rules.push_back({head, origin_, std::move(body)});
  }

  void declare(TermId fact) {
    if (declared_.insert(fact).second) draft_.program.rules.push_back({fact});
  }

  void add_fluent(TermId fluent, std::size_t stage) {
    declare(terms_.compound(keyword::base, {fluent}));
    if (stage == 0) return rule(terms_.compound(keyword::init, {fluent}));
    draft_.program.rules.push_back(
        {terms_.compound(keyword::next, {fluent}), earlier_origin_, {at(stage - 1)}});
  }

  void add_move(std::size_t agent, TermId move, std::size_t stage) {
    const TermId role = draft_.value(game_.movers[agent]);
    declare(terms_.compound(keyword::input, {role, move}));
    rule(terms_.compound(keyword::legal, {role, move}), {at(stage)});
  }

  // Players want a move and a next state even of a game that is over before it starts.
  void add_idling() {
    const TermId wait = draft_.new_name("noop");
    for (std::size_t agent = 0; agent < game_.movers.size(); ++agent) add_move(agent, wait, 0);
    rule(terms_.compound(keyword::next, {stage_fluent(0)}), {at(0)});
  }

  void add_end(std::size_t stage) {
    if (stage == 0) add_idling();
    rule(keyword::terminal, {at(stage)});
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      const TermId role = draft_.value(game_.agents[agent]);
      const auto goal = [&](int value) {
        return terms_.compound(keyword::goal, {role, terms_.integer(value)});
      };
      rule(goal(model_.goals[agent]), {at(stage)});
      rule(goal(0), {at(stage, true)});
    }
  }

  encode::Draft& draft_;
  const game::Game& game_;
  gdl::Terms& terms_;
  const PlayModel& model_;
  TermId stage_name_;
  std::uint32_t origin_ = 0;
  std::uint32_t earlier_origin_ = 0;  // of the stage before
  std::set<TermId> declared_;
};

}  // namespace

gdl::Program encode_path(const game::Game& game, const SourcePtr& play, const Limits& limits) {
  const PlayModel model = read_model(game, play, limits);
  encode::Draft draft(game);
  draft.program.header.emplace_back("It has only the states and moves of one play.");
  PlayEncoder encoder(draft, model);
  for (std::size_t stage = 0; stage < model.stages(); ++stage) {
    encoder.add(stage);
    if (draft.program.rules.size() > limits.max_rules) {
      throw limit_error(play, {}, "the number of rules for this play", limits.max_rules,
                        "--max-rules");
    }
  }
  return encode::finish(std::move(draft));
}

}  // namespace gdlz::path
