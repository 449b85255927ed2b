#pragma once

#include <string>
#include <string_view>

#include "display/narrator.hpp"

namespace gdlz::display {

// One page that steps through the play, and loads nothing. Without scripts it shows every stage.
// `fault` says why the play stops early, if it does.
std::string play_html(const Narrator& narrator, const explore::Path& path,
                      const std::string& fault);

// The parts that the page shares with the stylesheet. They are well-formed XML.
std::string_view state_style();
std::string mark_html(const Mark& mark, const std::string& content);
std::string column_names_html(const Board& board);
std::string legend_html(const Board& board);

// The game's title, or else the name of its file.
std::string title_of(const game::Game& game);

}  // namespace gdlz::display
