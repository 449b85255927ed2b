#include "explore/check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "explore/knowledge.hpp"
#include "explore/player_limits.hpp"
#include "explore/search/cycles.hpp"
#include "explore/search/plays.hpp"
#include "game/load.hpp"
#include "source/messages.hpp"

namespace gdlz::explore {
namespace {

class Checker {
 public:
  Checker(const game::Game& game, const CheckOptions& options)
      : game_(game),
        options_(options),
        model_(game, options.limits),
        inspector_(model_, options.progress, result_) {
    if (options.has_formula) result_.formula = game.assertions.back().span;
  }

  CheckResult run() {
    try {
      search();
      if (!result_.exhaustive && options_.random_steps > 0) play_at_random();
      check_knowledge(model_, options_, result_);
    } catch (const Interrupted&) {
      result_.interrupted = true;
    } catch (const Error& error) {
      // A limit must not hide the faults that are known by then.
      if (result_.faults.empty()) throw;
      result_.warnings = error.diagnostics();
      for (Diagnostic& diagnostic : result_.warnings) diagnostic.severity = Severity::warning;
    }
    warn_of_player_limits(result_, game_.agents.size());
    if (options_.warn_of_losers && result_.exhaustive && result_.faults.empty()) warn_of_losers();
    return std::move(result_);
  }

 private:
  // Whether the work was done before the steps ran out.
  template <class Work>
  bool within(std::uint64_t steps, const Work& work) {
    model_.machine().allow_steps(steps);
    try {
      work();
      return true;
    } catch (const OutOfSteps&) {
      return false;
    }
  }

  void search() {
    StateGraph graph(inspector_, options_.limits.max_states);
    const auto may_stop = [&] {
      return result_.faults.empty() && options_.is_settled && options_.is_settled();
    };
    bool is_settled = false;
    within(options_.search_steps, [&] { is_settled = !graph.search(may_stop); });
    result_.state_bytes = graph.bytes();
    result_.searched_depth = graph.searched_depth();
    if (is_settled) return;
    const bool knows_cycles = graph.is_layered() || graph.expanded() == 0 || find_cycle(graph);
    result_.exhaustive = graph.is_whole() && knows_cycles;
  }

  void play_at_random() {
    constexpr std::uint64_t few_plays = 3;
    PlayInspector plays(inspector_);
    std::mt19937_64 random(options_.seed);
    const std::uint64_t start = model_.machine().steps();
    for (bool more = true; more;) {
      const std::uint64_t spent = model_.machine().steps() - start;
      const bool must_finish =
          result_.random_plays < few_plays && spent < options_.finishing_steps / 16;
      const std::uint64_t steps =
          std::max(options_.random_steps, must_finish ? options_.finishing_steps : 0);
      more = spent < steps && within(steps - spent, [&] { plays.play_at_random(random); });
    }
    if (result_.random_plays == 0 && options_.finishing_steps > 0) {
      warn(fmt::format("no play was finished: the first was given up after {}",
                       counted(result_.random_states, "state")),
           "each state takes very long to work out; try the game with smaller constants");
    }
  }

  // Making the same moves again costs about what they did at first. That is only worth it in full
  // when it completes a proof.
  bool find_cycle(StateGraph& graph) {
    const std::uint64_t steps = options_.search_steps;
    Descent descent;
    if (!within(graph.is_whole() ? 2 * steps : steps / 4, [&] { descent = descend(graph); })) {
      return false;
    }
    result_.state_bytes += graph.expanded() * sizeof(StateId);
    result_.longest_play = std::max<std::uint64_t>(result_.longest_play, descent.longest);
    Cycle& cycle = descent.cycle;
    if (cycle.empty()) return true;
    within(steps / 2, [&] { shorten(graph, cycle); });
    std::vector<StateId> route = graph.route_to(cycle[0]);
    route.insert(route.end(), cycle.begin() + 1, cycle.end());
    route.push_back(cycle[0]);
    inspector_.report_endless(graph.play_along(route), graph.depth(cycle[0]));
    return true;
  }

  void warn(std::string message, std::string hint) {
    result_.warnings.push_back(
        {.severity = Severity::warning, .message = std::move(message), .hint = std::move(hint)});
  }

  void warn_of_losers() {
    for (std::size_t agent = 0; agent < game_.agents.size(); ++agent) {
      if (inspector_.has_won(agent)) continue;
      warn(fmt::format("{} can never win", game::show(game_, game_.agents[agent])),
           model_.has_scores() ? "at every end it scores 0, or less than another agent"
                               : "no `wins` rule holds for it in any terminal state");
    }
  }

