#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <string>
#include <vector>

#include "game/game.hpp"

namespace gdlz::encode {

// The KIF names of a game. Roles, symbols, moves and percepts are named alike in every encoding.
class Names {
 public:
  explicit Names(const game::Game& game);

  std::string value(game::Value value) const;
  const std::string& action(std::size_t id) const { return actions_[id]; }
  const std::string& percept(std::size_t id) const { return percepts_[id]; }
  const std::string& fluent(std::size_t id) const { return fluents_[id]; }
  const std::string& definition(std::size_t id) const { return definitions_[id]; }
  // A valid name like `wish` that nothing else has, for an encoder's own relation or fluent.
  std::string fresh(std::string_view wish);
  // A line for each of the author's names that changed by more than its case.
  const std::vector<std::string>& changes() const { return changes_; }

 private:
  struct Claim {
    std::string written;
    std::string wish;
    std::string_view kind;
    std::string* name;
  };

  std::vector<Claim> list_claims(const game::Game& game);

  std::vector<std::string> symbols_;
  std::vector<std::string> actions_;
  std::vector<std::string> percepts_;
  std::vector<std::string> fluents_;
  std::vector<std::string> definitions_;
  std::vector<std::pair<std::string*, const std::string*>> shared_;  // a name, and the one it takes
  std::vector<std::string> changes_;
  absl::flat_hash_set<std::string> taken_;
  absl::flat_hash_map<std::string, unsigned> last_suffix_;
};

// `name` in lower-case ASCII, matching [a-z][a-z0-9_]*.
std::string plain_name(std::string_view name);

}  // namespace gdlz::encode
