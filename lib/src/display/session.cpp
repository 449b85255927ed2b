#include "display/session.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "display/text.hpp"
#include "explore/move_ranges.hpp"
#include "game/walk.hpp"

namespace gdlz::display {

namespace {

// How plainly an action is more than waiting for one's turn.
int weight_of(const game::Game& game, std::uint32_t action) {
  bool is_read = false;
  for_each_part(game, [&](const game::Expr& part) {
    is_read = is_read || (part.op == game::Op::does && part.id == action);
  });
  return (is_read ? 2 : 0) + (game.actions[action].name == "noop" ? 0 : 1);
}

}  // namespace

Session::Session(const Narrator& narrator, std::uint64_t seed, const Limits& limits)
    : narrator_(narrator),
      game_(narrator.game()),
      limits_(limits),
      random_(seed),
      path_{{game_.initial}} {}

std::span<const explore::Move> Session::legal(std::size_t mover) const {
  return narrator_.model().legal(state(), mover);
}

std::span<const explore::Move> Session::choices() const {
  if (narrator_.model().terminal(state()) || chosen_.size() == game_.movers.size()) return {};
  return legal(chosen_.size());
}

std::optional<std::size_t> Session::chooser() const {
  return choices().empty() ? std::nullopt : std::optional(chosen_.size());
}

bool Session::is_persons(std::size_t mover) const {
  return narrator_.viewer() ? mover == narrator_.viewer() : mover < game_.agents.size();
}

bool Session::is_forced() const {
  for (std::size_t mover = 0; mover < game_.movers.size(); ++mover) {
    if (legal(mover).size() != 1) return false;
  }
  return true;
}

// A stage at which nobody has a choice waits too, so that it can be looked at. For a viewer it
// does not, since that would tell whether the others have one.
bool Session::needs_person() const {
  for (std::size_t mover = 0; mover < game_.movers.size(); ++mover) {
    const std::size_t moves = legal(mover).size();
    if (moves == 0 || (moves > 1 && is_persons(mover))) return true;
  }
  return !narrator_.viewer() && is_forced();
}

// Where the person has no choice: chance if that has one, and else the mover whose turn it is.
std::size_t Session::mover_to_ask() const {
  if (const auto viewer = narrator_.viewer()) return *viewer;
  if (!is_forced()) return game_.agents.size();
  std::vector<int> weights(game_.movers.size());
  for (std::size_t mover = 0; mover < weights.size(); ++mover)
    weights[mover] = weight_of(game_, legal(mover)[0].action);
  return std::ranges::max_element(weights) - weights.begin();
}

explore::Move Session::random_move(std::size_t mover) {
  const std::span<const explore::Move> moves = legal(mover);
  return moves.size() == 1 ? moves[0] : moves[random_() % moves.size()];
}

// Moves for the others, and for an agent with one move, up to the next choice or a stuck mover.
void Session::pass_to_person() {
  for (std::size_t mover = chosen_.size(); mover < game_.movers.size(); ++mover) {
    const std::size_t moves = legal(mover).size();
    if (moves == 0 || (moves > 1 && is_persons(mover))) return;
    chosen_.push_back(random_move(mover));
  }
}

std::string Session::start(Diagnostics& faults) {
  // Chance and the others may never give the person a turn.
  constexpr std::size_t most_unasked = 1000;
  std::string text = stage_text();
  for (std::size_t unasked = 0; unasked < most_unasked && faults.empty(); ++unasked) {
    if (narrator_.model().terminal(state()) || needs_person()) break;
    if (!narrator_.viewer()) remember_stage();
    chosen_.clear();
    pass_to_person();
    text += make_chosen(faults);
    text += stage_text();
  }
  return text + ask();
}

void Session::remember_stage() {
  if (asked_.empty() || asked_.back() != path_.moves.size()) asked_.push_back(path_.moves.size());
}

std::string Session::ask() {
  remember_stage();
  chosen_.clear();
  first_asked_ = 0;
  if (narrator_.model().terminal(state())) return narrator_.ending(state()) + '\n';
  pass_to_person();
  if (chosen_.size() == game_.movers.size()) chosen_.resize(mover_to_ask());
  first_asked_ = chosen_.size();
  return choices_text();
}

std::string Session::go_on(Diagnostics& faults) {
  pass_to_person();
  if (chosen_.size() < game_.movers.size()) return choices_text();
  const std::string text = make_chosen(faults);
  return text + start(faults);
}

std::string Session::make_chosen(Diagnostics& faults) {
  const std::optional<std::size_t> viewer = narrator_.viewer();
  std::string text = fmt::format("played: {}\n", viewer && narrator_.has_secrets()
                                                     ? explore::show(game_, chosen_[*viewer])
                                                     : explore::show(game_, chosen_));
  game::State next;
  if (const auto fault = narrator_.model().update(state(), chosen_, next)) {
    faults = explore::diagnose_places(game_, *fault);
    return text;
  }
  const std::vector<std::string> seen = narrator_.percepts(state(), chosen_);
  for (std::size_t agent = 0; agent < seen.size(); ++agent) {
    if (narrator_.shows(agent))
      text += fmt::format("{} sees {}\n", narrator_.name(agent), seen[agent]);
  }
  path_.states.push_back(std::move(next));
  path_.moves.push_back(chosen_);
  return text;
}

void Session::require_chooser() const {
  if (!chooser()) throw Error(Error::Kind::input, "no move can be made here", "undo, save or quit");
}

std::string Session::choose(const std::string& number_or_move, Diagnostics& faults) {
  require_chooser();
  if (number_or_move.find_first_not_of("0123456789") == std::string::npos) {
    const std::uint64_t number = std::strtoull(number_or_move.c_str(), nullptr, 10);
    if (number < 1 || number > choices().size()) {
      throw Error(Error::Kind::input,
                  fmt::format("the moves are numbered 1 to {}", choices().size()));
    }
    chosen_.push_back(choices()[number - 1]);
    return go_on(faults);
  }
  // Where nobody has a choice, any mover's move stands for the whole joint move.
  for (std::size_t mover = 0; mover < game_.movers.size() && !narrator_.viewer() && is_forced();
       ++mover) {
    if (number_or_move == explore::show(game_, legal(mover)[0])) return go_on(faults);
  }
  std::vector<explore::Move> moves = explore::read_moves(
      narrator_.model(), state(), chosen_.size(), decode("<input>", number_or_move, limits_),
      {limits_, !narrator_.viewer(), !narrator_.has_secrets()});
  if (moves.size() > 1) chosen_.clear();
  chosen_.insert(chosen_.end(), moves.begin(), moves.end());
  return go_on(faults);
}

std::string Session::choose_at_random(Diagnostics& faults) {
  require_chooser();
  chosen_.push_back(choices()[random_() % choices().size()]);
  return go_on(faults);
}

std::string Session::undo() {
  if (chosen_.size() == first_asked_) {
    if (asked_.size() < 2) throw Error(Error::Kind::input, "there is no move to undo");
    asked_.pop_back();
    path_.moves.resize(asked_.back());
    path_.states.resize(asked_.back() + 1);
  }
  const std::string text = stage_text();
  return text + ask();
}

std::string Session::stage_text() const {
  const std::string facts = with_commas(narrator_.facts(state(), narrator_.scene().listed));
  std::string text =
      fmt::format("\nstage {}:{}{}\n", path_.moves.size(), facts.empty() ? "" : " ", facts);
  if (narrator_.has_secrets()) return text;
  for (const Board& board : narrator_.scene().boards) text += board_text(board, state()) + '\n';
  return text;
}

std::string Session::choices_text() const {
  constexpr std::size_t most_lines = 200;
  const std::string name = narrator_.name(chosen_.size());
  if (choices().empty()) return name + " has no legal move: a stuck fault\n";
  std::vector<std::pair<std::string, std::string>> lines;
  std::size_t listed = 0;
  std::size_t width = 2;
  for (explore::MoveRange& range : explore::move_ranges(game_, choices())) {
    std::string numbers = std::to_string(listed + 1);
    listed += range.count;
    if (range.count > 1) numbers += fmt::format("..{}", listed);
    if (lines.size() > most_lines && listed < choices().size()) continue;
    if (lines.size() == most_lines && listed < choices().size()) {
      lines.emplace_back("", "...");
      continue;
    }
    width = std::max(width, numbers.size());
    lines.emplace_back(std::move(numbers), std::move(range.text));
  }
  std::string text = name + " may play\n";
  for (const auto& [numbers, moves] : lines)
    text += fmt::format("  {:>{}}  {}\n", numbers, width, moves);
  return text;
}

}  // namespace gdlz::display
