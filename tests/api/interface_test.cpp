#include <doctest/doctest.h>

#include <algorithm>
#include <future>
#include <stdexcept>

#include "api/results.hpp"
#include "encode/draft.hpp"
#include "gdl/read.hpp"
#include "gdlz/gdlz.hpp"
#include "support/files.hpp"

namespace gdlz::test {
namespace {

Input sample_input(const std::string& name) {
  return {name, read_file(project_path("samples") / name)};
}

// Counts up by one, and so leaves its range on the third move.
const Input overflowing = {"over.gdlz", R"(agents a; var x: 0..2; action go;
initial <-> x = 0; legal(a, go); x' = x + 1; terminal <-> x = 3;)"};

}  // namespace

TEST_CASE("a parsed game has its title and agents") {
  const auto game = parse(sample_input("nim.gdlz"));
  REQUIRE(game);
  CHECK(game.status == Status::ok);
  CHECK(game->title() == "nim");
  CHECK(game->agents() == std::vector<std::string>{"player1", "player2"});
}

TEST_CASE("an error is returned with its place") {
  const auto game = parse({"typo.gdlz", "agents a; prop over;\nterminal <-> ovre;"});
  REQUIRE_FALSE(game);
  CHECK(game.status == Status::wrong_input);
  const Message& message = game.messages.at(0);
  CHECK(message.level == Message::Level::error);
  CHECK(message.file == "typo.gdlz");
  CHECK(message.line == 2);
  CHECK(message.column == 14);
  CHECK(message.end_line == 2);
  CHECK(message.end_column == 18);
  CHECK(message.hint.find("over") != std::string::npos);
  CHECK(game.rendered().starts_with("typo.gdlz:2:14: error: "));
  CHECK_THROWS_AS(*game, std::bad_optional_access);
}

TEST_CASE("wrong usage and limits have their own status") {
  const Input nim = sample_input("nim.gdlz");
  CHECK(parse(nim, {.constants = {{"unknown", "1"}}}).status == Status::wrong_usage);
  CHECK(parse(nim, {.limits = {.max_bytes = 10}}).status == Status::past_limit);
  CHECK(parse(nim)->translate({.skip_passes = {"unknown"}}).status == Status::wrong_usage);
  CHECK(parse(nim, {.limits = {.max_rules = 10}})
            ->translate({.encoding = TranslateOptions::Encoding::expand})
            .status == Status::past_limit);
}

TEST_CASE("check returns a fault with its play, and translate refuses the game") {
  const auto game = parse(overflowing);
  const auto verdict = game->check();
  REQUIRE(verdict->faults.size() == 1);
  CHECK(verdict->faults[0].kind == "range");
  CHECK(verdict->faults[0].play == "go\ngo\ngo\n");
  CHECK(game->translate().status == Status::wrong_input);
  CHECK_FALSE(game->translate({.check = false})->verdict);
}

TEST_CASE("one heap of three has six states") {
  // 3 with the first to move, 2 with the second, and 1 and 0 with either.
  const auto game = parse(sample_input("nim.gdlz"), {.constants = {{"k", "1"}, {"gamma", "[3]"}}});
  const auto verdict = game->check();
  CHECK(verdict->exhaustive);
  CHECK(verdict->states == 6);
  CHECK(game->translate()->verdict->states == 6);
}

TEST_CASE("a sink gets the same text, and what it throws passes through") {
  const auto game = parse(sample_input("nim.gdlz"));
  std::string text;
  const auto streamed = game->translate({.sink = [&](std::string_view piece) { text += piece; }});
  CHECK(streamed->text.empty());
  CHECK(streamed->bytes == text.size());
  CHECK(text == game->translate()->text);
  CHECK(text.find("(role player1)") != std::string::npos);
  const auto refuse = [](std::string_view) { throw std::domain_error("full"); };
  CHECK_THROWS_AS(std::ignore = game->translate({.sink = refuse}), std::domain_error);
}

TEST_CASE("a report's counts are those of its JSON") {
  const auto report = parse(sample_input("nim.gdlz"))->report();
  const std::string json = report->format(Report::Format::json);
  CHECK(std::stoull(report->translated().atoms) > std::stoull(report->source().atoms));
  CHECK(json.find("\"atoms\": " + report->translated().atoms) != std::string::npos);
}

TEST_CASE("a bug of ours is no refusal of the input") {
  const auto result = api::to_result<int>([](Diagnostics&) -> int {
    const game::Game game = parse(overflowing)->details();
    encode::Draft draft(game);
    draft.program = gdl::read(decode("unsafe.kif", "(role a) (<= (legal a ?move) (role a))"));
    return static_cast<int>(encode::finish(std::move(draft)).rules.size());
  });
  CHECK(static_cast<int>(result.status) == 70);
  CHECK(result.rendered().find("this is a bug in gdlz") != std::string::npos);
}

TEST_CASE("a game, its KIF and the import of that have one census") {
  // From a heap of 2, the first takes it all, or else the second takes the last.
  const auto game = parse(sample_input("nim.gdlz"), {.constants = {{"k", "1"}, {"gamma", "[2]"}}});
  const std::string expected = "0 1\n1 2 100,0=1\n2 1 0,100=1\n";
  const Input kif = {"written", game->translate()->text};
  REQUIRE(is_rulesheet(kif));
  const auto rulesheet = read_rulesheet(kif);
  CHECK(game->census({.depth = 5})->text == expected);
  CHECK(rulesheet->census({.depth = 5})->text == expected);
  CHECK(parse({"again", rulesheet->to_gdlz()->text})->census({.depth = 5})->text == expected);
}

TEST_CASE("a long text with no extension is told by what it holds") {
  std::string facts;
  std::string items;
  for (int i = 0; i < 1000; ++i) {
    facts += "size(" + std::to_string(i) + ")\n";
    items += "const k" + std::to_string(i) + " = 1;\n";
  }
  CHECK(is_rulesheet({"late", facts + "role(a)\n"}));
  CHECK(!is_rulesheet({"late", items + "agents a;\n"}));
}

TEST_CASE("verify tells a game's KIF from that of another") {
  const auto small = parse(sample_input("nim.gdlz"), {.constants = {{"gamma", "[2, 1]"}}});
  const Input larger = {"larger.kif", parse(sample_input("nim.gdlz"))->translate()->text};
  CHECK(small->verify()->agrees);
  CHECK(small->verify()->exhaustive);
  CHECK_FALSE(small->verify({.against = larger})->agrees);
}

TEST_CASE("a sweep and a table have a line for each row, under their headings") {
  const auto lines = [](const std::string& text) { return std::ranges::count(text, '\n'); };
  const Input nim = sample_input("nim.gdlz");
  CHECK(lines(sweep(nim, "bounds=5..7")->format(Report::Format::csv)) == 4);
  CHECK(sweep(nim, "bounds").status == Status::wrong_usage);
  ReportTable table(2);
  table.set(0, "nim.gdlz", *parse(nim)->report());
  table.set_failed(1, "draft.gdlz", "unknown name");
  CHECK(lines(table.format(Report::Format::csv)) == 3);
}

TEST_CASE("threads may share a game") {
  const auto game = parse(sample_input("tictactoe.gdlz"));
  const auto translate = [&] { return game->translate({.check = false})->text; };
  auto other = std::async(std::launch::async, translate);
  const std::string text = translate();
  CHECK(text == other.get());
}

}  // namespace gdlz::test
