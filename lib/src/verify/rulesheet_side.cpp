#include "verify/rulesheet_side.hpp"

#include <algorithm>
#include <charconv>

#include "gdl/read.hpp"
#include "gdl/varint.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::verify {
namespace {

void pack_fluents(const gdl::State& fluents, std::string& state) {
  gdl::TermId last = 0;
  for (const gdl::TermId fluent : fluents) {
    gdl::put_number(state, fluent - last);
    last = fluent;
  }
}

// Players read a goal as a number, so `050` is 50.
std::string as_goal(const std::string& text) {
  const char* const end = text.data() + text.size();
  int value = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end ? std::to_string(value) : text;
}

}  // namespace

RulesheetSide::RulesheetSide(const SourcePtr& rulesheet, const Limits& limits)
    : machine_(gdl::read(rulesheet, limits), limits),
      moves_(machine_.roles().size()),
      joint_(machine_.roles().size()) {
  if (machine_.roles().empty()) {
    throw Error(Error::Kind::input, rulesheet, {}, "this rulesheet has no role",
                "a rulesheet names its players with facts like (role white)");
  }
  for (const gdl::TermId role : machine_.roles()) {
    role_names_.push_back(machine_.terms().text(role));
  }
}

void RulesheetSide::append_initial(std::string& state) { pack_fluents(machine_.initial(), state); }

void RulesheetSide::enter(std::string_view state) {
  state_.clear();
  gdl::TermId fluent = 0;
  for (const char* at = state.data(); at != state.data() + state.size();) {
    fluent += gdl::take_number(at);
    state_.push_back(fluent);
  }
  machine_.set_state(state_);
}

std::vector<std::string> RulesheetSide::goals(std::size_t role) {
  std::vector<std::string> texts;
  for (const gdl::TermId goal : machine_.goals(role)) {
    texts.push_back(as_goal(machine_.terms().text(goal)));
  }
  std::ranges::sort(texts);
  return texts;
}

std::size_t RulesheetSide::list_moves(std::size_t role) {
  moves_[role] = machine_.legal(role);
  return moves_[role].size();
}

void RulesheetSide::append_next(const Choice& choice, std::string& state) {
  for (std::size_t role = 0; role < choice.size(); ++role) {
    joint_[role] = moves_[role][choice[role]];
  }
  pack_fluents(machine_.next(joint_), state);
}

}  // namespace gdlz::verify
