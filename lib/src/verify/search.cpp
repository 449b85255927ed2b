#include "verify/search.hpp"

#include <algorithm>
#include <random>

#include "verify/state_store.hpp"

namespace gdlz::verify {
namespace {

// A random play is given up after this many moves, since some games have endless ones.
constexpr std::size_t max_random_length = 10'000;
// However few states the search may keep, random plays may meet this many.
constexpr std::uint64_t min_random_states = 5000;

class Search {
 public:
  Search(Lockstep& sides, const Options& options)
      : sides_(sides), options_(options), states_(options.limits.max_states) {}

  Result run() && {
    result_.difference = sides_.compare_roles();
    if (result_.difference) return std::move(result_);
    initial_ = sides_.initial();
    breadth_first();
    if (!result_.difference && !is_at_fault() && !result_.exhaustive) play_at_random();
    if (result_.difference) result_.fault.reset();
    return std::move(result_);
  }

 private:
  bool is_at_fault() const { return result_.fault && !result_.fault_is_shared; }

  void set_fault(explore::Fault fault, explore::Play play, bool shared) {
    fault.play = std::move(play);
    result_.fault = std::move(fault);
    result_.fault_is_shared = shared;
  }

  // --- Breadth-first ---

  void breadth_first() {
    allow(options_.search_steps);
    states_.add(initial_);
    parents_.push_back(no_id);
    bool complete = true;
    std::uint32_t number = 0;
    std::optional<Choice> choice;  // the move being made
    try {
      for (; number < states_.size(); ++number) {
        if (number > 0 && !go_on()) return;
        ++result_.states;
        if (auto difference = sides_.compare(states_[number])) {
          difference->play = play_to(number);
          result_.difference = std::move(difference);
          return;
        }
        if (complete && !sides_.counts().empty()) complete = expand(number, choice.emplace());
        if (auto fault = sides_.shared_fault(); fault && !result_.fault)
          set_fault(*fault, play_to(number), true);
        choice.reset();
      }
      result_.exhaustive = complete;
    } catch (FaultMet& met) {
      const auto last = choice ? std::optional(sides_.joint_move(*choice)) : std::nullopt;
      explore::Play play = play_to(number);
      if (last) play.push_back(*last);
      set_fault(std::move(met.fault), std::move(play), false);
    }
  }

  // Whether all the state's successors are stored.
  bool expand(std::uint32_t number, Choice& choice) {
    choice.resize(sides_.counts().size());
    do {
      if (!go_on() || states_.add(sides_.next(choice)) == no_id) return false;
      parents_.resize(states_.size(), number);
    } while (next_choice(choice, sides_.counts()));
    return true;
  }

  // Only parents are stored, so the moves between them are found again.
  explore::Play play_to(std::uint32_t number) {
    explore::Play play;
    for (; number != 0; number = parents_[number]) {
      sides_.compare(states_[parents_[number]]);
      Choice choice(sides_.counts().size());
      while (sides_.next(choice) != states_[number]) next_choice(choice, sides_.counts());
      play.push_back(sides_.joint_move(choice));
    }
    std::ranges::reverse(play);
    return play;
  }

  // --- At random ---

  // After a difference, the rest of the budget goes to finding a shorter play.
  void play_at_random() {
    allow(options_.random_plays ? UINT64_MAX : options_.random_steps);
    std::mt19937_64 random(options_.seed);
    while (!is_at_fault() && wants_more_plays() && go_on()) {
      ++result_.random_plays;
      explore::Play play;
      try {
        play_once(random, play);
      } catch (FaultMet& met) {
        set_fault(std::move(met.fault), std::move(play), false);
      }
    }
  }

  bool wants_more_plays() const {
    if (options_.random_plays) return result_.random_plays < *options_.random_plays;
    return result_.random_states < std::max(options_.limits.max_states, min_random_states);
  }

  void play_once(std::mt19937_64& random, explore::Play& play) {
    const std::size_t max_length =
        result_.difference ? result_.difference->play.size() : max_random_length;
    std::string state = initial_;
    do {
      ++result_.random_states;
      if (auto difference = sides_.compare(state)) {
        difference->play = play;
        difference->shortest = false;
        result_.difference = std::move(difference);
        return;
      }
      if (const auto& fault = sides_.shared_fault(); fault && !result_.fault)
        set_fault(*fault, play, true);
      if (sides_.counts().empty()) return;
      Choice choice;
      for (const std::size_t count : sides_.counts()) choice.push_back(random() % count);
      play.push_back(sides_.joint_move(choice));
      state = sides_.next(choice);
    } while (play.size() < max_length && go_on());
  }

  // --- The budget ---

  void allow(std::uint64_t steps) {
    start_ = sides_.steps();
    allowed_ = steps;
  }

  bool go_on() {
    if (options_.progress && !options_.progress(result_.states + result_.random_states)) {
      result_.interrupted = true;
    }
    return !result_.interrupted && sides_.steps() - start_ < allowed_;
  }

  Lockstep& sides_;
  const Options& options_;
  std::string initial_;
  StateStore states_;
  std::vector<std::uint32_t> parents_;
  std::uint64_t start_ = 0;
  std::uint64_t allowed_ = 0;
  Result result_;
};

}  // namespace

Result search(Lockstep& sides, const Options& options) { return Search(sides, options).run(); }

}  // namespace gdlz::verify
