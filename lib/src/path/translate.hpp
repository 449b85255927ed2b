#pragma once

#include <deque>
#include <unordered_map>

#include "explore/eval.hpp"
#include "logic/pool.hpp"
#include "logic/unroller.hpp"
#include "path/model.hpp"

namespace gdlz::path {

// The paper's Tr^φ: each term becomes its value at a stage of the play. The pool and the model
// must outlive it.
class Translator {
 public:
  Translator(logic::Pool& pool, const PlayModel& model, const Limits& limits = {});

  // The members of Σ that a closed formula gives. Terms stay whole.
  const logic::Ids& members(const game::Expr& formula);

  // Tr^φ(formula, δ[stage]). It is quickest to ask all about one stage together.
  logic::Id tr_phi(logic::Id formula, std::size_t stage);
  logic::Ids tr_phi_of_members(const game::Expr& formula, std::size_t stage);

 private:
  logic::Id formula(logic::Id id, std::size_t stage);
  logic::Id atom(const logic::Node& node, std::size_t stage);
  logic::Id move_atom(const logic::Node& node, std::span<const logic::Id> values,
                      std::size_t stage);
  logic::Id term(logic::Id id, std::size_t stage);
  logic::Id stored(const logic::Node& variable, std::span<const logic::Id> indices,
                   std::size_t stage);
  logic::Id chosen(const logic::Node& choice, std::size_t stage);
  logic::Ids terms(const logic::Node& node, std::size_t stage);
  logic::Memo& done(std::size_t stage);

  logic::Pool& pool_;
  const PlayModel& model_;
  logic::Unroller unroller_;
  explore::Model source_;
  explore::PathEvaluator evaluator_;
  std::vector<game::Value> locals_;
  std::unordered_map<const game::Expr*, logic::Ids> members_;
  std::size_t first_stage_ = 0;
  std::deque<logic::Memo> done_;  // from `first_stage_` on
};

}  // namespace gdlz::path
