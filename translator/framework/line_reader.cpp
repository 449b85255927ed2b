#include "framework/line_reader.hpp"

#include <fmt/format.h>
#include <histedit.h>
#include <langinfo.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <iostream>
#include <utility>

#include "framework/terminal.hpp"

namespace gdlz::cli {

struct LineReader::Editor {
  explicit Editor(Completer completer) : complete(std::move(completer)) {
    constexpr int remembered_lines = 1000;
    // In the C locale libedit drops every sign that is not ASCII.
    std::setlocale(LC_CTYPE, "");
    if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
    line = el_init("gdlz", stdin, stdout, stderr);
    if (line == nullptr || lines == nullptr) throw std::bad_alloc();
    history(lines, &event, H_SETSIZE, remembered_lines);
    history(lines, &event, H_SETUNIQUE, 1);
    el_set(line, EL_CLIENTDATA, this);
    el_set(line, EL_EDITOR, "emacs");
    el_set(line, EL_HIST, history, lines);
    el_set(
        line, EL_PROMPT, +[](EditLine* own) { return of(own).prompt.data(); });
    el_set(
        line, EL_ADDFN, "complete", "", +[](EditLine* own, int) { return of(own).on_tab(); });
    el_set(line, EL_BIND, "^I", "complete", nullptr);
    // As a signal, Ctrl-C would end the program with the terminal still in raw mode.
    el_set(line, EL_SETTY, "-d", "-isig", nullptr);
    el_set(
        line, EL_ADDFN, "stop", "", +[](EditLine* own, int) { return of(own).on_stop(); });
    el_set(line, EL_BIND, "^C", "stop", nullptr);
  }
  ~Editor() {
    el_end(line);
    history_end(lines);
  }
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;

  static Editor& of(EditLine* own) {
    void* self = nullptr;
    el_get(own, EL_CLIENTDATA, &self);
    return *static_cast<Editor*>(self);
  }

  unsigned char on_stop() {
    interrupted = true;
    return CC_EOF;
  }

  // Adds what all completions have in common, or else lists them.
  unsigned char on_tab() const {
    constexpr std::size_t most_listed = 60;
    const LineInfo* typed = el_line(line);
    const std::string start(typed->buffer, typed->cursor);
    std::vector<std::string> ways = complete(start);
    if (ways.empty()) return CC_ERROR;
    const std::string& first = ways.front();
    std::size_t common = first.size();
    for (const std::string& way : ways) {
      common = std::min<std::size_t>(common, std::ranges::mismatch(first, way).in1 - first.begin());
    }
    while (common > start.size() && (first[common] & 0xC0) == 0x80) --common;  // a whole character
    if (common > start.size()) {
      el_insertstr(line, first.substr(start.size(), common - start.size()).c_str());
      return CC_REFRESH;
    }
    if (ways.size() > most_listed) {
      ways[most_listed] = fmt::format("and {} more", ways.size() - most_listed);
      ways.resize(most_listed + 1);
    }
    write_all(STDOUT_FILENO, fmt::format("\n{}\n", fmt::join(ways, "   ")));
    return CC_REDISPLAY;
  }

  Completer complete;
  EditLine* line = nullptr;
  History* lines = history_init();
  HistEvent event{};
  std::string prompt;
  bool interrupted = false;
};

LineReader::LineReader(Completer complete) {
  if (isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0) {
    editor_ = std::make_unique<Editor>(std::move(complete));
  }
}

LineReader::~LineReader() = default;

bool LineReader::was_interrupted() const { return editor_ && editor_->interrupted; }

std::optional<std::string> LineReader::read(const std::string& prompt) {
  std::string line;
  if (!editor_) {
    print(prompt);
    const bool has_line = static_cast<bool>(std::getline(std::cin, line));
    if (line.ends_with('\r')) line.pop_back();
    if (!has_line || isatty(STDIN_FILENO) == 0) print(line + '\n');
    return has_line ? std::optional(line) : std::nullopt;
  }
  editor_->prompt = prompt;
  int count = 0;
  const char* const typed = el_gets(editor_->line, &count);
  if (typed == nullptr || count <= 0 || editor_->interrupted) {
    print("\n");
    return std::nullopt;
  }
  line = typed;
  if (line.ends_with('\n')) line.pop_back();
  if (!line.empty()) history(editor_->lines, &editor_->event, H_ENTER, line.c_str());
  return line;
}

}  // namespace gdlz::cli
