#include "lint/check.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "explore/player_limits.hpp"
#include "gdl/keywords.hpp"
#include "lint/load.hpp"
#include "verify/rulesheet_space.hpp"

namespace gdlz::lint {
namespace {

using explore::Fault;

constexpr std::size_t max_places = 3;

class RulesheetChecker final : public verify::RulesheetSpace {
 public:
  // `side` plays `program`.
  RulesheetChecker(const gdl::Program& program, verify::RulesheetSide& side,
                   const verify::Options& options)
      : RulesheetSpace(side),
        program_(program),
        options_(options),
        game_{.source = program.source} {}

  Checked run() && {
    try {
      search();
    } catch (const Error& error) {
      // A limit on the evaluator is no fault of the rulesheet, and must not hide those found.
      if (error.kind() != Error::Kind::limit || coverage_.moves == 0) throw;
      coverage_.exhaustive = false;
      result_.warnings.push_back(error.diagnostics().front());
      result_.warnings.back().severity = Severity::warning;
    }
    result_.exhaustive = coverage_.exhaustive;
    result_.interrupted = coverage_.interrupted;
    result_.states = coverage_.states;
    result_.random_plays = coverage_.random_plays;
    result_.random_states = coverage_.random_states;
    result_.moves = coverage_.moves;
    result_.longest_play = coverage_.longest_play;
    result_.state_bytes = coverage_.state_bytes;
    explore::warn_of_player_limits(result_, side_.roles());
    return {std::move(game_), std::move(result_)};
  }

  Checked follow(const PlayText& play) && {
    verify::Route route;
    std::map<std::string, std::size_t> stages;
    for (std::string state = initial();; state = next(route.back())) {
      if (const auto [known, is_new] = stages.emplace(state, route.size()); !is_new) {
        report_endless(verify::Lasso{route, known->second});
        break;
      }
      if (enter(state).empty()) {
        if (auto fault = new_fault_at_end()) report(std::move(*fault), route);
        break;
      }
      const auto choice =
          route.size() < play.size() ? find_moves(play[route.size()]) : std::nullopt;
      if (!choice) break;
      route.push_back(*choice);
    }
    return {std::move(game_), std::move(result_)};
  }

  std::span<const std::size_t> enter(std::string_view state) override {
    const auto counts = RulesheetSpace::enter(state);
    for (const std::size_t count : counts_) {
      result_.widest_choice = std::max<std::uint64_t>(result_.widest_choice, count);
    }
    if (!counts.empty()) check_players_rules();
    return counts;
  }

 private:
  void search() {
    verify::Search search(*this, options_, coverage_, true);
    const auto at_end = [&] {
      if (auto fault = new_fault_at_end()) report(std::move(*fault), search.route());
    };
    search.breadth_first(at_end);
    report_endless(search.find_cycle());
    while (!coverage_.exhaustive && search.wants_random_play()) {
      report_endless(search.play_at_random(at_end));
    }
  }

  // None unless they are legal.
  std::optional<verify::Choice> find_moves(const std::vector<std::string>& texts) {
    verify::Choice choice;
    for (std::size_t role = 0, agent = 0; role < side_.roles(); ++role) {
      const std::string& text = side_.is_chance(role) ? texts.back() : texts.at(agent++);
      const auto moves = side_.moves(role);
      const auto move = std::ranges::find_if(
          moves, [&](gdl::TermId each) { return side_.machine().terms().text(each) == text; });
      if (move == moves.end()) return std::nullopt;
      choice.push_back(move - moves.begin());
    }
    return choice;
  }

  // Of a state in which plays stop, unless one of its kind is known.
  std::optional<Fault> new_fault_at_end() {
    if (result_.has(counts_.empty() ? Fault::Kind::score : Fault::Kind::stuck)) return std::nullopt;
    if (counts_.empty()) return find_score_fault();
    const std::size_t role = counts_.size() - 1;
    return Fault{Fault::Kind::stuck,
                 side_.role_name(role) + " has no legal move in a state that is not terminal",
                 "end the game there, or give the role a move such as `noop`",
                 first_rules(gdl::keyword::legal, role)};
  }

