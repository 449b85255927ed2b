#include "lsp/features.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>

namespace gdlz::cli::lsp {
namespace {

constexpr std::array token_types = {"comment",  "number",    "string",   "operator", "keyword",
                                    "macro",    "namespace", "variable", "type",     "enumMember",
                                    "property", "method",    "event",    "function", "parameter"};

// What the protocol calls a kind of word. The numbers are its SymbolKind and CompletionItemKind.
struct Kinds {
  std::string_view token;
  int symbol = 0;
  int completion = 0;
};

Kinds kinds_of(WordKind kind) {
  static const std::map<WordKind, Kinds> kinds = {
      {WordKind::comment, {"comment"}},
      {WordKind::number, {"number"}},
      {WordKind::string, {"string"}},
      {WordKind::sign, {"operator"}},
      {WordKind::keyword, {"keyword", 0, 14}},
      {WordKind::builtin, {"macro", 0, 14}},
      {WordKind::title, {"namespace", 2, 9}},
      {WordKind::constant, {"variable", 14, 21}},
      {WordKind::set, {"type", 10, 13}},
      {WordKind::agent, {"enumMember", 19, 20}},
      {WordKind::symbol, {"enumMember", 22, 20}},
      {WordKind::proposition, {"property", 17, 10}},
      {WordKind::variable, {"variable", 13, 6}},
      {WordKind::action, {"method", 6, 2}},
      {WordKind::percept, {"event", 24, 23}},
      {WordKind::definition, {"function", 12, 3}},
      {WordKind::bound, {"parameter", 13, 6}},
  };
  return kinds.at(kind);
}

std::string markdown(const Hover& hover) {
  std::string fence = "```";
  while (hover.code.find(fence) != std::string::npos) fence += '`';
  std::string text = hover.code.empty() ? "" : fmt::format("{0}gdlz\n{1}\n{0}", fence, hover.code);
  for (const std::string& fact : hover.facts) {
    text += (text.empty() ? "" : "\n\n") + boost::replace_all_copy(fact, "_", "\\_");
  }
  return text;
}

}  // namespace

bool Features::client_has(const std::string& pointer) const {
  const Json::json_pointer place("/textDocument/" + pointer);
  return client_.contains(place) && client_.at(place) == true;
}

Json Features::capabilities() const {
  const Json legend = {{"tokenTypes", token_types},
                       {"tokenModifiers", Json::array({"declaration", "readonly"})}};
  constexpr int incremental = 2;
  return {
      {"positionEncoding", "utf-16"},
      {"textDocumentSync",
       {{"openClose", true}, {"change", incremental}, {"save", {{"includeText", false}}}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"renameProvider",
       client_has("rename/prepareSupport") ? Json{{"prepareProvider", true}} : Json(true)},
      {"completionProvider", {{"resolveProvider", false}}},
      {"documentSymbolProvider", true},
      {"semanticTokensProvider", {{"legend", legend}, {"full", true}}},
      {"documentFormattingProvider", true},
      {"codeActionProvider", true},
      {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}},
  };
}

Json Features::answer(const std::string& method, const Json& params) {
  struct Request {
    Json (Features::*handle)(const Subject&);
    bool has_position = false;
  };
  static const std::map<std::string, Request> requests = {
      {"textDocument/hover", {&Features::hover, true}},
      {"textDocument/definition", {&Features::definition, true}},
      {"textDocument/references", {&Features::references, true}},
      {"textDocument/prepareRename", {&Features::prepare_rename, true}},
      {"textDocument/rename", {&Features::rename, true}},
      {"textDocument/completion", {&Features::completion, true}},
      {"textDocument/documentSymbol", {&Features::symbols}},
      {"textDocument/semanticTokens/full", {&Features::semantic_tokens}},
      {"textDocument/formatting", {&Features::formatting}},
      {"textDocument/codeAction", {&Features::code_actions}},
  };
  const auto request = requests.find(method);
  if (request == requests.end()) {
    throw ResponseError{ResponseError::method_not_found, "unknown method " + method};
  }
  Subject subject{params, Documents::file_of(params)};
  if (request->second.has_position) {
    subject.offset = documents_.lines(subject.file).offset(params.at("position"));
  }
  return (this->*request->second.handle)(subject);
}

Json Features::diagnostic(const Problem& problem) {
  Json json = {{"range", documents_.range(problem.location)},
               {"severity", problem.level == Message::Level::error ? 1 : 2},
               {"source", "gdlz"},
               {"message", problem.text + (problem.hint.empty() ? "" : "\nhint: " + problem.hint)}};
  for (const Problem::Note& note : problem.notes) {
    json["relatedInformation"].push_back(
        {{"location", documents_.location(note.location)}, {"message", note.text}});
  }
  return json;
}

Json Features::hover(const Subject& subject) {
  const std::optional<Hover> found = workspace().hover(subject.file, subject.offset);
  if (!found) return nullptr;
  const Json::json_pointer formats("/textDocument/hover/contentFormat/0");
  Json contents = {{"kind", "markdown"}, {"value", markdown(*found)}};
  if (!client_.contains(formats) || client_.at(formats) != "markdown") {
    const char* const gap = found->code.empty() || found->facts.empty() ? "" : "\n\n";
    contents = {{"kind", "plaintext"},
                {"value", fmt::format("{}{}{}", found->code, gap, fmt::join(found->facts, "\n"))}};
  }
  return {{"contents", contents}, {"range", documents_.range(found->location)}};
}

Json Features::definition(const Subject& subject) {
  const std::optional<Location> found = workspace().definition(subject.file, subject.offset);
  return found ? documents_.location(*found) : nullptr;
}

Json Features::references(const Subject& subject) {
  const bool with_declaration =
      subject.params.value("context", Json::object()).value("includeDeclaration", true);
  Json found = Json::array();
  for (const Location& each :
       workspace().references(subject.file, subject.offset, with_declaration)) {
    found.push_back(documents_.location(each));
  }
  return found;
}

Json Features::prepare_rename(const Subject& subject) {
  for (const Location& each : workspace().references(subject.file, subject.offset)) {
    if (each.file == subject.file && each.begin <= subject.offset && subject.offset <= each.end) {
      return documents_.range(each);
    }
  }
  return nullptr;
}

Json Features::rename(const Subject& subject) {
  documents_.refresh();  // edits to a file that is not open must fit it as it is now
  const auto edits = workspace().rename(subject.file, subject.offset, subject.params.at("newName"));
  if (!edits) throw ResponseError{ResponseError::request_failed, edits.messages.front().text};
  return documents_.workspace_edit(*edits);
}

Json Features::completion(const Subject& subject) {
  Json items = Json::array();
  for (const Declaration& each : workspace().completions(subject.file, subject.offset)) {
    const int rank = each.kind == WordKind::bound ? 0 : each.kind == WordKind::keyword ? 2 : 1;
    items.push_back({{"label", each.name},
                     {"kind", kinds_of(each.kind).completion},
                     {"detail", each.text},
                     {"sortText", std::to_string(rank) + each.name}});
  }
  return items;
}

Json Features::symbols(const Subject& subject) {
  const bool is_hierarchical = client_has("documentSymbol/hierarchicalDocumentSymbolSupport");
  Json found = Json::array();
  for (const Declaration& each : workspace().declarations(subject.file)) {
    Json symbol = {{"name", each.name}, {"kind", kinds_of(each.kind).symbol}};
    if (is_hierarchical) {
      symbol["detail"] = each.text;
      symbol["range"] = documents_.range(each.location);
      symbol["selectionRange"] = documents_.range(each.name_location);
    } else {
      symbol["location"] = documents_.location(each.location);
    }
    found.push_back(std::move(symbol));
  }
  return found;
}

// A token may not span lines, so a long comment gives one for each.
Json Features::semantic_tokens(const Subject& subject) {
  const Lines& lines = documents_.lines(subject.file);
  std::vector<std::uint32_t> data;
  Lines::Position last;
  for (const Word& word : workspace().words(subject.file)) {
    const std::uint32_t type =
        std::ranges::find(token_types, kinds_of(word.kind).token) - token_types.begin();
    const std::uint32_t modifiers =
        (word.is_declaration ? 1 : 0) + (word.kind == WordKind::constant ? 2 : 0);
    const std::string_view text = std::string_view(lines.text()).substr(0, word.end);
    for (std::size_t begin = word.begin, end = 0; begin < text.size(); begin = end + 1) {
      end = std::min(text.find_first_of("\r\n", begin), text.size());
      if (end == begin) continue;
      const Lines::Position at = lines.position(begin);
      data.insert(data.end(),
                  {at.line - last.line, at.character - (at.line == last.line ? last.character : 0),
                   lines.position(end).character - at.character, type, modifiers});
      last = at;
    }
  }
  return {{"data", data}};
}

// One edit, from the first line that changes to the last, so that the cursor mostly stays put.
Json Features::formatting(const Subject& subject) {
  const Result<std::string> formatted = workspace().formatted(subject.file);
  if (!formatted) return nullptr;
  const Lines& lines = documents_.lines(subject.file);
  const std::string& old = lines.text();
  std::string text = *formatted;
  if (old.find("\r\n") != std::string::npos) boost::replace_all(text, "\n", "\r\n");
  if (text == old) return Json::array();
  std::size_t head = std::ranges::mismatch(old, text).in1 - old.begin();
  while (head > 0 && old[head - 1] != '\n') --head;
  std::size_t tail =
      std::mismatch(old.rbegin(), old.rend() - head, text.rbegin(), text.rend() - head).first -
      old.rbegin();
  while (tail > 0 && (tail == old.size() || old[old.size() - tail - 1] != '\n')) --tail;
  return Json::array({{{"range", lines.range(head, old.size() - tail)},
                       {"newText", text.substr(head, text.size() - tail - head)}}});
}

Json Features::code_actions(const Subject& subject) {
  Json actions = Json::array();
  const Json only = subject.params.value("context", Json::object()).value("only", Json());
  if (only.is_array() && std::find(only.begin(), only.end(), "quickfix") == only.end())
    return actions;
  const Lines& lines = documents_.lines(subject.file);
  const Json& range = subject.params.at("range");
  const std::uint32_t first = lines.position(lines.offset(range.at("start"))).line;
  const std::uint32_t last = lines.position(lines.offset(range.at("end"))).line;
  for (const Problem& problem : workspace().problems(subject.file)) {
    const Location& at = problem.location;
    if (at.file != subject.file) continue;
    if (lines.position(at.begin).line > last || lines.position(at.end).line < first) continue;
    for (const Fix& fix : workspace().fixes(problem)) {
      actions.push_back({{"title", fix.title},
                         {"kind", "quickfix"},
                         {"diagnostics", Json::array({diagnostic(problem)})},
                         {"edit", documents_.workspace_edit(fix.edits)}});
    }
  }
  return actions;
}

}  // namespace gdlz::cli::lsp
