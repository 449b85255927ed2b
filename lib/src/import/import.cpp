#include "import/import.hpp"

#include <fmt/format.h>

#include "game/load.hpp"
#include "gdl/read.hpp"
#include "import/flatten.hpp"
#include "import/moves.hpp"
#include "import/prove/variables.hpp"
#include "import/read_heads.hpp"
#include "import/screen.hpp"
#include "import/tables.hpp"
#include "import/unroll.hpp"
#include "import/write/file.hpp"

namespace gdlz::import {
namespace {

void check_state_size(const Sheet& sheet, const Limits& limits) {
  for (const Predicate& fluent : sheet.predicates) {
    if (fluent.kind != Predicate::Kind::fluent || fluent.value_column) continue;
    if (product_size(fluent.columns) <= limits.max_instances) continue;
    throw limit_error(sheet.source, fluent.rules.empty() ? Span{} : fluent.rules[0].span,
                      fmt::format("the number of instances of the fluent '{}'", fluent.name),
                      limits.max_instances, "--max-instances");
  }
}

// A limit that the game passes is better met now than in a file that will not load.
Imported write_and_load(const Sheet& sheet, const gdl::Terms& terms, Style style,
                        const Limits& limits) {
  Imported imported = write_game(sheet, terms, style);
  const std::string name = fmt::format("the import of {}", sheet.source->name());
  game::load(std::make_shared<const Source>(name, imported.text), {.limits = limits});
  return imported;
}

}  // namespace

std::string describe(const Renaming& renaming) {
  return fmt::format("the {} '{}' is now '{}'", renaming.kind, renaming.from, renaming.to);
}

Imported import_rulesheet(const SourcePtr& rulesheet, const Limits& limits) {
  gdl::Program program = gdl::read(rulesheet, limits);
  screen(program, limits);
  gdl::Machine machine(program, limits);
  Sheet sheet = flatten(program, machine, limits);
  compute_tables(sheet, machine);
  separate_constants(sheet, machine.terms(), limits);
  pack_nested_moves(sheet, machine.terms(), limits);
  separate_read_heads(sheet);
  unroll_recursion(sheet);
  recover_variables(sheet, machine);
  check_state_size(sheet, limits);
  try {
    return write_and_load(sheet, machine.terms(), Style::concise, limits);
  } catch (const Error& error) {
    // In a term like p(x, 5 - x), a sentence that merely never holds can show itself to be always
    // undefined, which GDLZ takes for a mistake.
    if (error.kind() != Error::Kind::input) throw;
    return write_and_load(sheet, machine.terms(), Style::plain, limits);
  }
}

}  // namespace gdlz::import
