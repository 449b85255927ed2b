#include "import/moves.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "import/infer.hpp"
#include "import/shapes.hpp"

namespace gdlz::import {
namespace {

template <class Visit>
void for_each_atom(Rule& rule, const Visit& visit) {
  visit(rule.head);
  for (Literal& literal : rule.body) visit(literal.atom);
}

gdl::TermId term_of(gdl::Terms& terms, Value value) {
  return game::is_symbol(value) ? game::symbol_index(value) : terms.integer(value);
}

class ConstantSeparator {
 public:
  ConstantSeparator(Sheet& sheet, const gdl::Terms& terms, const Limits& limits)
      : sheet_(sheet), terms_(terms), limits_(limits) {}

  void run() {
    std::vector<Rule> rules;
    for (PredicateId id = 0; id < sheet_.predicates.size(); ++id) {
      Predicate& predicate = sheet_[id];
      const bool wrapped =
          predicate.kind == Predicate::Kind::fluent || predicate.kind == Predicate::Kind::action;
      if (wrapped && !terms_.is_compound(terms_.arguments(predicate.shape).back()))
        bare_.insert(id);
      for (Rule& rule : std::exchange(predicate.rules, {})) rules.push_back(std::move(rule));
    }
    for (const PredicateId id : bare_) {
      sheet_.by_shape.erase(sheet_[id].shape);
      for (const Row& row : std::exchange(sheet_[id].rows, {})) {
        sheet_[predicate_for(id, row[0])].rows = {Row{}};
      }
    }
    for (Rule& rule : rules) separate(rule);
  }

 private:
  PredicateId predicate_for(PredicateId bare, Value constant) {
    const auto [place, is_new] = made_.try_emplace({bare, constant}, sheet_.predicates.size());
    if (!is_new) return place->second;
    const std::string name = game::is_symbol(constant)
                                 ? std::string(terms_.name(game::symbol_index(constant)))
                                 : std::to_string(constant);
    return sheet_.add({.kind = sheet_[bare].kind,
                       .name = name,
                       .columns = std::vector<Domain>(sheet_[bare].arity() - 1)});
  }

  void separate(Rule& rule) {
    std::vector<Term> variables;
    std::vector<Domain> domains;
    for_each_atom(rule, [&](const Atom& atom) {
      if (!bare_.contains(atom.predicate) || !atom.args.back().is_variable) return;
      if (std::ranges::find(variables, atom.args.back()) != variables.end()) return;
      variables.push_back(atom.args.back());
      domains.push_back(rule.variables[atom.args.back().value].domain);
    });
    size_ += product_size(domains) * (rule.body.size() + 1);
    if (size_ > limits_.max_rules) {
      throw limit_error(sheet_.source, rule.span, "the size of the rules, copied for each move,",
                        limits_.max_rules, "--max-rules");
    }
    for (Variable& variable : rule.variables) variable.domain = {};
    for_each_row(domains, [&](const Row& values) { add_copy(rule, variables, values); });
  }

  void add_copy(Rule rule, const std::vector<Term>& variables, const Row& values) {
    for_each_atom(rule, [&](Atom& atom) {
      for (std::size_t i = 0; i < variables.size(); ++i) {
        std::ranges::replace(atom.args, variables[i], Term{.value = values[i]});
      }
      if (!bare_.contains(atom.predicate)) return;
      atom.predicate = predicate_for(atom.predicate, atom.args.back().value);
      atom.args.pop_back();
    });
    sheet_[rule.head.predicate].rules.push_back(std::move(rule));
  }

