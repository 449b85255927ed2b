#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "explore/model.hpp"
#include "prove/guess/measures.hpp"
#include "prove/guess/samples.hpp"
#include "prove/options.hpp"

namespace gdlz::prove {

// The formulas that may be invariants: the author's assertions, and guesses. Each is true in the
// initial state. A guess is read from the very text that is shown, so what is shown is what was
// proved.
class Candidates {
 public:
  using Id = std::size_t;

  // Reading a guess adds its bound names to the game.
  Candidates(game::Game& game, const Options& options);

  std::size_t size() const { return all_.size(); }
  const game::Expr& formula(Id id) const { return *all_[id].formula; }
  const std::string& text(Id id) const { return all_[id].text; }  // empty for an assertion
  bool holds(Id id, const explore::State& state);

  // Guesses from the samples, unless it has none that are new. Says whether there are more now.
  bool guess();

  // These make the first samples, which a game that needs no invariant is spared.
  Samples& samples();
  const std::vector<Measure>& measures();
  // Null if it is no term of the game, as when a sum in it could pass 64 bits.
  const game::Expr* read(const std::string& text);

 private:
  struct Candidate {
    game::ExprPtr formula;
    std::string text;
    const explore::Node* code = nullptr;
  };

  void add(game::ExprPtr formula, std::string text);
  game::ExprPtr load(const std::string& text);

  game::Game& game_;
  const Options& options_;
  explore::Model model_;
  std::optional<Samples> samples_;
  std::vector<FamilyText> families_;
  std::vector<Measure> measures_;
  std::vector<Candidate> all_;
  std::vector<game::ExprPtr> loaded_;  // the evaluator and the encoder know them by their addresses
  std::set<std::string> guessed_;
  std::size_t samples_used_ = 0;
};

}  // namespace gdlz::prove
