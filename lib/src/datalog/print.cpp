#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "datalog/text.hpp"

namespace gdlz::datalog {
namespace {

constexpr std::size_t line_width = 100;

std::string_view word_for(RelationKind kind) { return kind_names[static_cast<std::size_t>(kind)]; }

bool has_subject(RelationKind kind) {
  return kind == RelationKind::legal || kind >= RelationKind::next;
}

std::string unique_name(const std::string& stem, std::set<std::string>& taken) {
  std::string name = stem;
  for (int suffix = 2; !taken.insert(name).second; ++suffix) name = stem + std::to_string(suffix);
  return name;
}

// `(a, b)`, or nothing for no items.
template <class Items, class Show>
std::string in_parentheses(const Items& items, const Show& show) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "(" : ", ") + show(item);
  return text.empty() ? text : text + ")";
}

class Printer {
 public:
  Printer(const Program& program, const Symbols& symbols) : program_(program), symbols_(symbols) {}

  std::string run() && {
    std::set<RelationId> used;
    for (const RelationId id : program_.in_use()) used.insert({id, owner(id)});
    used.erase(Program::distinct);
    for (const RelationId id : used) {
      if (owner(id) == id) declare(id);
    }
    for (const RelationId id : used) {
      const Relation& relation = program_[id];
      add_facts("init " + label(id), relation.initial);
      if (relation.kind == RelationKind::table && relation.rows)
        add_facts(label(id), *relation.rows);
      for (const Rule& rule : relation.rules) add_rule(rule);
    }
    return std::move(text_);
  }

 private:
  // The relation whose name and declaration it shares.
  RelationId owner(RelationId id) const {
    return has_subject(program_[id].kind) ? program_[id].subject : id;
  }

  std::string label(RelationId id) const {
    const RelationKind kind = program_[id].kind;
    const bool is_marked = has_subject(kind) || kind == RelationKind::does;
    return (is_marked ? std::string(word_for(kind)) + " " : "") + names_.at(owner(id));
  }

  std::string show(Value value) const {
    return game::is_symbol(value) ? symbols_.at(game::symbol_index(value)) : std::to_string(value);
  }

  std::string show(const Values& values) const {
    if (values.is_range() && values.size() > 1) {
      const std::string step = values.stride() > 1 ? fmt::format(" by {}", values.stride()) : "";
      return fmt::format("{}..{}{}", values.min(), values.max(), step);
    }
    std::vector<std::string> members;
    for (const Value value : values) members.push_back(show(value));
    return fmt::format("{{{}}}", fmt::join(members, ", "));
  }

  void declare(RelationId id) {
    const Relation& relation = program_[id];
    const std::string word(word_for(relation.kind));
    const std::string unnamed = relation.kind == RelationKind::does ? "move" : word;
    names_[id] = unique_name(relation.name.empty() ? unnamed : relation.name, taken_);
    text_ += fmt::format(
        ".{} {}{}{}{}{}{}.\n", word, names_[id],
        in_parentheses(relation.columns, [&](const Values& column) { return show(column); }),
        relation.keys ? fmt::format(" keys {}", *relation.keys) : "",
        relation.total ? " total" : "", relation.one_at_most ? " one_at_most" : "",
        std::string(relation.hides_proofs ? " hides_proofs" : "") +
            (relation.is_round ? " round" : ""));
  }

  void add_facts(const std::string& name, const Table& rows) {
    std::string line;
    for (const Row row : rows) {
      const std::string fact = name + in_parentheses(row, [&](Value cell) { return show(cell); });
      if (!line.empty() && line.size() + fact.size() + 2 > line_width)
        text_ += std::exchange(line, {}) + "\n";
      line += (line.empty() ? "" : " ") + fact + ".";
    }
    if (!line.empty()) text_ += line + "\n";
  }

  void add_rule(const Rule& rule) {
    std::map<Variable, std::string> variables;
    std::set<std::string> taken;
    const auto term = [&](Argument argument) {
      if (!argument.is_variable) return show(argument.value);
      const auto [entry, is_new] = variables.try_emplace(argument.variable());
      if (is_new) entry->second = unique_name("?" + rule.names[argument.variable()], taken);
      return entry->second;
    };
    const auto atom = [&](const Literal& literal) {
      const bool is_distinct = literal.relation == Program::distinct;
      return (literal.negated ? "!" : "") + (is_distinct ? "distinct" : label(literal.relation)) +
             in_parentheses(literal.args, term);
    };
    text_ += atom(rule.head);
    for (const Literal& literal : rule.body)
      text_ += (&literal == rule.body.data() ? " :- " : ", ") + atom(literal);
    text_ += ".\n";
  }

  const Program& program_;
  const Symbols& symbols_;
  std::map<RelationId, std::string> names_;
  std::set<std::string> taken_ = {"distinct"};
  std::string text_;
};

}  // namespace

std::string print(const Program& program, const Symbols& symbols) {
  return Printer(program, symbols).run();
}

}  // namespace gdlz::datalog
