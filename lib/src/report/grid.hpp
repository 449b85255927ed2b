#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace gdlz::report {

// A table of text, which any format can write.
struct Grid {
  struct Column {
    std::string name;
    bool is_text = false;    // such a column may hold the user's words; the others hold figures
    bool is_remark = false;  // a table for print leaves it out
  };
  using Row = std::vector<std::string>;

  std::vector<Column> columns;
  std::vector<Row> rows;  // a short one is filled with empty cells
};

std::string grid_text(const Grid& grid);
// RFC 4180. A text that a spreadsheet would take for a formula gets a leading apostrophe.
std::string grid_csv(const Grid& grid);
std::string grid_html(const Grid& grid);

// Valid UTF-8 on one line, with nothing that a terminal would obey.
std::string printable(std::string_view text);
// For HTML and SVG, also inside an attribute's quotes. Tabs and newlines stay.
std::string escaped(std::string_view text);
// A whole page under its title. `body` is HTML.
std::string html_page(std::string_view title, std::string_view style, std::string_view body);

}  // namespace gdlz::report
