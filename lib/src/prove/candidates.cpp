#include "prove/candidates.hpp"

#include <algorithm>

#include "explore/search/assertions.hpp"
#include "game/load.hpp"
#include "prove/guess/guesses.hpp"

namespace gdlz::prove {
namespace {

constexpr std::size_t most_guesses = 4000;
// Of the evaluator, for testing one candidate in one state.
constexpr std::uint64_t most_test_steps = 200'000;

}  // namespace

Candidates::Candidates(game::Game& game, const Options& options)
    : game_(game), options_(options), model_(game, options.limits) {}

Samples& Candidates::samples() {
  if (!samples_) samples_.emplace(game_, options_.limits, options_.seed, options_.sample_steps);
  return *samples_;
}

const std::vector<Measure>& Candidates::measures() {
  if (families_.empty() && measures_.empty()) {
    families_ = families_of(game_);
    measures_ = measures_of(game_, families_);
  }
  return measures_;
}

// One that cannot be evaluated counts as false, and so is never assumed.
bool Candidates::holds(Id id, const explore::State& state) {
  Candidate& candidate = all_[id];
  try {
    model_.machine().allow_steps(most_test_steps + 100 * state.size());
    return model_.holds(state, *candidate.code, {});
  } catch (const explore::OutOfSteps&) {
    return false;
  } catch (const Error&) {
    return false;
  }
}

void Candidates::add(game::ExprPtr formula, std::string text) {
  explore::Machine& machine = model_.machine();
  const explore::Node* code = machine.compiler().compile(*formula);
  all_.push_back({std::move(formula), std::move(text), code});
}

game::ExprPtr Candidates::load(const std::string& text) {
  try {
    return loaded_.emplace_back(
        game::load_expression(game_, std::make_shared<Source>("invariant", text), options_.limits));
  } catch (const Error&) {
    return nullptr;
  }
}

const game::Expr* Candidates::read(const std::string& text) { return load(text).get(); }

bool Candidates::guess() {
  const std::vector<const explore::State*>& states = samples().states();
  if (std::exchange(samples_used_, states.size()) == states.size()) return false;
  const Observations seen(measures(), *samples_);
  const std::size_t old = all_.size();
  // The likelier and the plainer come first, since they are tried first.
  Guesses guesses;
  if (guessed_.empty()) {
    guessed_.emplace();
    for (const game::Assertion* assertion : explore::assertions_to_test(model_)) {
      if (!explore::looks_ahead(*assertion)) add(assertion->formula, "");
    }
  }
  guess_equations(seen, guesses);
  guess_groups(families_, guesses);
  guess_counters(families_, guesses);
  guess_differences(seen, guesses);
  guess_bounds(game_, seen, guesses);
  guess_conditional_bounds(seen, guesses);
  guess_constants(game_, *samples_, guesses);
  for (std::string& text : guesses) {
    if (guessed_.size() >= most_guesses || !guessed_.insert(text).second) continue;
    if (game::ExprPtr formula = load(text)) add(std::move(formula), std::move(text));
  }
  // By state, since the evaluator pays for each change of state.
  const std::uint64_t last_step = model_.machine().steps() + 2 * options_.sample_steps;
  for (const explore::State* state : states) {
    std::size_t kept = old;
    for (Id id = old; id < all_.size(); ++id) {
      if (holds(id, *state)) std::swap(all_[kept++], all_[id]);
    }
    all_.resize(kept);
    if (model_.machine().steps() > last_step) break;
  }
  return all_.size() > old;
}

}  // namespace gdlz::prove
