#include "gdlz/game.hpp"

#include <fmt/format.h>

#include "api/options.hpp"
#include "api/results.hpp"

namespace gdlz {
namespace {

// As they would be typed in a shell.
std::vector<std::string> settings_of(const ParseOptions& options) {
  std::vector<std::string> settings;
  for (const auto& [name, value] : options.constants) {
    const bool is_plain = value.find_first_of(" \t\n[]{}()*<>|&!;") == std::string::npos;
    settings.push_back(fmt::format("-D {0}{1}={2}{0}", is_plain ? "" : "'", name, value));
  }
  if (const auto bounds = options.bounds) {
    settings.push_back(fmt::format("--bounds {}..{}", bounds->first, bounds->second));
  }
  return settings;
}

}  // namespace

Result<Game> parse(const Input& input, const ParseOptions& options) {
  return api::to_result<Game>([&](Diagnostics& warnings) {
    const SourcePtr source = api::to_source(input, options.limits);
    game::Game game = game::load(source, api::to_load_options(options), &warnings);
    game.settings = settings_of(options);
    return Game(std::move(game), options.limits);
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
