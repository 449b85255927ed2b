#include "prove/ranking.hpp"

#include <algorithm>

namespace gdlz::prove {
namespace {

constexpr std::size_t most_ranking_trials = 48;
// Any lower bound will do for a term that has none by its variables' sets.
constexpr Wide ranking_floor = -(Wide{1} << 62);

class Ranker {
 public:
  explicit Ranker(Induction& induction)
      : induction_(induction), terms_(induction.terms()), keeps_all_(induction.play().moves_on(0)) {
    for (const Measure& measure : induction.candidates().measures()) {
      for (const Wide sign : {1, -1}) trials_.push_back({&measure, sign});
    }
    const Samples& samples = induction.candidates().samples();
    for (const auto [from, to] : samples.steps())
      note_move(*samples.states()[from], *samples.states()[to]);
  }

  Ranking run() {
    for (std::size_t tried = 0; tried < most_ranking_trials; ++tried) {
      if (moves_.empty()) {
        ranking_.failure = induction_.exclude(keeps_all_, 1);
        if (!ranking_.failure || ranking_.failure->moves.empty()) return ranking_;
        note_move(*ranking_.failure->state, ranking_.failure->next);
      }
      const std::optional<std::size_t> best = most_promising();
      if (!best) break;
      try_term(*best);
    }
    ranking_.failure = induction_.exclude(keeps_all_, 1);
    return ranking_;
  }

 private:
  struct Trial {
    const Measure* measure;
    Wide sign;
    bool is_useless = false;
    bool has_failed = false;  // with the terms so far
  };
  using Changes = std::vector<signed char>;  // whether a move raises or lowers each trial's term

  void note_move(const explore::State& from, const explore::State& to) {
    Changes& changes = moves_.emplace_back();
    for (const Trial& trial : trials_) {
      const Wide change = trial.sign * (Wide{trial.measure->of(to)} - trial.measure->of(from));
      changes.push_back(static_cast<signed char>(std::clamp<Wide>(change, -1, 1)));
    }
  }

  // The term that most of the moves lower, and none raises.
  std::optional<std::size_t> most_promising() const {
    std::optional<std::size_t> best;
    std::ptrdiff_t most = 0;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      const auto count = [&](int change) {
        return std::ranges::count_if(moves_,
                                     [&](const Changes& move) { return move[i] == change; });
      };
      if (trials_[i].is_useless || trials_[i].has_failed || count(1) > 0 || count(-1) <= most)
        continue;
      best = i;
      most = count(-1);
    }
    return best;
  }

  // Of a count over a board, it is far easier to prove that no instance moves the wrong way. Then
  // the count stays the same only if all instances do. Returns that they do.
  std::optional<Term> try_by_instances(const Trial& trial) {
    const Measure& count = *trial.measure;
    if (count.kind != Measure::Kind::total || !count.counted) return std::nullopt;
    std::vector<Term> rises;
    std::vector<Term> keeps;
    for (const Measure::Part& part : count.parts) {
      const Term before = induction_.play().has_value(0, part.slot, *count.counted);
      const Term after = induction_.play().has_value(1, part.slot, *count.counted);
      rises.push_back(trial.sign > 0 ? terms_.all({!before, after}) : terms_.all({before, !after}));
      keeps.push_back(terms_.same(before, after));
    }
    if (!induction_.is_excluded_already(terms_.all({keeps_all_, terms_.any(rises)})))
      return std::nullopt;
    return terms_.all(keeps);
  }

  void add_term(std::size_t place, Term keeps) {
    Trial& trial = trials_[place];
    ranking_.terms.push_back((trial.sign < 0 ? "-" : "") + trial.measure->text);
    keeps_all_ = terms_.all({keeps_all_, keeps});
    std::erase_if(moves_, [&](const Changes& move) { return move[place] != 0; });
    for (Trial& each : trials_) each.has_failed = false;
    trial.is_useless = true;
  }

  void try_term(std::size_t place) {
    Trial& trial = trials_[place];
    if (const std::optional<Term> keeps = try_by_instances(trial)) return add_term(place, *keeps);
    const game::Expr* term = induction_.candidates().read(trial.measure->text);
    if (term == nullptr) {
      trial.is_useless = true;
      return;
    }
    const Partial before = induction_.play().value(*term, 0);
    const Partial after = induction_.play().value(*term, 1);
    const Term old = terms_.sum({{trial.sign, before.value}});
    const Term now = terms_.sum({{trial.sign, after.value}});
    const Term has_floor =
        terms_[old].low > -infinite ? yes : terms_.at_most(terms_.number(ranking_floor), old);
    const Term is_fine =
        terms_.all({before.defined, after.defined, has_floor, terms_.at_most(now, old)});
    if (const auto failure = induction_.exclude(terms_.all({keeps_all_, !is_fine}), 1)) {
      trial.has_failed = true;
      if (!failure->moves.empty()) note_move(*failure->state, failure->next);
      return;
    }
    add_term(place, terms_.all({terms_.at_most(old, now), terms_.at_most(now, old)}));
  }

  Induction& induction_;
  Terms& terms_;
  Term keeps_all_;  // a move that lowers none of the terms so far
  std::vector<Trial> trials_;
  std::vector<Changes> moves_;  // such moves, of the samples or the solver
  Ranking ranking_;
};

}  // namespace

Ranking find_ranking(Induction& induction) { return Ranker(induction).run(); }

}  // namespace gdlz::prove
