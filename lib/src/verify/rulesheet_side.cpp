#include "verify/rulesheet_side.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "gdl/keywords.hpp"
#include "gdl/varint.hpp"
#include "gdl/write.hpp"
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

RulesheetSide::RulesheetSide(gdl::Program program, const Limits& limits)
    : source_(program.source),
      syntax_(program.syntax),
      machine_(std::move(program), limits),
      moves_(machine_.roles().size()),
      joint_(machine_.roles().size()) {
  if (machine_.roles().empty()) {
    throw Error(Error::Kind::input, source_, {}, "this rulesheet has no role",
                "a rulesheet names its players with facts like (role white)");
  }
  for (const gdl::TermId role : machine_.roles()) {
    role_names_.push_back(machine_.terms().text(role));
  }
}

bool RulesheetSide::is_chance(std::size_t role) const {
  return machine_.roles()[role] == gdl::keyword::random;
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
  texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
  return texts;
}

std::size_t RulesheetSide::list_moves(std::size_t role) {
  moves_[role] = machine_.legal(role);
  return moves_[role].size();
}

const std::vector<gdl::TermId>& RulesheetSide::joint_move(const Choice& choice) {
  for (std::size_t role = 0; role < choice.size(); ++role) {
    joint_[role] = moves_[role][choice[role]];
  }
  return joint_;
}

void RulesheetSide::append_next(const Choice& choice, std::string& state) {
  pack_fluents(machine_.next(joint_move(choice)), state);
}

std::vector<std::vector<gdl::TermId>> RulesheetSide::percepts(const Choice& choice) {
  return machine_.percepts(joint_move(choice));
}

// In plain GDL every role is sent every move.
void RulesheetSide::append_views(const Choice& choice, std::vector<std::string>& views) {
  const bool hides =
      has_percepts() || std::ranges::count(machine_.roles(), gdl::keyword::random) > 0;
  const std::vector<std::vector<gdl::TermId>> seen = percepts(choice);
  for (std::size_t role = 0; role < roles(); ++role) {
    gdl::put_number(views[role], joint_[role]);
    for (const gdl::TermId term : hides ? seen[role] : joint_) gdl::put_number(views[role], term);
  }
}

std::string RulesheetSide::text(gdl::TermId term) {
  return gdl::term_text(machine_.terms(), term, syntax_);
}

std::optional<std::string> RulesheetSide::find_unlisted(bool required) {
  const auto lacks = [&](gdl::TermId list, std::span<const gdl::TermId> arguments) {
    return !machine_.holds(list, arguments) &&
           (required || machine_.defines(list, arguments.size()));
  };
  for (const gdl::TermId fluent : state_) {
    if (lacks(gdl::keyword::base, std::array{fluent})) return "`base` lacks " + text(fluent);
  }
  for (std::size_t role = 0; role < roles(); ++role) {
    for (const gdl::TermId move : moves_[role]) {
      if (!lacks(gdl::keyword::input, std::array{machine_.roles()[role], move})) continue;
      return fmt::format("`input` lacks the move {} of {}", text(move), role_names_[role]);
    }
  }
  return std::nullopt;
}

}  // namespace gdlz::verify
