#include "logic/latex.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "logic/print.hpp"
#include "report/outline.hpp"

namespace gdlz::report {
namespace {

// A table cannot break across pages, so a longer one is written in parts.
constexpr std::size_t rows_per_tabular = 36;

std::string latex_cell(const std::string& text) {
  static const std::map<std::string_view, std::string_view> terms{
      {theorem::unchanged, R"($|\mathit{Sub}(\Sigma'_l)|$)"},
      {theorem::variable_term, R"($2\mu^\eta\kappa$)"},
      {theorem::list_term, R"($|\bar z|\,k$)"},
      {theorem::total, R"($|\mathit{Sub}(\Sigma_\mathit{GDL})|$)"}};
  const auto term = terms.find(text);
  return term == terms.end() ? logic::latex_text(text) : std::string(term->second);
}

// Its words one above the other, to keep the table narrow.
std::string latex_header(const std::string& name) {
  const std::size_t space = name.rfind(' ');
  if (space == std::string::npos) return latex_cell(name);
  return fmt::format("\\shortstack[r]{{{}\\\\{}}}", latex_cell(name.substr(0, space)),
                     latex_cell(name.substr(space + 1)));
}

std::string tabular(const Grid& grid, std::span<const Grid::Row> rows) {
  std::string layout;
  std::vector<std::string> header;
  for (const Grid::Column& column : grid.columns) {
    if (column.is_remark) continue;
    layout += column.is_text ? 'l' : 'r';
    header.push_back(latex_header(column.name));
  }
  std::string text = fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n{} \\\\\n\\hline\n", layout,
                                 fmt::join(header, " & "));
  for (const Grid::Row& row : rows) {
    std::vector<std::string> cells;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (!grid.columns[i].is_remark) cells.push_back(latex_cell(row[i]));
    }
    text += fmt::format("{} \\\\\n", fmt::join(cells, " & "));
  }
  return text + "\\hline\n\\end{tabular}\n";
}

// The words are comments, since a paper has its own captions.
std::string outline_latex(const Outline& outline) {
  const auto comment = [](const std::string& line) {
    return line.empty() ? "" : logic::comment(line, logic::Notation::latex);
  };
  std::string text = comment(outline.title) + comment(outline.subtitle);
  for (const Section& section : outline.sections) {
    text += "\n" + comment(section.heading);
    for (std::span<const Grid::Row> rest = section.grid.rows; !rest.empty();) {
      const std::size_t count = std::min(rest.size(), rows_per_tabular);
      text += fmt::format(
          "\\begin{{center}}\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\n{}\\end{{center}}\n",
          tabular(section.grid, rest.first(count)));
      rest = rest.subspan(count);
    }
    for (const std::string& note : section.notes) text += comment(note);
  }
  return text;
}

}  // namespace

std::string to_latex(const Report& report) { return outline_latex(outline_of(report)); }
std::string to_latex(std::span<const GameRow> games) { return outline_latex(outline_of(games)); }
std::string to_latex(const Sweep& sweep) { return outline_latex(outline_of(sweep)); }

}  // namespace gdlz::report
