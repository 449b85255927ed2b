#include "explore/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "explore/machine/machine.hpp"
#include "explore/outcomes.hpp"

namespace gdlz::explore {

struct Model::Rules {
  struct Choices {
    std::vector<Move> moves;  // those past `count` are kept for their memory
    std::size_t count = 0;
  };

  Rules(const game::Game& source, const Limits& limits)
      : game(source), machine(source, limits), state(source.initial), choices(game.movers.size()) {
    machine.set_state(0, state);
    Compiler& compiler = machine.compiler();
    terminal = compiler.call(compiler.terminal_relation(), {});
    for (const Value agent : game.movers) {
      wins.push_back(compiler.call(compiler.wins_relation(), {machine.pool().constant(agent)}));
    }
    for (const game::Clause& clause : game.clauses) {
      if (clause.kind == game::Clause::Kind::score)
        scores.push_back(compile_outcome(machine, clause));
    }
  }

  void visit(const State& other) {
    if (other == state) return;
    state = other;
    machine.set_state(0, state);
    has_choices = false;
  }

  Span first_head(std::uint32_t relation) {
    const auto& clauses = machine.compiler().relation(relation).clauses;
    return clauses.empty() ? Span{} : clauses.front()->span;
  }

  std::size_t agent_index(Value agent) const {
    return std::find(game.movers.begin(), game.movers.end(), agent) - game.movers.begin();
  }

  Procedure& legality(std::uint32_t action, bool is_test) {
    const std::uint32_t relation = machine.compiler().legal_relation(action);
    const Mode mode(game.actions[action].parameters.size() + 1, is_test);
    return machine.planner().procedure(relation, mode);
  }

  void list_moves() {
    for (auto action = static_cast<std::uint32_t>(listings.size()); action < game.actions.size();
         ++action) {
      listings.push_back(&legality(action, false));
    }
    for (Choices& each : choices) each.count = 0;
    for (std::uint32_t action = 0; action < listings.size(); ++action) {
      Procedure& listing = *listings[action];
      machine.begin(0, first_head(listing.relation));
      const Machine::Answers found = machine.answers(listing, nullptr);
      for (std::uint32_t i = found.begin; i < found.end; ++i) {
        const Value* row = found.rows->row(i);
        Choices& own = choices[agent_index(row[0])];
        if (own.count == own.moves.size()) own.moves.emplace_back();
        Move& move = own.moves[own.count++];
        move.action = action;
        move.arguments.assign(row + 1, row + listing.parameters.size());
      }
    }
    for (Choices& each : choices) {
      const std::span moves(each.moves.data(), each.count);
      if (!std::is_sorted(moves.begin(), moves.end())) std::sort(moves.begin(), moves.end());
    }
    has_choices = true;
  }

  std::vector<Span> heads_about(std::size_t agent, game::Clause::Kind kind,
                                std::optional<std::uint32_t> action = std::nullopt) {
    return heads_of(game, kind, [&](const game::Clause& clause) {
      if (action && clause.id != action) return false;
      const Node*& test = subject_tests[{&clause, agent}];
      if (test == nullptr) test = machine.compiler().is_about(clause, game.movers[agent]);
      machine.begin(0, clause.span);
      return machine.value(*test) != 0;
    });
  }

  std::optional<Fault> score_fault(std::size_t agent, Value value, const Outcome& rule,
                                   const Outcome* earlier, int earlier_value) const {
    const std::string name = game::show(game, game.agents[agent]);
    if (value < 0 || value > 100) {
      return Fault{.kind = Fault::Kind::score,
                   .message = fmt::format("{} scores {}, which is outside 0..100", name,
                                          game::show(game, value)),
                   .hint = "scale the score, or cap it with min and max",
                   .spans = {rule.clause->span}};
    }
    if (earlier == nullptr || earlier_value == value) return std::nullopt;
    Fault fault{.kind = Fault::Kind::score,
                .message = fmt::format("{} scores both {} and {}", name, earlier_value, value),
                .hint = "give the scores conditions that exclude each other",
                .spans = {rule.clause->span}};
    if (earlier != &rule) fault.spans.push_back(earlier->clause->span);
    return fault;
  }

  std::optional<Fault> apply_scores(std::vector<int>& values) {
    std::vector<const Outcome*> given(values.size());
    std::optional<Fault> fault;
    for (const Outcome& rule : scores) {
      machine.begin(0, rule.clause->span);
      machine.solve(*rule.query, [&] {
        const std::size_t agent = agent_index(machine.value(*rule.args[0]));
        const Value value = machine.value(*rule.value);
        fault = agent >= values.size() || value == undefined
                    ? undefined_fault(game, machine, rule)
                    : score_fault(agent, value, rule, given[agent], values[agent]);
        if (fault) return true;
        given[agent] = &rule;
        values[agent] = static_cast<int>(value);
        return false;
      });
      if (fault) return fault;
    }
    const auto missing = std::find(given.begin(), given.end(), nullptr);
    if (missing == given.end()) return std::nullopt;
    return Fault{.kind = Fault::Kind::score,
                 .message = fmt::format("{} has no score in a terminal state",
                                        game::show(game, game.agents[missing - given.begin()])),
                 .hint = "a game with `score` rules needs one for every agent at every end",
                 .spans = heads_about(missing - given.begin(), game::Clause::Kind::score)};
  }

