#include <fmt/format.h>

#include "path/path.hpp"
#include "path/st_model.hpp"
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
  ModelWriter(const game::Game& game, const StModel& model) : game_(game), model_(model) {}

  std::string write() && {
    line(model_.play
             ? "// Tr^m: the GDL model of the play."
             : "// Tr^m_f: the GDL model of the game, with the states that can be reached.");
    range();
    signature();
    line("W′ = " + states([](const StModel::State& /*state*/) { return true; }));
    line("w̄ = w0");
    line("T′ = " + states([](const StModel::State& state) { return state.is_terminal; }));
    for (std::size_t id = 0; id < model_.states.size(); ++id) {
      line(fmt::format("L′({}) = {}", state(id), actions(model_.states[id].legal)));
    }
    for (const StModel::Update& update : model_.updates) {
      line(fmt::format("U′({}, {}) = {}", state(update.from), joint(update), state(update.to)));
      if (!game_.percepts.empty()) line("    sees " + percepts(update));
    }
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      line(fmt::format("g′({}) = {}", name(agent),
                       states([&](const StModel::State& state) { return state.wins[agent]; })));
    }
    valuations();
    model_.play ? play() : goals();
    return std::move(text_);
  }

 private:
  using Moves = std::vector<std::set<explore::Move>>;  // by mover

  void line(const std::string& text) { text_.append(text).append("\n"); }
  const std::string& state(std::size_t id) const { return model_.states[id].name; }
  std::string name(std::size_t mover) const { return show(game_, game_.movers[mover]); }

  std::string action(std::size_t mover, const explore::Move& move) const {
    return show(game_, game_.actions[move.action].name + "^" + name(mover), move.arguments);
  }

  std::string actions(const Moves& moves) const {
    std::vector<std::string> members;
    for (std::size_t mover = 0; mover < moves.size(); ++mover) {
      for (const explore::Move& move : moves[mover]) members.push_back(action(mover, move));
    }
    return set_text(members);
  }

  std::string joint(const StModel::Update& update) const {
    std::vector<std::string> moves;
    for (const explore::Move& move : update.joint) moves.push_back(action(moves.size(), move));
    return fmt::format("({})", fmt::join(moves, ", "));
  }

  std::string percepts(const StModel::Update& update) const {
    std::vector<std::string> members;
    for (std::size_t agent = 0; agent < update.percepts.size(); ++agent) {
      for (const explore::Move& seen : update.percepts[agent]) {
        members.push_back(
            show(game_, game_.percepts[seen.action].name + "^" + name(agent), seen.arguments));
      }
    }
    return set_text(members);
  }

  std::string states(const std::function<bool(const StModel::State&)>& is_member) const {
    std::vector<std::string> members;
    for (std::size_t id = 0; id < model_.states.size(); ++id) {
      if (is_member(model_.states[id])) members.push_back(state(id));
    }
    return set_text(members);
  }

  void range() {
    const char* const letter = model_.play ? "δ" : "z";
    line(model_.range.empty() ? fmt::format("// The {0} has no integers, so no {1}_min or {1}_max.",
                                            model_.play ? "play" : "game", letter)
                              : fmt::format("{0}_min = {1}\n{0}_max = {2}", letter,
                                            model_.range.low, model_.range.high));
  }

  void signature() {
    std::vector<std::string> movers;
    Moves all(game_.movers.size());
    for (std::size_t mover = 0; mover < all.size(); ++mover) {
      movers.push_back(name(mover));
      for (const StModel::State& state : model_.states) {
        all[mover].insert(state.legal[mover].begin(), state.legal[mover].end());
      }
    }
    line("N = " + set_text(movers));
    line("A′ = " + actions(all));
  }

  void valuations() {
    for (std::size_t id = 0; id < model_.states.size(); ++id) {
      std::vector<std::string> members;
      for (const Proposition& proposition : valuation(game_, model_.states[id].values)) {
        members.push_back(proposition_text(game_, proposition));
      }
      line(fmt::format("π′({}) = {} ∪ π_z", state(id), set_text(members)));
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
    std::size_t last = 0;
    for (const std::size_t step : *model_.play) {
      last = model_.updates[step].to;
      line(fmt::format("  {} → {}", joint(model_.updates[step]), state(last)));
    }
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      line(fmt::format("goal({}) = {}", name(agent), model_.states[last].goals[agent]));
    }
  }

  void goals() {
    line("\n// The goal values in the terminal states.");
    for (std::size_t id = 0; id < model_.states.size(); ++id) {
      for (std::size_t agent = 0; model_.states[id].is_terminal && agent < game_.agents.size();
           ++agent) {
        line(fmt::format("goal({}, {}) = {}", state(id), name(agent),
                         model_.states[id].goals[agent]));
      }
    }
  }

  const game::Game& game_;
  const StModel& model_;
  std::string text_;
};

}  // namespace

std::string list_model(const game::Game& game, const StModel& model) {
  return ModelWriter(game, model).write();
}

std::string list_formulas(const game::Game& game, const logic::Description& sigma,
                          const SourcePtr& play, logic::Notation notation, const Limits& limits) {
  const PlayModel model = read_model(game, play, limits);
  logic::Pool pool(game);
  limit_atoms(pool, sigma, std::nullopt, model.stages(), limits);
  Translator translator(pool, model, limits);
  std::string text = comment(
      fmt::format("Tr^φ of {}, at each stage of the play.\n"
                  "smaller, bigger and equal have their true values outside δ_min..δ_max as well.",
                  sigma.is_formula ? "one formula" : "each instance of each rule"),
      notation);
  for (std::size_t stage = 0; stage < model.stages(); ++stage) {
    const std::string moves =
        model.is_last(stage) ? "the end" : explore::show(game, model.path.moves[stage]);
    text += "\n" + comment(fmt::format("==== stage {}: {}", stage, moves), notation);
    append_rules(text, pool, sigma, notation, limits,
                 [&](const game::Expr& rule) { return translator.tr_phi_of_members(rule, stage); });
  }
  return text;
}

}  // namespace gdlz::path
