#include "encode/compact/tuning/workload.hpp"

#include <algorithm>
#include <random>

namespace gdlz::encode::compact {
namespace {

constexpr Prover::Cost weight_of_a_move = 64;

}  // namespace

Workload::Workload(const Program& program, const Playouts& playouts, Prover& prover)
    : agents_(playouts.movers), prover_(prover) {
  for (const RelationKind kind :
       {RelationKind::terminal, RelationKind::legal, RelationKind::next, RelationKind::goal})
    asked_[kind] = program.in_use(kind);
  const std::size_t moves = playouts.moves.size();
  if (moves < Thresholds::min_positions) return;

  const std::size_t count = std::clamp<std::size_t>(
      Thresholds::sample_steps / playouts.steps_of_a_move(), Thresholds::min_positions,
      std::min(moves, Thresholds::max_positions));
  weight_of_moves_ = weight_of_a_move * static_cast<Prover::Cost>(count);
  // One from each stretch. At even distances they might all be one agent's turn.
  std::minstd_rand random;
  for (std::size_t i = 0; i < count; ++i) {
    const Position& position = playouts.moves[(i * moves + random() % moves) / count];
    for (const RelationKind kind :
         {RelationKind::terminal, RelationKind::legal, RelationKind::next})
      add_questions(position, weight_of_a_move, kind);
  }
  const std::size_t ends = std::min({playouts.ends.size(), Thresholds::max_ends, count});
  for (std::size_t i = 0; i < ends; ++i) {
    const Prover::Cost weight = 1 + weight_of_moves_ * playouts.ends.size() / moves / ends;
    for (const RelationKind kind : {RelationKind::terminal, RelationKind::goal})
      add_questions(playouts.ends[i], weight, kind);
  }
  if (!is_complete_) cost_ = 0;
}

void Workload::add_questions(const Position& position, Prover::Cost weight, RelationKind kind) {
  const bool is_by_agent = kind == RelationKind::legal || kind == RelationKind::goal;
  for (const Value agent : is_by_agent ? agents_ : std::span(&Prover::open, 1)) {
    Prover::Question& question = questions_.emplace_back(Prover::Question{&position, weight});
    for (const RelationId id : asked_[kind]) {
      Prover::Query* query = prover_.ask(question, id, agent);
      is_complete_ &= query != nullptr;
      if (query != nullptr) cost_ += Prover::hold({.queries = {query}});
    }
  }
}

std::vector<Prover::Query*> Workload::queries_on(RelationId relation) {
  std::vector<Prover::Query*> found;
  for (Prover::Question& question : questions_) {
    const auto asked = question.by_relation.find(relation);
    if (asked == question.by_relation.end()) continue;
    for (Prover::Query* query : asked->second) {
      if (query->readers > 0) found.push_back(query);
    }
  }
  return found;
}

}  // namespace gdlz::encode::compact
