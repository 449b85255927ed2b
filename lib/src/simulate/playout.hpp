#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "game/game.hpp"

namespace gdlz::simulate {

// A play in progress, of a game in GDLZ or in GDL. A fault is an input Error that shows the play.
class Playout {
 public:
  struct Rule {
    Span span;
    bool has_fired = false;  // in any play so far
  };

  virtual ~Playout() = default;

  virtual void restart() = 0;
  virtual bool is_over() = 0;
  // The number of each mover's legal moves: the agents, and then chance. Their order depends only
  // on the state.
  virtual void count_moves(std::vector<std::size_t>& counts) = 0;
  virtual void make_moves(std::span<const std::size_t> picks) = 0;
  virtual std::vector<int> scores() = 0;  // by agent

  const std::vector<std::string>& agents() const { return agents_; }
  const std::vector<Rule>& rules() const { return rules_; }

 protected:
  std::vector<std::string> agents_;
  std::vector<Rule> rules_;
};

std::unique_ptr<Playout> game_playout(const game::Game& game, const Limits& limits);
std::unique_ptr<Playout> rulesheet_playout(const SourcePtr& rulesheet, const Limits& limits);

}  // namespace gdlz::simulate
