#include "gdl/machine.hpp"

#include <algorithm>

#include "gdl/evaluate/solver.hpp"

namespace gdlz::gdl {

struct Machine::Parts {
  Parts(Program program, const Limits& limits)
      : database(std::move(program), limits), solver(database, limits) {
    const Table& table = solve(keyword::role, 1);
    for (std::uint32_t row = 0; row < table.size(); ++row) roles.push_back(table[row][0]);
  }

  const Table& solve(TermId name, std::size_t arity) {
    Predicate* predicate = database.find(name, arity);
    return predicate == nullptr ? no_rows : solver.solve(*predicate);
  }

  // The last cell of each row; with a role, of the rows that start with it.
  std::vector<TermId> values(TermId name, TermId role = no_id) {
    const Table& table = solve(name, role == no_id ? 1 : 2);
    std::vector<TermId> found;
    if (role == no_id) found.reserve(table.size());
    for (std::uint32_t row = 0; row < table.size(); ++row) {
      if (role == no_id || table[row][0] == role) found.push_back(table[row].back());
    }
    std::ranges::sort(found);
    return found;
  }

  Database database;
  Solver solver;
  const Table no_rows;
  std::vector<TermId> roles;
};

Machine::Machine(Program program, const Limits& limits)
    : parts_(std::make_unique<Parts>(std::move(program), limits)) {}
Machine::Machine(Machine&&) noexcept = default;
Machine& Machine::operator=(Machine&&) noexcept = default;
Machine::~Machine() = default;

Terms& Machine::terms() { return parts_->database.program.terms; }

const std::vector<TermId>& Machine::roles() const { return parts_->roles; }

State Machine::initial() { return parts_->values(keyword::init); }

void Machine::set_state(const State& state) {
  parts_->database.load_state(state);
  parts_->database.load_moves({}, {});
  parts_->solver.expire(for_state);
}

bool Machine::terminal() { return parts_->solve(keyword::terminal, 0).size() > 0; }

std::vector<TermId> Machine::legal(std::size_t role) {
  return parts_->values(keyword::legal, roles()[role]);
}

std::vector<TermId> Machine::goals(std::size_t role) {
  return parts_->values(keyword::goal, roles()[role]);
}

State Machine::next(std::span<const TermId> moves) {
  set_moves(moves);
  State state = parts_->values(keyword::next);
  set_moves({});
  return state;
}

std::vector<std::vector<TermId>> Machine::percepts(std::span<const TermId> moves) {
  set_moves(moves);
  std::vector<std::vector<TermId>> seen;
  for (const TermId role : roles()) seen.push_back(parts_->values(keyword::sees, role));
  set_moves({});
  return seen;
}

void Machine::set_moves(std::span<const TermId> moves) {
  parts_->database.load_moves(roles(), moves);
  parts_->solver.expire(for_move);
}

bool Machine::defines(TermId name, std::size_t arity) const {
  const Predicate* predicate = parts_->database.find(name, arity);
  return predicate != nullptr && predicate->relation->defined;
}

std::vector<std::vector<TermId>> Machine::rows(TermId name, std::size_t arity) {
  const Table& table = parts_->solve(name, arity);
  std::vector<std::vector<TermId>> found;
  found.reserve(table.size());
  for (std::uint32_t row = 0; row < table.size(); ++row) {
    found.emplace_back(table[row].begin(), table[row].end());
  }
  return found;
}

bool Machine::holds(TermId name, std::span<const TermId> arguments) {
  Predicate* predicate = parts_->database.find(name, arguments.size());
  return predicate != nullptr && parts_->solver.holds(*predicate, arguments);
}

std::uint64_t Machine::work() const { return parts_->solver.work(); }

}  // namespace gdlz::gdl
