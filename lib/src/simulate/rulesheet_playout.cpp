#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "gdl/read.hpp"
#include "simulate/playout.hpp"
#include "source/messages.hpp"
#include "verify/rulesheet_side.hpp"

namespace gdlz::simulate {
namespace {

namespace keyword = gdl::keyword;

class RulesheetPlayout final : public Playout {
 public:
  RulesheetPlayout(const SourcePtr& rulesheet, const Limits& limits)
      : side_(with_probes(gdl::read(rulesheet, limits)), limits), machine_(side_.machine()) {
    const std::vector<gdl::TermId>& roles = machine_.roles();
    std::optional<std::size_t> chance;
    for (std::size_t role = 0; role < roles.size(); ++role) {
      if (roles[role] == keyword::random && roles.size() > 1) {
        chance = role;
        continue;
      }
      movers_.push_back(role);
      agents_.push_back(text(roles[role]));
    }
    if (chance) movers_.push_back(*chance);
    moves_.resize(roles.size());
    joint_.resize(roles.size());
    initial_ = machine_.initial();
  }

  void restart() override {
    machine_.set_state(initial_);
    play_.clear();
  }

  bool is_over() override { return machine_.terminal(); }

  // The numbers of terms depend on the plays that this machine has made, and their texts do not.
  void count_moves(std::vector<std::size_t>& counts) override {
    counts.clear();
    for (const std::size_t role : movers_) {
      std::vector<gdl::TermId>& moves = moves_[role] = machine_.legal(role);
      if (moves.empty()) refuse(role, "has no legal move in a state that is not terminal");
      std::ranges::sort(moves, [&](gdl::TermId a, gdl::TermId b) { return text(a) < text(b); });
      counts.push_back(moves.size());
    }
  }

  void make_moves(std::span<const std::size_t> picks) override {
    for (std::size_t mover = 0; mover < picks.size(); ++mover)
      joint_[movers_[mover]] = moves_[movers_[mover]][picks[mover]];
    play_.insert(play_.end(), joint_.begin(), joint_.end());
    const gdl::State next = machine_.next(joint_);
    machine_.set_moves(joint_);
    note_rules(false);
    machine_.set_state(next);
  }

  std::vector<int> scores() override {
    std::vector<int> values;
    for (const std::size_t role : std::span(movers_).first(agents_.size())) {
      const std::vector<std::string> goals = side_.goals(role);
      if (goals.size() != 1)
        refuse(role, fmt::format("has {} in a terminal state", counted(goals.size(), "goal")));
      if (!verify::is_score(goals[0]))
        refuse(role, fmt::format("has the goal {}, which is not in 0..100", goals[0]));
      values.push_back(std::stoi(goals[0]));
    }
    note_rules(true);
    return values;
  }

 private:
  // A proposition that has a rule's body, and so holds where the rule fires.
  struct Probe {
    gdl::TermId name;
    gdl::TermId relation;  // of the rule
  };

  gdl::Program with_probes(gdl::Program program) {
    for (std::size_t i = 0, count = program.rules.size(); i < count; ++i) {
      gdl::Rule rule = program.rules[i];
      const gdl::TermId relation = program.terms.functor(rule.head);
      if (rule.body.empty() || relation == keyword::base || relation == keyword::input) continue;
      rule.head = program.terms.constant(fmt::format("(rule {})", i));  // no name of a rulesheet
      probes_.push_back({rule.head, relation});
      rules_.push_back({program.origins[rule.origin].span});
      program.rules.push_back(std::move(rule));
    }
    return program;
  }

  // Players ask for goals before the end too, so a rule that gives one only there is no mistake.
  void note_rules(bool is_end) {
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      const auto [name, relation] = probes_[i];
      const bool is_for_move =
          relation == keyword::next || relation == keyword::legal || relation == keyword::sees;
      if (rules_[i].has_fired || (is_end && is_for_move)) continue;
      rules_[i].has_fired = machine_.holds(name, {});
    }
  }

  const std::string& text(gdl::TermId term) {
    std::string& known = texts_[term];
    if (known.empty()) known = machine_.terms().text(term);
    return known;
  }

  [[noreturn]] void refuse(std::size_t role, std::string_view trouble) {
    constexpr std::size_t most_shown = 100;
    const std::size_t length = play_.size() / joint_.size();
    std::string play = length == 0
                           ? "this happens in the initial state"
                           : fmt::format("a play of {} that shows it:", counted(length, "move"));
    for (std::size_t i = 0; i < std::min(length, most_shown) * joint_.size(); ++i)
      play += (i % joint_.size() == 0 ? "\n    " : " ") + text(play_[i]);
    if (length > most_shown) play += "\n    ...";
    throw Error(Error::Kind::input,
                {{.message = fmt::format("{} {}", text(machine_.roles()[role]), trouble)},
                 {.severity = Severity::note, .message = play}});
  }

  std::vector<Probe> probes_;  // by rule
  verify::RulesheetSide side_;
  gdl::Machine& machine_;
  gdl::State initial_;
  std::vector<std::size_t> movers_;  // their places among the roles
  std::vector<std::vector<gdl::TermId>> moves_;
  std::vector<gdl::TermId> joint_;
  std::vector<gdl::TermId> play_;  // its joint moves, end to end
  std::unordered_map<gdl::TermId, std::string> texts_;
};

}  // namespace

std::unique_ptr<Playout> rulesheet_playout(const SourcePtr& rulesheet, const Limits& limits) {
  return std::make_unique<RulesheetPlayout>(rulesheet, limits);
}

}  // namespace gdlz::simulate
