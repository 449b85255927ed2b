#pragma once

#include <optional>
#include <string>

#include "encode/encode.hpp"
#include "source/diagnostic.hpp"

// What a player who builds a propositional network can expect of a rulesheet.
namespace gdlz::report {

// A span is empty where no one rule of the source is to blame.
struct Network {
  std::uint64_t components = 0;
  Span costliest;
  std::optional<std::uint64_t> widest_choice;  // only the compact encoder plays the game
  Span widest;

  bool is_loadable() const;
};

struct Encoded {
  gdl::Program program;
  Network network;
};

// As encode::encode, with the prediction.
Encoded encode_and_predict(const game::Game& game, encode::Options options);

// A warning at the costliest rule, unless the network is loadable.
void warn_of_size(const SourcePtr& source, const Network& network, Diagnostics& warnings);
// A warning at the rule of the widest choice, if that is too wide for Sancho.
void warn_of_choice(const SourcePtr& source, const Network& network, Diagnostics& warnings);

}  // namespace gdlz::report
