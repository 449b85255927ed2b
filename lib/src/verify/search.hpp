#pragma once

#include <functional>
#include <optional>
#include <random>

#include "gdl/graph.hpp"
#include "source/limits.hpp"
#include "source/progress.hpp"
#include "verify/side.hpp"
#include "verify/state_store.hpp"

namespace gdlz::verify {

struct Options {
  Limits limits;  // the breadth-first search keeps at most `max_states`
  // The work allowed to each half, in steps of evaluation: about 10^8 make a second.
  std::uint64_t search_steps = 1'500'000'000;
  std::uint64_t random_steps = 300'000'000;
  std::optional<std::uint64_t> random_plays;  // if given, this many are made, whatever they cost
  std::uint64_t seed = 1;
  Progress progress;
};

struct Coverage {
  bool exhaustive = false;
  bool interrupted = false;         // by `progress`
  std::uint64_t states = 0;         // distinct states that the breadth-first search entered
  std::uint64_t random_plays = 0;   // made after it ran out
  std::uint64_t random_states = 0;  // met in them, with repeats
  std::uint64_t moves = 0;          // joint moves made
  std::uint64_t longest_play = 0;   // of the random ones, or after find_cycle of all
  std::uint64_t state_bytes = 0;    // the memory that the search kept for its states
};

// What is searched: a rulesheet, or a game and a rulesheet together. A state is a string of bytes.
class StateSpace {
 public:
  virtual ~StateSpace() = default;

  virtual std::string initial() = 0;
  // The number of moves of each role, or nothing if plays stop here. It lasts until the next call.
  virtual std::span<const std::size_t> enter(std::string_view state) = 0;
  // From the state last entered. It lasts until the next call.
  virtual const std::string& next(const Choice& choice) = 0;
  // A measure of the time spent so far that is the same on every run.
  virtual std::uint64_t steps() const = 0;
};

// The joint moves of a play from the initial state.
using Route = std::vector<Choice>;

// Visits each of the choices, in the state that it is made in.
void replay(StateSpace& space, const Route& route, const std::function<void(const Choice&)>& visit);

// A random play is given up after this many moves, since some games have endless ones.
constexpr std::size_t max_random_length = 10'000;

// A play that comes back to a state.
struct Lasso {
  Route route;
  std::size_t loop_start = 0;  // so many moves led to that state the first time
};

// Goes through the states of a space, breadth-first or at random. What the space throws passes
// through, and `route` then tells where.
class Search {
 public:
  using AtEnd = std::function<void()>;  // is called in each state where plays stop

  // Only with `finds_cycles` are the moves between states kept, and do random plays stop at a loop.
  Search(StateSpace& space, const Options& options, Coverage& coverage, bool finds_cycles = false);

  // While `search_steps` last.
  void breadth_first(const AtEnd& at_end);
  // Among the states that `breadth_first` saw: a shortest loop through the first state on any.
  std::optional<Lasso> find_cycle();

  // Whether the budget for random plays has room for one more.
  bool wants_random_play();
  std::optional<Lasso> play_at_random(const AtEnd& at_end,
                                      std::size_t max_length = max_random_length);

  // To the state at hand, and with the move being made if there is one. This enters other states,
  // so it is for `at_end` and for after a throw.
  Route route();

 private:
  bool expand(std::span<const std::size_t> counts);
  Route route_along(std::vector<std::uint32_t> states);
  std::vector<std::uint32_t> ancestors(std::uint32_t state) const;
  void allow(std::uint64_t steps);
  bool go_on();

  StateSpace& space_;
  const Options& options_;
  Coverage& coverage_;
  bool finds_cycles_;
  std::string initial_;
  StateStore states_;
  std::vector<std::uint32_t> parents_;
  std::vector<gdl::Edge> edges_;  // sorted
  std::uint32_t current_ = 0;     // in states_; the first while a play is made at random
  Route after_current_;
  std::optional<std::mt19937_64> random_;
  std::uint64_t start_ = 0;
  std::uint64_t allowed_ = 0;
};

}  // namespace gdlz::verify
