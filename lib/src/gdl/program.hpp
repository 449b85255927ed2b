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

// KIF is the prefix form that players are sent. Stanford's course writes the infix form.
enum class Syntax { kif, infix };

struct Program {
  Terms terms;
  std::vector<Rule> rules;
  PackedRules packed;  // more rules, for an expansion; a program that was read has none
  std::vector<Origin> origins = {Origin{}};  // the first stands for no place
  std::vector<std::string> header;           // comment lines for the top of the file
  SourcePtr source;                          // what the origins' spans point into
  Syntax syntax = Syntax::kif;  // of the text that was read, so that messages can follow it
  std::vector<TermId> opaque;   // the relations whose literals the clean-up must not fold away
};

// Visits the plain rules and then the packed ones.
template <class Visit>
void for_each_rule(const Program& program, const Visit& visit) {
  for (const Rule& rule : program.rules) visit(rule);
  program.packed.for_each(visit);
}

// The same for the rules whose head is that keyword.
template <class Visit>
void for_each_rule(const Program& program, TermId head, const Visit& visit) {
  for (const Rule& rule : program.rules) {
    if (program.terms.functor(rule.head) == head) visit(rule);
  }
  program.packed.for_each(head, visit);
}

// Keeps the rules for which `keep` holds, in the order of for_each_rule. It may change them.
template <class Keep>
void filter_rules(Program& program, const Keep& keep) {
  std::vector<Rule> plain;
  for (Rule& rule : program.rules) {
    if (keep(rule)) plain.push_back(std::move(rule));
  }
  program.rules = std::move(plain);
  PackedRules packed;
  Rule copy;
  program.packed.for_each([&](const Rule& rule) {
    copy = rule;
    if (keep(copy)) packed.add(program.terms, copy);
  });
  program.packed = std::move(packed);
}

// Moves the packed rules to the end of the plain ones.
inline void unpack(Program& program) {
  program.packed.for_each([&](const Rule& rule) { program.rules.push_back(rule); });
  program.packed = {};
}

}  // namespace gdlz::gdl
