#include "editor/format.hpp"

#include <algorithm>
#include <vector>

#include "editor/line_writer.hpp"
#include "source/internal_error.hpp"
#include "syntax/parse.hpp"

namespace gdlz::editor {
namespace {

// Where a line may break, from the best place to the worst.
enum class Joint {
  definition,
  where,
  comma,
  equivalence,
  implication,
  disjunction,
  conjunction,
  colon,
  comparison,
  sum,
  product,
  none,
};

Joint joint_of(const Lexeme& lexeme) {
  if (lexeme.role != Lexeme::Role::infix) return Joint::none;
  switch (lexeme.kind) {
    case Tok::defined_as:
      return Joint::definition;
    case Tok::name:
      return Joint::where;
    case Tok::comma:
      return Joint::comma;
    case Tok::equivalence:
      return Joint::equivalence;
    case Tok::implication:
      return Joint::implication;
    case Tok::disjunction:
      return Joint::disjunction;
    case Tok::conjunction:
      return Joint::conjunction;
    case Tok::colon:
      return Joint::colon;
    case Tok::plus:
    case Tok::minus:
      return Joint::sum;
    case Tok::times:
    case Tok::divide:
    case Tok::modulo:
      return Joint::product;
    case Tok::caret:
    case Tok::dots:
    case Tok::by:
      return Joint::none;
    default:
      return Joint::comparison;
  }
}

bool is_arrow(Joint joint) { return joint == Joint::equivalence || joint == Joint::implication; }
bool is_junction(Joint joint) { return joint == Joint::disjunction || joint == Joint::conjunction; }
// These operators start the next line, and the others end their own.
bool leads(Joint joint) {
  return is_junction(joint) || joint == Joint::where || joint >= Joint::sum;
}

// Lexemes [first, last), and the columns that must follow them on their last line.
struct Run {
  std::size_t first = 0;
  std::size_t last = 0;
  std::size_t tail = 0;
};

// The loosest operators of a run.
struct Chain {
  Joint joint = Joint::none;
  std::vector<std::size_t> operators;
};

// What does not fit its line is broken at its loosest operators, and so on within each operand.
class Formatter {
 public:
  explicit Formatter(const Document& document)
      : lexemes_(document.lexemes), list_(lexemes_.list), out_(document) {}

  std::string run() {
    for (std::size_t first = 0, end = 0; list_[first].kind != Tok::end; first = end + 1) {
      for (end = first; list_[end].kind != Tok::semicolon;) ++end;
      out_.break_line(0);
      if (list_[first].role == Lexeme::Role::keyword) out_.write(first++);
      if (has_wide_binders({first, end})) {
        put_quantified({first, end, 1});
      } else {
        put({first, end, 1});
      }
      out_.write(end);
    }
    return out_.finish();
  }

 private:
  static constexpr std::size_t step = LineWriter::indent_step;
  // A rule that starts further right than this is hard to find, so it gets a line of its own.
  static constexpr std::size_t widest_binders = 45;

  bool fits(Run run) const { return out_.fits(run.first, run.last, run.tail); }
  bool starts_inner_line() const {
    return out_.starts_line() && out_.indent() > 0 && out_.column() == out_.indent();
  }

  std::size_t skip(std::size_t index) const { return lexemes_.skip(index); }

  // The colon after the binders that the run starts with, or else its end. A quantifier in a
  // `where` has a colon of its own.
  std::size_t find_colon(Run run) const {
    for (std::size_t inner = 0; run.first < run.last; run.first = skip(run.first)) {
      if (list_[run.first].is_quantifier()) ++inner;
      if (list_[run.first].kind == Tok::colon && inner-- == 0) break;
    }
    return run.first;
  }

  bool has_wide_binders(Run run) const {
    return list_[run.first].starts_item && list_[run.first].is_quantifier() &&
           out_.width(run.first, find_colon({run.first + 1, run.last}) + 1) > widest_binders;
  }

  Chain loosest(Run run) const {
    Chain chain;
    bool in_branch = false;  // `else` takes in the arithmetic after it, and a quantifier all
    for (std::size_t i = run.first; i < run.last && !list_[i].is_quantifier(); i = skip(i)) {
      in_branch = in_branch || list_[i].kind == Tok::if_;
      const Joint joint = joint_of(list_[i]);
      if (joint == Joint::none || joint > chain.joint || (in_branch && joint >= Joint::sum)) {
        continue;
      }
      if (joint < chain.joint) chain = {joint, {}};
      chain.operators.push_back(i);
    }
    return chain;
  }

  void put(Run run) {
    if (run.first == run.last) return;
    if (out_.must_break(run.first) && !out_.starts_line()) out_.break_line(out_.indent() + step);
    if (fits(run)) {
      for (std::size_t i = run.first; i < run.last; ++i) out_.write(i);
    } else if (const Chain chain = loosest(run); chain.joint != Joint::none) {
      put_chain(run, chain);
    } else {
      put_operand(run);
    }
  }

  void put_operand(Run run) {
    for (std::size_t i = run.first; i < run.last; i = skip(i)) {
      if (list_[i].is_quantifier()) return put_quantified({i, run.last, run.tail});
      if (list_[i].kind == Tok::if_) return put_conditional({i, run.last, run.tail});
      out_.write(i);
      const std::size_t close = list_[i].partner;
      if (close == 0) continue;
      const bool ends_run = run.last - close <= 2;  // but for a prime
      put_brackets({i + 1, close, ends_run ? run.tail + run.last - close : 1});
    }
  }

