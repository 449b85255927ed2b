#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <set>

#include "gdlz/editor.hpp"
#include "gdlz/gdlz.hpp"
#include "properties/seeds.hpp"
#include "support/files.hpp"
#include "support/random_game.hpp"

namespace gdlz::test {
namespace {

const std::string main_file = "/games/main.gdlz";

// A workspace over files in memory. In the open text, `$` marks the cursor.
struct Editing {
  explicit Editing(std::string marked, std::map<std::string, std::string> others = {})
      : text(std::move(marked)), cursor(text.find('$')), disk(std::move(others)) {
    std::erase(text, '$');
    workspace.set_text(main_file, text);
  }

  std::optional<std::string> read(const std::string& file) const {
    return disk.contains(file) ? std::optional(disk.at(file)) : std::nullopt;
  }

  std::vector<std::string> list() const {
    std::vector<std::string> files;
    files.reserve(disk.size());
    for (const auto& [file, bytes] : disk) files.push_back(file);
    return files;
  }

  std::string edited(std::vector<Edit> edits, const std::string& file = main_file) {
    std::string result = workspace.text(file);
    std::ranges::sort(edits, std::greater{}, &Edit::location);
    for (const auto& [at, replacement] : edits) {
      if (at.file == file) result.replace(at.begin, at.end - at.begin, replacement);
    }
    return result;
  }

  std::string renamed(const std::string& name, const std::string& file = main_file) {
    const auto edits = workspace.rename(main_file, cursor, name);
    return edits ? edited(*edits, file) : edits.messages.front().text;
  }

  std::set<std::string> offered_names() {
    std::set<std::string> names;
    for (const Declaration& each : workspace.completions(main_file, cursor)) {
      if (each.kind != WordKind::keyword) names.insert(each.name);
    }
    return names;
  }

  std::vector<std::string> fixed_texts() {
    std::vector<std::string> texts;
    for (const Fix& fix : workspace.fixes(workspace.problems(main_file).at(0))) {
      texts.push_back(edited(fix.edits));
    }
    return texts;
  }

