#include "import/import.hpp"

#include <fmt/format.h>

#include "gdl/read.hpp"
#include "import/flatten.hpp"
#include "import/goals.hpp"
#include "import/moves.hpp"
#include "import/prove/variables.hpp"
#include "import/screen.hpp"
#include "import/tables.hpp"
#include "import/unroll.hpp"
#include "import/write/file.hpp"

namespace gdlz::import {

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
  separate_goals(sheet);
  unroll_recursion(sheet);
  recover_variables(sheet, machine);
  return write_game(sheet, machine.terms());
}

}  // namespace gdlz::import
