#include "framework/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/predicate.hpp>
#include <cerrno>
#include <tuple>
#include <utility>

#include "framework/failure.hpp"
#include "framework/terminal.hpp"
#include "gdlz/rulesheet.hpp"

namespace gdlz::cli {
namespace {

namespace fs = std::filesystem;

Failure file_error(std::string_view verb, const std::string& name, int code) {
  return usage_error(
      fmt::format("cannot {} '{}': {}", verb, name, std::generic_category().message(code)));
}

// Unlike fs::canonical, this also follows a link to a file that is yet to be made.
fs::path follow_links(fs::path path) {
  while (fs::is_symlink(path)) path = path.parent_path() / fs::read_symlink(path);
  return path;
}

// These stand for a stream that is open already, even when a plain file is behind it.
bool names_open_stream(const std::string& path) {
  return path.starts_with("/dev/std") || path.starts_with("/dev/fd/") ||
         path.starts_with("/proc/self/fd/");
}

}  // namespace

std::string display_name(const fs::path& path) { return path == "-" ? "<stdin>" : path.string(); }

Input read_input(const fs::path& path, const Limits& limits) {
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw file_error("read", display_name(path), errno);
  std::string bytes;
  std::array<char, 1 << 16> buffer;
  ssize_t count = 0;
  while (bytes.size() <= limits.max_bytes &&
         (count = read(descriptor, buffer.data(), buffer.size())) > 0) {
    bytes.append(buffer.data(), count);
  }
  const int code = errno;
  close(descriptor);
  if (count < 0) throw file_error("read", display_name(path), code);
  return {display_name(path), std::move(bytes)};
}

Result<std::string> read_included_file(const std::string& path, const Limits& limits) {
  try {
    // A device or a pipe could block for ever, and "-" is no stream here.
    std::error_code missing;
    if (fs::is_other(path, missing)) throw usage_error(fmt::format("'{}' is not a file", path));
    return {.value = read_input(path == "-" ? "./-" : path, limits).bytes};
  } catch (const Failure& unreadable) {
    return {.status = Status::wrong_input, .messages = unreadable.messages};
  }
}

std::string canonical_path(const std::string& path) {
  std::error_code missing;
  const fs::path canonical = fs::canonical(path, missing);
  return missing ? path : canonical.string();
}

Game load_game(const Input& input, const ParseOptions& options) {
  Result<Game> game = parse(input, options);
  if (game) print_error(game.rendered());
  return value_of(std::move(game));
}

bool has_extension(const fs::path& path, std::string_view extension) {
  return boost::iequals(path.extension().string(), extension, std::locale::classic());
}

bool names_rulesheet(const fs::path& path) {
  return std::ranges::any_of(rulesheet_extensions(),
                             [&](const auto& extension) { return has_extension(path, extension); });
}

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
  if (path_ == "-") return;
  struct stat old {};
  const bool exists = stat(path_.c_str(), &old) == 0;
  if (!exists && errno != ENOENT) fail();
  if (exists && (!S_ISREG(old.st_mode) || names_open_stream(path_))) {
    descriptor_ = open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) fail();
    return;
  }
  // Renaming would get round a file's being read-only.
  if (exists && access(path_.c_str(), W_OK) != 0) fail();
  target_ = follow_links(path_);
  descriptor_ = temporary_.emplace(target_.parent_path()).descriptor();
  if (descriptor_ < 0) fail();
  if (exists) {
    // Only root may give a file away, and some file systems have no modes.
    std::ignore = fchown(descriptor_, old.st_uid, old.st_gid);
    std::ignore = fchmod(descriptor_, old.st_mode & ALLPERMS);
  }
}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
}

void OutputFile::write(std::string_view bytes) {
  if (path_ == "-") return print(bytes);
  if (!write_all(descriptor_, bytes)) fail();
}

void OutputFile::commit() {
  if (path_ == "-") return;
  if (close(std::exchange(descriptor_, -1)) != 0) fail();
  if (temporary_ && !temporary_->rename(target_)) fail();
}

void OutputFile::fail() const {
  const int code = errno;
  throw file_error("write", path_, code);
}

void write_file(const fs::path& path, std::string_view bytes) {
  OutputFile file(path);
  file.write(bytes);
  file.commit();
}

void refuse_shared_input(const fs::path& game, const fs::path& other) {
  if (game != "-" || other != "-") return;
  throw usage_error("the game and another input cannot both be standard input",
                    "give the game as a file");
}

void protect_input(const fs::path& input, const fs::path& output) {
  std::error_code missing;
  if (input != "-" && output != "-" && fs::is_regular_file(input, missing) &&
      fs::equivalent(input, output, missing)) {
    throw usage_error(fmt::format("writing '{}' would overwrite the input", output.string()));
  }
}

bool same_output(const fs::path& first, const fs::path& second) {
  const auto resolved = [](const fs::path& path) {
    return fs::weakly_canonical(fs::absolute(path));
  };
  return !fs::is_other(first) && resolved(first) == resolved(second);
}

}  // namespace gdlz::cli
