#include "editor/project.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "game/load.hpp"

namespace gdlz::editor {
namespace {

bool may_include(const std::optional<std::string>& bytes) {
  return bytes && bytes->find("include") != std::string::npos;
}

}  // namespace

std::shared_ptr<const Project::File> Project::make_file(const std::string& name,
                                                        std::optional<std::string> bytes) const {
  File file{std::move(bytes)};
  try {
    if (file.bytes) file.document = std::make_shared<Document>(name, *file.bytes, limits());
  } catch (const Error&) {
    // The checker says what is wrong with it.
  }
  return std::make_shared<const File>(std::move(file));
}

void Project::set_text(const std::string& file, std::optional<std::string> text) {
  if (text) {
    open_[file] = make_file(file, std::move(text));
  } else {
    open_.erase(file);
    refresh();
  }
  indices_.clear();
  checked_.clear();
}

void Project::refresh() {
  read_.clear();
  including_.reset();
  indices_.clear();
  checked_.clear();
}

Project Project::with(std::vector<Edit> edits) {
  std::ranges::sort(edits, std::greater{}, &Edit::location);
  std::map<std::string, std::string> texts;
  for (const auto& [location, replacement] : edits) {
    const auto [entry, is_new] = texts.try_emplace(location.file);
    if (is_new) entry->second = text(location.file);
    entry->second.replace(location.begin, location.end - location.begin, replacement);
  }
  Project edited = *this;
  for (auto& [file, changed] : texts) edited.set_text(file, std::move(changed));
  return edited;
}

const Project::File& Project::find(const std::string& file) {
  if (const auto open = open_.find(file); open != open_.end()) return *open->second;
  std::shared_ptr<const File>& known = read_[file];
  if (!known) known = make_file(file, options_.read ? options_.read(file) : std::nullopt);
  return *known;
}

std::string Project::text(const std::string& file) {
  const File& found = find(file);
  return found.document ? found.document->written : found.bytes.value_or("");
}

DocumentPtr Project::document(const std::string& file) { return find(file).document; }

const Index* Project::index_from(const std::string& root) {
  const DocumentPtr first = document(root);
  if (!first) return nullptr;
  std::shared_ptr<const Index>& known = indices_[root];
  const Opener open = [&](const std::string& file) { return document(file); };
  if (!known) known = std::make_shared<const Index>(index_of(first, open));
  return known.get();
}

std::vector<const Index*> Project::games_with_includes() {
  if (!including_) {
    including_.emplace();
    if (options_.list && options_.read) including_ = options_.list();
    std::erase_if(*including_,
                  [&](const std::string& file) { return !may_include(options_.read(file)); });
  }
  std::set<std::string> roots(including_->begin(), including_->end());
  for (const auto& [name, file] : open_) {
    if (may_include(file->bytes)) roots.insert(name);
  }
  std::vector<const Index*> games;
  for (const std::string& root : roots) {
    if (const Index* game = index_from(root)) games.push_back(game);
  }
  const std::vector<const Index*> all = games;
  std::erase_if(games, [&](const Index* game) {
    const std::string& name = game->files.front().document->source().name();
    return std::ranges::any_of(all, [&](const Index* other) {
      return other->files.size() > game->files.size() && other->file(name) != nullptr;
    });
  });
  return games;
}

const Index* Project::index(const std::string& file) {
  const Index* alone = index_from(file);
  if (alone == nullptr || (alone->has_agents && !alone->has_unknown_names)) return alone;
  for (const Index* game : games_with_includes()) {
    if (game->file(file) != nullptr) return game;
  }
  return alone;
}

std::vector<const Index*> Project::games_around(const std::string& file) {
  std::vector<const Index*> games = games_with_includes();
  const Index* own = index(file);
  if (own != nullptr && std::ranges::find(games, own) == games.end()) games.push_back(own);
  return games;
}

Checked& Project::checked(const std::string& file) {
  const Index* game = index(file);
  const std::string root = game != nullptr ? game->files.front().document->source().name() : file;
  std::shared_ptr<Checked>& known = checked_[root];
  if (!known) known = std::make_shared<Checked>(check(root));
  return *known;
}

Checked Project::check(const std::string& root) {
  const auto read = [&](const std::string& path) {
    const std::optional<std::string>& bytes = find(normal_path(path)).bytes;
    if (!bytes) throw Error(Error::Kind::input, fmt::format("cannot read '{}'", path));
    return *bytes;
  };
  Checked result;
  Diagnostics diagnostics;
  try {
    result.game = game::load(decode(root, read(root), limits()),
                             {.limits = limits(), .files = {read}}, &diagnostics);
  } catch (const Error& error) {
    diagnostics = error.diagnostics();
  }
  result.problems = to_problems(diagnostics, root);
  return result;
}

// What has no place is put at the start of `file`.
std::vector<Problem> Project::to_problems(const Diagnostics& diagnostics, const std::string& file) {
  const auto locate = [&](const Diagnostic& diagnostic) -> std::optional<Location> {
    if (!diagnostic.source) return std::nullopt;
    const auto& [name, whole] = diagnostic.source->file_at(diagnostic.span.begin);
    const DocumentPtr holder = document(normal_path(name));
    if (!holder) return Location{normal_path(name)};
    const std::uint32_t begin = std::min(diagnostic.span.begin, whole.end);
    const std::uint32_t end = std::clamp(diagnostic.span.end, begin, whole.end);
    return holder->location({begin - whole.begin, end - whole.begin});
  };
  std::vector<Problem> problems;
  for (const Diagnostic& diagnostic : diagnostics) {
    const std::optional<Location> location = locate(diagnostic);
    if (diagnostic.severity != Severity::note || problems.empty()) {
      const bool is_error = diagnostic.severity == Severity::error;
      problems.push_back({is_error ? Message::Level::error : Message::Level::warning,
                          location.value_or(Location{file}), diagnostic.message, diagnostic.hint});
    } else if (location) {
      problems.back().notes.push_back({*location, diagnostic.message});
    } else {
      problems.back().text += '\n' + diagnostic.message;
    }
  }
  return problems;
}

}  // namespace gdlz::editor
