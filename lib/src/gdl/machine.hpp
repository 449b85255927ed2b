#pragma once

#include <memory>
#include <span>
#include <vector>

#include "gdl/program.hpp"
#include "source/limits.hpp"

namespace gdlz::gdl {

// The fluents that are true, sorted by id.
using State = std::vector<TermId>;

// Plays a GDL program. It derives only what a question needs, and remembers it: static relations
// for good, others until the state or the move changes. Any call may throw a limit Error, after
// which the machine is of no more use.
class Machine {
 public:
  // Takes any program that was read, `or` included. Throws Error if a rule that matters is unsafe,
  // or negation is not stratified even when constants are told apart. It starts in the state with
  // no fluents.
  explicit Machine(Program program, const Limits& limits = {});
  Machine(Machine&&) noexcept;
  Machine& operator=(Machine&&) noexcept;
  ~Machine();

  // The program's pool, whose ids stay valid, and all that was derived since.
  Terms& terms();
  const std::vector<TermId>& roles() const;  // in the order written
  State initial();

  // The questions below are about this state.
  void set_state(const State& state);
  bool terminal();
  std::vector<TermId> legal(std::size_t role);  // sorted by id, like goals
  std::vector<TermId> goals(std::size_t role);
  // `moves` has one move for each role. The machine stays in its state.
  State next(std::span<const TermId> moves);
  // What each role sees of these moves, sorted by id.
  std::vector<std::vector<TermId>> percepts(std::span<const TermId> moves);
  // Lets `rows` and `holds` read `does`, until the next call that takes a state or moves.
  void set_moves(std::span<const TermId> moves);
  bool defines(TermId name, std::size_t arity) const;
  // The arguments of each true sentence of a relation.
  std::vector<std::vector<TermId>> rows(TermId name, std::size_t arity);
  // Whether one such sentence is true. It derives no others unless it must.
  bool holds(TermId name, std::span<const TermId> arguments);

  // Steps of evaluation so far: a measure of time that is the same on every run.
  std::uint64_t work() const;

 private:
  struct Parts;

  std::unique_ptr<Parts> parts_;
};

}  // namespace gdlz::gdl