  const game::Game& game_;
  const CheckOptions& options_;
  CheckResult result_;
  Model model_;
  Inspector inspector_;
};

}  // namespace

bool CheckResult::has(Fault::Kind kind) const {
  return std::ranges::find(faults, kind, &Fault::kind) != faults.end();
}

const Fault* CheckResult::known(const Fault& fault) const {
  const auto start = [](const Fault& each) { return each.spans.empty() ? 0 : each.spans[0].begin; };
  const auto found = std::ranges::find_if(faults, [&](const Fault& other) {
    return other.kind == fault.kind &&
           (fault.kind == Fault::Kind::stuck ? other.message == fault.message
                                             : start(other) == start(fault));
  });
  return found == faults.end() ? nullptr : &*found;
}

void CheckResult::add(Fault fault) {
  const Fault* other = known(fault);
  if (other == nullptr) {
    faults.push_back(std::move(fault));
  } else if (fault.play.size() < other->play.size()) {
    faults[other - faults.data()] = std::move(fault);
  }
}

bool CheckResult::proved() const {
  return faults.empty() && (exhaustive || (proof && proof->open.empty()));
}

const Fault* CheckResult::counterexample() const {
  return formula ? known({.kind = Fault::Kind::assertion, .spans = {*formula}}) : nullptr;
}

bool CheckResult::is_shortest(const Fault& fault) const {
  const std::uint64_t unrolled = proof && &fault == counterexample() ? proof->formula_depth : 0;
  return exhaustive || fault.play.size() <= std::max(searched_depth, unrolled);
}

std::optional<bool> CheckResult::formula_holds() const {
  if (counterexample() != nullptr) return false;
  const auto is_about_it = [&](const OpenFault& open) {
    return open.kind == Fault::Kind::assertion && (open.spans.empty() || is_formula(open.spans[0]));
  };
  if (exhaustive || (proof && std::ranges::none_of(proof->open, is_about_it))) return true;
  return std::nullopt;
}

game::Game with_formula(game::Game game, const SourcePtr& formula, const Limits& limits) {
  std::vector<SourcePtr> files;
  for (const Source::File& file : game.source->files())
    files.push_back(std::make_shared<Source>(file.name, std::string(game.source->text(file.span))));
  files.push_back(formula);
  // Read after as many blanks as the game has bytes, the formula gets its spans in the whole.
  const auto blanks = std::make_shared<Source>("", std::string(game.source->text().size(), ' '));
  const game::ExprPtr checked = game::load_formula(
      game, std::make_shared<Source>(std::vector<SourcePtr>{blanks, formula}), limits);
  game.source = std::make_shared<Source>(files);
  game.assertions.push_back({checked, checked->span});
  return game;
}

CheckOptions quick_check_options(const Limits& limits) {
  return {.limits = limits,
          .search_steps = 4'000'000,
          .random_steps = 2'000'000,
          .finishing_steps = 0,
          .warn_of_losers = false};
}

CheckResult check(const game::Game& game, const CheckOptions& options) {
  return Checker(game, options).run();
}

std::string verdict(const CheckResult& result) {
  const std::string states = counted(result.states, "state");
  const std::string faults =
      result.faults.empty() ? "no fault" : counted(result.faults.size(), "fault");
  if (!result.exhaustive && result.proved()) {
    if (result.proof->method == Proof::Method::induction) return "proved by induction";
    return "proved by unrolling all plays, which end within " +
           counted(*result.proof->depth, "move");
  }
  if (!result.exhaustive) return fmt::format("{} in {}; not exhaustive", faults, states);
  if (result.faults.empty()) return fmt::format("proved on all {} states", result.states);
  return fmt::format("{} in {}; the search was exhaustive", faults, states);
}

CheckResult quick_check(const game::Game& game, const Limits& limits, Diagnostics* warnings) {
  CheckResult result = check(game, quick_check_options(limits));
  Diagnostics errors;
  Diagnostics doubts = result.warnings;
  for (const Fault& fault : result.faults) {
    const bool is_error = fault.kind != Fault::Kind::assertion;
    const Diagnostics lines = diagnose(game, fault, is_error ? Severity::error : Severity::warning);
    Diagnostics& list = is_error ? errors : doubts;
    list.insert(list.end(), lines.begin(), lines.end());
  }
  if (warnings != nullptr) warnings->insert(warnings->end(), doubts.begin(), doubts.end());
  if (!errors.empty()) throw Error(Error::Kind::input, std::move(errors));
  return result;
}

}  // namespace gdlz::explore
