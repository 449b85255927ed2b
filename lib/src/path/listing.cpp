#include "logic/listing.hpp"

#include <fmt/format.h>

#include <map>

#include "path/path.hpp"
#include "path/translate.hpp"

namespace gdlz::path {
namespace {

std::string set_text(const std::vector<std::string>& members) {
  return fmt::format("{{{}}}", fmt::join(members, ", "));
}

// As the formulas write them: `turn(white)` and `heap_1(5)`.
std::string proposition_text(const game::Game& game, const Proposition& proposition) {
  std::string name = game.fluents[proposition.fluent].name;
  if (!proposition.value) return show(game, name, proposition.indices);
  for (const game::Value index : proposition.indices) name += "_" + show(game, index);
  return show(game, name, {&*proposition.value, 1});
}

class ModelWriter {
 public:
  ModelWriter(const game::Game& game, const PlayModel& model) : game_(game), model_(model) {
    std::map<game::State, std::size_t> first_stages;
    for (const game::State& state : model.path.states) {
      firsts_.push_back(first_stages.emplace(state, firsts_.size()).first->second);
    }
  }

  std::string write() && {
    line("// Tr^m: the GDL model of the play.");
    range();
    signature();
    line("W′ = " + states([](std::size_t /*stage*/) { return true; }));
    line("w̄ = w0");
    line("T′ = " + states([&](std::size_t stage) { return model_.is_last(stage); }));
    legality();
    updates();
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      line(fmt::format("g′({}) = {}", name(agent),
                       states([&](std::size_t stage) { return model_.wins[stage][agent]; })));
    }
    valuations();
    play();
    return std::move(text_);
  }

 private:
  void line(const std::string& text) { text_.append(text).append("\n"); }
  std::string name(std::size_t agent) const { return show(game_, game_.agents[agent]); }
  // A state that comes again keeps its first name.
  std::string state(std::size_t stage) const { return fmt::format("w{}", firsts_[stage]); }

  std::string action(std::size_t agent, const explore::Move& move) const {
    return show(game_, game_.actions[move.action].name + "^" + name(agent), move.arguments);
  }

  std::string joint(std::size_t stage) const {
    std::vector<std::string> actions;
    for (const explore::Move& move : model_.path.moves[stage]) {
      actions.push_back(action(actions.size(), move));
    }
    return fmt::format("({})", fmt::join(actions, ", "));
  }

  std::string states(const std::function<bool(std::size_t stage)>& is_member) const {
    std::vector<std::string> members;
    for (std::size_t stage = 0; stage < model_.stages(); ++stage) {
      if (firsts_[stage] == stage && is_member(stage)) members.push_back(state(stage));
    }
    return set_text(members);
  }

  void range() {
    if (model_.range.empty()) return line("// The play has no integers, so no δ_min or δ_max.");
    line(fmt::format("δ_min = {}\nδ_max = {}", model_.range.low, model_.range.high));
  }

  void signature() {
    std::vector<std::string> agents;
    std::vector<std::string> actions;
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      agents.push_back(name(agent));
      for (const explore::Move& move : model_.actions[agent])
        actions.push_back(action(agent, move));
    }
    line("N = " + set_text(agents));
    line("A′ = " + set_text(actions));
  }

  void legality() {
    std::map<std::size_t, std::set<std::pair<std::size_t, explore::Move>>> played;
    for (std::size_t stage = 0; stage < model_.stages(); ++stage) {
      auto& moves = played[firsts_[stage]];
      for (std::size_t agent = 0; !model_.is_last(stage) && agent < game_.agents.size(); ++agent) {
        moves.emplace(agent, model_.path.moves[stage][agent]);
      }
    }
    for (const auto& [stage, moves] : played) {
      std::vector<std::string> actions;
      for (const auto& [agent, move] : moves) actions.push_back(action(agent, move));
      line(fmt::format("L′({}) = {}", state(stage), set_text(actions)));
    }
  }

  void updates() {
    std::set<std::string> written;
    for (std::size_t stage = 0; !model_.is_last(stage); ++stage) {
      const std::string update =
          fmt::format("U′({}, {}) = {}", state(stage), joint(stage), state(stage + 1));
      if (written.insert(update).second) line(update);
    }
  }

  void valuations() {
    for (std::size_t stage = 0; stage < model_.stages(); ++stage) {
      if (firsts_[stage] != stage) continue;
      std::vector<std::string> members;
      for (const Proposition& proposition : valuation(game_, model_.path.states[stage])) {
        members.push_back(proposition_text(game_, proposition));
      }
      line(fmt::format("π′({}) = {} ∪ π_z", state(stage), set_text(members)));
    }
    if (model_.range.empty()) return line("π_z = {}");
    line(
        fmt::format("π_z = {{succ(z, z + 1), prec(z + 1, z) : {0} ≤ z < {1}}}\n"
                    "    ∪ {{equal(z, z) : {0} ≤ z ≤ {1}}}\n"
                    "    ∪ {{smaller(y, z), bigger(z, y) : {0} ≤ y < z ≤ {1}}}\n"
                    "// smaller, bigger and equal have their true values outside {0}..{1} as well.",
                    model_.range.low, model_.range.high));
  }

  void play() {
    line("\n// Tr^λ: the play in that model.\nw0");
    for (std::size_t stage = 0; !model_.is_last(stage); ++stage) {
      line(fmt::format("  {} → {}", joint(stage), state(stage + 1)));
    }
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      line(fmt::format("goal({}) = {}", name(agent), model_.goals[agent]));
    }
  }

  const game::Game& game_;
  const PlayModel& model_;
  std::vector<std::size_t> firsts_;  // for each stage, the first with its state
  std::string text_;
};

}  // namespace

std::string list_model(const game::Game& game, const SourcePtr& play, const Limits& limits) {
  return ModelWriter(game, read_model(game, play, limits)).write();
}

std::string list_formulas(const game::Game& game, const SourcePtr& play, const Limits& limits) {
  const PlayModel model = read_model(game, play, limits);
  logic::Pool pool(game);
  logic::plan_listing(pool, std::nullopt, model.stages(), limits);
  Translator translator(pool, model, limits);
  std::string text =
      "// Tr^φ of each instance of each rule, at each stage of the play.\n"
      "// smaller, bigger and equal have their true values outside δ_min..δ_max as well.\n";
  for (std::size_t stage = 0; stage < model.stages(); ++stage) {
    const std::string moves =
        model.is_last(stage) ? "the end" : explore::show(game, model.path.moves[stage]);
    text += fmt::format("\n// ==== stage {}: {}\n", stage, moves);
    logic::append_rules(text, pool, limits, [&](std::size_t rule) {
      return translator.tr_phi_of_members(*game.rules[rule].formula, stage);
    });
  }
  return text;
}

}  // namespace gdlz::path