  Sheet& sheet_;
  const gdl::Terms& terms_;
  const Limits& limits_;
  std::uint64_t size_ = 0;
  std::set<PredicateId> bare_;
  std::map<std::pair<PredicateId, Value>, PredicateId> made_;
};

gdl::TermId fill_holes(gdl::Terms& terms, gdl::TermId shape, const Row& leaves, std::size_t& used) {
  if (!terms.is_compound(shape)) return term_of(terms, leaves[used++]);
  std::vector<gdl::TermId> parts(terms.arguments(shape).begin(), terms.arguments(shape).end());
  for (gdl::TermId& part : parts) part = fill_holes(terms, part, leaves, used);
  return terms.compound(terms.functor(shape), parts);
}

// Each row is a term of that shape, as a symbol, and then its leaves.
Predicate parts_table(gdl::Terms& terms, gdl::TermId shape, std::span<const Domain> columns) {
  Predicate table{.name = std::string(terms.name(shape)) + "_parts",
                  .columns = std::vector<Domain>(columns.size() + 1),
                  .is_static = true,
                  .listed = true};
  for_each_row(columns, [&](const Row& leaves) {
    std::size_t used = 0;
    Row row = {game::symbol_value(fill_holes(terms, shape, leaves, used))};
    row.insert(row.end(), leaves.begin(), leaves.end());
    table.rows.push_back(std::move(row));
  });
  std::ranges::sort(table.rows);
  return table;
}

Term new_variable(Rule& rule, std::string name) {
  rule.variables.push_back({std::move(name)});
  return {true, static_cast<Value>(rule.variables.size() - 1)};
}

// The old predicate stays as the relation `legal_...`, and `does_...` stands in for playing it.
void pack_move(Sheet& sheet, PredicateId old, gdl::Terms& terms, const Limits& limits) {
  const gdl::TermId move = terms.arguments(sheet[old].shape).back();
  const std::vector<Domain> columns = sheet[old].columns;
  Rule link{.span = sheet[old].rules.front().span};
  Atom spread{old, {new_variable(link, "r")}};
  Atom packed{0, spread.args};
  for (std::size_t i = 0; i < terms.arity(move); ++i) {
    const gdl::TermId part = terms.arguments(move)[i];
    packed.args.push_back(new_variable(link, "part"));
    if (!terms.is_compound(part)) {
      spread.args.push_back(packed.args.back());
      continue;
    }
    const auto own = std::span(columns).subspan(spread.args.size(), leaves_of(terms, part).size());
    if (product_size(own) > limits.max_instances / 10) {
      throw limit_error(sheet.source, link.span,
                        "ten times the number of terms nested in this move", limits.max_instances,
                        "--max-instances");
    }
    Atom lookup{sheet.add(parts_table(terms, part, own)), {packed.args.back()}};
    for (std::size_t j = 0; j < own.size(); ++j) {
      spread.args.push_back(lookup.args.emplace_back(new_variable(link, "x")));
    }
    link.body.push_back({std::move(lookup)});
  }
  packed.predicate = sheet.add({.kind = Predicate::Kind::action,
                                .name = std::string(terms.name(move)),
                                .columns = std::vector<Domain>(packed.args.size())});
  const PredicateId played = sheet.add({.name = "does_" + sheet[old].name, .columns = columns});
  sheet[old].kind = Predicate::Kind::relation;
  sheet[old].name.insert(0, "legal_");
  for_each_literal(sheet, [&](Literal& literal) {
    if (literal.atom.predicate != old || !literal.played) return;
    literal.atom.predicate = played;
    literal.played = false;
  });
  const auto add_link = [&](const Atom& head, const Literal& first) {
    Rule& rule = sheet[head.predicate].rules.emplace_back(link);
    rule.head = head;
    rule.body.insert(rule.body.begin(), first);
  };
  add_link(packed, {spread});
  add_link({played, spread.args}, {.atom = packed, .played = true});
}

}  // namespace

void separate_constants(Sheet& sheet, const gdl::Terms& terms, const Limits& limits) {
  ConstantSeparator(sheet, terms, limits).run();
  infer_domains(sheet);
}

void pack_nested_moves(Sheet& sheet, gdl::Terms& terms, const Limits& limits) {
  const std::size_t count = sheet.predicates.size();
  for (const auto& [shape, id] : sheet.by_shape) {
    if (sheet[id].kind != Predicate::Kind::action || sheet[id].rules.empty()) continue;
    const auto parts = terms.arguments(terms.arguments(shape).back());
    if (std::ranges::any_of(parts, [&](gdl::TermId part) { return terms.is_compound(part); })) {
      pack_move(sheet, id, terms, limits);
    }
  }
  if (sheet.predicates.size() > count) infer_domains(sheet);
}

}  // namespace gdlz::import
