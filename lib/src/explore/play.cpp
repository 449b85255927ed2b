#include "explore/play.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "explore/move_ranges.hpp"
#include "explore/why.hpp"
#include "game/show_values.hpp"
#include "gdlz/text.hpp"
#include "source/messages.hpp"
#include "syntax/parse.hpp"

namespace gdlz::explore {
namespace {

// Turns the moves of a .play file into legal moves.
class MoveReader {
 public:
  MoveReader(Model& model, SourcePtr source, const Limits& limits, bool explains = true)
      : model_(model),
        game_(model.game()),
        source_(std::move(source)),
        limits_(limits),
        explains_(explains) {
    for (std::size_t i = 0; i < game_.symbols.size(); ++i) {
      symbols_.emplace(game_.symbols[i], game::symbol_value(i));
    }
    for (std::size_t i = 0; i < game_.actions.size(); ++i)
      actions_.emplace(game_.actions[i].name, i);
  }

  JointMove joint_move(const syntax::PlayLine& line, const State& state) {
    if (model_.terminal(state)) {
      throw Error(Error::Kind::input, source_, line.span, "the game is over, so no move is legal",
                  "remove this line and those after it");
    }
    if (line.moves.size() != game_.movers.size()) wrong_count(line, state);
    JointMove joint;
    for (const syntax::Node& node : line.moves) joint.push_back(move(node, state, joint.size()));
    return joint;
  }

  Move move(const syntax::Node& node, const State& state, std::size_t agent) {
    Move move;
    std::string problem = spell(node, move);
    if (problem.empty() && model_.is_legal(state, agent, move)) return move;
    Diagnostics lines = {
        {Severity::error, source_, node.span, problem, show_legal(model_, state, agent)}};
    if (problem.empty()) {
      lines[0].message = fmt::format("'{}' is not legal for {} here", show(game_, move),
                                     game::show(game_, game_.movers[agent]));
    }
    if (problem.empty() && explains_) {
      for (std::string& reason : why_illegal(game_, state, agent, move, limits_)) {
        lines.push_back({.severity = Severity::note, .message = std::move(reason)});
      }
    }
    throw Error(Error::Kind::input, std::move(lines));
  }

 private:
  [[noreturn]] void wrong_count(const syntax::PlayLine& line, const State& state) {
    std::vector<std::string> choices;
    for (std::size_t mover = 0; mover < game_.movers.size(); ++mover) {
      choices.push_back(show_legal(model_, state, mover));
    }
    const std::string last =
        game_.chance ? ", and then one for " + game::show(game_, *game_.chance) : "";
    throw Error(Error::Kind::input, source_, line.span,
                fmt::format("this line has {}, but needs one for each of {}, in agent order{}",
                            counted(line.moves.size(), "move"),
                            counted(game_.agents.size(), "agent"), last),
                fmt::format("{}", fmt::join(choices, "; ")));
  }

  // Fills in the move, or says what is wrong with its spelling.
  std::string spell(const syntax::Node& node, Move& move) const {
    if (node.kind != syntax::Kind::name) return "a move is an action's name with its arguments";
    const auto action = actions_.find(node.text);
    if (action == actions_.end()) {
      std::vector<std::string> names;
      for (const game::Action& each : game_.actions) names.push_back(each.name);
      return unknown("action", node.text, names);
    }
    move.action = action->second;
    const std::size_t arity = game_.actions[move.action].parameters.size();
    if (node.args.size() != arity) {
      return fmt::format("'{}' takes {}, not {}", node.text, counted(arity, "argument"),
                         node.args.size());
    }
    for (const syntax::Node& arg : node.args) {
      if (arg.kind == syntax::Kind::integer && !game::is_symbol(arg.value)) {
        move.arguments.push_back(arg.value);
      } else if (arg.kind != syntax::Kind::name || !arg.args.empty()) {
        return "a move's arguments are plain integers or symbols";
      } else if (const auto symbol = symbols_.find(arg.text); symbol != symbols_.end()) {
        move.arguments.push_back(symbol->second);
      } else {
        return unknown("symbol", arg.text, game_.symbols);
      }
    }
    return {};
  }

  static std::string unknown(std::string_view kind, const std::string& name,
                             const std::vector<std::string>& known) {
    const std::string near = nearest_name(name, known);
    return fmt::format("there is no {} '{}'{}", kind, name,
                       near.empty() ? "" : fmt::format("; did you mean '{}'?", near));
  }

