#include "encode/compact/tuning/playouts.hpp"

#include <random>

namespace gdlz::encode::compact {
namespace {

class RandomPlayer {
 public:
  explicit RandomPlayer(const Program& program)
      : program_(program),
        prover_(program, Thresholds::slow_playout_steps),
        terminal_(program.in_use(RelationKind::terminal)),
        legal_(program.in_use(RelationKind::legal)),
        next_(program.in_use(RelationKind::next)) {}

  Playouts run() && {
    Values movers;
    for (const RelationId id : legal_) movers = unite(movers, program_[id].columns[0]);
    played_.movers = movers.list();
    while (played_.moves.size() < Thresholds::playout_moves && play_once()) {
    }
    played_.steps = steps_taken();
    return std::move(played_);
  }

 private:
  static void put(Position& position, RelationId fluent, const Table& rows) {
    position.rows[fluent] = rows;
    position.fluents += rows.size();
  }

  std::int64_t steps_taken() const { return Thresholds::slow_playout_steps - prover_.steps_left(); }

  bool has_time() const {
    return played_.moves.size() < Thresholds::slow_playout_moves ||
           steps_taken() < Thresholds::playout_steps;
  }

  // Whether the play made a move and reached its end.
  bool play_once() {
    Position position;
    for (const RelationId id : program_.in_use(RelationKind::fluent))
      put(position, id, program_[id].initial);
    for (std::size_t length = 0; length < Thresholds::longest_play && has_time(); ++length) {
      Prover::Question question{&position};
      const Prover::Query* ended = prover_.ask(question, terminal_.at(0));
      if (ended == nullptr) return false;
      if (!ended->answers.empty()) {
        played_.ends.push_back(std::move(position));
        return length > 0;
      }
      if (!choose_moves(question, position)) return false;
      Position following;
      for (const RelationId id : next_) {
        const Prover::Query* next = prover_.ask(question, id);
        if (next == nullptr) return false;
        put(following, program_[id].subject, next->answers);
      }
      played_.moves.push_back(std::exchange(position, std::move(following)));
    }
    return false;
  }

  bool choose_moves(Prover::Question& question, Position& position) {
    std::map<RelationId, Rows> done;
    for (const Value agent : played_.movers) {
      std::vector<std::pair<RelationId, Row>> choices;
      for (const RelationId id : legal_) {
        const Prover::Query* legal = prover_.ask(question, id, agent);
        if (legal == nullptr) return false;
        for (const Row move : legal->answers) choices.emplace_back(program_[id].subject, move);
        played_.most_answers[id] = std::max(played_.most_answers[id], legal->answers.size());
      }
      if (choices.empty()) return false;
      played_.widest_choice = std::max(played_.widest_choice, choices.size());
      const auto [does, move] = choices[random_() % choices.size()];
      done.try_emplace(does, Rows{move.size()}).first->second.add(move);
    }
    for (auto& [does, rows] : done) position.rows[does] = Table(std::move(rows));
    return true;
  }

  const Program& program_;
  Prover prover_;
  std::vector<RelationId> terminal_;
  std::vector<RelationId> legal_;
  std::vector<RelationId> next_;
  std::minstd_rand random_;
  Playouts played_;
};

}  // namespace

Playouts play_at_random(const Program& program) { return RandomPlayer(program).run(); }

}  // namespace gdlz::encode::compact