  std::string text;
  std::uint32_t cursor;
  std::map<std::string, std::string> disk;
  Workspace workspace{
      {[this](const std::string& file) { return read(file); }, [this] { return list(); }}};
};

// The checker resolves names apart from the index, so it is the judge of a rename.
TEST_CASE("giving every name a new one keeps the game") {
  std::vector<std::string> texts;
  for (const auto& path : sample_games()) texts.push_back(read_file(path));
  for (const std::uint64_t seed : seeds(10)) texts.push_back(random_game(seed));
  for (const std::string& text : texts) {
    if (text.find("include") != std::string::npos || text.find("kif ") != std::string::npos)
      continue;
    Editing editing(text);
    std::vector<Edit> edits;
    for (const Word& word : editing.workspace.words(main_file)) {
      if (word.kind < WordKind::title) continue;
      const auto declared = editing.workspace.definition(main_file, word.begin);
      edits.push_back(
          {{main_file, word.begin, word.end}, "n" + std::to_string(declared.value().begin)});
    }
    const auto before = parse({"g.gdlz", text});
    const auto after = parse({"g.gdlz", editing.edited(edits)});
    REQUIRE_MESSAGE(after, text, after.rendered());
    CHECK(after->census({1})->text == before->census({1})->text);
  }
}

TEST_CASE("a rename follows scopes and name spaces") {
  const std::string start = "agents a; var go: 0..1; action go(n in 0..1);\n";
  CHECK(Editing(start + "forall n in 0..1: legal(a, $go(n)) & go = n;").renamed("run") ==
        "agents a; var go: 0..1; action run(n in 0..1);\nforall n in 0..1: legal(a, run(n)) & go = "
        "n;");
  CHECK(Editing(start + "(forall n in 0..1: go = n$) & (exists n in 0..1: go = n);").renamed("m") ==
        start + "(forall m in 0..1: go = m) & (exists n in 0..1: go = n);");
  CHECK(Editing("var x($i in 1..2): 0..i, y(i in 1..2): 0..i;").renamed("j") ==
        "var x(j in 1..2): 0..j, y(i in 1..2): 0..i;");
  CHECK(Editing("const t = [$tea: 2]; set s = {(x, y) in {(tea, 1)} where x = tea};")
            .renamed("ale") == "const t = [ale: 2]; set s = {(x, y) in {(ale, 1)} where x = ale};");
  CHECK(Editing("var card; percept $card(c in 1..2); sees(a, card(card));").renamed("shown") ==
        "var card; percept shown(c in 1..2); sees(a, shown(card));");
}

TEST_CASE("a rename that would change a meaning is refused") {
  const std::string taken = "has a meaning already in " + main_file;
  CHECK(Editing("set s = {$rock, paper};").renamed("paper") == "'paper' " + taken);
  CHECK(Editing("const k = 1; const $m = 2;").renamed("k") == "'k' " + taken);
  CHECK(Editing("const $k = 1; assert forall i in 1..2: i > 0;").renamed("i") == "'i' " + taken);
  CHECK(Editing("const $k = 1; const t = [1]; const n = len(t);").renamed("len") ==
        "'len' " + taken);
  CHECK(Editing("const $k = 1;").renamed("sum") == "'sum' is a reserved word");
  CHECK(Editing("const $k = 1;").renamed("a b") == "'a b' is not a name");
  CHECK(Editing("const k = $1;").renamed("m") == "there is no name here to rename");
}

TEST_CASE("a name that games share through a part is renamed in all of them") {
  Editing editing("const $size = 3; include \"parts/grid.gdlz\"; agents a;",
                  {{"/games/parts/grid.gdlz", "set side = 1..size;"},
                   {"/games/other.gdlz", "const size = 4; agents b; include \"parts/grid.gdlz\";"},
                   {"/games/alone.gdlz", "const size = 5; agents c; // include nothing"}});
  CHECK(editing.renamed("n", "/games/parts/grid.gdlz") == "set side = 1..n;");
  CHECK(editing.renamed("n", "/games/other.gdlz").starts_with("const n = 4;"));
  CHECK(editing.renamed("n", "/games/alone.gdlz").starts_with("const size = 5;"));
}

TEST_CASE("a part is checked within its game, and an error in it shows at the include") {
  const std::string part = "/games/part.gdlz";
  Editing editing("agents a; const k = 2; include \"part.gdlz\";", {{part, "var x: 0..kk;"}});
  const std::vector<Problem> problems = editing.workspace.problems(main_file);
  REQUIRE(problems.size() == 2);
  CHECK(problems[0].location == Location{part, 10, 12});
  CHECK(problems[1].location == Location{main_file, 31, 42});
  editing.workspace.set_text(part, "var x: 0..k = 0; terminal <-> x = 0;");
  CHECK(editing.workspace.problems(part).empty());
  CHECK(editing.workspace.definition(part, 10) == Location{main_file, 16, 17});
}

TEST_CASE("locations count the bytes as they were written") {
  const std::string before =
      "\uFEFFagents\u00A0e\u0301te\u0301;\r\n// \u2028\r\nprop 𝛾;\u200B assert ";
  Editing editing(before + "\u200Bde\u0301ja\u0300\u200B & 𝛾;");
  const Location at = editing.workspace.problems(main_file).at(0).location;
  CHECK(editing.text.substr(at.begin, at.end - at.begin) == "de\u0301ja\u0300");
}

TEST_CASE("completion knows the scope and the name space in a half-written item") {
  using Names = std::set<std::string>;
  const std::string start = "agents a; prop p(i in 1..2); action go; percept hit;\n";
  CHECK(Editing(start + "forall (x, y) in {(1, 2)}: p($").offered_names() ==
        Names{"a", "p", "x", "y"});
  CHECK(Editing(start + "(exists x in 1..2: p(x)) & $\nprop later;").offered_names() ==
        Names{"a", "p"});
  CHECK(Editing(start + "forall x in 1..2: p(x); $").offered_names() == Names{"a", "p"});
  CHECK(Editing(start + "does(a, g$").offered_names() == Names{"go"});
  CHECK(Editing(start + "sees(a, $)").offered_names() == Names{"hit"});
  CHECK(Editing(start + "// p$").offered_names().empty());
}

TEST_CASE("hover gives the declaration, the range and the rule's cost") {
  const std::string start =
      "agents a; const k = 4;\n// Sticks.\nvar x: 0..k + 1;\ninitial -> x = 0;\n";
  Editing name(start + "terminal <-> $x = k;");
  const Hover hover = name.workspace.hover(main_file, name.cursor).value();
  CHECK(hover.code == "// Sticks.\nvar x: 0..k + 1;");
  REQUIRE(hover.facts.size() == 2);
  CHECK(hover.facts[0] == "Range: 0..5.");
  CHECK(hover.facts[1].starts_with("Cost of this rule: instances 1, atoms "));
  Editing bound(start + "assert forall i in 2..k: $i > 0;");
  CHECK(bound.workspace.hover(main_file, bound.cursor).value().code == "i in 2..k");
  CHECK(bound.workspace.hover(main_file, bound.cursor).value().facts ==
        std::vector<std::string>{"Range: 2..4."});
}

TEST_CASE("hints become fixes, and advice does not") {
  const std::string start =
      "agents a; prop over; var x: 0..1; initial -> x = 0; over' <-> x = 0;\n";
  const auto fixed = [&](const std::string& item) {
    std::string items;
    for (const std::string& text : Editing(start + item).fixed_texts())
      items += text.substr(start.size());
    return items;
  };
  CHECK(fixed("terminal <-> ovre;") == "terminal <-> over;");
  CHECK(fixed("terminal <-> x == 1 && over;") == "terminal <-> x = 1 && over;");
  CHECK(fixed("terminal <-> over") == "terminal <-> over;");
  CHECK(fixed("Terminal <-> over;") == "terminal <-> over;");
  CHECK(fixed("terminal <-> x = 1,000;") == "terminal <-> x = 1000;");
  CHECK(fixed("legal(a, jump);") == "action jump;\nlegal(a, jump);");
  CHECK(fixed("x` = 1;") == "x' = 1;");
  CHECK(fixed("# note") == "// note");
  CHECK(fixed("terminal <-> over; const spare = 1;") == "terminal <-> over; const _spare = 1;");
  CHECK(fixed("x = 1;") == "x' = 1;");
  CHECK(fixed("terminal <-> x = 0.5;").empty());
  CHECK(fixed("terminal <-> over x;").empty());
  CHECK(fixed("terminal <-> nothing_like_it;").empty());
}

TEST_CASE("every question has an answer at every stage of typing") {
  const std::string text =
      "game g; include \"main.gdlz\"; agents a, b; chance c; /* ∀ */ set s = {x in 1..2 where x > "
      "0};\n"
      "const t = [tea: [1]]; var v((i, j) in {(1, up)}): 0..1 = 0; action go; percept hit; kif go "
      "= \"g\";\n"
      "define 𝛾(n in s) := if <1> then sum(k in s: k) else -1; ∀ r ∈ agents: legal(go^r) ∧ sees(r, "
      "hit);";
  Editing editing("");
  for (std::size_t cut = 0; cut <= text.size(); ++cut) {
    const bool is_inside_character = (text[cut] & 0xC0) == 0x80;
    if (is_inside_character) continue;
    for (const std::string& half : {text.substr(0, cut), text.substr(cut)}) {
      Workspace& workspace = editing.workspace;
      workspace.set_text(main_file, half);
      const std::uint32_t offset = half.size() == cut ? cut : 0;
      for (const Problem& problem : workspace.problems(main_file)) {
        REQUIRE(problem.location.end <= half.size());
      }
      for (const Word& word : workspace.words(main_file)) REQUIRE(word.end <= half.size());
      for (const Declaration& each : workspace.declarations(main_file)) {
        REQUIRE(each.location.begin <= each.name_location.begin);
        REQUIRE(each.name_location.end <= each.location.end);
      }
      workspace.hover(main_file, offset);
      workspace.completions(main_file, offset);
      REQUIRE(workspace.rename(main_file, offset, "z").status != Status::internal_error);
      REQUIRE(workspace.formatted(main_file).status != Status::internal_error);
    }
  }
}

}  // namespace
}  // namespace gdlz::test
