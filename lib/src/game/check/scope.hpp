#pragma once

#include <array>
#include <map>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "game/check/problems.hpp"
#include "game/game.hpp"
#include "syntax/tree.hpp"

namespace gdlz::game::check {

// What a name stands for.
struct Meaning {
  enum class Kind {
    constant,
    list,
    table,
    set,
    symbol,
    chance,
    prop,
    var,
    definition,
    local,
    action,
    percept,
    broken
  };

  Kind kind = Kind::broken;
  std::uint32_t id = 0;  // in the Game's table for that kind
  Span span;
  bool used = false;
};

// Such as "a proposition".
std::string_view describe(Meaning::Kind kind);

// Actions and percepts each have a name space of their own.
enum class Space { common, actions, percepts };

// The names known at a point of the text.
class Scope {
 public:
  // Starts with the names that `game` has.
  Scope(const Game& game, Problems& problems);

  // For better messages: the names that the file declares at some point, and those of items that
  // could not be read.
  void foresee(const syntax::File& file, const std::vector<syntax::Name>& unreadable);

  // Fails if the name is taken. It stays `broken` until it is given a meaning.
  Meaning& declare(const syntax::Name& name, Space space = Space::common);
  Meaning& bind(const syntax::Name& name);
  void unbind(const std::string& name);

  const Meaning* find(const std::string& name, Space space = Space::common) const;
  // Marks the name as used. Fails if it is unknown or broken.
  const Meaning& use(const std::string& name, Span span, Space space = Space::common);
  bool is_unreadable(const std::string& name) const { return unreadable_.contains(name); }

  void warn_of_unused();

 private:
  using Names = std::unordered_map<std::string, Meaning>;

  Names& names_in(Space space) { return spaces_.at(static_cast<std::size_t>(space)); }
  const Names& names_in(Space space) const { return spaces_.at(static_cast<std::size_t>(space)); }
  void check_other_spaces(const std::string& name, Span span, Space space);
  [[noreturn]] void unknown(const std::string& name, Span span, Space space);
  std::string hint_for_unknown(const std::string& name, Space space) const;

  Problems& problems_;
  std::array<Names, 3> spaces_;
  std::map<std::pair<Space, std::string>, Span> foreseen_;
  std::unordered_set<std::string> unreadable_;
  std::unordered_set<std::string> reported_;
  std::unordered_set<std::string> once_bound_;
};

}  // namespace gdlz::game::check