  const game::Game& game;
  Machine machine;
  State state;
  const Node* terminal = nullptr;
  Nodes wins;
  std::vector<Outcome> scores;
  std::optional<Effects> effects;
  std::vector<Procedure*> listings;
  std::map<std::pair<const game::Clause*, std::size_t>, const Node*> subject_tests;
  std::vector<Choices> choices;
  bool has_choices = false;
};

Model::Model(const game::Game& game, const Limits& limits)
    : rules_(std::make_unique<Rules>(game, limits)) {}
Model::Model(Model&&) noexcept = default;
Model::~Model() = default;

const game::Game& Model::game() const { return rules_->game; }
const State& Model::initial() const { return rules_->game.initial; }
bool Model::has_scores() const { return !rules_->scores.empty(); }
Machine& Model::machine() { return rules_->machine; }

bool Model::holds(const State& state, const Node& formula, Span place) {
  rules_->visit(state);
  machine().begin(0, place);
  return machine().value(formula) != 0;
}

bool Model::terminal(const State& state) {
  return holds(state, *rules_->terminal,
               rules_->first_head(machine().compiler().terminal_relation()));
}

bool Model::wins(const State& state, std::size_t agent) {
  return holds(state, *rules_->wins[agent],
               rules_->first_head(machine().compiler().wins_relation()));
}

std::span<const Move> Model::legal(const State& state, std::size_t agent) {
  rules_->visit(state);
  if (!rules_->has_choices) rules_->list_moves();
  return {rules_->choices[agent].moves.data(), rules_->choices[agent].count};
}

bool Model::is_legal(const State& state, std::size_t agent, const Move& move) {
  rules_->visit(state);
  Procedure& test = rules_->legality(move.action, true);
  std::vector<Value> arguments = {game().movers[agent]};
  arguments.insert(arguments.end(), move.arguments.begin(), move.arguments.end());
  if (arguments.size() != test.parameters.size()) return false;
  machine().begin(0, game().actions[move.action].span);
  return machine().result(test, arguments.data()) != 0;
}

std::optional<Fault> Model::update(const State& state, const JointMove& joint, State& next) {
  rules_->visit(state);
  Changes changes;
  std::optional<Fault> fault = find_changes(joint, changes);
  next = state;
  apply_changes(changes, next);
  return fault;
}

std::optional<Fault> Model::find_changes(const JointMove& joint, Changes& changes) {
  Effects& effects =
      rules_->effects ? *rules_->effects : rules_->effects.emplace(game(), machine());
  machine().set_move(0, &joint);
  return effects.apply(rules_->state, changes);
}

void Model::percepts(const State& state, const JointMove& joint, std::vector<Percepts>& by_agent) {
  rules_->visit(state);
  machine().set_move(0, &joint);
  by_agent.resize(game().agents.size());
  for (Percepts& own : by_agent) own.clear();
  for (std::uint32_t id = 0; id < game().percepts.size(); ++id) {
    const std::size_t width = game().percepts[id].parameters.size() + 1;
    const std::uint32_t relation = machine().compiler().sees_relation(id);
    Procedure& listing = machine().planner().procedure(relation, Mode(width, false));
    machine().begin(0, rules_->first_head(relation));
    const Machine::Answers found = machine().answers(listing, nullptr);
    for (std::uint32_t i = found.begin; i < found.end; ++i) {
      const Value* row = found.rows->row(i);
      by_agent[rules_->agent_index(row[0])].push_back({id, {row + 1, row + width}});
    }
  }
  for (Percepts& own : by_agent) std::sort(own.begin(), own.end());
}

Fault Model::stuck_fault(const State& state, std::size_t agent) {
  return {.kind = Fault::Kind::stuck,
          .message = fmt::format("{} has no legal move in a state that is not terminal",
                                 game::show(game(), game().movers[agent])),
          .hint = "end the game there, or give the agent a move such as `noop`",
          .spans = heads_about(state, agent, game::Clause::Kind::legal)};
}

std::vector<Span> Model::heads_about(const State& state, std::size_t agent, game::Clause::Kind kind,
                                     std::optional<std::uint32_t> action) {
  rules_->visit(state);
  return rules_->heads_about(agent, kind, action);
}

std::optional<Fault> Model::goals(const State& state, std::vector<int>& values) {
  rules_->visit(state);
  values.assign(game().agents.size(), 0);
  if (!rules_->scores.empty()) {
    std::optional<Fault> fault = rules_->apply_scores(values);
    values.resize(game().movers.size());
    return fault;
  }
  for (std::size_t agent = 0; agent < values.size(); ++agent) {
    if (wins(state, agent)) values[agent] = 100;
  }
  if (values.size() > 1 && std::find(values.begin(), values.end(), 100) == values.end()) {
    values.assign(values.size(), 50);
  }
  values.resize(game().movers.size());
  return std::nullopt;
}

}  // namespace gdlz::explore
