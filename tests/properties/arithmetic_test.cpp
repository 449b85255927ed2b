// Games of arithmetic on wide variables are never refused, and are the same games in KIF.

#include <doctest/doctest.h>

#include "seeds.hpp"
#include "support/random/dice.hpp"
#include "verify/verify.hpp"

namespace gdlz::test {
namespace {

// Two variables of up to a million values, and a move whose parameter has up to 60.
class ArithmeticGame {
 public:
  explicit ArithmeticGame(std::uint64_t seed) : dice_(seed) {}

  std::string text() {
    std::string text = "agents solo;\nvar turns: 0..3;\n";
    std::string effects;
    for (const std::string name : {"x", "y"}) {
      const int size = dice_.pick(std::vector{300, 5000, 100'000, 1'000'000, 1'000'000});
      const int low = dice_.one_in(3) ? -size / 2 : dice_.between(0, 1);
      const int start = low + dice_.between(0, size) / dice_.pick(std::vector{1, 1, 30, 1000});
      text += fill("var $: $..$;\ninitial -> $ = $;\n",
                   {name, number(low), number(low + size), name, number(start)});
      const std::string value = operation(true);
      effects += fill(
          "does(solo, set_$) -> $' = $;\n",
          {name, name,
           dice_.one_in(3) ? fill("$ % $ + $", {value, number(size + 1), number(low)})
                           : fill("max($, min($, $))", {number(low), number(low + size), value})});
    }
    const std::string most = dice_.word({"3", "40", "60"});
    return fill(R"($action set_x, set_y, test, pick(n in 1..$);
$initial -> turns = 0;
terminal <-> turns = 3;
turns' = turns + 1;
legal(solo, set_x) & legal(solo, set_y);
$ -> legal(solo, test);
forall n in 1..$: $ -> legal(solo, pick(n));
score(solo) = $;
)",
                {text, most, effects, comparison(operation(false)), most,
                 comparison(fill(dice_.word({"n * $", "(n + 7) * $ / 100", "n * n + $", "$ / n"}),
                                 {operand()})),
                 dice_.word({"x % 101", "100 * abs(x) / (abs(x) + abs(y) + 1)",
                             "min(100, abs(x - y) / 997)"})});
  }

 private:
  std::string variable() { return dice_.word({"x", "y"}); }

  std::string operand() {
    return fill(dice_.word({"$", "$", "$", "($ + 1)", "(3 * $ - 70)", "($ / 1000)", "(turns - 1)"}),
                {variable()});
  }

  // In a condition it may divide by zero.
  std::string operation(bool is_total) {
    const std::string sign = dice_.word({"+", "-", "*", "/", "/", "%", "%"});
    const std::string left = dice_.one_in(6) ? number(dice_.between(1, 1'000'000)) : operand();
    std::string right = dice_.one_in(5) ? number(dice_.between(2, 20'000)) : operand();
    if (is_total && (sign == "/" || sign == "%"))
      right = fill(dice_.word({"(abs($) + 1)", "(2 * $ + 1)"}), {right});
    return fill("($ $ $)", {left, sign, right});
  }

  std::string comparison(const std::string& left) {
    return fill("$ $ $", {left, dice_.word({"<", "<=", ">", ">=", "=", "!="}),
                          dice_.one_in(3) ? number(dice_.between(0, 50)) : operand()});
  }

  Dice dice_;
};

void expect_kept(const std::string& text, const encode::Options& options) {
  std::string trouble;
  try {
    const game::Game game = loaded(text);
    const verify::Result result =
        verify::verify_translation(game, verify::translation_text(game, options));
    if (!result.exhaustive) trouble = verify::describe(game, result);
  } catch (const std::exception& error) {
    trouble = error.what();
  }
  CHECK_MESSAGE(trouble.empty(), trouble, "\n", text);
}

TEST_CASE("arithmetic games are kept by tables of their few states") {
  for (const std::uint64_t seed : seeds(40)) expect_kept(ArithmeticGame(seed).text(), {});
}

TEST_CASE("arithmetic games are kept by digits") {
  for (const std::uint64_t seed : seeds(4))
    expect_kept(ArithmeticGame(seed).text(), {.skipped_passes = {"ranges", "tune"}});
}

}  // namespace
}  // namespace gdlz::test
