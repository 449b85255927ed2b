#pragma once

// Plays: replaying one, asking about its stages, and making one move by move.

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gdlz/game.hpp"

namespace gdlz {

struct ReplayOptions {
  enum class Format { text, html };

  Format format = Format::text;
  std::optional<std::string> viewer = {};  // an agent: only what it sees is shown
};

struct Replay {
  std::string text;
  // Of the joint move at which the play had to stop, if there is one. That is no failure of the
  // call.
  std::vector<Message> fault;
};

// Shows each stage of a play, with its boards. An illegal move is an error that gives the reasons.
Result<Replay> replay(const Game& game, const Input& play, const ReplayOptions& options = {});

struct Evaluation {
  std::uint64_t stage = 0;
  std::string value;  // `true`, `false`, an integer, a symbol or `undefined`
  // The parts that decided it, such as `n <= pile is false: n = 3, pile = 2`. A line is indented
  // under the one that it explains.
  std::vector<std::string> reasons;
};

struct EvaluateOptions {
  std::optional<Input> play = {};           // without one there is only the initial state
  std::optional<std::uint64_t> stage = {};  // by default, every stage
  bool why = false;                         // give the reasons
};

// The value of a formula or a term along a play.
Result<std::vector<Evaluation>> evaluate(const Game& game, const std::string& expression,
                                         const EvaluateOptions& options = {});

struct MatchOptions {
  // An agent. The others then move at random, and only what it sees is shown.
  std::optional<std::string> viewer = {};
  std::uint64_t seed = 1;  // of chance and of all other random moves
};

// A play that is made one choice at a time. Chance moves by itself. One thread at a time.
class Match {
 public:
  static Result<Match> start(const Game& game, const MatchOptions& options = {});
  Match(Match&& other) noexcept;
  Match& operator=(Match&& other) noexcept;
  ~Match();

  // What happened since this was last called, for a terminal: the moves, the stages with their
  // boards, and the numbered choices.
  std::string take_news();

  // The agent who is to choose; empty when the game is over or a mover is stuck.
  const std::string& chooser() const;
  Result<std::vector<std::string>> choices() const;

  // Each gives the stage that the play is then at. A joint move with a fault is not made, and the
  // fault is among the messages of the result.
  Result<std::uint64_t> choose(const std::string& move);  // its number or text, or a joint move
  Result<std::uint64_t> choose_at_random();
  // Takes back this stage's choices, or else goes back to where the last was made.
  Result<std::uint64_t> undo();

  // In the present state. Refused if the viewer cannot see that.
  Result<Evaluation> evaluate(const std::string& expression, bool why = false) const;

  std::uint64_t stage() const;
  std::string play() const;  // so far, as the text of a .play file
  std::vector<std::string> actions() const;
  std::vector<std::string> names() const;  // that an expression can use

 private:
  struct Details;
  explicit Match(std::unique_ptr<Details> details);

  std::unique_ptr<Details> details_;
};

}  // namespace gdlz
