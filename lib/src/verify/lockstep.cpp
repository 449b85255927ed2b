#include "verify/lockstep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <numeric>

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

[[noreturn]] void differ(Kind kind, std::string message, std::vector<std::string> details = {}) {
  throw DifferenceMet({kind, std::move(message), std::move(details)});
}

std::string goals_text(const std::vector<std::string>& goals) {
  return goals.empty() ? "none" : fmt::to_string(fmt::join(goals, " and "));
}

std::string moves_text(const std::vector<std::string>& moves) {
  if (moves.empty()) return "nothing";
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
      their_roles_(game.roles()),
      partners_(game.roles()),
      their_choice_(game.roles()) {
  std::iota(their_roles_.begin(), their_roles_.end(), 0);
  if (!game.game().chance) return;
  std::stable_partition(their_roles_.begin(), their_roles_.end(),
                        [&](std::size_t role) { return !rulesheet.is_chance(role); });
}

std::string Lockstep::initial() {
  std::string pair;
  game_.append_initial(pair);
  const Length length = pair.size();
  rulesheet_.append_initial(pair);
  append_length(pair, length);
  return pair;
}

std::span<const std::size_t> Lockstep::enter(std::string_view state) {
  const auto [ours, theirs] = split_pair(state);
  game_.enter(ours);
  rulesheet_.enter(theirs);
  own_steps_ += state.size();
  counts_.clear();
  shared_fault_.reset();
  moves_by_view_.clear();
  const bool terminal = game_.terminal();
  if (terminal != rulesheet_.terminal()) {
    differ(Kind::terminal, terminal ? "the game ends, but the rulesheet goes on"
                                    : "the rulesheet ends, but the game goes on");
  }
  if (terminal) compare_goals();
  for (std::size_t role = 0; role < game_.roles() && !terminal; ++role) compare_moves(role);
  if (const auto stuck = std::ranges::find(counts_, 0); stuck != counts_.end()) {
    share(game_.stuck_fault(stuck - counts_.begin()));
  }
  if (check_promises_) check_promises(terminal);
  return counts_;
}

// Only a translation promises a goal for chance.
void Lockstep::compare_goals() {
  for (std::size_t role = 0; role < game_.roles(); ++role) {
    if (game_.is_chance(role) && !check_promises_) continue;
    std::vector<std::string> ours;
    try {
      ours = game_.goals(role);
    } catch (const FaultMet& met) {
      return compare_score_fault(met.fault);
    }
    const std::vector<std::string> theirs = rulesheet_.goals(their_roles_[role]);
    if (ours == theirs) continue;
    differ(Kind::goals, fmt::format("the goal of {} differs", game_.role_name(role)),
           {"in the game: " + goals_text(ours), "in the rulesheet: " + goals_text(theirs)});
  }
}

void Lockstep::compare_score_fault(const explore::Fault& fault) {
  std::vector<std::string> theirs;
  for (std::size_t role = 0; role < game_.game().agents.size(); ++role) {
    const std::vector<std::string> goals = rulesheet_.goals(their_roles_[role]);
    if (check_promises_ || goals.size() != 1 || !is_score(goals.front())) return share(fault);
    theirs.push_back(goals.front());
  }
  differ(Kind::goals, "the goals differ",
         {"in the game: " + fault.message, "in the rulesheet: " + goals_text(theirs)});
}

// A translation of a game with a fault means nothing, so there the comparison ends.
void Lockstep::share(explore::Fault fault) {
  if (check_promises_) throw FaultMet(std::move(fault));
  shared_fault_ = std::move(fault);
  counts_.clear();
}

void Lockstep::compare_moves(std::size_t role) {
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
    spelling_.append_text(spelling_.actions, game_.moves(role)[place], text);
  });
  const std::size_t their_role = their_roles_[role];
  write(theirs_, rulesheet_.list_moves(their_role), [&](std::size_t place, std::string& text) {
    rulesheet_.machine().terms().append_text(rulesheet_.moves(their_role)[place], text);
  });
  if (!std::ranges::equal(ours_, theirs_, {}, &Written::text, &Written::text)) {
    throw DifferenceMet(explain_moves(role));
  }
  partners_[role].resize(ours_.size());
  for (std::size_t i = 0; i < ours_.size(); ++i) partners_[role][ours_[i].place] = theirs_[i].place;
  counts_.push_back(ours_.size());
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

