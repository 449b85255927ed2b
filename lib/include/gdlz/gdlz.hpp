#pragma once

// The library's interface: parse a game, then check it, translate it or report on it.
//
//   const auto game = gdlz::parse({"nim.gdlz", bytes});
//   if (!game) return fail(game.rendered());
//   const auto kif = game->translate();
//   if (!kif) return fail(kif.rendered());
//   use(kif->text);
//
// Nothing here prints, exits or touches a file. Failures are returned; only std::bad_alloc and
// what a callback throws pass through. Games and reports are immutable and cheap to copy, and any
// number of threads may use one at once.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gdlz/limits.hpp"
#include "gdlz/result.hpp"

namespace gdlz {

namespace game {
struct Game;
}
namespace report {
struct Report;
}

// A file's bytes in any of the usual text encodings, and what messages are to call it.
struct Input {
  std::string name;
  std::string bytes;
};

struct ParseOptions {
  // Replace the game's own. A value is GDLZ text: {"gamma", "[3, 5]"}.
  std::vector<std::pair<std::string, std::string>> constants = {};
  std::optional<std::pair<std::int64_t, std::int64_t>> bounds = {};
  Limits limits = {};  // they hold for all that is done with the game
};

struct Verdict {
  struct Fault {
    std::string kind;  // range, conflict, undefined, stuck, score, endless or assertion
    std::vector<Message> messages;
    std::string play;  // that shows it, as the text of a .play file
  };

  std::vector<Fault> faults;
  bool exhaustive = false;
  std::uint64_t states = 0;
  std::string text;  // such as "proved on all 46 states"
};

// How much a game grows in translation.
class Report {
 public:
  enum class Format { summary, text, json, csv, html };

  // In decimal, since counts pass 64 bits. Empty where only bounds are known, which `format` gives.
  struct Counts {
    std::string subformulas;
    std::string atoms;
  };

  Counts source() const;
  Counts translated() const;
  std::string format(Format format) const;

  // For the gdlz program: the header of this type is not installed.
  const report::Report& details() const { return *details_; }

 private:
  friend class Game;
  explicit Report(report::Report details);

  std::shared_ptr<const report::Report> details_;
};

struct TranslateOptions {
  enum class Encoding { compact, expand };
  enum class Emit { kif, formulas, model };  // `model` needs a play
  enum class Measure { none, quick, full };  // `quick` settles for bounds after about 20 ms

  Encoding encoding = Encoding::compact;
  Emit emit = Emit::kif;
  // Before writing KIF, search for faults for about 50 ms and refuse a game that has one.
  bool check = true;
  // Translate along this complete play, and check it alone. `encoding` then has no effect.
  std::optional<Input> play = {};
  Measure measure = Measure::none;
  // If given, gets the text in pieces, so that a large one is never held whole.
  std::function<void(std::string_view)> sink = {};
};

struct Translation {
  std::string text;         // empty if there was a sink
  std::uint64_t rules = 0;  // of the KIF: those with a body
  std::uint64_t facts = 0;
  std::uint64_t bytes = 0;
  std::optional<Verdict> verdict;  // if the game was searched for faults
  std::optional<Report> report;    // if it was measured
};

// A game whose names, types and rules are in order.
class Game {
 public:
  const std::string& title() const;  // may be empty
  std::vector<std::string> agents() const;

  // Searches for faults. Finding one is no failure of the call: see Verdict::faults. `progress`
  // is told the number of states now and then, and ends the search by returning false.
  Result<Verdict> check(const std::function<bool(std::uint64_t)>& progress = {}) const;

  Result<Translation> translate(const TranslateOptions& options = {}) const;

  // With the size of both encodings.
  Result<Report> report() const;

 private:
  friend Result<Game> parse(const Input& input, const ParseOptions& options);
  Game(game::Game details, const Limits& limits);

  std::shared_ptr<const game::Game> details_;
  Limits limits_;
};

Result<Game> parse(const Input& input, const ParseOptions& options = {});

}  // namespace gdlz
