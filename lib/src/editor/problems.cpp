#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "editor/queries.hpp"
#include "explore/check.hpp"

namespace gdlz::editor {
namespace {

// The `include` item of `file` through which it reaches `part`.
std::optional<Location> way_to(Project& project, const std::string& file, const std::string& part) {
  const Index* index = project.index_from(file);
  if (index == nullptr) return std::nullopt;
  for (const Index::Include& include : index->includes) {
    if (include.place.document != index->files.front().document.get()) continue;
    if (project.index_from(include.file)->file(part) != nullptr) return include.place.location();
  }
  return std::nullopt;
}

// The pieces of GDLZ that a hint tells the author to write, as against those that are examples. A
// quote ends only before a space or a stop, since the prime is the same character.
std::vector<std::string> suggestions(const std::string& hint) {
  std::vector<std::string> found;
  for (const std::string_view lead : {"did you mean ", "write ", "starts with ", "ends with ",
                                      "declare it with ", "an effect is ", "its first item is "}) {
    const std::size_t at = hint.find(lead);
    if (at == std::string::npos) continue;
    const std::string rest = hint.substr(at + lead.size()) + ' ';
    if (rest.front() != '\'') {
      found.push_back(
          rest.substr(0, std::min({rest.find(", and "), rest.find(';'), rest.size() - 1})));
      continue;
    }
    std::size_t close = rest.find('\'', 2);
    while (close != std::string::npos && rest.find_first_of(" ,;?", close) != close + 1) {
      close = rest.find('\'', close + 1);
    }
    if (close != std::string::npos) found.push_back(rest.substr(1, close - 1));
  }
  return found;
}

// Whether the edit takes the problem away, and brings no error of its own.
bool mends(Project& project, const Problem& problem, const Edit& edit) {
  const Location& at = edit.location;
  std::multiset<std::string> before;
  for (const Problem& each : project.checked(at.file).problems) before.insert(each.text);
  Project edited = project.with({edit});
  const std::string text = edited.text(at.file);
  const std::size_t end = at.begin + edit.text.size();
  const std::size_t item_end = text.find(';', end - 1);
  const std::size_t item_begin = at.begin == 0 ? 0 : text.rfind(';', at.begin - 1) + 1;
  std::size_t same = 0;
  for (const Problem& left : edited.checked(at.file).problems) {
    if (left.level != Message::Level::error || left.location.file != at.file) continue;
    const std::size_t begin = left.location.begin;
    if (begin >= at.begin && begin < end) return false;
    if (begin >= item_begin && begin <= item_end && !before.contains(left.text)) return false;
    same += left.text == problem.text ? 1 : 0;
  }
  // An unknown name is reported once, so the next use may take its turn.
  return same < before.count(problem.text) || problem.location == at;
}

// A name that starts with `_` may go unused.
std::vector<Fix> excuse_unused(Project& project, const Problem& problem) {
  const auto place = place_at(project, problem.location.file, problem.location.begin);
  if (!place || problem.text.find("never used") == std::string::npos) return {};
  const std::string name = fmt::format("_{}", place->text());
  try {
    return {{fmt::format("Rename to '{}'", name), rename(project, *place, name)}};
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

std::vector<Problem> problems(Project& project, const std::string& file) {
  std::vector<Problem> found = project.checked(file).problems;
  std::set<std::string> parts = {file};
  for (const Problem& problem : project.checked(file).problems) {
    const std::string& part = problem.location.file;
    if (problem.level != Message::Level::error || !parts.insert(part).second) continue;
    if (const auto include = way_to(project, file, part)) {
      const std::string name = std::filesystem::path(part).filename().string();
      found.push_back({.location = *include,
                       .text = fmt::format("in {}: {}", name, problem.text),
                       .notes = {{problem.location, problem.text}}});
    }
  }
  return found;
}

std::vector<Problem> faults(Project& project, const std::string& file) {
  constexpr std::uint64_t quick_checks = 5;
  const std::optional<game::Game>& game = project.checked(file).game;
  if (!game) return {};
  explore::CheckOptions options = explore::quick_check_options(project.limits());
  options.search_steps *= quick_checks;
  options.random_steps *= quick_checks;
  Diagnostics found;
  try {
    const explore::CheckResult result = explore::check(*game, options);
    found = result.warnings;
    for (const explore::Fault& fault : result.faults) {
      std::ranges::move(explore::diagnose(*game, fault), std::back_inserter(found));
    }
  } catch (const Error& error) {
    found = error.diagnostics();
  }
  return project.to_problems(found, file);
}

std::vector<Fix> fixes(Project& project, const Problem& problem) {
  if (problem.level != Message::Level::error) return excuse_unused(project, problem);
  const Location& at = problem.location;
  const DocumentPtr document = project.document(at.file);
  if (!document || at.begin > at.end || at.end > document->written.size()) return {};
  const std::string old = document->written.substr(at.begin, at.end - at.begin);
  const Lexemes& lexemes = document->lexemes;
  const std::size_t item = lexemes.item_begin(lexemes.after(document->alignment.decoded(at.begin)));
  const std::uint32_t item_start = document->location(lexemes.list[item].span).begin;

  std::vector<Fix> found;
  for (const std::string& text : suggestions(problem.hint)) {
    const bool drops_text = text == ";" && !old.empty() && old != ".";
    if (text.empty() || text == old || drops_text) continue;
    // A whole item is offered only if it declares the very name.
    const bool is_item = text.size() > 1 && text.ends_with(';');
    if (is_item && !text.ends_with(' ' + old + ';')) continue;
    const Edit edit =
        is_item ? Edit{{at.file, item_start, item_start}, text + '\n'} : Edit{at, text};
    if (!mends(project, problem, edit)) continue;
    const char* const verb = is_item || old.empty() ? "Insert" : "Change to";
    found.push_back({fmt::format("{} '{}'", verb, text), {edit}});
  }
  return found;
}

}  // namespace gdlz::editor
