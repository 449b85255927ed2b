#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "game/game.hpp"

namespace gdlz::encode {

// The KIF names of a game. Roles, symbols and moves are named alike in every encoding.
class Names {
 public:
  explicit Names(const game::Game& game);

  std::string value(game::Value value) const;
  const std::string& action(std::size_t id) const { return actions_[id]; }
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
  std::vector<std::string> fluents_;
  std::vector<std::string> definitions_;
  std::vector<std::pair<std::size_t, std::size_t>> shared_;  // a symbol and an action, as one
  std::vector<std::string> changes_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, unsigned> last_suffix_;
};

// `name` in lower-case ASCII, matching [a-z][a-z0-9_]*.
std::string plain_name(std::string_view name);

}  // namespace gdlz::encode
