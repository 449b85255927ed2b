#pragma once

#include <random>
#include <string>
#include <vector>

#include "display/narrator.hpp"

namespace gdlz::display {

// A play that a person makes one choice at a time. Chance moves at random, and so do the other
// agents if the narrator has a viewer. Each call that moves it on returns what is to be shown, and
// appends the fault of a joint move, which is then not made, to `faults`.
class Session {
 public:
  Session(const Narrator& narrator, std::uint64_t seed, const Limits& limits);

  const explore::Path& path() const { return path_; }
  const game::State& state() const { return path_.states.back(); }
  std::optional<std::size_t> chooser() const;  // none when no move can be made
  std::span<const explore::Move> choices() const;

  std::string start(Diagnostics& faults);
  // These throw an input Error if there is no such move.
  std::string choose(const std::string& number_or_move, Diagnostics& faults);
  std::string choose_at_random(Diagnostics& faults);
  std::string undo();

 private:
  std::span<const explore::Move> legal(std::size_t mover) const;
  bool is_persons(std::size_t mover) const;
  bool needs_person() const;
  explore::Move random_move(std::size_t mover);
  bool is_forced() const;
  std::size_t mover_to_ask() const;
  void require_chooser() const;
  void pass_to_person();
  std::string go_on(Diagnostics& faults);
  std::string make_chosen(Diagnostics& faults);
  void remember_stage();
  std::string ask();
  std::string stage_text() const;
  std::string choices_text() const;

  const Narrator& narrator_;
  const game::Game& game_;
  Limits limits_;
  std::mt19937_64 random_;
  explore::Path path_;
  explore::JointMove chosen_;       // so far, for the next joint move
  std::size_t first_asked_ = 0;     // the mover, at this stage
  std::vector<std::size_t> asked_;  // the stages to which `undo` goes back
};

}  // namespace gdlz::display
