#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "datalog/text.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::datalog {
namespace {

constexpr std::string_view blanks = " \t\r\n";
constexpr std::string_view word_ends = " \t\r\n%(){},.!:";

class Reader {
 public:
  Reader(std::string_view text, Symbols& symbols) : text_(text), symbols_(symbols) {}

  Program run() && {
    while (skip_blanks(), at_ < text_.size()) {
      accept(".") ? read_declaration() : read_clause();
      expect(".");
    }
    for (auto& [id, rows] : facts_) {
      if (program_[id].kind == RelationKind::table) {
        program_.set_rows(id, Table(std::move(rows)));
      } else {
        program_[id].initial = Table(std::move(rows));
      }
    }
    return std::move(program_);
  }

 private:
  [[noreturn]] void fail(std::string_view message) const {
    const auto line = 1 + std::ranges::count(text_.substr(0, at_), '\n');
    throw Error(Error::Kind::input, fmt::format("line {}: {}", line, message));
  }

  void skip_blanks() {
    while (at_ = std::min(text_.find_first_not_of(blanks, at_), text_.size()),
           text_.substr(at_).starts_with('%'))
      at_ = text_.find_first_of("\r\n", at_);
  }

  bool accept(std::string_view sign) {
    skip_blanks();
    if (!text_.substr(at_).starts_with(sign)) return false;
    at_ += sign.size();
    return true;
  }

  void expect(std::string_view sign) {
    if (!accept(sign)) fail(fmt::format("expected '{}'", sign));
  }

  bool at_word() {
    skip_blanks();
    return at_ < text_.size() && word_ends.find(text_[at_]) == std::string_view::npos;
  }

  std::string word() {
    if (!at_word()) fail("expected a name or a number");
    const std::size_t start = at_;
    at_ = std::min(text_.find_first_of(word_ends, at_), text_.size());
    return std::string(text_.substr(start, at_ - start));
  }

  // Reads `OPEN item, item CLOSE`, if it is there.
  bool read_list(std::string_view open, std::string_view close, const auto& read_item) {
    if (!accept(open)) return false;
    for (bool first = true; !accept(close); first = false) {
      if (!first) expect(",");
      read_item();
    }
    return true;
  }

  static std::size_t index_in(std::vector<std::string>& names, const std::string& name) {
    const std::size_t index = std::ranges::find(names, name) - names.begin();
    if (index == names.size()) names.push_back(name);
    return index;
  }

  Value read_value() {
    const std::string text = word();
    if (text.find_first_not_of("-0123456789") != std::string::npos)
      return game::symbol_value(index_in(symbols_, text));
    Value value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc{} || end != text.data() + text.size() || game::is_symbol(value))
      fail(fmt::format("'{}' is not an integer of 64 bits", text));
    return value;
  }

  Value read_integer() {
    const Value value = read_value();
    if (game::is_symbol(value)) fail("expected an integer");
    return value;
  }

  Values read_column() {
    std::vector<Value> members;
    if (read_list("{", "}", [&] { members.push_back(read_value()); })) return Values::of(members);
    const Value low = read_integer();
    expect("..");
    const Value high = read_integer();
    return Values::range(low, high, accept("by") ? read_integer() : 1);
  }

  RelationId add(const std::string& label, Relation relation) {
    if (!ids_.emplace(label, program_.size()).second) fail(fmt::format("'{}' is taken", label));
    return program_.add(std::move(relation));
  }

  void read_declaration() {
    const std::string kind = word();
    Relation relation{.kind = static_cast<RelationKind>(std::ranges::find(kind_names, kind) -
                                                        std::begin(kind_names)),
                      .name = word()};
    if (relation.kind == RelationKind::distinct || relation.kind == RelationKind::legal ||
        relation.kind > RelationKind::sees)
      fail(fmt::format("'{}' is not a kind of declaration", kind));
    read_list("(", ")", [&] { relation.columns.push_back(read_column()); });
    if (accept("keys")) relation.keys = read_integer();
    relation.total = accept("total");
    relation.one_at_most = accept("one_at_most");
    relation.hides_proofs = accept("hides_proofs");
    relation.is_round = accept("round");

    const bool is_move = relation.kind == RelationKind::does;
    const RelationId id = add((is_move ? "does " : "") + relation.name, relation);
    const auto add_about = [&](const std::string& mark, RelationKind about) {
      add(mark + relation.name, {.kind = about, .columns = relation.columns, .subject = id});
    };
    if (is_move) {
      add_about("legal ", RelationKind::legal);
      add_about("input ", RelationKind::input);
    } else if (relation.kind == RelationKind::fluent) {
      program_[id].named = true;
      add_about("next ", RelationKind::next);
      add_about("base ", RelationKind::base);
      ids_["init " + relation.name] = id;
    }
    if (relation.kind == RelationKind::fluent || relation.kind == RelationKind::table)
      facts_[id].width = relation.columns.size();
  }

  Literal read_atom(Rule& rule) {
    std::string label = word();
    if (at_word()) label += " " + word();
    const auto found = ids_.find(label);
    if (found == ids_.end()) fail(fmt::format("'{}' is not declared", label));
    Literal literal{found->second};
    read_list("(", ")", [&] {
      literal.args.push_back(accept("?") ? Argument::of(index_in(rule.names, word()))
                                         : Argument{false, read_value()});
    });
    const std::size_t arity = program_[literal.relation].columns.size();
    if (literal.relation != Program::distinct && literal.args.size() != arity)
      fail(fmt::format("'{}' is declared with {} columns", label, arity));
    return literal;
  }

  void read_clause() {
    Rule rule;
    rule.head = read_atom(rule);
    if (const auto rows = facts_.find(rule.head.relation); rows != facts_.end()) {
      if (!is_ground(rule.head)) fail("a fact has no variables");
      for (const Argument argument : rule.head.args) rows->second.cells.push_back(argument.value);
      ++rows->second.size;
      return;
    }
    for (bool more = accept(":-"); more; more = accept(",")) {
      const bool negated = accept("!");
      rule.body.push_back(read_atom(rule));
      rule.body.back().negated = negated;
    }
    program_[rule.head.relation].rules.push_back(std::move(rule));
  }

  std::string_view text_;
  std::size_t at_ = 0;
  Symbols& symbols_;
  Program program_;
  std::map<std::string, RelationId> ids_ = {{"distinct", Program::distinct}};
  std::map<RelationId, Rows> facts_;
};

}  // namespace

Program read(std::string_view text, Symbols& symbols) { return Reader(text, symbols).run(); }

}  // namespace gdlz::datalog
