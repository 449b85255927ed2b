#pragma once

#include <string>
#include <vector>

#include "editor/document.hpp"

namespace gdlz::editor {

// Writes a document's lexemes in order, with canonical spaces and with the comments between them.
// Its caller says where lines break. Lexemes go by their index, and ranges are half-open.
class LineWriter {
 public:
  static constexpr std::size_t line_width = 100;
  static constexpr std::size_t indent_step = 4;

  explicit LineWriter(const Document& document);

  // Whether a comment ends the line before this lexeme.
  bool must_break(std::size_t index) const { return breaks_[index + 1] > breaks_[index]; }
  // The columns that the lexemes take on one line; past the line's width if they cannot share one.
  std::size_t width(std::size_t first, std::size_t last) const;
  // Whether they would fit where the next lexeme goes, with `tail` more columns after them.
  bool fits(std::size_t first, std::size_t last, std::size_t tail) const;

  std::size_t column() const { return column_; }
  std::size_t indent() const { return indent_; }  // of the line that the next lexeme goes on
  bool starts_line() const { return starts_line_; }
  std::size_t lines() const { return lines_; }

  void break_line(std::size_t indent);
  // Moves the line's first lexeme right, to stand above the operands that follow an operator.
  void pad() { column_ += 2; }
  void write(std::size_t index);
  std::string finish();

 private:
  struct Comment {
    std::string text;
    std::size_t line_ends = 0;  // before it
  };
  struct Piece {
    std::vector<Comment> comments;  // before it, and not on its line
    std::string text;               // with the comments before it on its line
    std::size_t line_ends = 0;      // between those two
    bool follows_space = false;
  };

  Piece read_piece(std::size_t index, std::size_t& next_comment) const;
  void end_line(std::size_t index, std::size_t line_ends);

  const Document& document_;
  std::vector<Piece> pieces_;
  std::vector<std::size_t> columns_;  // that the pieces before each take
  std::vector<std::size_t> breaks_;   // how many of the pieces before each must start a line
  std::string text_;
  std::size_t column_ = 0;
  std::size_t indent_ = 0;
  std::size_t lines_ = 0;
  bool starts_line_ = true;
};

}  // namespace gdlz::editor
