#include "syntax/parse.hpp"

#include <utility>

#include "source/messages.hpp"
#include "syntax/explain.hpp"
#include "syntax/grammar.hpp"

namespace gdlz::syntax {
namespace {

class FileParser {
 public:
  FileParser(const SourcePtr& source, const Limits& limits) : source_(source), limits_(limits) {}

  ParsedFile run() {
    const std::vector<Token> tokens = tokenize(source_, limits_, file_.errors);
    const std::size_t most_errors = file_.errors.size() + most_messages;
    const Token* at = tokens.data();
    while (at->kind != Tok::end && file_.errors.size() <= most_errors) {
      // After an error, a `}` is the end of a block in the manner of C.
      const bool is_leftover = at->kind == Tok::close_curly && !file_.errors.empty();
      at = at->kind == Tok::semicolon || is_leftover ? at + 1 : read_item(at);
    }
    if (file_.errors.empty()) return std::move(file_);
    if (auto error = mistaken_kif(source_, "a GDLZ game")) {
      throw Error(Error::Kind::input, {std::move(*error)});
    }
    if (looks_like_play(tokens)) {
      throw Error(Error::Kind::input, source_, tokens.front().span,
                  "this looks like a play, not a GDLZ game",
                  "the game's file comes first, as in 'gdlz play nim.gdlz nim.play'");
    }
    return std::move(file_);
  }

 private:
  // Returns the start of the next item.
  const Token* read_item(const Token* first) {
    Builder builder(source_, limits_);
    try {
      const Token* after = read(Start::item, first, builder);
      if (after->kind != Tok::semicolon && !lacks_only_semicolon(first, after)) {
        throw Unexpected(after, "';'");
      }
      file_.items.push_back(builder.take_item());
      return after;
    } catch (const Unexpected& unexpected) {
      if (unexpected.at->kind != Tok::mistake) {
        file_.errors.push_back(explain(source_, first, unexpected.at, unexpected.wanted));
      }
      return skip_item(first, unexpected.at);
    }
  }

  // Reports the `;` as missing if the next line looks like an item of its own.
  bool lacks_only_semicolon(const Token* first, const Token* after) {
    const bool is_lone_word = after == first + 1 && first->kind == Tok::name;
    const bool is_indented =
        source_->position(after->span.begin).column > source_->position(first->span.begin).column;
    const bool is_new = after->starts_line && !is_indented &&
                        (is_word(after->kind) || after->kind == Tok::negation);
    if (is_lone_word || (!is_new && after->kind != Tok::end)) return false;
    const std::uint32_t end = after[-1].span.end;
    file_.errors.push_back(
        {Severity::error,
         source_,
         {end, end},
         "expected ';' at the end of this item",
         is_cut_by_comment(end)
             ? "'//' starts a comment, which hides this line's ';'; division is '/'"
             : "every item ends with ';'"});
    return true;
  }

  // As in Python's `x' = x // 2;`.
  bool is_cut_by_comment(std::size_t end) const {
    const std::string_view text = source_->text();
    const std::string_view rest = text.substr(end, text.find('\n', end) - end);
    return rest.find("//") != std::string_view::npos && rest[rest.find_last_not_of(" \t")] == ';';
  }

  const Token* skip_item(const Token* first, const Token* at) {
    const auto is_new_item = [&](const Token* token) {
      return token != first && token->starts_line && starts_item(token->kind) &&
             token[1].kind == Tok::name;
    };
    while (at->kind != Tok::end && at->kind != Tok::semicolon && !is_new_item(at)) ++at;
    for (const Token* token = first; token != at; ++token) {
      if (!is_word(token->kind)) continue;
      file_.names_in_broken_items.push_back({std::string(source_->text(token->span)), token->span});
    }
    return at;
  }

  const SourcePtr& source_;
  const Limits& limits_;
  ParsedFile file_;
};

}  // namespace

ParsedFile parse_with_recovery(const SourcePtr& source, const Limits& limits) {
  return FileParser(source, limits).run();
}

File parse(const SourcePtr& source, const Limits& limits) {
  ParsedFile file = parse_with_recovery(source, limits);
  if (!file.errors.empty()) throw Error(Error::Kind::input, in_order(std::move(file.errors)));
  return std::move(file.items);
}

Node parse_expression(const SourcePtr& source, const Limits& limits) {
  Diagnostics errors;
  const std::vector<Token> tokens = tokenize(source, limits, errors);
  Builder builder(source, limits);
  try {
    const Token* after = read(Start::value, tokens.data(), builder);
    if (after->kind == Tok::semicolon) ++after;
    if (after->kind != Tok::end) throw Unexpected(after, "an operator or the end");
  } catch (const Unexpected& unexpected) {
    if (unexpected.at->kind != Tok::mistake) {
      errors.push_back(explain(source, tokens.data(), unexpected.at, unexpected.wanted));
    }
  }
  if (!errors.empty()) throw Error(Error::Kind::input, in_order(std::move(errors)));
  return std::move(builder.take_nodes().front());
}

}  // namespace gdlz::syntax
