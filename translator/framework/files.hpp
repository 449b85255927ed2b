#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "framework/process.hpp"
#include "gdlz/game.hpp"

// In all of these a path of "-" is a standard stream, and a failure is a usage Failure.
namespace gdlz::cli {

// What messages call the file.
std::string display_name(const std::filesystem::path& path);

// Stops soon after `max_bytes`, which is enough for the library to refuse the file.
Input read_input(const std::filesystem::path& path, const Limits& limits);

// For ParseOptions.
Result<std::string> read_included_file(const std::string& path, const Limits& limits);
std::string canonical_path(const std::string& path);

// Checks a game, and prints its warnings.
Game load_game(const Input& input, const ParseOptions& options);

// `extension` is in lower case, with its dot; the file's may be in any case.
bool has_extension(const std::filesystem::path& path, std::string_view extension);
// Whether the extension is that of a rulesheet.
bool names_rulesheet(const std::filesystem::path& path);

// A file that appears whole on `commit`, or not at all. An older one stays as it was until then,
// and passes on its permissions. Links are followed. A device or a pipe is written directly.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);
  ~OutputFile();

  void write(std::string_view bytes);
  void commit();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  std::filesystem::path target_;  // `path_` with links followed
  std::optional<TemporaryFile> temporary_;
  int descriptor_ = -1;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

// Refuses two inputs that are both standard input.
void refuse_shared_input(const std::filesystem::path& game, const std::filesystem::path& other);

// Refuses an output that is the same file as `input`.
void protect_input(const std::filesystem::path& input, const std::filesystem::path& output);

// Whether writing both would write one file, or standard output, twice.
bool same_output(const std::filesystem::path& first, const std::filesystem::path& second);

}  // namespace gdlz::cli