  // Chance needs no goal.
  std::optional<Fault> find_score_fault() {
    for (std::size_t role = 0; role < side_.roles(); ++role) {
      if (side_.is_chance(role)) continue;
      const std::vector<std::string> goals = side_.goals(role);
      if (goals.size() == 1 && verify::is_score(goals.front())) continue;
      return Fault{Fault::Kind::score,
                   fmt::format("{} has {} in a terminal state", side_.role_name(role), show(goals)),
                   "each role needs exactly one goal in 0..100 at the end",
                   first_rules(gdl::keyword::goal, role)};
    }
    return std::nullopt;
  }

  static std::string show(const std::vector<std::string>& goals) {
    if (goals.empty()) return "no goal";
    return fmt::format("the goal{} {}", goals.size() == 1 ? "" : "s", fmt::join(goals, " and "));
  }

  // Those of docs/players.md that only play can show. Each is warned of once.
  void check_players_rules() {
    if (checks_lists_) {
      if (auto missing = side_.find_unlisted(false)) {
        checks_lists_ = false;
        warn("in a play, " + *missing, "a network has no node for it");
      }
    }
    for (std::size_t role = 0; role < side_.roles() && checks_goals_; ++role) {
      const std::vector<std::string> goals = side_.goals(role);
      if (goals.size() == 1 || side_.is_chance(role)) continue;
      checks_goals_ = false;
      warn(fmt::format("{} has {} in a state that is not terminal", side_.role_name(role),
                       show(goals)),
           "GDL allows it, but some players ask for the goal in the middle of a play");
    }
  }

  void warn(std::string message, std::string hint) {
    result_.warnings.push_back(
        {.severity = Severity::warning, .message = std::move(message), .hint = std::move(hint)});
  }

  // With a role, only those that may apply to it. If none does, the place that declares the role.
  std::vector<Span> first_rules(gdl::TermId relation, std::optional<std::size_t> role = {}) const {
    const gdl::Terms& terms = side_.machine().terms();
    std::vector<Span> spans;
    for_each_rule(program_, relation, [&](const gdl::Rule& rule) {
      if (role && !terms.may_unify(terms.arguments(rule.head)[0], side_.machine().roles()[*role]))
        return;
      if (spans.size() < max_places) spans.push_back(program_.origins[rule.origin].span);
    });
    const bool is_unnamed = role && spans.empty() && relation != gdl::keyword::role;
    return is_unnamed ? first_rules(gdl::keyword::role, role) : spans;
  }

  void report_endless(const std::optional<verify::Lasso>& lasso) {
    if (!lasso || result_.has(Fault::Kind::endless)) return;
    report(Fault{Fault::Kind::endless,
                 fmt::format("a play can go on for ever: stage {} is the same state as stage {}",
                             lasso->route.size(), lasso->loop_start),
                 "players need every play to end: count the moves, and end the game at a limit",
                 first_rules(gdl::keyword::terminal)},
           lasso->route);
  }

  void report(Fault fault, const verify::Route& route) {
    verify::replay(*this, route, [&](const verify::Choice& choice) {
      explore::JointMove& joint = fault.play.emplace_back();
      for (std::size_t role = 0; role < choice.size(); ++role) {
        joint.push_back({static_cast<std::uint32_t>(game_.actions.size())});
        game_.actions.emplace_back().name = side_.text(side_.moves(role)[choice[role]]);
      }
    });
    result_.faults.push_back(std::move(fault));
  }

  const gdl::Program& program_;
  const verify::Options& options_;
  game::Game game_;
  bool checks_lists_ = true;
  bool checks_goals_ = true;
  verify::Coverage coverage_;
  explore::CheckResult result_;
};

}  // namespace

verify::Options check_options(const Limits& limits) {
  return {.limits = limits, .search_steps = 200'000'000, .random_steps = 100'000'000};
}

Checked check(const SourcePtr& rulesheet, const verify::Options& options, Diagnostics& warnings) {
  const gdl::Program program = load(rulesheet, options.limits, warnings);
  verify::RulesheetSide side(program, options.limits);
  return RulesheetChecker(program, side, options).run();
}

Checked check_play(const SourcePtr& rulesheet, const PlayText& play, const Limits& limits) {
  Diagnostics warnings;
  const gdl::Program program = load(rulesheet, limits, warnings);
  verify::RulesheetSide side(program, limits);
  return RulesheetChecker(program, side, {.limits = limits}).follow(play);
}

}  // namespace gdlz::lint
