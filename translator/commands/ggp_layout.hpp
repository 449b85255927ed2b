#pragma once

#include <filesystem>
#include <string>

#include "gdlz/translate.hpp"

// The folders that ggp-base's LocalGameRepository loads: one for each game, side by side.
namespace gdlz::cli {

// From `cards/war.gdlz`, `cards_war/rulesheet.kif`.
std::filesystem::path ggp_rulesheet(std::filesystem::path game);

// Writes METADATA, the description and the stylesheet beside the rulesheet. The folder's name
// stands in for an empty title, and the title for an empty description.
void write_ggp_files(const std::filesystem::path& rulesheet, const std::string& title,
                     const Translation& translation);

}  // namespace gdlz::cli
