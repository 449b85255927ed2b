#include "gdlz/game.hpp"

#include "api/options.hpp"
#include "api/results.hpp"

namespace gdlz {

Result<Game> parse(const Input& input, const ParseOptions& options) {
  return api::to_result<Game>([&](Diagnostics& warnings) {
    const SourcePtr source = api::to_source(input, options.limits);
    return Game(game::load(source, api::to_load_options(options), &warnings), options.limits);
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

}  // namespace gdlz
