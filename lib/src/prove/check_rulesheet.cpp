#include "explore/search/inspector.hpp"
#include "game/load.hpp"
#include "import/import.hpp"
#include "prove/prove.hpp"
#include "verify/spelling.hpp"

namespace gdlz::prove {
namespace {

lint::PlayText in_kif(const game::Game& game, const explore::Play& play) {
  const verify::Spelling spelling = verify::Spelling::as_written(game);
  lint::PlayText texts;
  for (const explore::JointMove& joint : play) {
    texts.emplace_back();
    for (const explore::Move& move : joint)
      spelling.append_text(spelling.actions, move, texts.back().emplace_back());
  }
  return texts;
}

void prove_import(const SourcePtr& rulesheet, const verify::Options& options,
                  lint::Checked& checked) {
  const Limits& limits = options.limits;
  const std::string text = import::import_rulesheet(rulesheet, limits).text;
  const game::Game game =
      game::load(std::make_shared<Source>("its import", text), {.limits = limits});
  const Progress progress = [&](std::uint64_t /*states*/) {
    return !options.progress || options.progress(checked.result.states);
  };
  Outcome outcome = prove(game, {.limits = limits, .seed = options.seed, .progress = progress});
  for (const explore::Fault& fault : outcome.faults) {
    lint::Checked replayed = lint::check_play(rulesheet, in_kif(game, fault.play), limits);
    if (replayed.result.faults.empty()) continue;
    checked.game = std::move(replayed.game);
    checked.result.faults = std::move(replayed.result.faults);
    break;
  }
  std::vector<explore::OpenFault>& open = outcome.proof.open;
  // The check of a rulesheet does not look for `knowledge`.
  std::erase_if(open, [&](const explore::OpenFault& each) {
    return each.kind == explore::Fault::Kind::knowledge || checked.result.has(each.kind);
  });
  for (explore::OpenFault& each : open) each.spans.clear();  // they are the import's
  outcome.proof.is_of_import = true;
  checked.result.proof = std::move(outcome.proof);
}

}  // namespace

lint::Checked check(const SourcePtr& rulesheet, verify::Options options, Method method,
                    Diagnostics& warnings) {
  if (method == Method::induction) options.search_steps = 0;
  lint::Checked checked = lint::check(rulesheet, options, warnings);
  explore::CheckResult& result = checked.result;
  if (method == Method::search || result.exhaustive || result.interrupted || !result.faults.empty())
    return checked;
  try {
    prove_import(rulesheet, options, checked);
  } catch (const explore::Interrupted&) {
    result.interrupted = true;
  } catch (const Error& error) {
    result.warnings.push_back(
        {.severity = Severity::warning,
         .message = "the prover needs the rulesheet's import, which failed: " +
                    error.diagnostics().front().message});
  }
  return checked;
}

}  // namespace gdlz::prove
