#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace gdlz::verify {

// For each role, a place in the list of its legal moves.
using Choice = std::vector<std::size_t>;

// One description of a game, being played. A state is a string of bytes: equal states, equal bytes.
class Side {
 public:
  virtual ~Side() = default;

  virtual std::size_t roles() const = 0;
  virtual std::string role_name(std::size_t role) const = 0;
  virtual bool is_chance(std::size_t role) const = 0;
  virtual void append_initial(std::string& state) = 0;

  // The questions below are about this state.
  virtual void enter(std::string_view state) = 0;
  virtual bool terminal() = 0;
  virtual std::vector<std::string> goals(std::size_t role) = 0;
  // Lists the role's legal moves, which a Choice then refers to, and says how many there are.
  virtual std::size_t list_moves(std::size_t role) = 0;
  virtual void append_next(const Choice& choice, std::string& state) = 0;
  // Appends to each role's bytes what it learns of the joint move: all of it, or in a game of
  // hidden information its own move and its percepts.
  virtual void append_views(const Choice& choice, std::vector<std::string>& views) = 0;
};

// Whether a goal is an integer in 0..100.
inline bool is_score(const std::string& goal) {
  return goal == "100" || (goal.size() <= 2 && goal.find_first_not_of("0123456789") == goal.npos);
}

// Steps through all choices among so many moves, from all zeros. False after the last.
inline bool next_choice(Choice& choice, std::span<const std::size_t> counts) {
  for (std::size_t role = choice.size(); role-- > 0;) {
    if (++choice[role] < counts[role]) return true;
    choice[role] = 0;
  }
  return false;
}

}  // namespace gdlz::verify
