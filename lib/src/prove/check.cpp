// How the search and the prover share a check.

#include <algorithm>

#include "explore/search/inspector.hpp"
#include "prove/prove.hpp"

namespace gdlz::prove {
namespace {

class CombinedCheck {
 public:
  CombinedCheck(const game::Game& game, explore::CheckOptions options)
      : game_(game), options_(std::move(options)), progress_(options_.progress) {
    options_.progress = [this](std::uint64_t states) { return report(states); };
  }

  explore::CheckResult run(Method method) {
    explore::CheckResult result;
    if (method == Method::induction) {
      options_.search_steps = 0;
      ask_prover();
    } else if (options_.search_steps <= explore::CheckOptions{}.search_steps) {
      options_.is_settled = [this] { return !has_plain_fault() && ask_prover(); };
    }
    try {
      result = explore::check(game_, options_);
    } catch (const Error& error) {
      // The prover lists no moves, and may get past a limit of the search.
      if (error.kind() != Error::Kind::limit || !ask_prover()) throw;
      if (options_.has_formula) result.formula = game_.assertions.back().span;
      result.warnings = error.diagnostics();
      for (Diagnostic& warning : result.warnings) warning.severity = Severity::warning;
    }
    if (needs_prover(result)) ask_prover();
    if (outcome_ && !result.exhaustive) merge(result);
    result.interrupted = result.interrupted || is_interrupted_;
    return result;
  }

 private:
  bool report(std::uint64_t states) {
    states_ = std::max(states_, states);
    is_interrupted_ = is_interrupted_ || (progress_ && !progress_(states_));
    return !is_interrupted_;
  }

  // The first of the random plays that the check will make anyway.
  bool has_plain_fault() const {
    explore::CheckOptions few = options_;
    few.is_settled = nullptr;
    few.search_steps = few.finishing_steps = 0;
    few.random_steps /= 4;
    return !explore::check(game_, few).faults.empty();
  }

  static bool needs_prover(const explore::CheckResult& result) {
    if (result.exhaustive || result.interrupted) return false;
    if (const explore::Fault* fault = result.counterexample()) return !result.is_shortest(*fault);
    return result.faults.empty() || result.formula.has_value();
  }

  // Whether the game is then proved, or has a fault.
  bool ask_prover() {
    try {
      if (!outcome_ && !is_interrupted_) {
        const Options options{
            .limits = options_.limits, .seed = options_.seed, .progress = options_.progress};
        outcome_ = prove(game_, options, options_.has_formula);
      }
    } catch (const explore::Interrupted&) {
      return false;
    }
    return outcome_ && (outcome_->proof.open.empty() || !outcome_->faults.empty());
  }

  void merge(explore::CheckResult& result) {
    for (explore::Fault& fault : outcome_->faults) result.add(std::move(fault));
    result.proof = std::move(outcome_->proof);
    std::erase_if(result.proof->open, [&](const explore::OpenFault& open) {
      if (open.kind != explore::Fault::Kind::assertion) return result.has(open.kind);
      return result.known({.kind = open.kind, .spans = open.spans}) != nullptr;
    });
  }

  const game::Game& game_;
  explore::CheckOptions options_;
  Progress progress_;
  std::uint64_t states_ = 0;
  bool is_interrupted_ = false;
  std::optional<Outcome> outcome_;
};

}  // namespace

explore::CheckResult check(const game::Game& game, explore::CheckOptions options, Method method) {
  if (method == Method::search) return explore::check(game, options);
  return CombinedCheck(game, std::move(options)).run(method);
}

}  // namespace gdlz::prove
