#include "syntax/layout.hpp"

#include <algorithm>

#include "source/unicode.hpp"

namespace gdlz::syntax {

void Layout::text(std::string_view piece) {
  flat_ += piece;
  characters_ += count_characters(piece);
}

void Layout::gap() {
  marks_.push_back({.kind = Mark::Kind::gap, .offset = flat_.size(), .column = characters_});
  text(" ");
}

void Layout::open(Breaks breaks, std::size_t indent) {
  marks_.push_back({Mark::Kind::open, breaks, indent, flat_.size(), characters_});
}

void Layout::close() {
  marks_.push_back({.kind = Mark::Kind::close, .offset = flat_.size(), .column = characters_});
}

// For each gap or group, the column of the first gap after it that is not in a deeper group.
std::vector<std::size_t> Layout::reaches() const {
  std::vector<std::size_t> reach(marks_.size());
  std::vector<std::size_t> next_gap{characters_};  // for each group around the mark
  for (std::size_t i = marks_.size(); i-- > 0;) {
    const Mark& mark = marks_[i];
    if (mark.kind == Mark::Kind::close) next_gap.push_back(std::size_t{next_gap.back()});
    if (mark.kind == Mark::Kind::open) next_gap.pop_back();
    reach[i] = next_gap.back();
    if (mark.kind == Mark::Kind::gap) next_gap.back() = mark.column;
  }
  return reach;
}

std::string Layout::broken_at(std::size_t columns) const {
  struct Group {
    bool breaks_all;
    std::size_t indent;
  };
  const std::vector<std::size_t> reach = reaches();
  std::vector<Group> groups{{false, 0}};
  std::string lines;
  std::size_t copied = 0;
  std::size_t line_start = 0;  // the flat column of the line's first character
  std::size_t indent = 0;
  for (std::size_t i = 0; i < marks_.size(); ++i) {
    const Mark& mark = marks_[i];
    const bool fits = indent + reach[i] - line_start <= columns;
    if (mark.kind == Mark::Kind::open) {
      groups.push_back(
          {!fits && mark.breaks == Breaks::all, std::min(indent + mark.indent, columns / 2)});
    } else if (mark.kind == Mark::Kind::close) {
      groups.pop_back();
    } else if (!fits || groups.back().breaks_all) {
      indent = groups.back().indent;
      lines.append(flat_, copied, mark.offset - copied).append("\n").append(indent, ' ');
      copied = mark.offset + 1;
      line_start = mark.column + 1;
    }
  }
  return lines.append(flat_, copied);
}

}  // namespace gdlz::syntax
