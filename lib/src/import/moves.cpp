#include <algorithm>

#include "import/infer.hpp"
#include "import/passes.hpp"
#include "import/shapes.hpp"
#include "import/specialise.hpp"

namespace gdlz::import {
namespace {

gdl::TermId fill_holes(gdl::Terms& terms, gdl::TermId shape, Row leaves, std::size_t& used) {
  if (!terms.is_compound(shape)) return term_of(terms, leaves[used++]);
  std::vector<gdl::TermId> parts(terms.arguments(shape).begin(), terms.arguments(shape).end());
  for (gdl::TermId& part : parts) part = fill_holes(terms, part, leaves, used);
  return terms.compound(terms.functor(shape), parts);
}

// Each row is a term of that shape, as a symbol, and then its leaves.
Table parts_table(gdl::Terms& terms, gdl::TermId shape, std::span<const Values> columns) {
  Rows rows{columns.size() + 1};
  for (const Row leaves : product(columns)) {
    std::size_t used = 0;
    rows.cells.push_back(game::symbol_value(fill_holes(terms, shape, leaves, used)));
    rows.add(leaves);
  }
  return Table(std::move(rows));
}

// Moves share a relation if they differ only within their nested arguments.
using Packed = std::map<std::tuple<RelationKind, gdl::TermId, std::vector<bool>>, RelationId>;

// The old relations stay as definitions, such as `legal_go` and `does_go`.
void pack_move(FlatProgram& program, RelationId id, gdl::TermId move, Packed& relations,
               gdl::Terms& terms, const Limits& limits) {
  Relation& old = program[id];
  Rule link{.origin = old.rules.front().origin};
  std::vector<Argument> spread = {new_variable(link, "r")};
  std::vector<Argument> packed = spread;
  std::vector<bool> nested;
  for (std::size_t i = 0; i < terms.arity(move); ++i) {
    const gdl::TermId part = terms.arguments(move)[i];
    packed.push_back(new_variable(link, terms.is_compound(part) ? "term" : "part"));
    nested.push_back(terms.is_compound(part));
    if (!nested.back()) {
      spread.push_back(packed.back());
      continue;
    }
    const auto own = std::span(old.columns).subspan(spread.size(), leaves_of(terms, part).size());
    if (10 * datalog::product_size(own) > limits.max_instances) {
      throw limit_error(program.source, program.spans[link.origin],
                        "ten times the number of terms nested in this head", limits.max_instances,
                        "--max-instances");
    }
    const std::string name = std::string(terms.name(part)) + "_parts";
    Literal lookup{program.table(parts_table(terms, part, own), name, 0), false, {packed.back()}};
    for (std::size_t j = 0; j < own.size(); ++j) {
      spread.push_back(lookup.args.emplace_back(new_variable(link, "x")));
    }
    link.body.push_back(std::move(lookup));
  }
  const auto add_link = [&](const Literal& head, const Literal& first) {
    Rule& rule = program[head.relation].rules.emplace_back(link);
    rule.head = head;
    rule.body.insert(rule.body.begin(), first);
  };
  const auto make_definition = [](Relation& relation, const char* prefix) {
    relation.kind = RelationKind::definition;
    relation.name.insert(0, prefix);
    relation.named = false;
  };
  RelationId& made = relations[{old.kind, terms.functor(move), nested}];
  if (made == 0) made = program.declare(old.kind, std::string(terms.name(move)), packed.size());
  add_link({made, false, packed}, {id, false, spread});
  if (old.kind == RelationKind::legal) {
    add_link({old.subject, false, spread}, {program[made].subject, false, packed});
    make_definition(program[old.subject], "does_");
  }
  make_definition(old, old.kind == RelationKind::legal ? "legal_" : "sees_");
  old.subject = 0;
}

}  // namespace

void separate_constants(FlatProgram& program, gdl::Terms& terms, const Limits& limits) {
  std::map<RelationId, RelationId> bare;  // those relations and their subjects, to the former
  std::erase_if(program.by_shape, [&](const auto& entry) {
    const auto [shape, id] = entry;
    if (!is_wrapper(program[id].kind) || terms.is_compound(terms.arguments(shape).back())) {
      return false;
    }
    bare[id] = id;
    if (program[id].subject != 0) bare[program[id].subject] = id;
    return true;
  });
  const auto needs_constant = [&](RelationId id, std::size_t place, Value /*value*/) {
    return bare.contains(id) && place + 1 == program[id].columns.size();
  };
  specialise_rules(program, needs_constant, limits);

  std::map<std::pair<RelationId, Value>, RelationId> made;
  const auto relation_for = [&](RelationId id, Value constant) {
    const Relation& old = program[bare.at(id)];
    const auto [entry, is_new] = made.try_emplace({bare.at(id), constant});
    if (is_new) {
      const std::string name = terms.text(term_of(terms, constant));
      entry->second = program.declare(old.kind, name, old.columns.size() - 1);
    }
    return id == bare.at(id) ? entry->second : program[entry->second].subject;
  };
  std::vector<Rule> rules;
  for (Relation& relation : program) {
    std::ranges::move(std::exchange(relation.rules, {}), std::back_inserter(rules));
  }
  for (const auto& [id, owner] : bare) {
    for (const Row row : std::exchange(program[id].initial, {})) {
      program[relation_for(id, row[0])].initial = Table(Rows{0, 1});
    }
  }
  for (Rule& rule : rules) {
    for_each_atom(rule, [&](Literal& atom) {
      if (!bare.contains(atom.relation)) return;
      atom.relation = relation_for(atom.relation, atom.args.back().value);
      atom.args.pop_back();
    });
    program[rule.head.relation].rules.push_back(std::move(rule));
  }
  infer_columns(program);
}

void pack_nested_moves(FlatProgram& program, gdl::Terms& terms, const Limits& limits) {
  Packed packed;
  for (const auto& [shape, id] : program.by_shape) {
    if (!is_wrapper(program[id].kind) || !has_role(program[id].kind)) continue;
    const gdl::TermId move = terms.arguments(shape).back();
    const auto is_nested = [&](gdl::TermId part) { return terms.is_compound(part); };
    if (!program[id].rules.empty() && std::ranges::any_of(terms.arguments(move), is_nested)) {
      pack_move(program, id, move, packed, terms, limits);
    }
  }
  if (!packed.empty()) infer_columns(program);
}

}  // namespace gdlz::import
