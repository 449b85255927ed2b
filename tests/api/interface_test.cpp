#include <doctest/doctest.h>

#include <future>
#include <stdexcept>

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
  CHECK(message.hint.find("over") != std::string::npos);
  CHECK(game.rendered().starts_with("typo.gdlz:2:14: error: "));
  CHECK_THROWS_AS(*game, std::bad_optional_access);
}

TEST_CASE("wrong usage and limits have their own status") {
  const Input nim = sample_input("nim.gdlz");
  CHECK(parse(nim, {.constants = {{"unknown", "1"}}}).status == Status::wrong_usage);
  CHECK(parse(nim, {.limits = {.max_bytes = 10}}).status == Status::past_limit);
  CHECK(parse(nim)->translate({.emit = TranslateOptions::Emit::model}).status ==
        Status::wrong_usage);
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

TEST_CASE("threads may share a game") {
  const auto game = parse(sample_input("tictactoe.gdlz"));
  const auto translate = [&] { return game->translate({.check = false})->text; };
  auto other = std::async(std::launch::async, translate);
  const std::string text = translate();
  CHECK(text == other.get());
}

}  // namespace gdlz::test
