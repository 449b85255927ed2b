#include "commands/ggp_layout.hpp"

#include <fmt/format.h>

#include <cctype>
#include <nlohmann/json.hpp>

#include "framework/files.hpp"

namespace gdlz::cli {

std::filesystem::path ggp_rulesheet(std::filesystem::path game) {
  // The folder's name goes into a URL that is never decoded.
  std::string key;
  for (const unsigned char c : game.replace_extension().string()) {
    if (c >= 0x80) {
      key += fmt::format("{:02x}", c);
    } else {
      key += std::isalnum(c) || c == '-' ? static_cast<char>(c) : '_';
    }
  }
  // The repository cannot serve a name of one letter. It takes any folder or file that starts with
  // `v` for a version, and then lists no game at all; so the rulesheet is not named after the game.
  if (key.size() < 2 || key.starts_with('v')) key = "game_" + key;
  return std::filesystem::path(key) / "rulesheet.kif";
}

void write_ggp_files(const std::filesystem::path& rulesheet, const std::string& title,
                     const Translation& translation) {
  constexpr const char* description = "description.txt";
  constexpr const char* stylesheet = "stylesheet.xsl";
  const std::filesystem::path folder = rulesheet.parent_path();
  const std::string name = title.empty() ? folder.filename().string() : title;
  write_file(folder / description,
             (translation.description.empty() ? name : translation.description) + '\n');
  write_file(folder / stylesheet, translation.stylesheet);
  const nlohmann::json metadata = {{"gameName", name},
                                   {"rulesheet", rulesheet.filename().string()},
                                   {"description", description},
                                   {"stylesheet", stylesheet}};
  write_file(folder / "METADATA", metadata.dump(2, ' ', /*ensure_ascii=*/true) + '\n');
}

}  // namespace gdlz::cli
