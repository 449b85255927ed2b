#include "api/results.hpp"
#include "explore/check.hpp"
#include "game/load.hpp"
#include "gdlz/gdlz.hpp"
#include "report/report.hpp"

namespace gdlz {

Result<Game> parse(const Input& input, const ParseOptions& options) {
  return api::to_result<Game>([&](Diagnostics& warnings) {
    const SourcePtr source = decode(input.name, input.bytes, options.limits);
    const game::LoadOptions load_options{options.constants, options.bounds, options.limits};
    return Game(game::load(source, load_options, &warnings), options.limits);
  });
}

Game::Game(game::Game details, const Limits& limits)
    : details_(std::make_shared<const game::Game>(std::move(details))), limits_(limits) {}

const std::string& Game::title() const { return details_->title; }

std::vector<std::string> Game::agents() const {
  std::vector<std::string> names;
  for (const game::Value agent : details_->agents) names.push_back(game::show(*details_, agent));
  return names;
}

Result<Verdict> Game::check(const std::function<bool(std::uint64_t)>& progress) const {
  return api::to_result<Verdict>([&](Diagnostics& warnings) {
    const auto result = explore::check(*details_, {.limits = limits_, .progress = progress});
    warnings = result.warnings;
    return api::to_verdict(*details_, result);
  });
}

Result<Report> Game::report() const {
  return api::to_result<Report>([&](Diagnostics& /*warnings*/) {
    const game::Game ranged = explore::infer_ranges(*details_, limits_);
    report::Report measured = report::measure(ranged, report::Effort::full);
    report::add_encodings(measured, ranged, limits_);
    return Report(std::move(measured));
  });
}

}  // namespace gdlz
