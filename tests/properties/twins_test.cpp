// Each concise form of the language means what it stands for, in the model and in each encoding.

#include "support/random/twins.hpp"

#include <doctest/doctest.h>

#include "seeds.hpp"
#include "verify/verify.hpp"

namespace gdlz::test {
namespace {

// Fails unless the game `played` is the same as the translation of `translated`.
void expect_twin(const std::string& played, const std::string& translated,
                 encode::Encoding encoding) {
  std::string trouble;
  try {
    const game::Game game = loaded(played);
    const verify::Result result =
        verify::verify_translation(game, verify::translation_text(loaded(translated), {encoding}));
    if (!result.exhaustive || !result.agrees()) trouble = verify::describe(game, result);
  } catch (const std::exception& error) {
    trouble = error.what();
  }
  CHECK_MESSAGE(trouble.empty(), trouble, "\n", played, "\n", translated);
}

TEST_CASE("the model plays a concise game as its plain twin") {
  for (const std::uint64_t seed : seeds(15)) {
    const Twins twins = random_twins(seed);
    expect_twin(twins.concise, twins.plain, encode::Encoding::expand);
  }
}

TEST_CASE("the encodings write a concise game as its plain twin") {
  for (const std::uint64_t seed : seeds(15)) {
    const Twins twins = random_twins(seed);
    expect_twin(twins.plain, twins.concise, encode::Encoding::compact);
    expect_twin(twins.plain, twins.concise, encode::Encoding::expand);
  }
}

}  // namespace
}  // namespace gdlz::test
