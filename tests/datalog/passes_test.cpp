// Each file in passes/ is named after a pass, and holds cases of this form:
//
//   %%% what the case shows
//   the program before
//   %%% after
//   all its rules and facts afterwards, and any declarations that matter
//
// A title may ask for tables of "at most 4 rows".

#include <doctest/doctest.h>

#include <algorithm>
#include <boost/algorithm/string.hpp>

#include "datalog/verify.hpp"
#include "encode/compact/pipeline.hpp"
#include "support/files.hpp"

namespace gdlz::test {
namespace {

using encode::compact::Pass;

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  boost::split(lines, text, boost::is_any_of("\n"));
  std::erase(lines, "");
  return lines;
}

void check_case(const Pass& pass, const std::string& before, const std::string& after) {
  encode::Options options;
  if (before.find("at most 4 rows") != std::string::npos) options.max_table_rows = 4;
  datalog::Symbols symbols;
  datalog::Program program = datalog::read(before, symbols);
  REQUIRE(boost::join(verify(program), "; ") == "");
  pass.run(program, encode::compact::Thresholds(options));
  CHECK(boost::join(verify(program), "; ") == "");

  const std::vector<std::string> expected = lines_of(after);
  std::vector<std::string> found = lines_of(print(program, symbols));
  std::erase_if(found, [&](const std::string& line) {
    const std::string name = line.substr(0, line.find('('));
    return line.starts_with('.') && std::ranges::none_of(expected, [&](const std::string& wanted) {
             return wanted.starts_with(name + "(");
           });
  });
  CHECK("\n" + boost::join(found, "\n") + "\n" == "\n" + boost::join(expected, "\n") + "\n");
}

TEST_CASE("each pass turns the text before into the text after") {
  for (const Pass& pass : encode::compact::passes()) {
    if (pass.run == nullptr || pass.name == "lower") continue;  // those start from a game
    const std::string file = "tests/datalog/passes/" + std::string(pass.name) + ".dl";
    INFO(file);
    REQUIRE(std::filesystem::exists(project_path(file)));
    std::vector<std::string> parts;
    const std::string text = read_file(project_path(file));
    boost::iter_split(parts, text, boost::first_finder("%%% "));
    REQUIRE(parts.size() >= 3);
    REQUIRE(parts.size() % 2 == 1);
    for (std::size_t i = 1; i < parts.size(); i += 2) {
      INFO(lines_of(parts[i]).front());
      check_case(pass, "% " + parts[i], parts[i + 1].substr(parts[i + 1].find('\n')));
    }
  }
}

}  // namespace
}  // namespace gdlz::test
