#include "verify/verify.hpp"

#include <fmt/format.h>

#include "explore/check.hpp"
#include "gdl/read.hpp"
#include "gdl/write.hpp"
#include "source/messages.hpp"
#include "verify/lockstep.hpp"

namespace gdlz::verify {
namespace {

Result compare(GameSide& ours, RulesheetSide& theirs, const Spelling& spelling, bool check_promises,
               const Options& options) {
  Result result;
  if (ours.roles() != theirs.roles()) {
    result.difference = {Difference::Kind::roles,
                         "the number of roles differs",
                         {fmt::format("in the game: {}", ours.roles()),
                          fmt::format("in the rulesheet: {}", theirs.roles())}};
    return result;
  }
  Lockstep sides(ours, theirs, spelling, check_promises);
  Search search(sides, options, result);
  const auto set_fault = [&](explore::Fault fault, bool is_shared) {
    fault.play = sides.play_along(search.route());
    result.fault = std::move(fault);
    result.fault_is_shared = is_shared;
  };
  const auto at_end = [&] {
    if (sides.shared_fault() && !result.fault) set_fault(*sides.shared_fault(), true);
  };
  const auto attempt = [&](bool shortest, const auto& work) {
    try {
      work();
    } catch (DifferenceMet& met) {
      result.difference = std::move(met.difference);
      result.difference->play = sides.play_along(search.route());
      result.difference->shortest = shortest;
    } catch (FaultMet& met) {
      set_fault(std::move(met.fault), false);
    }
  };
  attempt(true, [&] { search.breadth_first(at_end); });
  const bool is_settled = result.difference || result.exhaustive;
  // After a difference, the rest of the budget goes to finding a shorter play.
  while (!is_settled && (!result.fault || result.fault_is_shared) && search.wants_random_play()) {
    attempt(false, [&] {
      search.play_at_random(at_end,
                            result.difference ? result.difference->play.size() : max_random_length);
    });
  }
  if (result.difference) result.fault.reset();
  return result;
}

bool texts_differ(const Result& result) {
  using enum Difference::Kind;
  const Difference::Kind kind = result.difference ? result.difference->kind : roles;
  return kind == moves || kind == names || kind == percepts;
}

std::string coverage(const Result& result) {
  if (result.exhaustive) {
    return fmt::format("the same game, proved on all {} (exhaustive)",
                       counted(result.states, "state"));
  }
  const std::string plays =
      result.random_plays == 0 ? "" : " and " + counted(result.random_plays, "random play");
  return fmt::format("{}no difference in {}{}; not exhaustive",
                     result.interrupted ? "interrupted: " : "", counted(result.states, "state"),
                     plays);
}

}  // namespace

// The rulesheet may be the author's or a translation, and these spell some names differently.
Result verify_against(const game::Game& game, const SourcePtr& rulesheet, const Options& options) {
  GameSide ours(game, options.limits);
  RulesheetSide theirs(gdl::read(rulesheet, options.limits), options.limits);
  const Spelling written = Spelling::as_written(game);
  const Spelling translated = Spelling::translated(game);
  Result first = compare(ours, theirs, written, false, options);
  if (!texts_differ(first) || first.interrupted || written == translated) return first;
  Result second = compare(ours, theirs, translated, false, options);
  const auto reach = [](const Result& result) {
    return std::pair(result.states, result.difference ? result.difference->play.size() : 0);
  };
  return !texts_differ(second) || reach(second) > reach(first) ? second : first;
}

Result verify_translation(const game::Game& game, const SourcePtr& translation,
                          const Options& options) {
  GameSide ours(game, options.limits);
  RulesheetSide theirs(gdl::read(translation, options.limits), options.limits);
  return compare(ours, theirs, Spelling::translated(game), true, options);
}

SourcePtr translation_text(const game::Game& game, const encode::Options& options) {
  const gdl::Program program = encode::encode(explore::infer_ranges(game, options.limits), options);
  return std::make_shared<const Source>("the translation of " + game.source->name(),
                                        gdl::write(program));
}

std::string verdict(const Result& result) {
  if (result.difference) return result.difference->message;
  if (!result.fault) return coverage(result);
  if (!result.fault_is_shared) return "the game itself has a fault";
  return fmt::format("the rulesheet has the same fault; apart from that, {}", coverage(result));
}

std::string describe(const game::Game& game, const Result& result) {
  std::string text = verdict(result) + '\n';
  if (!result.difference) return text;
  const Difference& difference = *result.difference;
  for (const std::string& detail : difference.details) text += fmt::format("  {}\n", detail);
  if (difference.kind == Difference::Kind::roles) return text;
  if (difference.play.empty()) {
    text += "in the initial state (the shortest play is empty)\n";
  } else {
    text +=
        fmt::format("after this {} of {}:\n", difference.shortest ? "shortest play" : "random play",
                    counted(difference.play.size(), "move"));
  }
  for (const explore::JointMove& joint : difference.play) {
    text += fmt::format("    {}\n", explore::show(game, joint));
  }
  if (difference.kind == Difference::Kind::names) {
    text +=
        "hint: moves are matched by their text; 'kif NAME = \"text\";' sets a spelling, and `gdlz "
        "census` compares games without names\n";
  }
  return text;
}

}  // namespace gdlz::verify
