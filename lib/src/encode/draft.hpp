#pragma once

#include <span>

#include "encode/names.hpp"
#include "game/game.hpp"
#include "gdl/program.hpp"

namespace gdlz::encode {

// The program that an encoder fills in. It starts with the header, the roles and an origin for
// each source rule and definition.
struct Draft {
  explicit Draft(const game::Game& source_game);

  gdl::TermId value(game::Value value);
  // A name like `wish` that nothing else has.
  gdl::TermId new_name(std::string_view wish);
  gdl::TermId term(gdl::TermId name, std::span<const game::Value> arguments);
  gdl::TermId term(std::string_view name, std::span<const game::Value> arguments);
  // `(keyword role (name ...))`, for a move or a percept. The role is the first of `arguments`.
  gdl::TermId about_role(gdl::TermId keyword, std::string_view name,
                         std::span<const game::Value> arguments);

  std::uint32_t rule_origin(std::size_t rule) const;
  std::uint32_t definition_origin(std::size_t definition) const;
  std::uint32_t new_origin(std::string comment);

  const game::Game& game;
  Names names;
  gdl::Program program;
};

// The draft's program, cleaned up and validated. It adds the goal and the percepts of chance.
gdl::Program finish(Draft draft);

}  // namespace gdlz::encode
