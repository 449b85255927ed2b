#include "verify/verify.hpp"

#include <fmt/format.h>

#include "explore/check.hpp"
#include "gdl/write.hpp"
#include "source/messages.hpp"
#include "verify/search.hpp"

namespace gdlz::verify {
namespace {

bool moves_differ(const Result& result) {
  return result.difference && (result.difference->kind == Difference::Kind::moves ||
                               result.difference->kind == Difference::Kind::names);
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
  RulesheetSide theirs(rulesheet, options.limits);
  const auto compare = [&](const Spelling& spelling) {
    Lockstep sides(ours, theirs, spelling, false);
    return search(sides, options);
  };
  const Spelling written = Spelling::as_written(game);
  const Spelling translated = Spelling::translated(game);
  Result first = compare(written);
  if (!moves_differ(first) || first.interrupted || written == translated) return first;
  Result second = compare(translated);
  const auto reach = [](const Result& result) {
    return std::pair(result.states, result.difference ? result.difference->play.size() : 0);
  };
  return !moves_differ(second) || reach(second) > reach(first) ? second : first;
}

Result verify_translation(const game::Game& game, const SourcePtr& translation,
                          const Options& options) {
  GameSide ours(game, options.limits);
  RulesheetSide theirs(translation, options.limits);
  Lockstep sides(ours, theirs, Spelling::translated(game), true);
  return search(sides, options);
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
