#include "logic/print.hpp"

#include <algorithm>
#include <limits>
#include <string_view>

#include "source/unicode.hpp"

namespace gdlz::logic {
namespace {

constexpr std::size_t line_width = 100;
// Deeper formulas are not indented further, so that the text stays linear in the atoms.
constexpr std::size_t deepest_indent = 40;
constexpr std::size_t most_bytes_per_column = 4;

std::string_view sign_of(Kind kind) {
  switch (kind) {
    case Kind::negation:
      return "¬";
    case Kind::next:
      return "○";
    case Kind::conjunction:
      return "∧";
    case Kind::disjunction:
      return "∨";
    case Kind::implication:
      return "→";
    case Kind::equivalence:
      return "↔";
    case Kind::less:
      return "<";
    case Kind::greater:
      return ">";
    case Kind::equal:
      return "=";
    default:
      return {};
  }
}

std::string_view word_of(Kind kind) {
  switch (kind) {
    case Kind::initial:
      return "initial";
    case Kind::terminal:
      return "terminal";
    case Kind::wins:
      return "wins";
    case Kind::legal:
      return "legal";
    case Kind::does:
      return "does";
    case Kind::score:
      return "score";
    case Kind::distinct:
      return "distinct";
    case Kind::smaller:
      return "smaller";
    case Kind::bigger:
      return "bigger";
    case Kind::same:
      return "equal";
    default:
      return "undefined";
  }
}

std::string_view word_of(game::Op op) {
  switch (op) {
    case game::Op::multiply:
      return "mul";
    case game::Op::divide:
      return "div";
    case game::Op::modulo:
      return "mod";
    case game::Op::min:
      return "min";
    case game::Op::max:
      return "max";
    case game::Op::abs:
      return "abs";
    default:
      return "-";
  }
}

bool is_infix(const Node& node) { return node.arity > 1 && !sign_of(node.kind).empty(); }

// Writes on one line, and gives up once the text is longer than `limit` bytes.
class LineWriter {
 public:
  LineWriter(const Pool& pool, std::string& text, std::size_t limit)
      : pool_(pool), game_(pool.game()), text_(text), limit_(limit) {}

  void write(Id id) {
    if (text_.size() > limit_) return;
    const Node node = pool_[id];
    if (sign_of(node.kind).empty()) return plain(node);
    for (std::size_t i = 0; i < node.arity && text_.size() <= limit_; ++i) {
      if (node.arity == 1) text_ += sign_of(node.kind);
      if (i > 0) text_.append(" ").append(sign_of(node.kind)).append(" ");
      operand(node, node[i]);
    }
  }

 private:
  void operand(const Node& outer, Id id) {
    const Node node = pool_[id];
    const bool wrap = is_infix(node) && (node.is_connective() || outer.arity == 1);
    if (wrap) text_ += '(';
    write(id);
    if (wrap) text_ += ')';
  }

  void plain(const Node& node) {
    switch (node.kind) {
      case Kind::value:
        text_ += show(game_, node.payload);
        break;
      case Kind::truth:
        text_ += node.payload != 0 ? "⊤" : "⊥";
        break;
      case Kind::variable:
      case Kind::symbol_variable:
        text_ += game_.fluents[node.payload].name;
        for (const Id index : node.parts()) list("_", {&index, 1}, "");
        break;
      case Kind::has_value:
        write(node[0]);
        arguments(node.parts().subspan(1));
        break;
      case Kind::proposition:
        text_ += game_.fluents[node.payload].name;
        arguments(node.parts());
        break;
      case Kind::legal:
      case Kind::does:
        text_.append(word_of(node.kind)).append("(").append(game_.actions[node.payload].name);
        list("^", node.parts().first(1), "");
        arguments(node.parts().subspan(1));
        text_ += ')';
        break;
      case Kind::values_are:
        list("⟨", node.parts(), "⟩");
        break;
      case Kind::list_item:
        text_ += game_.lists[node.payload].name;
        list("[", node.parts(), "]");
        break;
      case Kind::operation:
        operation(node);
        break;
      default:
        text_ += word_of(node.kind);
        arguments(node.parts());
    }
  }

  void operation(const Node& node) {
    const auto op = static_cast<game::Op>(node.payload);
    if (op != game::Op::add) {
      text_ += word_of(op);
      return word_of(op) == "-" ? write(node[0]) : arguments(node.parts());
    }
    const auto is_negated = [&](Id term) {
      return pool_[term].kind == Kind::operation &&
             pool_[term].payload == static_cast<Value>(game::Op::negate);
    };
    for (std::size_t i = node.arity; --i > 0;) text_ += is_negated(node[i]) ? "sub(" : "add(";
    write(node[0]);
    for (const Id term : node.parts().subspan(1)) {
      const Id shown = is_negated(term) ? pool_[term][0] : term;
      list(", ", {&shown, 1}, ")");
    }
  }

  void arguments(std::span<const Id> parts) {
    if (!parts.empty()) list("(", parts, ")");
  }

  void list(std::string_view open, std::span<const Id> parts, std::string_view close) {
    text_ += open;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i > 0) text_ += ", ";
      write(parts[i]);
    }
    text_ += close;
  }

  const Pool& pool_;
  const game::Game& game_;
  std::string& text_;
  std::size_t limit_;
};

// The formula starts at `column`, where the text ends.
void lay_out(std::string& text, const Pool& pool, Id id, std::size_t column, bool is_operand) {
  const Node node = pool[id];
  if (!node.is_connective()) {
    text += to_text(pool, id);
    return;
  }
  const bool wrap = is_operand && node.arity > 1;
  if (wrap) text += '(';
  const std::size_t start = text.size();
  LineWriter(pool, text, start + most_bytes_per_column * line_width).write(id);
  if (column + 2 + count_characters(std::string_view(text).substr(start)) > line_width) {
    text.resize(start);
    const std::size_t indent = std::min(column + (wrap ? 1 : 0), deepest_indent);
    text += node.arity == 1 ? sign_of(node.kind) : "  ";
    for (std::size_t i = 0; i < node.arity; ++i) {
      if (i > 0) text.append("\n").append(indent, ' ').append(sign_of(node.kind)).append(" ");
      lay_out(text, pool, node[i], indent + (node.arity == 1 ? 1 : 2), true);
    }
  }
  if (wrap) text += ')';
}

}  // namespace

std::string to_text(const Pool& pool, Id id) {
  std::string text;
  LineWriter(pool, text, std::numeric_limits<std::size_t>::max()).write(id);
  return text;
}

void append_formula(std::string& text, const Pool& pool, Id formula) {
  lay_out(text, pool, formula, 0, false);
  text += ";\n";
}

}  // namespace gdlz::logic
