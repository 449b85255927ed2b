#pragma once

#include <functional>
#include <span>
#include <vector>

#include "explore/check.hpp"
#include "explore/model.hpp"
#include "explore/search/assertions.hpp"

namespace gdlz::explore {

// Thrown when the progress callback asks for an end.
struct Interrupted {};

// Looks for faults in single states and joint moves, for any search, and writes down what it sees.
class Inspector {
 public:
  // The play that leads to the state in hand. It is called only for a new fault.
  using Route = std::function<Play()>;

  Inspector(Model& model, const Progress& progress, CheckResult& result);

  Model& model() { return model_; }
  CheckResult& result() { return result_; }

  // Whether a play can go on from this state, which `depth` moves lead to.
  bool inspect(const State& state, std::size_t depth, const Route& route);
  // Tests the assertions that read the move or the future: in a state, along all ways on from it,
  // or at every stage of one play.
  void look_ahead(const State& state, std::size_t depth, const Route& route);
  void look_along(std::span<const JointMove> play);
  // Makes a joint move in the state whose moves the model has just listed. False on a fault.
  bool step(const JointMove& joint, Changes& changes, const Route& route);
  // The same for a move that was looked at before, or will be.
  bool retrace(const JointMove& joint, Changes& changes);
  // The play ends in the state that its first `loop_start` moves lead to.
  void report_endless(Play play, std::size_t loop_start);

  bool has_won(std::size_t agent) const { return has_won_[agent]; }

 private:
  void inspect_end(const State& state, const Route& route);
  bool inspect_choices(const State& state, const Route& route);
  void note_values(const State& state);
  std::optional<Fault> make_move(const JointMove& joint, Changes& changes);
  void report(Fault fault, const Route& route);

  Model& model_;
  Machine& machine_;
  const Progress& progress_;
  CheckResult& result_;
  Assertions assertions_;
  std::vector<bool> has_won_;
  std::vector<int> goals_;
  State last_seen_;
  std::uint64_t next_report_ = 0;  // of progress, in steps
};

}  // namespace gdlz::explore
