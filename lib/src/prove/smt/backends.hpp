#pragma once

#include <memory>
#include <span>
#include <vector>

#include "prove/smt/terms.hpp"

namespace gdlz::prove {

enum class Answer { satisfiable, unsatisfiable, unknown };

struct Question {
  Term formula;
  std::span<const Term> assumptions;
  std::vector<Term> cone;  // of those, with the lemmas
  std::uint64_t steps;     // that it may take
};

struct Reply {
  Answer answer = Answer::unknown;
  std::uint64_t steps = 0;
  std::vector<std::size_t> core;                   // the places of the assumptions that were needed
  absl::flat_hash_map<std::uint32_t, Wide> model;  // for flags and inputs, by node
};

// For a question without arithmetic, where CaDiCaL is far quicker than Z3.
Reply ask_cadical(const Terms& terms, const Question& question);

// Its steps are those of Z3's rlimit. Throws Unsupported if there is no Z3.
class Z3Backend {
 public:
  explicit Z3Backend(const Terms& terms);
  ~Z3Backend();

  Reply ask(const Question& question);

 private:
  class Context;
  std::unique_ptr<Context> context_;
};

}  // namespace gdlz::prove
