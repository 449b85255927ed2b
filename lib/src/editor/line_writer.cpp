#include "editor/line_writer.hpp"

#include <algorithm>
#include <utility>

#include "source/unicode.hpp"

namespace gdlz::editor {
namespace {

bool has_space_before(const Lexemes& lexemes, std::size_t index) {
  using Role = Lexeme::Role;
  const Lexeme& self = lexemes.list[index];
  if (self.starts_item) return false;
  const Lexeme& left = lexemes.list[index - 1];
  const auto is_tight = [](Tok kind) { return kind == Tok::caret || kind == Tok::dots; };
  if (is_tight(left.kind) || is_tight(self.kind)) return false;
  if (left.role == Role::open || self.role == Role::close || self.role == Role::postfix) {
    return false;
  }
  if (self.kind == Tok::comma || self.kind == Tok::colon || self.kind == Tok::semicolon) {
    return false;
  }
  if (left.role == Role::prefix) return left.is_quantifier() || lexemes.text(index - 1) == "next";
  const bool may_be_arguments = self.kind == Tok::open_round || self.kind == Tok::open_square;
  return !may_be_arguments || (left.role != Role::operand && left.role != Role::close);
}

std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!text.substr(i).starts_with("\r\n")) plain += text[i] == '\r' ? '\n' : text[i];
  }
  return plain;
}

}  // namespace

LineWriter::LineWriter(const Document& document) : document_(document), columns_{0}, breaks_{0} {
  std::size_t next_comment = 0;
  for (std::size_t index = 0; index < document.lexemes.list.size(); ++index) {
    const Piece& piece = pieces_.emplace_back(read_piece(index, next_comment));
    columns_.push_back(columns_.back() + (piece.follows_space ? 1 : 0) + display_width(piece.text));
    breaks_.push_back(breaks_.back() + (piece.comments.empty() ? 0 : 1));
  }
}

LineWriter::Piece LineWriter::read_piece(std::size_t index, std::size_t& next_comment) const {
  const Lexemes& lexemes = document_.lexemes;
  const Lexeme& lexeme = lexemes.list[index];
  std::uint32_t at = index == 0 ? 0 : lexemes.list[index - 1].span.end;
  const auto line_ends_before = [&](Span span) -> std::size_t {
    const std::string& text = lexemes.source->text();
    return std::count(text.begin() + std::exchange(at, span.end), text.begin() + span.begin, '\n');
  };
  Piece piece{.follows_space = has_space_before(lexemes, index)};
  std::size_t apart = 0;  // the comments that a line end parts from the lexeme
  for (; next_comment < lexemes.comments.size(); ++next_comment) {
    const Span span = lexemes.comments[next_comment];
    if (span.begin >= lexeme.span.begin) break;
    const std::size_t line_ends = line_ends_before(span);
    if (line_ends > 0) apart = piece.comments.size();
    piece.comments.push_back({with_plain_line_ends(document_.as_written(span)), line_ends});
    if (lexemes.source->text(span).find('\n') != std::string::npos) apart = piece.comments.size();
  }
  piece.line_ends = line_ends_before(lexeme.span);
  if (piece.line_ends == 0 && lexeme.kind != Tok::end && apart < piece.comments.size()) {
    piece.line_ends = piece.comments[apart].line_ends;
    for (std::size_t i = apart; i < piece.comments.size(); ++i) {
      piece.text += piece.comments[i].text + ' ';
    }
    piece.comments.resize(apart);
    const bool follows_opener = index > 0 && lexemes.list[index - 1].role == Lexeme::Role::open;
    if (!piece.follows_space && !follows_opener && !lexeme.starts_item) piece.text.pop_back();
    piece.follows_space = !follows_opener;
  }
  piece.text += lexemes.text(index);
  return piece;
}

std::size_t LineWriter::width(std::size_t first, std::size_t last) const {
  if (first == last) return 0;
  if (breaks_[last] > breaks_[first + 1]) return line_width + 1;
  return columns_[last] - columns_[first] - (pieces_[first].follows_space ? 1 : 0);
}

bool LineWriter::fits(std::size_t first, std::size_t last, std::size_t tail) const {
  if (!starts_line_ && must_break(first)) return false;
  const std::size_t space = !starts_line_ && pieces_[first].follows_space ? 1 : 0;
  return column_ + space + width(first, last) + tail <= line_width;
}

void LineWriter::break_line(std::size_t indent) {
  column_ = indent_ = std::min(indent, line_width / 2);
  starts_line_ = true;
  ++lines_;
}

// One blank line is kept, and only between items.
void LineWriter::end_line(std::size_t index, std::size_t line_ends) {
  if (text_.empty()) return;
  text_ += line_ends > 1 && document_.lexemes.list[index].starts_item ? "\n\n" : "\n";
}

void LineWriter::write(std::size_t index) {
  const Piece& piece = pieces_[index];
  if (must_break(index) && !starts_line_) break_line(indent_ + indent_step);
  for (const Comment& comment : piece.comments) {
    if (comment.line_ends > 0 || text_.empty()) {
      end_line(index, comment.line_ends);
      text_.append(indent_, ' ');
    } else {
      text_ += comment.text.starts_with("//") ? "  " : " ";
    }
    text_ += comment.text;
  }
  if (starts_line_) {
    end_line(index, piece.text.empty() ? 1 : piece.line_ends);
    text_.append(column_, ' ');
  } else if (piece.follows_space) {
    text_ += ' ';
    ++column_;
  }
  text_ += piece.text;
  column_ += width(index, index + 1);
  starts_line_ = false;
}

std::string LineWriter::finish() {
  break_line(0);
  write(pieces_.size() - 1);
  return std::move(text_);
}

}  // namespace gdlz::editor