  Model& model_;
  const game::Game& game_;
  SourcePtr source_;
  Limits limits_;
  bool explains_;
  std::unordered_map<std::string_view, Value> symbols_;
  std::unordered_map<std::string_view, std::uint32_t> actions_;
};

// `a move is written as mark(x, y) or noop`
std::string form_of_moves(const game::Game& game) {
  constexpr std::size_t most_shown = 8;
  if (game.actions.empty()) return "the game has no actions";
  std::string text = "a move is written as ";
  for (std::size_t i = 0; i < game.actions.size(); ++i) {
    if (i == most_shown) return text + " and so on";
    if (i > 0) text += i + 1 < game.actions.size() ? ", " : " or ";
    text += form_of(game, game.actions[i]);
  }
  return text;
}

// False when the joint move has a fault.
bool advance_replay(Model& model, const JointMove& joint, Replay& replay) {
  State next;
  replay.fault = model.update(replay.path.states.back(), joint, next);
  if (replay.fault) {
    replay.fault->play = replay.path.moves;
    replay.fault->play.push_back(joint);
    return false;
  }
  replay.path.states.push_back(std::move(next));
  replay.path.moves.push_back(joint);
  return true;
}

}  // namespace

Replay replay(Model& model, const SourcePtr& play, const Limits& limits) {
  MoveReader reader(model, play, limits);
  Replay result{.path = {.states = {model.initial()}}};
  const std::vector<syntax::PlayLine> lines =
      syntax::parse_play(play, limits,
                         "a line has one move for each agent, in order and with commas between; " +
                             form_of_moves(model.game()));
  // Every state is kept, so a long play of a large game could fill the memory.
  constexpr std::uint64_t slots_for_each_state = 64;
  const std::uint64_t slots = std::max<std::uint64_t>(model.initial().size(), slots_for_each_state);
  if (lines.size() * slots / slots_for_each_state > limits.max_states) {
    throw limit_error(play, lines.back().span, "the size of this play's states", limits.max_states,
                      "--max-states");
  }
  for (const syntax::PlayLine& line : lines) {
    const JointMove joint = reader.joint_move(line, result.path.states.back());
    if (!advance_replay(model, joint, result)) break;
  }
  return result;
}

Path read_path(Model& model, const SourcePtr& play, const Limits& limits) {
  Replay result = replay(model, play, limits);
  if (result.fault) throw Error(Error::Kind::input, diagnose(model.game(), *result.fault));
  return std::move(result.path);
}

Replay replay(Model& model, const Play& play) {
  Replay result{.path = {.states = {model.initial()}}};
  for (const JointMove& joint : play) {
    if (!advance_replay(model, joint, result)) break;
  }
  return result;
}

std::string show_legal(Model& model, const State& state, std::size_t agent) {
  constexpr std::size_t most_shown = 60;
  const game::Game& game = model.game();
  const std::string subject = "the legal moves of " + game::show(game, game.movers[agent]);
  std::span<const Move> moves;
  try {
    moves = model.legal(state, agent);
  } catch (const Error&) {
    return subject + " are too many to list";
  }
  std::vector<std::string> shown;
  std::size_t listed = 0;
  for (MoveRange& range : move_ranges(game, moves)) {
    if (shown.size() == most_shown) break;
    shown.push_back(std::move(range.text));
    listed += range.count;
  }
  if (moves.empty()) shown.emplace_back("none");
  if (listed < moves.size()) shown.push_back(fmt::format("and {} more", moves.size() - listed));
  return fmt::format("{}: {}", subject, fmt::join(shown, ", "));
}

std::vector<Move> read_moves(Model& model, const State& state, std::size_t mover,
                             const SourcePtr& text, const MoveOptions& options) {
  const std::vector<syntax::PlayLine> lines =
      syntax::parse_play(text, options.limits, form_of_moves(model.game()));
  if (lines.size() != 1) throw Error(Error::Kind::input, "this is not a move");
  const std::vector<syntax::Node>& moves = lines[0].moves;
  MoveReader reader(model, text, options.limits, options.explains);
  if (moves.size() == 1) return {reader.move(moves[0], state, mover)};
  if (!options.allows_joint) {
    throw Error(Error::Kind::input, text, lines[0].span, "give one move: the others choose theirs");
  }
  if (moves.size() != model.game().agents.size()) return reader.joint_move(lines[0], state);
  JointMove joint;
  for (const syntax::Node& move : moves) joint.push_back(reader.move(move, state, joint.size()));
  return joint;
}

std::string write_play(const game::Game& game, const Play& play) {
  std::string text;
  for (const JointMove& joint : play) text += show(game, joint) + '\n';
  return text;
}

}  // namespace gdlz::explore
