// xsltproc draws the states that the KIF reaches. They must look as the page of `play` does, which
// never sees the KIF.

#include "display/stylesheet.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <unistd.h>

#include <fstream>
#include <random>
#include <set>

#include "display/html.hpp"
#include "encode/encode.hpp"
#include "encode/names.hpp"
#include "gdl/machine.hpp"
#include "properties/seeds.hpp"
#include "support/files.hpp"
#include "support/random_game.hpp"

namespace gdlz::test {
namespace {

// As ggp-base's Match.renderStateXML writes it.
std::string state_xml(const gdl::Terms& terms, const gdl::State& state) {
  std::string xml = "<state>";
  for (const gdl::TermId fluent : state) {
    const std::string name(terms.name(fluent));
    xml += "<fact>" + (terms.is_compound(fluent) ? "<relation>" + name + "</relation>" : name);
    for (const gdl::TermId each : terms.arguments(fluent))
      xml += "<argument>" + terms.text(each) + "</argument>";
    xml += "</fact>";
  }
  return xml + "</state>";
}

std::string transformed(const std::string& sheet, const std::string& xml) {
  const auto folder = std::filesystem::temp_directory_path() / fmt::format("gdlz-xsl-{}", getpid());
  std::filesystem::create_directory(folder);
  std::ofstream(folder / "sheet.xsl") << "<!DOCTYPE stylesheet [<!ENTITY ROOT \"\">]>\n\n" << sheet;
  std::ofstream(folder / "match.xml") << xml;
  const std::string command =
      fmt::format("cd '{}' && xsltproc sheet.xsl match.xml > page", folder.string());
  CHECK(std::system(command.c_str()) == 0);
  std::string page = read_file(folder / "page");
  std::filesystem::remove_all(folder);
  return page;
}

// The text of each such element, without the tags inside it.
std::vector<std::string> texts_of(const std::string& html, const std::string& tag) {
  std::vector<std::string> texts;
  for (std::size_t at = html.find('<' + tag); at != std::string::npos;
       at = html.find('<' + tag, at + 1)) {
    std::string& text = texts.emplace_back();
    bool is_tag = false;
    for (const char byte : html.substr(at, html.find("</" + tag, at) - at)) {
      is_tag = is_tag || byte == '<';
      if (!is_tag) text += byte;
      is_tag = is_tag && byte != '>';
    }
  }
  return texts;
}

struct Drawn {
  explicit Drawn(const std::string& html) : cells(texts_of(html, "td")) {
    for (const std::string& item : texts_of(html, "li")) items.insert(item);
  }
  std::vector<std::string> cells;
  std::set<std::string> items;
};

// The end of one random play, by the stylesheet and by the page.
std::pair<Drawn, Drawn> draw_both(const game::Game& game, const encode::Options& options) {
  constexpr std::size_t most_moves = 7;
  gdl::Program program = encode::encode(game, options);
  const std::string sheet = display::stylesheet(game, program);
  gdl::unpack(program);
  gdl::Machine machine(std::move(program));
  const encode::Names names(game);
  explore::Model model(game);
  std::mt19937_64 random(most_moves);
  game::State state = game.initial;
  gdl::State kif_state = machine.initial();
  std::string history = state_xml(machine.terms(), kif_state);
  for (std::size_t step = 0; step < most_moves && !model.terminal(state); ++step) {
    explore::JointMove joint;
    std::vector<gdl::TermId> moves;
    for (std::size_t mover = 0; mover < game.movers.size(); ++mover) {
      const auto legal = model.legal(state, mover);
      const explore::Move& move = joint.emplace_back(legal[random() % legal.size()]);
      std::vector<gdl::TermId> parts;
      for (const game::Value each : move.arguments)
        parts.push_back(machine.terms().constant(names.value(each)));
      moves.push_back(
          machine.terms().compound(machine.terms().constant(names.action(move.action)), parts));
    }
    const game::State before = state;
    REQUIRE(!model.update(before, joint, state));
    machine.set_state(kif_state);
    kif_state = machine.next(moves);
    history += state_xml(machine.terms(), kif_state);
  }
  return {Drawn(transformed(sheet, "<match><herstory>" + history + "</herstory></match>")),
          Drawn(display::play_html(display::Narrator(model, {}), {{state}}, ""))};
}

void check_same_picture(const std::string& text, const encode::Options& options) {
  const auto [by_sheet, by_page] = draw_both(loaded(text), options);
  CHECK_MESSAGE(by_sheet.cells == by_page.cells, text);
  CHECK_MESSAGE(fmt::format("{}", fmt::join(by_sheet.items, "; ")) ==
                    fmt::format("{}", fmt::join(by_page.items, "; ")),
                text);
}

const std::string orchard = R"(
agents Ann, Bob;
set side = 1..3;
var mover: agents, purse(r in agents): -2000..3000, turn: 0..9, rent: 5..5;
var owner(x in side, y in side): {Nobody, Ann, Bob}, fruit(x in side, y in side): 0..2000;
prop wall(x in side, y in side), late;
action pick(x in side, y in side), noop;
initial -> mover = Ann & turn = 0 & rent = 5 & wall(2, 2) & forall r in agents: purse(r) = -1234;
initial -> forall x in side, y in side: owner(x, y) = Nobody & fruit(x, y) = 100 * x + y;
terminal <-> turn = 9 | late & purse(Ann) + purse(Bob) > 1000;
legal(-mover, noop);
forall x in side, y in side: legal(mover, pick(x, y)) <-> owner(x, y) = Nobody & !wall(x, y);
mover' = -mover & turn' = turn + 1 & (turn > 1 -> late');
forall x in side, y in side: does(mover, pick(x, y)) ->
    owner(x, y)' = mover & fruit(x, y)' = 0 & purse(mover)' = purse(mover) + fruit(x, y) - rent;
)";

TEST_CASE("digits, tables and changed names are drawn as the author wrote them") {
  check_same_picture(orchard, {});
}

TEST_CASE("samples are drawn alike in every encoding") {
  for (const char* name : {"connect_four", "tictactoe", "nim_paper", "centipede"}) {
    const std::string text = read_file(project_path(fmt::format("samples/{}.gdlz", name)));
    check_same_picture(text, {.skipped_passes = {"derive-heights"}});
    check_same_picture(text, {encode::Encoding::expand});
    check_same_picture(text, {encode::Encoding::paper});
  }
}

TEST_CASE("two variables in one fluent are drawn as two") {
  const std::string text = read_file(project_path("tests/benchmarks/games/knights_tour.gdlz"));
  REQUIRE(display::stylesheet(loaded(text), encode::encode(loaded(text), {})).find("column_row") !=
          std::string::npos);
  check_same_picture(text, {});
}

TEST_CASE("only the heights, which the board shows, are missing where they are not stored") {
  auto [by_sheet, by_page] =
      draw_both(loaded(read_file(project_path("samples/connect_four.gdlz"))), {});
  std::erase_if(by_page.items, [](const std::string& item) { return item.starts_with("height("); });
  CHECK(by_sheet.cells == by_page.cells);
  CHECK(by_sheet.items == by_page.items);
}

// A fluent that no rule reads need not be in the KIF's state, but nothing wrong may be shown.
TEST_CASE("random games are drawn with no wrong fact") {
  for (const std::uint64_t seed : seeds(6)) {
    const std::string text = random_game(seed, {.products = false});
    const auto [by_sheet, by_page] = draw_both(loaded(text), {});
    for (const std::string& item : by_sheet.items)
      CHECK_MESSAGE(by_page.items.contains(item), item, text);
  }
}

}  // namespace
}  // namespace gdlz::test
