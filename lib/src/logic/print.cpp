#include "logic/print.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <set>
#include <string_view>

#include "logic/latex.hpp"
#include "source/unicode.hpp"

namespace gdlz::logic {
namespace {

constexpr std::size_t line_width = 100;
// What fits the narrow page of a conference paper.
constexpr std::size_t latex_line_width = 64;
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
    case Kind::sees:
      return "sees";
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

// The numbers of the subformulas that are written as φ_1, φ_2 and so on.
using Abbreviations = absl::flat_hash_map<Id, std::size_t>;

// Those of two or more parts that stand more than once, each after its own parts.
Ids repeated_subformulas(const Pool& pool, std::span<const Id> formulas) {
  absl::flat_hash_set<Id> seen;
  std::set<Id> repeated;
  for (Ids stack(formulas.begin(), formulas.end()); !stack.empty();) {
    const Id id = stack.back();
    stack.pop_back();
    const Node node = pool[id];
    if (!node.is_connective()) continue;
    if (node.arity == 1 || seen.insert(id).second) {
      stack.insert(stack.end(), node.first, node.first + node.arity);
    } else {
      repeated.insert(id);
    }
  }
  return {repeated.begin(), repeated.end()};
}

// Writes on one line, and gives up once the text is longer than `limit` bytes.
class LineWriter {
 public:
  LineWriter(const Pool& pool, const Abbreviations& names, std::string& text, Notation notation,
             std::size_t limit = std::numeric_limits<std::size_t>::max())
      : pool_(pool),
        game_(pool.game()),
        names_(names),
        text_(text),
        is_latex_(notation == Notation::latex),
        limit_(limit) {}

  void write(Id id) {
    if (text_.size() > limit_) return;
    if (const auto known = names_.find(id); known != names_.end())
      return abbreviation(known->second);
    const Node node = pool_[id];
    if (sign_of(node.kind).empty()) return plain(node);
    for (std::size_t i = 0; i < node.arity && text_.size() <= limit_; ++i) {
      if (node.arity == 1) sign(sign_of(node.kind));
      if (i > 0) infix(sign_of(node.kind));
      operand(node, node[i]);
    }
  }

  void sign(std::string_view signs) { is_latex_ ? text_ += latex_signs(signs) : text_ += signs; }

  void abbreviation(std::size_t number) {
    text_ += is_latex_ ? fmt::format("\\varphi_{{{}}}", number) : fmt::format("φ_{}", number);
  }

  void infix(std::string_view signs) {
    text_ += ' ';
    sign(signs);
    if (text_.back() != ' ') text_ += ' ';
  }

 private:
  void name(std::string_view word) { is_latex_ ? text_ += latex_name(word) : text_ += word; }

  void operand(const Node& outer, Id id) {
    const Node node = pool_[id];
    const bool wrap =
        is_infix(node) && !names_.contains(id) && (node.is_connective() || outer.arity == 1);
    if (wrap) text_ += '(';
    write(id);
    if (wrap) text_ += ')';
  }

  void plain(const Node& node) {
    switch (node.kind) {
      case Kind::value:
        game::is_symbol(node.payload) ? name(show(game_, node.payload))
                                      : sign(show(game_, node.payload));
        break;
      case Kind::truth:
        sign(node.payload != 0 ? "⊤" : "⊥");
        break;
      case Kind::variable:
      case Kind::symbol_variable:
        name(game_.fluents[node.payload].name);
        script("_", node.parts());
        break;
      case Kind::has_value:
        write(node[0]);
        arguments(node.parts().subspan(1));
        break;
      case Kind::proposition:
        name(game_.fluents[node.payload].name);
        arguments(node.parts());
        break;
      case Kind::legal:
      case Kind::does:
      case Kind::sees:
        name(word_of(node.kind));
        text_ += '(';
        name(node.kind == Kind::sees ? game_.percepts[node.payload].name
                                     : game_.actions[node.payload].name);
        script("^", node.parts().first(1));
        arguments(node.parts().subspan(1));
        text_ += ')';
        break;
      case Kind::values_are:
        list("⟨", node.parts(), "⟩");
        break;
      case Kind::list_item:
        name(game_.lists[node.payload].name);
        list("[", node.parts(), "]");
        break;
      case Kind::operation:
        operation(node);
        break;
      default:
        name(word_of(node.kind));
        arguments(node.parts());
    }
  }

