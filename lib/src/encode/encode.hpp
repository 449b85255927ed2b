#pragma once

#include <functional>
#include <string>
#include <vector>

#include "game/game.hpp"
#include "gdl/program.hpp"
#include "source/limits.hpp"

namespace gdlz::encode {

enum class Encoding { compact, expand, paper };

std::string_view name_of(Encoding encoding);

// The kind of player that the compact encoding is made fast in.
enum class Tune { both, prover, network };

// What a rulesheet will ask of a player that builds a propositional network. An origin is an index
// into gdl::Program::origins, and is 0 for rules that no one rule of the source causes.
struct NetworkEstimate {
  // ggp-base builds about so many components in half a minute.
  static constexpr double loadable_components = 500'000;

  double components = 0;
  std::uint32_t costliest_origin = 0;
  double costliest_components = 0;
  double widest_choice = 0;  // the most legal moves of one role in a little random play
  std::uint32_t widest_origin = 0;
};

struct Options {
  Encoding encoding = Encoding::compact;
  Limits limits;
  // The compact encoding computes by digit where a table would have more rows than this. Tests
  // lower it, to force digits on games that are small enough to verify exhaustively.
  std::uint64_t max_table_rows = 2500;
  // Names from compact::passes(). Leaving a pass out does not change the game.
  std::vector<std::string> skipped_passes;
  // `dump` is given the program as text after each of these.
  std::vector<std::string> dumped_passes;
  std::function<void(std::string_view)> dump;
  // Whether to check the program after each pass. A plain translation saves that time.
  bool verify_passes = true;
  Tune tune = Tune::both;
  // If set, the compact encoding gives it its estimate.
  std::function<void(const NetworkEstimate&)> on_estimate;
};

// The game as a GDL program, cleaned up and validated. Throws Error, also when a variable is
// unbounded.
gdl::Program encode(const game::Game& game, const Options& options = {});

}  // namespace gdlz::encode
