#pragma once

#include <string>
#include <vector>

#include "datalog/program.hpp"

namespace gdlz::datalog {

// What is wrong with the relations in use: their arities, safety, stratification, and what each
// kind may read. If `ordered`, each test must also follow the literals that bind its variables.
std::vector<std::string> verify(const Program& program, bool ordered = false);

}  // namespace gdlz::datalog