  // The run is what the brackets hold.
  void put_brackets(Run run) {
    const std::size_t indent = out_.indent();
    const bool is_table = list_[run.first].kind == Tok::open_square && !fits(run);
    const bool is_block = is_table || out_.must_break(run.first);
    if (is_block) out_.break_line(indent + step);
    const bool binds = list_[run.first - 1].kind == Tok::open_round &&
                       list_[skip(run.first)].kind == Tok::in && find_colon(run) < run.last;
    if (binds && !fits(run)) {
      put_bound(run, indent);
    } else {
      put(run);
    }
    if (is_block || out_.must_break(run.last)) out_.break_line(indent);
    out_.write(run.last);
  }

  void put_quantified(Run run) {
    const std::size_t colon = find_colon({run.first + 1, run.last});
    const Run body{colon + 1, run.last, run.tail};
    const Chain chain = loosest(body);
    const bool keeps_condition = is_arrow(chain.joint) && !has_wide_binders(run) &&
                                 fits({run.first, chain.operators.front() + 1});
    out_.write(run.first);
    if (!keeps_condition) return put_bound({run.first + 1, run.last, run.tail}, out_.indent());
    for (std::size_t i = run.first + 1; i <= colon; ++i) out_.write(i);
    put(body);
  }

  // `BINDERS: body`, with the body on a new line.
  void put_bound(Run run, std::size_t indent) {
    const std::size_t colon = find_colon(run);
    put({run.first, colon, 1});
    if (colon == run.last) return;
    out_.write(colon);
    out_.break_line(indent + step);
    put({colon + 1, run.last, run.tail});
  }

  void put_conditional(Run run) {
    const std::size_t indent = out_.indent() + (starts_inner_line() ? 0 : step);
    while (list_[run.first].kind == Tok::if_) {
      const std::size_t then = list_[run.first].partner;
      const std::size_t otherwise = list_[then].partner;
      out_.write(run.first);
      put({run.first + 1, then});
      if (!fits({then, otherwise})) out_.break_line(indent + step);
      out_.write(then);
      put({then + 1, otherwise});
      out_.break_line(indent);
      out_.write(otherwise);
      run.first = otherwise + 1;
    }
    put(run);
  }

  void put_chain(Run run, const Chain& chain) {
    const Joint joint = chain.joint;
    const bool is_aligned = starts_inner_line() && (is_junction(joint) || joint == Joint::comma);
    const std::size_t indent = out_.indent() + (is_aligned ? 0 : step);
    if (is_aligned && is_junction(joint)) out_.pad();
    const auto operand = [&](std::size_t k) {
      const std::size_t first = k == 0 ? run.first : chain.operators[k - 1] + 1;
      if (k == chain.operators.size()) return Run{first, run.last, run.tail};
      const std::size_t sign = chain.operators[k];
      const std::size_t space = joint == Joint::comma || joint == Joint::colon ? 0 : 1;
      return Run{first, sign, leads(joint) ? 0 : space + out_.width(sign, sign + 1)};
    };
    std::size_t line = out_.lines();
    put(operand(0));
    for (std::size_t k = 1; k <= chain.operators.size(); ++k) {
      const Run next = operand(k);
      const std::size_t sign = next.first - 1;
      const bool breaks = out_.lines() > line || stands_alone(joint, operand(k - 1)) ||
                          stands_alone(joint, next) || is_better_below(joint, next, indent) ||
                          joint == Joint::definition || (is_arrow(joint) && next.last == run.last);
      const bool is_commented = out_.must_break(sign) || out_.must_break(next.first);
      if (is_commented ? out_.must_break(sign) : breaks && leads(joint)) out_.break_line(indent);
      out_.write(sign);
      if (is_commented ? out_.must_break(next.first) : breaks && !leads(joint)) {
        out_.break_line(indent);
      }
      line = out_.lines();
      put(next);
    }
  }

  // The cases of a disjunction, the rules in a conjunction and the rows of a table.
  bool stands_alone(Joint joint, Run operand) const {
    const Lexeme& first = list_[operand.first];
    if (joint == Joint::comma) return first.kind == Tok::open_square;
    const bool is_compound = first.is_quantifier() ||
                             (first.kind == Tok::open_round && first.partner + 1 == operand.last);
    return joint == Joint::disjunction || (joint == Joint::conjunction && is_compound);
  }

  // A long value starts on the line of its name, unless the next line would hold all of it.
  bool is_better_below(Joint joint, Run operand, std::size_t indent) const {
    if (fits({operand.first - 1, operand.last, operand.tail})) return false;
    if (joint != Joint::comparison && joint != Joint::colon) return true;
    const std::size_t below = indent + out_.width(operand.first, operand.last) + operand.tail;
    return below <= LineWriter::line_width || out_.column() > LineWriter::line_width * 2 / 3;
  }

  const Lexemes& lexemes_;
  const std::vector<Lexeme>& list_;
  LineWriter out_;
};

bool has_same_tokens(const Lexemes& before, const Lexemes& after) {
  if (before.list.size() != after.list.size()) return false;
  for (std::size_t i = 0; i < before.list.size(); ++i) {
    if (before.text(i) != after.text(i)) return false;
  }
  const auto is_same = [&](Span old_span, Span new_span) {
    return before.source->text(old_span) == after.source->text(new_span);
  };
  return std::ranges::equal(before.comments, after.comments, is_same);
}

}  // namespace

std::string format(const Document& document, const Limits& limits) {
  syntax::parse(document.lexemes.source, limits);
  std::string text = Formatter(document).run();
  // Files are rewritten in place, so a slip here must not reach one.
  const std::string& name = document.source().name();
  if (!has_same_tokens(document.lexemes, lex(decode(name, text, limits), limits))) {
    throw InternalError("formatting would have changed the tokens of " + name);
  }
  return text;
}

}  // namespace gdlz::editor
