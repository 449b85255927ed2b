#include "import/import.hpp"

#include <fmt/format.h>

#include "editor/format.hpp"
#include "game/load.hpp"
#include "import/passes.hpp"
#include "import/write/file.hpp"
#include "lint/load.hpp"
#include "source/internal_error.hpp"

namespace gdlz::import {
namespace {

void check_state_size(const FlatProgram& program, const Limits& limits) {
  for (const RelationId id : program.of_kind(RelationKind::next)) {
    const Relation& next = program[id];
    if (next.keys || datalog::product_size(next.columns) <= limits.max_instances) continue;
    throw limit_error(program.source, program.spans[next.rules.empty() ? 0 : next.rules[0].origin],
                      fmt::format("the number of instances of the fluent '{}'", next.name),
                      limits.max_instances, "--max-instances");
  }
}

// --max-bytes is for what is read.
std::string formatted(const std::string& name, std::string text, Limits limits) {
  limits.max_bytes = UINT64_MAX;
  return editor::format(editor::Document(name, std::move(text), limits), limits);
}

// A limit that the game passes is better met now than in a file that will not load.
std::pair<Imported, game::Game> write_and_load(const FlatProgram& program, const gdl::Terms& terms,
                                               const Limits& limits, Style style = Style::concise) {
  Imported imported = write_game(program, terms, style);
  const std::string name = fmt::format("the import of {}", program.source->name());
  try {
    imported.text = formatted(name, std::move(imported.text), limits);
    return {imported,
            game::load(std::make_shared<const Source>(name, imported.text), {.limits = limits})};
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::input) throw;
    if (style == Style::plain) throw InternalError(name + " does not load:\n" + error.what());
    // In a term like p(x, 5 - x), a sentence that merely never holds can show itself to be always
    // undefined, which GDLZ takes for a mistake.
    return write_and_load(program, terms, limits, Style::plain);
  }
}

}  // namespace

std::string describe(const Renaming& renaming) {
  return fmt::format("the {} '{}' is now '{}'", renaming.kind, renaming.from, renaming.to);
}

Imported import_rulesheet(const SourcePtr& rulesheet, const Limits& limits, bool check,
                          Diagnostics* warnings) {
  Diagnostics unheard;
  if (warnings == nullptr) warnings = &unheard;
  gdl::Program nested = lint::load(rulesheet, limits, *warnings);
  normalise(nested, limits);
  verify::RulesheetSide side(nested, limits);
  gdl::Machine& machine = side.machine();
  gdl::Terms& terms = machine.terms();
  FlatProgram program = flatten(nested, machine, limits);
  recover_numerals(program, terms);
  compute_tables(program, machine);
  separate_constants(program, terms, limits);
  pack_nested_moves(program, terms, limits);
  separate_read_heads(program);
  convert_roles_and_goals(program, terms, limits);
  normalise_recursion(program, limits);
  recover_variables(program, side);
  check_state_size(program, limits);
  auto [imported, game] = write_and_load(program, terms, limits);
  if (check) cross_check(game, rulesheet, limits, *warnings);
  return std::move(imported);
}

}  // namespace gdlz::import
