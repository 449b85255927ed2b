#include "gdlz/editor.hpp"

#include <utility>

#include "api/options.hpp"
#include "api/results.hpp"
#include "editor/format.hpp"
#include "editor/queries.hpp"
#include "game/parts.hpp"

namespace gdlz {

Result<std::string> format(const Input& input, const ParseOptions& options) {
  return api::to_result<std::string>([&](Diagnostics& /*warnings*/) {
    const editor::Document document(input.name, input.bytes, options.limits);
    if (game::declares_agents(document.lexemes.source, options.limits)) {
      game::load(document.lexemes.source, api::to_load_options(options));
    }
    return editor::format(document, options.limits);
  });
}

struct Workspace::Details : editor::Project {
  using Project::Project;
};

Workspace::Workspace(Options options) : details_(std::make_unique<Details>(std::move(options))) {}
Workspace::~Workspace() = default;

void Workspace::set_text(const std::string& file, std::string text) {
  details_->set_text(file, std::move(text));
}
void Workspace::close(const std::string& file) { details_->set_text(file, std::nullopt); }
void Workspace::refresh() { details_->refresh(); }
std::string Workspace::text(const std::string& file) { return details_->text(file); }

std::vector<Problem> Workspace::problems(const std::string& file) {
  return editor::problems(*details_, file);
}

std::vector<Problem> Workspace::faults(const std::string& file) {
  return editor::faults(*details_, file);
}

std::vector<Fix> Workspace::fixes(const Problem& problem) {
  return editor::fixes(*details_, problem);
}

std::optional<Hover> Workspace::hover(const std::string& file, std::uint32_t offset) {
  const auto place = editor::place_at(*details_, file, offset);
  return place ? editor::hover(*details_, *place) : std::nullopt;
}

std::optional<Location> Workspace::definition(const std::string& file, std::uint32_t offset) {
  const auto place = editor::place_at(*details_, file, offset);
  return place ? editor::definition(*details_, *place) : std::nullopt;
}

std::vector<Location> Workspace::references(const std::string& file, std::uint32_t offset,
                                            bool with_declaration) {
  const auto place = editor::place_at(*details_, file, offset);
  return place ? editor::references(*details_, *place, with_declaration) : std::vector<Location>{};
}

Result<std::vector<Edit>> Workspace::rename(const std::string& file, std::uint32_t offset,
                                            const std::string& name) {
  return api::to_result<std::vector<Edit>>([&](Diagnostics& /*warnings*/) {
    const auto place = editor::place_at(*details_, file, offset);
    if (!place) throw Error(Error::Kind::input, "there is no name here to rename");
    return editor::rename(*details_, *place, name);
  });
}

std::vector<Declaration> Workspace::completions(const std::string& file, std::uint32_t offset) {
  return editor::completions(*details_, file, offset);
}

std::vector<Declaration> Workspace::declarations(const std::string& file) {
  return editor::declarations(*details_, file);
}

std::vector<Word> Workspace::words(const std::string& file) {
  return editor::words(*details_, file);
}

Result<std::string> Workspace::formatted(const std::string& file) {
  return api::to_result<std::string>([&](Diagnostics& /*warnings*/) {
    return editor::format({file, text(file), details_->limits()}, details_->limits());
  });
}

}  // namespace gdlz
