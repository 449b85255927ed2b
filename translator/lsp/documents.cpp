#include "lsp/documents.hpp"

#include <fmt/format.h>

#include <cctype>
#include <charconv>
#include <cstring>
#include <deque>
#include <filesystem>

#include "framework/files.hpp"

namespace gdlz::cli::lsp {
namespace {

constexpr std::string_view file_scheme = "file:";

// Any other kind of URI, such as that of a text that was never saved, is its own name.
std::string path_of(std::string uri) {
  if (!uri.starts_with(file_scheme)) return std::filesystem::path(uri).lexically_normal().string();
  uri.erase(0, file_scheme.size());
  if (uri.starts_with("//")) uri.erase(0, uri.find('/', 2));
  std::string path;
  for (std::size_t at = 0; at < uri.size(); ++at) {
    auto byte = static_cast<unsigned char>(uri[at]);
    if (byte == '%' && at + 2 < uri.size()) {
      std::from_chars(&uri[at + 1], &uri[at + 3], byte, 16);
      at += 2;
    }
    path += static_cast<char>(byte);
  }
  return std::filesystem::path(path).lexically_normal().string();
}

std::optional<std::string> read_from_disk(const std::string& file, const Limits& limits) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return std::nullopt;
  return read_included_file(file, limits).value;
}

std::optional<std::int64_t> version_of(const Json& document) {
  const Json version = document.value("version", Json());
  return version.is_number_integer() ? std::optional(version.get<std::int64_t>()) : std::nullopt;
}

}  // namespace

Documents::Documents(const Limits& limits)
    : workspace_(
          {.read = [limits](const std::string& file) { return read_from_disk(file, limits); },
           .list = [this] { return list_games(); },
           .limits = limits}) {}

// Beside each open file and one folder up, and then in the client's folders, nearest first.
std::vector<std::string> Documents::list_games() const {
  namespace fs = std::filesystem;
  // The client's folder may be a whole home directory.
  constexpr std::size_t most_entries = 20'000;
  std::deque<std::pair<fs::path, bool>> waiting;  // and whether to go down from it
  for (const auto& [file, document] : open_) {
    if (!document.uri.starts_with(file_scheme)) continue;
    waiting.emplace_back(fs::path(file).parent_path(), false);
    waiting.emplace_back(fs::path(file).parent_path().parent_path(), false);
  }
  for (const std::string& folder : folders_) waiting.emplace_back(folder, true);
  std::set<std::pair<fs::path, bool>> seen;
  std::set<std::string> games;
  for (std::size_t entries = 0; !waiting.empty(); waiting.pop_front()) {
    if (!seen.insert(waiting.front()).second) continue;
    const auto& [folder, descends] = waiting.front();
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; entry != end && entries < most_entries;
         entry.increment(error), ++entries) {
      const fs::path& path = entry->path();
      if (path.filename().string().starts_with('.')) continue;
      if (has_extension(path, ".gdlz")) games.insert(path.lexically_normal().string());
      if (descends && entry->is_directory(error) && !entry->is_symlink(error)) {
        waiting.emplace_back(path, true);
      }
    }
  }
  return {games.begin(), games.end()};
}

void Documents::add_folder(const std::string& uri) {
  if (uri.starts_with(file_scheme)) folders_.insert(path_of(uri));
}

void Documents::remove_folder(const std::string& uri) { folders_.erase(path_of(uri)); }

void Documents::open(const Json& params) {
  const Json& document = params.at("textDocument");
  const std::string file = file_of(params);
  workspace_.set_text(file, document.at("text"));
  open_[file] = {document.at("uri"), version_of(document)};
  refresh();
}

void Documents::change(const Json& params) {
  const std::string file = file_of(params);
  if (!open_.contains(file)) return;
  std::string text = workspace_.text(file);
  for (const Json& change : params.at("contentChanges")) {
    if (change.value("range", Json()).is_null()) {
      text = change.at("text");
      continue;
    }
    const Lines before(text);
    const std::uint32_t begin = before.offset(change["range"].at("start"));
    const std::uint32_t end = std::max(begin, before.offset(change["range"].at("end")));
    text.replace(begin, end - begin, change.at("text").get<std::string>());
  }
  workspace_.set_text(file, std::move(text));
  open_[file].version = version_of(params["textDocument"]);
  lines_.clear();
}

void Documents::close(const Json& params) {
  const std::string file = file_of(params);
  open_.erase(file);
  workspace_.close(file);
  lines_.clear();
}

void Documents::refresh() {
  workspace_.refresh();
  lines_.clear();
}

std::string Documents::file_of(const Json& params) {
  return path_of(params.at("textDocument").at("uri"));
}

std::string Documents::uri_of(const std::string& file) const {
  if (const auto found = open_.find(file); found != open_.end()) return found->second.uri;
  std::string uri = "file://";
  for (const unsigned char byte : file) {
    const bool is_plain =
        byte < 0x80 && (std::isalnum(byte) != 0 || std::strchr("/-._~", byte) != nullptr);
    uri += is_plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

const Lines& Documents::lines(const std::string& file) {
  const auto found = lines_.find(file);
  return (found != lines_.end() ? found : lines_.emplace(file, workspace_.text(file)).first)
      ->second;
}

Json Documents::range(const Location& location) {
  return lines(location.file).range(location.begin, location.end);
}

Json Documents::location(const Location& location) {
  return {{"uri", uri_of(location.file)}, {"range", range(location)}};
}

Json Documents::workspace_edit(const std::vector<Edit>& edits) {
  Json changes = Json::object();
  for (const Edit& edit : edits) {
    changes[uri_of(edit.location.file)].push_back(
        {{"range", range(edit.location)}, {"newText", edit.text}});
  }
  return {{"changes", changes}};
}

}  // namespace gdlz::cli::lsp
