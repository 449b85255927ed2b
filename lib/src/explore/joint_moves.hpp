#pragma once

#include <span>
#include <vector>

#include "explore/model.hpp"

namespace gdlz::explore {

// Goes through the legal joint moves of a state, last agent fastest. The model must not be asked
// about another state meanwhile, unless `keep_choices` is called first.
class JointMoves {
 public:
  // False when some agent has no move.
  bool start(Model& model, const State& state) {
    const std::size_t agents = model.game().movers.size();
    choices_.resize(agents);
    joint_.resize(agents);
    picks_.assign(agents, 0);
    for (std::size_t agent = 0; agent < agents; ++agent) {
      choices_[agent] = model.legal(state, agent);
      if (choices_[agent].empty()) return false;
      joint_[agent] = choices_[agent][0];
    }
    return true;
  }

  void keep_choices() {
    kept_.resize(choices_.size());
    for (std::size_t agent = 0; agent < choices_.size(); ++agent) {
      kept_[agent].assign(choices_[agent].begin(), choices_[agent].end());
      choices_[agent] = kept_[agent];
    }
  }

  // False after the last one.
  bool advance() {
    for (std::size_t agent = picks_.size(); agent-- > 0;) {
      if (choices_[agent].size() == 1) continue;
      if (++picks_[agent] == choices_[agent].size()) picks_[agent] = 0;
      joint_[agent] = choices_[agent][picks_[agent]];
      if (picks_[agent] != 0) return true;
    }
    return false;
  }

  const JointMove& joint() const { return joint_; }

 private:
  std::vector<std::span<const Move>> choices_;
  std::vector<std::vector<Move>> kept_;
  std::vector<std::size_t> picks_;
  JointMove joint_;
};

}  // namespace gdlz::explore
