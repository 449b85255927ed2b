#include "verify/rulesheet_side.hpp"

#include <algorithm>

#include "gdl/keywords.hpp"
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
    const std::string text = machine_.terms().text(goal);
    const std::optional<int> value = gdl::goal_value(text);
    texts.push_back(value ? std::to_string(*value) : text);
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
