#pragma once

#include <string>
#include <vector>

#include "gdl/packed_rules.hpp"
#include "gdl/rule.hpp"
#include "gdl/terms.hpp"
#include "source/source.hpp"

namespace gdlz::gdl {

// Where rules came from. The writer prints the comment above each run of rules that share it.
struct Origin {
  Span span;
  std::string comment;
};

struct Program {
  Terms terms;
  std::vector<Rule> rules;
  PackedRules packed;  // more rules, for an expansion; a program that was read has none
  std::vector<Origin> origins = {Origin{}};  // the first stands for no place
  std::vector<std::string> header;           // comment lines for the top of the file
  SourcePtr source;                          // what the origins' spans point into
};

// Visits the plain rules and then the packed ones.
template <class Visit>
void for_each_rule(const Program& program, const Visit& visit) {
  for (const Rule& rule : program.rules) visit(rule);
  program.packed.for_each(visit);
}

// Moves the packed rules to the end of the plain ones.
inline void unpack(Program& program) {
  program.packed.for_each([&](const Rule& rule) { program.rules.push_back(rule); });
  program.packed = {};
}

}  // namespace gdlz::gdl