void Lockstep::compare_percepts(const Choice& choice) {
  const std::vector<explore::Percepts>& ours = game_.percepts(choice);
  const std::vector<std::vector<gdl::TermId>> theirs = rulesheet_.percepts(their_choice_);
  for (std::size_t agent = 0; agent < ours.size(); ++agent) {
    std::vector<std::string> our_texts;
    for (const explore::Move& percept : ours[agent]) {
      spelling_.append_text(spelling_.percepts, percept, our_texts.emplace_back());
    }
    std::vector<std::string> their_texts;
    for (const gdl::TermId percept : theirs[their_roles_[agent]]) {
      their_texts.push_back(rulesheet_.machine().terms().text(percept));
    }
    std::ranges::sort(our_texts);
    std::ranges::sort(their_texts);
    own_steps_ += (1 + our_texts.size()) * steps_to_match_a_move;
    if (our_texts == their_texts) continue;
    differ(
        Kind::percepts,
        fmt::format("what {} sees of the last move differs", game_.role_name(agent)),
        {"in the game: " + moves_text(our_texts), "in the rulesheet: " + moves_text(their_texts)});
  }
}

// A game with no percepts shows every move. However a rulesheet says that, no two joint moves may
// look the same to an agent.
void Lockstep::check_moves_are_seen() {
  std::vector<std::string> views(rulesheet_.roles());
  rulesheet_.append_views(their_choice_, views);
  for (std::size_t agent = 0; agent < game_.game().agents.size(); ++agent) {
    own_steps_ += steps_to_match_a_move;
    const auto first =
        moves_by_view_.try_emplace({agent, views[their_roles_[agent]]}, their_choice_).first;
    if (first->second == their_choice_) continue;
    differ(Kind::percepts, fmt::format("{} sees every move in the game, but in the rulesheet "
                                       "cannot tell the last move from another",
                                       game_.role_name(agent)));
  }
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

void Lockstep::check_promises(bool terminal) {
  for (std::size_t role = 0; role < rulesheet_.roles() && terminal; ++role)
    rulesheet_.list_moves(role);
  if (auto missing = rulesheet_.find_unlisted(true)) differ(Kind::promise, std::move(*missing));
  for (std::size_t role = 0; role < rulesheet_.roles() && !terminal; ++role) {
    const std::string goals = goals_text(rulesheet_.goals(role));
    if (goals == "0") continue;
    differ(Kind::promise, fmt::format("the goal of {} before the end is not 0 but {}",
                                      rulesheet_.role_name(role), goals));
  }
}

const std::string& Lockstep::next(const Choice& choice) {
  any_move_made_ = true;
  for (std::size_t role = 0; role < choice.size(); ++role) {
    their_choice_[their_roles_[role]] = partners_[role][choice[role]];
  }
  next_.clear();
  game_.append_next(choice, next_);
  const Length length = next_.size();
  rulesheet_.append_next(their_choice_, next_);
  append_length(next_, length);
  own_steps_ += steps_to_make_a_move;
  if (!game_.game().percepts.empty()) {
    compare_percepts(choice);
  } else if (rulesheet_.has_percepts() || (check_promises_ && game_.game().chance)) {
    check_moves_are_seen();
  }
  return next_;
}

explore::Play Lockstep::play_along(const Route& route) {
  explore::Play play;
  replay(*this, route, [&](const Choice& choice) {
    explore::JointMove& joint = play.emplace_back();
    for (std::size_t role = 0; role < choice.size(); ++role) {
      joint.push_back(game_.moves(role)[choice[role]]);
    }
  });
  return play;
}

std::uint64_t Lockstep::steps() const {
  return own_steps_ + game_.steps() + rulesheet_.machine().work();
}

}  // namespace gdlz::verify
