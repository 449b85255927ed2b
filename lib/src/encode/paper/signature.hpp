#pragma once

#include <absl/container/flat_hash_set.h>

#include <map>
#include <optional>

#include "encode/draft.hpp"
#include "logic/integer_range.hpp"
#include "logic/pool.hpp"

namespace gdlz::encode::paper {

using Body = std::vector<gdl::Literal>;
using Values = std::span<const game::Value>;

// The paper's GDL signature (N, A′, Φ′) in KIF, and what holds of it in every game: the order of
// the integers, the frame rules and the goals.
class Signature {
 public:
  Signature(Draft& draft, logic::Interval interval, const Limits& limits);

  // The source of the rules that follow.
  void move_to(std::uint32_t origin) { origin_ = origin; }
  std::uint32_t origin() const { return origin_; }
  void add_rule(gdl::TermId head, Body body = {});
  void add_fact_once(gdl::TermId fact);

  // p or x(q), with q as the last argument. None if it is not in Φ′.
  std::optional<gdl::TermId> fluent(std::uint32_t id, Values arguments);
  // What holds when an effect names that instance.
  gdl::TermId changes(std::uint32_t id, Values indices) {
    return draft_.term(changes_[id], indices);
  }
  // smaller, bigger or equal. A true one outside I is added to its table.
  gdl::TermId comparison(logic::Kind kind, game::Value left, game::Value right);

  // Players do not let a body read `legal` and `terminal` freely, so these stand in for them.
  gdl::TermId may(std::uint32_t action, Values arguments) {
    return draft_.term(may_[action], arguments);
  }
  gdl::TermId ended() const { return ended_; }
  // A relation for each agent, since one's win may depend on another's.
  gdl::TermId wins(game::Value agent) const;
  gdl::TermId score(game::Value agent, game::Value value);
  gdl::TermId never() const { return never_; }  // ⊥, which has no rule

  // The literals that hold in the initial state alone.
  Body initial_state();
  // `starts` has the origin of each fluent's initial values.
  void add_state(std::span<const std::uint32_t> starts);
  void add_goals();

 private:
  void add_order();
  void add_row(gdl::TermId table, game::Value left, game::Value right);
  void add_base(std::uint32_t id);
  void add_frame(std::uint32_t id);
  Body initial_literals(std::uint32_t id);

  Draft& draft_;
  const game::Game& game_;
  gdl::Terms& terms_;
  logic::Interval interval_;
  Limits limits_;
  std::uint32_t origin_ = 0;
  std::uint32_t order_origin_;
  gdl::TermId succ_, prec_, equal_, smaller_, bigger_, in_range_, ended_, score_, never_;
  std::vector<gdl::TermId> changes_;  // by fluent
  std::vector<gdl::TermId> may_;      // by action
  std::map<game::Value, gdl::TermId> wins_;
  absl::flat_hash_set<gdl::TermId> facts_;
};

}  // namespace gdlz::encode::paper
