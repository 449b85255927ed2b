#include "syntax/builder.hpp"

#include <charconv>
#include <iterator>
#include <utility>

#include "source/messages.hpp"

namespace gdlz::syntax {
namespace {

template <typename T>
std::vector<T> pop_from(std::vector<T>& stack, std::size_t height) {
  std::vector<T> top(std::make_move_iterator(stack.begin() + height),
                     std::make_move_iterator(stack.end()));
  stack.resize(height);
  return top;
}

std::string without_quotes(std::string_view quoted) {
  std::string text;
  for (std::size_t i = 1; i + 1 < quoted.size(); i += quoted[i] == '"' ? 2 : 1) text += quoted[i];
  return text;
}

}  // namespace

Builder::Builder(SourcePtr source, const Limits& limits)
    : source_(std::move(source)), limits_(limits) {}

Builder::Phrase Builder::begin(const Token* first) const {
  return {first, first, nodes_.size(), operators_.size(), binders_.size(), names_.size()};
}

void Builder::descend(const Token& token) {
  if (++depth_ > limits_.max_nesting) throw nesting_error(source_, token.span, limits_);
}

void Builder::integer(const Phrase& phrase) {
  const std::string_view digits = text(phrase.last[-1]);
  Node number{.kind = Kind::integer, .span = phrase.span(), .outer_span = phrase.span()};
  std::from_chars(digits.data(), digits.data() + digits.size(), number.value);
  if (phrase.first->kind == Tok::minus) number.value = -number.value;
  nodes_.push_back(std::move(number));
}

void Builder::node(const Phrase& phrase, Kind kind) {
  Node made{.kind = kind,
            .args = pop_from(nodes_, phrase.nodes),
            .operators = pop_from(operators_, phrase.operators),
            .binders = pop_from(binders_, phrase.binders),
            .span = phrase.span(),
            .outer_span = phrase.span()};
  nodes_.push_back(std::move(made));
}

void Builder::named(const Phrase& phrase, Kind kind) {
  node(phrase, kind);
  const std::string_view word = text(*phrase.first);
  if (word == "⊤" || word == "⊥") {
    nodes_.back().text = word == "⊤" ? "true" : "false";
  } else {
    nodes_.back().text = word;
  }
}

void Builder::group(const Phrase& phrase, Kind kind) {
  if (nodes_.size() > phrase.nodes + 1) node(phrase, kind);
  nodes_.back().outer_span = phrase.span();
}

void Builder::chain(const Phrase& phrase) { group(phrase, Kind::chain); }

void Builder::primed(const Phrase& phrase) {
  const bool is_own = phrase.last[-1].span.end > nodes_.back().span.end;
  if (phrase.last[-1].kind == Tok::prime && is_own) node(phrase, Kind::prime);
}

void Builder::name(const Phrase& phrase) {
  const std::string_view word = text(*phrase.first);
  names_.push_back({phrase.first->kind == Tok::string ? without_quotes(word) : std::string(word),
                    phrase.span()});
}

void Builder::binder(const Phrase& phrase) {
  std::vector<Node> where = pop_from(nodes_, phrase.nodes + 1);
  binders_.push_back({pop_from(names_, phrase.names), std::move(nodes_.back()), std::move(where)});
  nodes_.pop_back();
}

void Builder::initial_value(const Phrase& phrase) { initial_ = pop_from(nodes_, phrase.nodes); }

void Builder::declaration(const Phrase& phrase) {
  Declaration made{.name = std::move(pop_from(names_, phrase.names).front()),
                   .binders = pop_from(binders_, phrase.binders),
                   .value = pop_from(nodes_, phrase.nodes),
                   .initial = std::exchange(initial_, {})};
  if (phrase.first->kind == Tok::name && phrase.last[-1].kind == Tok::string) {
    made.spelling = without_quotes(text(phrase.last[-1]));
  }
  item_.declarations.push_back(std::move(made));
}

void Builder::item(const Phrase& phrase, Item::Kind kind) {
  item_.kind = kind;
  item_.span = phrase.span();
  if (item_.declarations.empty()) item_.node = std::move(take_nodes().front());
}

Item Builder::take_item() { return std::exchange(item_, {}); }

std::vector<Node> Builder::take_nodes() { return pop_from(nodes_, 0); }

}  // namespace gdlz::syntax
