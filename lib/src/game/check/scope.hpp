#pragma once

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
  enum class Kind { constant, list, set, symbol, prop, var, definition, local, action, broken };

  Kind kind = Kind::broken;
  std::uint32_t id = 0;  // in the Game's table for that kind
  Span span;
  bool used = false;
};

// Such as "a proposition".
std::string_view describe(Meaning::Kind kind);

// The names known at a point of the text. Actions have a name space of their own.
class Scope {
 public:
  // Starts with the names that `game` has.
  Scope(const Game& game, Problems& problems);

  // For better messages: the names that the file declares at some point, and those of items that
  // could not be read.
  void foresee(const syntax::File& file, const std::vector<syntax::Name>& unreadable);

  // Fails if the name is taken. It stays `broken` until it is given a meaning.
  Meaning& declare(const syntax::Name& name, bool is_action = false);
  Meaning& bind(const syntax::Name& name);
  void unbind(const std::string& name);

  const Meaning* find(const std::string& name, bool is_action = false) const;
  // Marks the name as used. Fails if it is unknown or broken.
  const Meaning& use(const std::string& name, Span span, bool is_action = false);
  bool is_unreadable(const std::string& name) const { return unreadable_.contains(name); }

  void warn_of_unused();

 private:
  using Table = std::unordered_map<std::string, Meaning>;

  [[noreturn]] void unknown(const std::string& name, Span span, bool is_action);
  std::string hint_for_unknown(const std::string& name, bool is_action) const;

  Problems& problems_;
  Table names_;
  Table actions_;
  std::map<std::pair<bool, std::string>, Span> foreseen_;  // the flag is set for actions
  std::unordered_set<std::string> unreadable_;
  std::unordered_set<std::string> reported_;
  std::unordered_set<std::string> once_bound_;
};

}  // namespace gdlz::game::check
