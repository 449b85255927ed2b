#include "verify/lockstep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace gdlz::verify {
namespace {

using Kind = Difference::Kind;

constexpr std::size_t max_moves_shown = 8;
// What the work outside the evaluators is worth, in their steps.
constexpr std::uint64_t steps_to_match_a_move = 15;
constexpr std::uint64_t steps_to_make_a_move = 40;

// A pair is the game's state, the rulesheet's, and the length of the first.
using Length = std::uint32_t;

void append_length(std::string& pair, Length length) {
  pair.append(reinterpret_cast<const char*>(&length), sizeof length);
}

std::pair<std::string_view, std::string_view> split_pair(std::string_view pair) {
  Length length = 0;
  pair.remove_suffix(sizeof length);
  std::memcpy(&length, pair.data() + pair.size(), sizeof length);
  return {pair.substr(0, length), pair.substr(length)};
}

bool is_score(const std::string& goal) {
  const auto is_digit = [](char sign) { return sign >= '0' && sign <= '9'; };
  return goal == "100" || (goal.size() <= 2 && std::ranges::all_of(goal, is_digit));
}

std::string goals_text(const std::vector<std::string>& goals) {
  return goals.empty() ? "none" : fmt::to_string(fmt::join(goals, " and "));
}

std::string moves_text(const std::vector<std::string>& moves) {
  const std::size_t shown = std::min(moves.size(), max_moves_shown);
  const std::string text = fmt::to_string(fmt::join(moves.begin(), moves.begin() + shown, " "));
  return shown == moves.size() ? text : fmt::format("{} and {} more", text, moves.size() - shown);
}

}  // namespace

Lockstep::Lockstep(GameSide& game, RulesheetSide& rulesheet, Spelling spelling, bool check_promises)
    : game_(game),
      rulesheet_(rulesheet),
      spelling_(std::move(spelling)),
      check_promises_(check_promises),
      partners_(game.roles()),
      their_choice_(game.roles()) {}

std::optional<Difference> Lockstep::compare_roles() const {
  if (game_.roles() == rulesheet_.roles()) return std::nullopt;
  return Difference{Kind::roles,
                    "the number of roles differs",
                    {fmt::format("in the game: {}", game_.roles()),
                     fmt::format("in the rulesheet: {}", rulesheet_.roles())}};
}

std::string Lockstep::initial() {
  std::string pair;
  game_.append_initial(pair);
  const Length length = pair.size();
  rulesheet_.append_initial(pair);
  append_length(pair, length);
  return pair;
}

std::optional<Difference> Lockstep::compare(std::string_view state) {
  const auto [ours, theirs] = split_pair(state);
  game_.enter(ours);
  rulesheet_.enter(theirs);
  own_steps_ += state.size();
  counts_.clear();
  shared_fault_.reset();
  const bool terminal = game_.terminal();
  if (terminal != rulesheet_.terminal()) {
    return Difference{Kind::terminal, terminal ? "the game ends, but the rulesheet goes on"
                                               : "the rulesheet ends, but the game goes on"};
  }
  std::optional<Difference> difference = terminal ? compare_goals() : std::nullopt;
  for (std::size_t role = 0; role < game_.roles() && !terminal && !difference; ++role) {
    difference = compare_moves(role);
  }
  if (difference) return difference;
  if (const auto stuck = std::ranges::find(counts_, 0); stuck != counts_.end()) {
    share(explore::stuck_fault(game_.game(), stuck - counts_.begin()));
  }
  return check_promises_ ? check_promises(terminal) : std::nullopt;
}

std::optional<Difference> Lockstep::compare_goals() {
  for (std::size_t role = 0; role < game_.roles(); ++role) {
    std::vector<std::string> ours;
    try {
      ours = game_.goals(role);
    } catch (const FaultMet& met) {
      return compare_score_fault(met.fault);
    }
    const std::vector<std::string> theirs = rulesheet_.goals(role);
    if (ours == theirs) continue;
    return Difference{
        Kind::goals,
        fmt::format("the goal of {} differs", game_.role_name(role)),
        {"in the game: " + goals_text(ours), "in the rulesheet: " + goals_text(theirs)}};
  }
  return std::nullopt;
}

std::optional<Difference> Lockstep::compare_score_fault(const explore::Fault& fault) {
  std::vector<std::string> theirs;
  for (std::size_t role = 0; role < game_.roles(); ++role) {
    const std::vector<std::string> goals = rulesheet_.goals(role);
    if (check_promises_ || goals.size() != 1 || !is_score(goals.front())) {
      share(fault);
      return std::nullopt;
    }
    theirs.push_back(goals.front());
  }
  return Difference{Kind::goals,
                    "the goals differ",
                    {"in the game: " + fault.message, "in the rulesheet: " + goals_text(theirs)}};
}

// A translation of a game with a fault means nothing, so there the comparison ends.
void Lockstep::share(explore::Fault fault) {
  if (check_promises_) throw FaultMet(std::move(fault));
  shared_fault_ = std::move(fault);
  counts_.clear();
}

