#include "report/grid.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "source/unicode.hpp"

namespace gdlz::report {
namespace {

// The header and the rows, all of full length.
std::vector<Grid::Row> lines_of(const Grid& grid) {
  std::vector<Grid::Row> lines(1);
  for (const Grid::Column& column : grid.columns) lines[0].push_back(column.name);
  for (const Grid::Row& row : grid.rows) lines.emplace_back(row).resize(grid.columns.size());
  return lines;
}

std::string csv_cell(std::string_view text, bool is_text) {
  std::string cell = without_controls(text, U"\n");
  const std::size_t first = cell.find_first_not_of(" \n");
  if (is_text && first != std::string::npos && std::string_view("=+-@").find(cell[first]) < 4) {
    cell.insert(0, "'");
  }
  // Where a comma is the decimal sign, spreadsheets split at semicolons.
  if (cell.find_first_of(",;\"\n") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char byte : cell) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

}  // namespace

std::string printable(std::string_view text) { return without_controls(text, U""); }

std::string escaped(std::string_view text) {
  std::string result;
  for (const char byte : without_controls(text, U"\t\n")) {
    switch (byte) {
      case '&':
        result += "&amp;";
        break;
      case '<':
        result += "&lt;";
        break;
      case '>':
        result += "&gt;";
        break;
      case '"':
        result += "&quot;";
        break;
      case '\'':
        result += "&#39;";
        break;
      default:
        result += byte;
    }
  }
  return result;
}

std::string html_page(std::string_view title, std::string_view style, std::string_view body) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n{2}</body>\n</"
      "html>\n",
      escaped(title), style, body);
}

std::string grid_text(const Grid& grid) {
  std::vector<Grid::Row> lines = lines_of(grid);
  std::vector<std::size_t> widths(grid.columns.size());
  for (Grid::Row& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      line[i] = printable(line[i]);
      widths[i] = std::max(widths[i], display_width(line[i]));
    }
  }
  std::string text;
  for (const Grid::Row& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      const std::string padding(widths[i] - display_width(line[i]), ' ');
      text += grid.columns[i].is_text ? line[i] + padding : padding + line[i];
      text += "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string grid_csv(const Grid& grid) {
  std::string text;
  for (Grid::Row& line : lines_of(grid)) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      line[i] = csv_cell(line[i], grid.columns[i].is_text);
    }
    text += fmt::format("{}\n", fmt::join(line, ","));
  }
  return text;
}

std::string grid_html(const Grid& grid) {
  std::string text = "<div class=\"scroll\"><table>\n";
  const char* tag = "th";
  for (const Grid::Row& line : lines_of(grid)) {
    text += "<tr>";
    for (std::size_t i = 0; i < line.size(); ++i) {
      text += fmt::format("<{0}{1}>{2}</{0}>", tag,
                          grid.columns[i].is_text ? " class=\"text\"" : "", escaped(line[i]));
    }
    text += "</tr>\n";
    tag = "td";
  }
  return text + "</table></div>\n";
}

}  // namespace gdlz::report
