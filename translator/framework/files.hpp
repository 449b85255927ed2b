#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "framework/process.hpp"
#include "game/load.hpp"
#include "source/source.hpp"

// In all of these a path of "-" is a standard stream, and a failure is a usage Error.
namespace gdlz::cli {

// What messages call the file.
std::string display_name(const std::filesystem::path& path);

// Stops soon after `max_bytes`, which is enough for `decode` to refuse the file.
std::string read_bytes(const std::filesystem::path& path, const Limits& limits);
SourcePtr read_source(const std::filesystem::path& path, const Limits& limits);

// Reads and checks a game. Its warnings go to `messages`, or else to standard error.
game::Game load_game(const std::filesystem::path& path, const game::LoadOptions& options,
                     std::string* messages = nullptr);

// `extension` is in lower case, with its dot; the file's may be in any case.
bool has_extension(const std::filesystem::path& path, std::string_view extension);
// Whether the extension is .kif or .gdl.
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