std::optional<Difference> Lockstep::compare_moves(std::size_t role) {
  const auto write = [&](std::vector<Written>& list, std::size_t count, const auto& append_text) {
    list.resize(count);
    for (std::size_t place = 0; place < count; ++place) {
      list[place].place = place;
      list[place].text.clear();
      append_text(place, list[place].text);
    }
    std::sort(list.begin(), list.end());
    own_steps_ += count * steps_to_match_a_move;
  };
  write(ours_, game_.list_moves(role), [&](std::size_t place, std::string& text) {
    spelling_.append_text(game_.moves(role)[place], text);
  });
  write(theirs_, rulesheet_.list_moves(role), [&](std::size_t place, std::string& text) {
    rulesheet_.machine().terms().append_text(rulesheet_.moves(role)[place], text);
  });
  if (!std::ranges::equal(ours_, theirs_, {}, &Written::text, &Written::text)) {
    return explain_moves(role);
  }
  partners_[role].resize(ours_.size());
  for (std::size_t i = 0; i < ours_.size(); ++i) partners_[role][ours_[i].place] = theirs_[i].place;
  counts_.push_back(ours_.size());
  return std::nullopt;
}

Difference Lockstep::explain_moves(std::size_t role) {
  Difference difference;
  bool foreign = false;
  const auto list_extras = [&](const auto& side, const auto& other, std::string_view name) {
    std::vector<Written> extras;
    std::ranges::set_difference(side, other, std::back_inserter(extras), {}, &Written::text,
                                &Written::text);
    std::vector<std::string> texts;
    for (const Written& extra : extras) {
      texts.push_back(extra.text);
      foreign |= &side == &ours_ && is_foreign(game_.moves(role)[extra.place]);
    }
    if (texts.empty()) return;
    difference.details.push_back(fmt::format("only in the {}: {}", name, moves_text(texts)));
  };
  list_extras(ours_, theirs_, "game");
  list_extras(theirs_, ours_, "rulesheet");
  const bool renamed =
      !check_promises_ && ours_.size() == theirs_.size() && (foreign || !any_move_made_);
  difference.kind = renamed ? Kind::names : Kind::moves;
  difference.message = fmt::format("the legal moves of {} {}", game_.role_name(role),
                                   renamed ? "are named differently" : "differ");
  return difference;
}

// Whether the move has a name that the rulesheet does not have anywhere.
bool Lockstep::is_foreign(const explore::Move& move) {
  const gdl::Terms& terms = rulesheet_.machine().terms();
  return !terms.find_constant(spelling_.actions[move.action]) ||
         std::ranges::any_of(move.arguments, [&](game::Value value) {
           return game::is_symbol(value) &&
                  !terms.find_constant(spelling_.symbols[game::symbol_index(value)]);
         });
}

std::optional<Difference> Lockstep::check_promises(bool terminal) {
  gdl::Machine& machine = rulesheet_.machine();
  const auto broken = [](std::string message) {
    return Difference{Kind::promise, std::move(message)};
  };
  for (const gdl::TermId fluent : rulesheet_.fluents()) {
    if (!machine.holds(gdl::keyword::base, std::array{fluent}))
      return broken("`base` lacks " + machine.terms().text(fluent));
  }
  for (std::size_t role = 0; role < rulesheet_.roles(); ++role) {
    if (terminal) rulesheet_.list_moves(role);
    for (const gdl::TermId move : rulesheet_.moves(role)) {
      if (machine.holds(gdl::keyword::input, std::array{machine.roles()[role], move})) continue;
      return broken(fmt::format("`input` lacks the move {} of {}", machine.terms().text(move),
                                rulesheet_.role_name(role)));
    }
    if (terminal) continue;
    const std::string goals = goals_text(rulesheet_.goals(role));
    if (goals == "0") continue;
    return broken(fmt::format("the goal of {} before the end is not 0 but {}",
                              rulesheet_.role_name(role), goals));
  }
  return std::nullopt;
}

const std::string& Lockstep::next(const Choice& choice) {
  any_move_made_ = true;
  for (std::size_t role = 0; role < choice.size(); ++role) {
    their_choice_[role] = partners_[role][choice[role]];
  }
  next_.clear();
  game_.append_next(choice, next_);
  const Length length = next_.size();
  rulesheet_.append_next(their_choice_, next_);
  append_length(next_, length);
  own_steps_ += steps_to_make_a_move;
  return next_;
}

explore::JointMove Lockstep::joint_move(const Choice& choice) const {
  explore::JointMove joint;
  for (std::size_t role = 0; role < choice.size(); ++role) {
    joint.push_back(game_.moves(role)[choice[role]]);
  }
  return joint;
}

std::uint64_t Lockstep::steps() const {
  return own_steps_ + game_.steps() + rulesheet_.machine().work();
}

}  // namespace gdlz::verify
