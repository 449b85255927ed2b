#include "source/diagnostic.hpp"

#include <doctest/doctest.h>

#include "gdlz/text.hpp"
#include "source/messages.hpp"

namespace gdlz {
namespace {

std::string rendered_at(const std::string& text, const std::string& word) {
  const auto begin = static_cast<std::uint32_t>(text.find(word));
  const Span span{begin, static_cast<std::uint32_t>(begin + word.size())};
  return render(Diagnostic{Severity::error, decode("f", text), span, "no", "yes"});
}

}  // namespace

TEST_CASE("a column counts characters, and a caret the cells of a terminal") {
  CHECK(rendered_at("a\n¬γ\t∧ größe;", "größe") ==
        "f:2:6: error: no\n    2 | ¬γ ∧ größe;\n      |      ^~~~~\n  hint: yes\n");
  CHECK(rendered_at("石石 x", "x") ==
        "f:1:4: error: no\n    1 | 石石 x\n      |      ^\n  hint: yes\n");
}

TEST_CASE("a long line is cut around the caret") {
  std::string side;
  for (int i = 0; i < 5000; ++i) side += "é";
  const std::string text = rendered_at(side + "x" + side, "x");
  CHECK(text.starts_with("f:1:5001: error"));
  CHECK(text.size() < 500);
}

TEST_CASE("a near name is offered only when it is near") {
  const std::vector<std::string> names = {"heap", "height", "größe"};
  CHECK(nearest_name("haep", names) == "heap");
  CHECK(nearest_name("HEIGHT", names) == "height");
  CHECK(nearest_name("große", names) == "größe");
  CHECK(nearest_name("score", names).empty());
}

TEST_CASE("messages are put in order and capped") {
  const SourcePtr source = decode("f", std::string(100, 'x'));
  Diagnostics many;
  for (std::uint32_t at = 50; at > 0; --at) many.push_back({Severity::error, source, {at, at}});
  const Diagnostics shown = in_order(many);
  REQUIRE(shown.size() == most_messages + 1);
  CHECK(shown.front().span.begin == 1);
  CHECK(shown.back().severity == Severity::note);
}

}  // namespace gdlz
