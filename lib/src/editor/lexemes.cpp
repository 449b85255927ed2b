#include "editor/lexemes.hpp"

#include <algorithm>
#include <utility>

namespace gdlz::editor {
namespace {

using Role = Lexeme::Role;

void find_comments(std::string_view text, Span gap, std::vector<Span>& comments) {
  text = text.substr(0, gap.end);
  for (std::size_t at = text.find('/', gap.begin); at < text.size(); at = text.find('/', at)) {
    const std::size_t begin = at++;
    if (text.substr(begin).starts_with("//")) {
      at = text.find_last_not_of(" \t", std::min(text.find('\n', begin), text.size()) - 1) + 1;
    } else if (text.substr(begin).starts_with("/*")) {
      at = std::min(text.find("*/", begin + 2), text.size() - 2) + 2;
    } else {
      continue;
    }
    comments.push_back({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(at)});
  }
}

bool closes(Tok opener, Tok closer) {
  switch (opener) {
    case Tok::open_round:
      return closer == Tok::close_round;
    case Tok::open_square:
      return closer == Tok::close_square;
    case Tok::open_curly:
      return closer == Tok::close_curly;
    case Tok::if_:
      return closer == Tok::then;
    case Tok::then:
      return closer == Tok::else_;
    default:
      return closer == Tok::greater || closer == Tok::close_angle;
  }
}

class Lexer {
 public:
  explicit Lexer(const SourcePtr& source) : result_{source} {}

  Lexemes run(const std::vector<syntax::Token>& tokens) {
    Span gap;
    for (const syntax::Token& token : tokens) {
      gap.end = token.span.begin;
      find_comments(result_.source->text(), gap, result_.comments);
      gap.begin = token.span.end;
      add(token);
    }
    return std::move(result_);
  }

 private:
  void add(const syntax::Token& token) {
    std::vector<Lexeme>& list = result_.list;
    const bool is_first = list.empty() || list.back().kind == Tok::semicolon;
    if (is_first && token.kind == Tok::semicolon) return;
    // As the parser does, take a declaration for a new item even where the `;` is missing.
    const bool declares = is_keyword(token);
    const bool starts_item = is_first || token.kind == Tok::end ||
                             (declares && token.starts_line && (&token)[1].kind == Tok::name);
    if (starts_item) {
      open_.clear();
      wants_operand_ = true;
    }
    const Role role = starts_item && declares ? Role::keyword : role_of(token);
    wants_operand_ = role != Role::operand && role != Role::close && role != Role::postfix;
    list.push_back({token.kind, role, starts_item, token.span});
  }

  bool is_keyword(const syntax::Token& token) const {
    if (token.kind != Tok::name) return syntax::starts_item(token.kind);
    const std::string_view word = result_.source->text(token.span);
    const Tok next = (&token)[1].kind;
    if (word == "include") return next == Tok::string;
    return next == Tok::name && (word == "kif" || word == "chance" || word == "percept");
  }

  Role role_of(const syntax::Token& token) {
    switch (token.kind) {
      case Tok::name:
        return !wants_operand_ && result_.source->text(token.span) == "where" ? Role::infix
                                                                              : Role::operand;
      case Tok::less:
        return wants_operand_ ? push(Role::open) : Role::infix;
      case Tok::open_round:
      case Tok::open_square:
      case Tok::open_curly:
      case Tok::open_angle:
        return push(Role::open);
      case Tok::greater:
        return pop(token.kind) ? Role::close : Role::infix;
      case Tok::close_round:
      case Tok::close_square:
      case Tok::close_curly:
      case Tok::close_angle:
        pop(token.kind);
        return Role::close;
      case Tok::if_:
        return push(Role::branch);
      case Tok::then:
        pop(token.kind);
        return push(Role::branch);
      case Tok::else_:
        pop(token.kind);
        return Role::branch;
      case Tok::minus:
        return wants_operand_ ? Role::prefix : Role::infix;
      case Tok::negation:
      case Tok::next:
      case Tok::forall:
      case Tok::exists:
        return Role::prefix;
      case Tok::prime:
        return Role::postfix;
      case Tok::in:
      case Tok::by:
        return Role::infix;
      default:
        return token.kind >= Tok::negation ? Role::infix : Role::operand;
    }
  }

  Role push(Role role) {
    open_.push_back(result_.list.size());
    return role;
  }

  bool pop(Tok closer) {
    if (open_.empty() || !closes(result_.list[open_.back()].kind, closer)) return false;
    result_.list[open_.back()].partner = result_.list.size();
    open_.pop_back();
    return true;
  }

  Lexemes result_;
  std::vector<std::size_t> open_;
  bool wants_operand_ = true;
};

}  // namespace

std::size_t Lexemes::item_begin(std::size_t index) const {
  while (!list[index].starts_item) --index;
  return index;
}

std::size_t Lexemes::item_end(std::size_t index) const {
  if (index + 1 == list.size()) return index;
  do ++index;
  while (!list[index].starts_item);
  return index;
}

std::size_t Lexemes::skip(std::size_t index) const {
  while (list[index].partner != 0) index = list[index].partner;
  return index + 1;
}

std::size_t Lexemes::after(std::uint32_t offset) const {
  const auto is_before = [&](const Lexeme& lexeme) { return lexeme.span.end <= offset; };
  return std::partition_point(list.begin(), list.end() - 1, is_before) - list.begin();
}

Lexemes lex(const SourcePtr& source, const Limits& limits) {
  Diagnostics ignored;
  return Lexer(source).run(syntax::tokenize(source, limits, ignored));
}

}  // namespace gdlz::editor
