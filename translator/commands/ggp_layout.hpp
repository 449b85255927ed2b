#pragma once

#include <filesystem>
#include <string>

// The folders that ggp-base's LocalGameRepository loads: one for each game, side by side.
namespace gdlz::cli {

// From `cards/war.gdlz`, `cards_war/rulesheet.kif`.
std::filesystem::path ggp_rulesheet(std::filesystem::path game);

// Writes METADATA beside the rulesheet. The folder's name stands in for an empty title.
void write_ggp_metadata(const std::filesystem::path& rulesheet, const std::string& title);

}  // namespace gdlz::cli