  // Only a core formula has one, and that is never written as LaTeX.
  void operation(const Node& node) {
    const auto op = static_cast<game::Op>(node.payload);
    if (op != game::Op::add) {
      text_ += word_of(op);
      return word_of(op) == "-" ? write(node[0]) : arguments(node.parts());
    }
    const auto is_negated = [&](Id term) { return pool_[term].is(game::Op::negate); };
    for (std::size_t i = node.arity; --i > 0;) text_ += is_negated(node[i]) ? "sub(" : "add(";
    write(node[0]);
    for (const Id term : node.parts().subspan(1)) {
      const Id shown = is_negated(term) ? pool_[term][0] : term;
      list(", ", {&shown, 1}, ")");
    }
  }

  void script(const std::string& mark, std::span<const Id> parts) {
    if (is_latex_ && !parts.empty()) return list(mark + "{", parts, "}");
    for (const Id part : parts) list(mark, {&part, 1}, "");
  }

  void arguments(std::span<const Id> parts) {
    if (!parts.empty()) list("(", parts, ")");
  }

  void list(std::string_view open, std::span<const Id> parts, std::string_view close) {
    sign(open);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i > 0) text_ += ", ";
      write(parts[i]);
    }
    sign(close);
  }

  const Pool& pool_;
  const game::Game& game_;
  const Abbreviations& names_;
  std::string& text_;
  bool is_latex_;
  std::size_t limit_;
};

// Breaks formulas into lines. Widths are those of the text, in either notation.
class Layout {
 public:
  Layout(const Pool& pool, std::string& text, Notation notation)
      : pool_(pool),
        text_(text),
        is_latex_(notation == Notation::latex),
        line_(pool, names_, text, notation) {}

  // One whole formula, which from now on is written by its name if `is_named`.
  void add(Id id, bool is_named) {
    if (is_latex_) text_ += '$';
    const std::size_t number = names_.size() + 1;
    if (is_named) {
      line_.abbreviation(number);
      text_ += " := ";
    }
    write(id, is_named ? fmt::formatted_size("f_{} := ", number) : 0, false);
    text_ += is_latex_ ? "$\\par\n" : ";\n";
    if (is_named) names_[id] = number;
  }

 private:
  // The formula starts at `column`, where the text ends.
  void write(Id id, std::size_t column, bool is_operand) {
    const Node node = pool_[id];
    const bool is_whole = !node.is_connective() || names_.contains(id);
    const bool wrap = is_operand && !is_whole && node.arity > 1;
    if (wrap) text_ += '(';
    if (is_whole || fits(id, column)) {
      line_.write(id);
    } else {
      const std::size_t indent = std::min(column + (wrap ? 1 : 0), deepest_indent);
      line_.sign(node.arity == 1 ? sign_of(node.kind) : is_latex_ ? "" : "  ");
      for (std::size_t i = 0; i < node.arity; ++i) {
        if (i > 0) new_line(indent, sign_of(node.kind));
        write(node[i], indent + (node.arity == 1 ? 1 : 2), true);
      }
    }
    if (wrap) text_ += ')';
  }

  bool fits(Id id, std::size_t column) const {
    const std::size_t width = is_latex_ ? latex_line_width : line_width;
    std::string line;
    LineWriter(pool_, names_, line, Notation::text, most_bytes_per_column * width).write(id);
    return column + 2 + count_characters(line) <= width;
  }

  // Each line of LaTeX is a paragraph, since TeX has no room for a long one.
  void new_line(std::size_t indent, std::string_view sign) {
    if (is_latex_) {
      text_ += fmt::format("$\\par\n\\hspace*{{{}ex}}${{}}", indent + 2);
      line_.infix(sign);
    } else {
      text_.append("\n").append(indent, ' ').append(sign).append(" ");
    }
  }

  const Pool& pool_;
  std::string& text_;
  bool is_latex_;
  Abbreviations names_;
  LineWriter line_;
};

}  // namespace

std::string to_text(const Pool& pool, Id id) {
  std::string text;
  LineWriter(pool, Abbreviations(), text, Notation::text).write(id);
  return text;
}

void append_formulas(std::string& text, const Pool& pool, std::span<const Id> formulas,
                     Notation notation, bool abbreviates) {
  if (formulas.empty()) return;
  const bool is_latex = notation == Notation::latex;
  if (is_latex) text += "\\begin{flushleft}\n";
  Layout layout(pool, text, notation);
  for (const Id id : abbreviates ? repeated_subformulas(pool, formulas) : Ids())
    layout.add(id, true);
  for (const Id formula : formulas) layout.add(formula, false);
  if (is_latex) text += "\\end{flushleft}\n";
}

std::string comment(std::string_view lines, Notation notation) {
  const std::string_view start = notation == Notation::latex ? "% " : "// ";
  std::string text(start);
  for (const char byte : without_controls(lines, U"\n")) {
    text += byte;
    if (byte == '\n') text += start;
  }
  return text + '\n';
}

}  // namespace gdlz::logic
