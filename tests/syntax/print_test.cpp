#include "syntax/print.hpp"

#include <doctest/doctest.h>

#include <array>
#include <random>

#include "support/files.hpp"
#include "support/random_game.hpp"
#include "syntax/parse.hpp"
#include "syntax/shape.hpp"

namespace gdlz::syntax {
namespace {

void check_round_trip(const File& file) {
  const std::string text = print(file);
  CAPTURE(text);
  CHECK(test::shape(parse(test::text_source(text))) == test::shape(file));
}

// Any construct inside any other, whatever the types.
Node random_tree(std::mt19937& random, int depth) {
  const auto part = [&] { return random_tree(random, depth - 1); };
  const auto range = [&] { return make_node(Kind::range, {part(), part()}); };
  const auto choice = depth == 0 ? random() % 2 : random() % 12;
  constexpr std::array unary = {Kind::prime, Kind::negate, Kind::negation, Kind::next,
                                Kind::values};
  constexpr std::array binding = {Kind::forall, Kind::exists, Kind::sum, Kind::count};
  switch (choice) {
    case 0:
      return make_integer(static_cast<int>(random() % 7) - 3);
    case 1:
      return make_name("x");
    case 2:
      return make_name("f", {part(), part()});
    case 3:
    case 4:
      return make_node(unary.at(random() % unary.size()), {part()});
    case 5:
      return make_binding(binding.at(random() % binding.size()), {make_binder({"i"}, range())},
                          part());
    case 6:
      return make_node(Kind::if_then_else, {part(), part(), part()});
    case 7:
      return {
          .kind = random() % 2 == 0 ? Kind::action_of : Kind::index, .text = "a", .args = {part()}};
    default:
      const auto op = static_cast<Operator>(random() % 16);
      return make_chain(op, {part(), op == Operator::member ? range() : part()});
  }
}

}  // namespace

TEST_CASE("printing a game and parsing it again gives the same tree") {
  for (const auto& path : test::sample_games()) {
    check_round_trip(parse(test::text_source(test::read_file(path))));
  }
  for (unsigned seed = 0; seed < 50; ++seed) {
    check_round_trip(parse(test::text_source(test::random_game(seed, {}))));
  }
  check_round_trip(parse(test::text_source("kif a_1 = \"a-1\"; const none = []; set s = {};")));
}

TEST_CASE("any tree keeps its shape in print") {
  std::mt19937 random(1);
  for (int i = 0; i < 3000; ++i) check_round_trip({{.node = random_tree(random, 4)}});
}

TEST_CASE("only the parentheses that are needed are printed") {
  for (const std::string text :
       {"a & b | c -> d <-> e", "(a | b) & !(x = 1)", "a - (b - c) * -d", "(a -> b) -> c",
        "(exists i in 1..3: p(i)) | forall (i, j) in s: q(i, j)", "x' = if p then 1 else 2",
        "(if p then 1 else 2) + 3", "does(go^r(1)) -> next <1, -2>"}) {
    CHECK(print(parse(test::text_source(text + ";"))) == text + ";\n");
  }
}

TEST_CASE("comments and paragraphs are printed") {
  const File file = {{.node = make_name("p")},
                     {.node = make_name("q"), .starts_paragraph = true, .comments = {"a\nb"}}};
  CHECK(print(file) == "p;\n\n// a b\nq;\n");
}

}  // namespace gdlz::syntax
