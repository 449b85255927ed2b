#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "source/messages.hpp"
#include "syntax/explain.hpp"
#include "syntax/grammar.hpp"
#include "syntax/parse.hpp"

namespace gdlz::syntax {
namespace {

void check_move(const SourcePtr& source, const Node& move, Diagnostics& errors) {
  const auto reject = [&](const Node& node, std::string_view what) {
    errors.push_back({Severity::error, source, node.span,
                      fmt::format("'{}' is not {}", source->excerpt(node.span, 40), what)});
  };
  if (move.kind != Kind::name) return reject(move, "a move");
  for (const Node& argument : move.args) {
    const bool is_symbol = argument.kind == Kind::name && argument.args.empty();
    if (!is_symbol && argument.kind != Kind::integer) reject(argument, "an integer or a symbol");
  }
}

// `line` ends with a token of kind `end`.
PlayLine read_line(const SourcePtr& source, const std::vector<Token>& line, const Limits& limits,
                   Diagnostics& errors) {
  Builder builder(source, limits);
  try {
    const Token* after = read(Start::expressions, line.data(), builder);
    if (after->kind == Tok::semicolon) ++after;
    if (after->kind != Tok::end) throw Unexpected(after, "',' or the end of the line");
  } catch (const Unexpected& unexpected) {
    if (unexpected.at->kind == Tok::mistake) return {};
    const bool wants_move = unexpected.wanted == "a formula or a term";
    errors.push_back(explain(source, line.data(), unexpected.at,
                             wants_move ? "a move or an argument" : unexpected.wanted));

    return {};
  }
  PlayLine joint{builder.take_nodes(), {line.front().span.begin, line.back().span.end}};
  for (const Node& move : joint.moves) check_move(source, move, errors);
  return joint;
}

}  // namespace

std::vector<PlayLine> parse_play(const SourcePtr& source, const Limits& limits,
                                 const std::string& hint) {
  Diagnostics errors;
  const std::vector<Token> tokens = tokenize(source, limits, errors);
  const std::size_t errors_in_tokens = errors.size();
  if (starts_item(tokens.front().kind)) {
    throw Error(Error::Kind::input, source, tokens.front().span, "this is a GDLZ game, not a play",
                hint);
  }
  std::vector<PlayLine> play;
  std::vector<Token> line;
  for (const Token& token : tokens) {
    if (!line.empty() && (token.starts_line || token.kind == Tok::end)) {
      line.push_back({.span = {line.back().span.end, line.back().span.end}});
      play.push_back(read_line(source, line, limits, errors));
      line.clear();
    }
    if (errors.size() > most_messages) break;
    line.push_back(token);
  }
  if (errors.empty()) return play;
  for (Diagnostic& error : std::span(errors).subspan(errors_in_tokens)) error.hint = hint;
  if (auto error = mistaken_kif(source, "a play")) {
    error->hint = hint;
    errors = {std::move(*error)};
  }
  throw Error(Error::Kind::input, in_order(std::move(errors)));
}

}  // namespace gdlz::syntax
