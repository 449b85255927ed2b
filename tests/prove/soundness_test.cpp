// The prover against exhaustive search, on random games and on mutants of them, which often have
// faults. A failure prints the game; GDLZ_SEEDS runs more of them.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <random>
#include <regex>

#include "properties/seeds.hpp"
#include "prove/prove.hpp"
#include "support/random_game.hpp"

namespace gdlz::prove {
namespace {

// Changes one place where `pattern` is found.
std::string mutant(std::string text, std::mt19937_64& random) {
  static const std::vector<std::pair<std::regex, std::string>> mutations = {
      {std::regex(" <= "), " < "},
      {std::regex(" < "), " <= "},
      {std::regex(" [+] "), " - "},
      {std::regex(" & "), " | "},
      {std::regex(" [|] "), " & "},
      {std::regex("!(?!=)"), ""},
      {std::regex(" % "), " / "},
      {std::regex("min[(]"), "max("},
      {std::regex("\n[^\n]*(legal|score)[^\n]*"), ""},
      {std::regex("\n[^\n]*' = "), "$&1 + "},
      {std::regex("if \\w+ in [^\n]*? then"), "if true then"},
      {std::regex("clock [+] 1"), "(clock + 1) % steps"},
      {std::regex("\nclock' = "), "\nclock > 0 | does(white, noop) -> clock' = "},
      {std::regex("\n([^\n]*' = )([^\n]*);"), "$&\n$1 1;"},
      {std::regex("\n([^\n:']*) -> [^\n]*;"), "$&\nassert !($1);"},
      {std::regex("\n([^\n:']*) -> [^\n]*;"), "$&\nassert next ($1) | clock = 0;"},
      {std::regex("\n([^\n:' ]*)' = [^\n]*;"), "$&\nassert $1' != $1 | clock < 2;"}};
  const auto& [pattern, replacement] = mutations[random() % mutations.size()];
  const std::vector<std::smatch> places(std::sregex_iterator(text.begin(), text.end(), pattern),
                                        {});
  if (places.empty()) return text;
  const std::smatch& place = places[random() % places.size()];
  return text.substr(0, place.position()) + place.format(replacement) + place.suffix().str();
}

std::optional<game::Game> load_if_valid(const std::string& text) {
  try {
    return test::loaded(text);
  } catch (const Error&) {
    return std::nullopt;
  }
}

// Returns what became of the game.
std::string compare(const std::string& text) {
  const std::optional<game::Game> game = load_if_valid(text);
  if (!game) return "";
  const explore::CheckResult search =
      explore::check(*game, {.search_steps = 30'000'000, .random_steps = 0});
  if (!search.exhaustive) return "";
  INFO(text);
  const Outcome outcome = prove(
      *game, {.sample_steps = 200'000, .induction_steps = 4'000'000, .unrolling_steps = 4'000'000});
  const std::vector<explore::OpenFault>& open = outcome.proof.open;
  for (const explore::Fault& fault : search.faults) {
    INFO(fault.message);
    CHECK(std::ranges::any_of(open, [&](const explore::OpenFault& each) {
      return each.kind == fault.kind && (fault.kind != explore::Fault::Kind::assertion ||
                                         each.spans[0].begin == fault.spans[0].begin);
    }));
  }
  for (const explore::Fault& fault : outcome.faults) CHECK(search.has(fault.kind));
  if (!outcome.proof.invariants.empty()) {
    const std::string all = fmt::format("({})", fmt::join(outcome.proof.invariants, ") & ("));
    INFO(all);
    const game::Game asserted = explore::with_formula(*game, decode("invariants", all));
    CHECK(explore::check(asserted, {.has_formula = true}).formula_holds() == true);
  }
  if (search.faults.empty()) return open.empty() ? "sound, proved" : "sound, open";
  return outcome.faults.empty() ? "faulty, open" : "faulty, found";
}

TEST_CASE("the prover never excludes a fault that exhaustive search finds") {
  std::map<std::string, int> counts;
  for (const std::uint64_t seed : test::seeds(12)) {
    INFO(seed);
    std::mt19937_64 random(seed);
    const std::string text =
        test::random_game(seed, {.wide = seed % 4 == 0, .unbounded = seed % 5 == 0});
    ++counts[compare(text)];
    for (int i = 0; i < 3; ++i) ++counts[compare(mutant(mutant(text, random), random))];
  }
  counts.erase("");
  for (const auto& count : counts) MESSAGE(count.first, ": ", count.second);
  // A prover that left everything open would be sound too.
  CHECK(counts["sound, proved"] > 4 * counts["sound, open"]);
  CHECK(counts["faulty, found"] > 4 * counts["faulty, open"]);
}

}  // namespace
}  // namespace gdlz::prove
