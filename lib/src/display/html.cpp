#include "display/html.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "report/grid.hpp"

namespace gdlz::display {
namespace {

using report::escaped;

constexpr std::string_view stepper_style = R"(
body { max-width: 60em; margin: 2em auto; padding: 0 1em }
nav { display: flex; gap: .4em; align-items: center; margin: 1em 0 }
nav[hidden] { display: none }
nav input { flex: 1; min-width: 0 }
nav button { font: inherit; padding: .2em .8em }
section { overflow-x: auto }
.changed, .board td.changed { background: #fff3bf }
.fault { color: #c62828 }
)";

constexpr std::string_view stepper_script = R"(
const stages = document.querySelectorAll("section");
const slider = document.querySelector("input");
function show(stage) {
  slider.value = Math.max(0, Math.min(stages.length - 1, stage));
  stages.forEach((section, index) => section.hidden = index != slider.value);
}
function step(by) { show(Number(slider.value) + by); }
document.querySelectorAll("button").forEach(button =>
  button.addEventListener("click", () => step(Number(button.dataset.step))));
slider.addEventListener("input", () => step(0));
document.addEventListener("keydown", event => {
  const by = {ArrowLeft: -1, ArrowRight: 1, Home: -stages.length, End: stages.length}[event.key];
  if (!by || event.altKey) return;
  event.preventDefault();
  step(by);
});
document.querySelector("nav").hidden = false;
show(0);
)";

std::string cell_html(const std::optional<std::vector<Mark>>& marks) {
  std::string html;
  for (const Mark& mark : marks.value_or(std::vector<Mark>{})) {
    html += mark_html(mark, escaped(mark.text));
  }
  return html;
}

std::string board_html(const Board& board, const game::State& state, const game::State& before) {
  std::string html = "<table class=\"board\">\n";
  std::size_t cell = 0;
  for (const Value y : board.rows) {
    html += fmt::format("<tr><th>{}</th>", y);
    for (std::size_t x = 0; x < board.columns.size(); ++x, ++cell) {
      const auto marks = board.marks_at(state, cell);
      const std::string content = cell_html(marks);
      const bool is_changed = content != cell_html(board.marks_at(before, cell));
      const char* const style = !marks ? " class=\"off\"" : is_changed ? " class=\"changed\"" : "";
      html += fmt::format("<td{}>{}</td>", style, content);
    }
    html += "</tr>\n";
  }
  return html + column_names_html(board) + "</table>\n" + legend_html(board);
}

std::string state_html(const Narrator& narrator, const game::State& state,
                       const game::State& before) {
  if (narrator.has_secrets()) return "";
  std::string html;
  for (const Board& board : narrator.scene().boards) html += board_html(board, state, before);
  std::vector<std::string> old = narrator.facts(before, narrator.scene().listed);
  std::ranges::sort(old);
  html += "<ul class=\"facts\">";
  for (const std::string& fact : narrator.facts(state, narrator.scene().listed)) {
    const bool is_old = std::ranges::binary_search(old, fact);
    html += fmt::format("<li{}>{}</li>", is_old ? "" : " class=\"changed\"", escaped(fact));
  }
  return html + "</ul>\n";
}

std::string move_html(const Narrator& narrator, const game::State& state,
                      const explore::JointMove& joint) {
  const std::vector<std::string> seen = narrator.percepts(state, joint);
  std::string html = "<h3>Next</h3>\n";
  for (std::size_t mover = 0; mover < joint.size(); ++mover) {
    if (!narrator.shows(mover)) continue;
    html += fmt::format("<p>{} does <b>{}</b>{}</p>\n", escaped(narrator.name(mover)),
                        escaped(explore::show(narrator.game(), joint[mover])),
                        mover < seen.size() ? " and sees " + escaped(seen[mover]) : "");
  }
  return html;
}

}  // namespace

std::string_view state_style() {
  return R"(
body { font: 15px/1.45 sans-serif; color: #222; background: white }
h1 { font-size: 1.4em; margin: .3em 0 }
h2, h3 { font-size: 1.1em; margin: .6em 0 .3em }
p { margin: .2em 0 }
.board { border-collapse: collapse; margin: .5em 0 }
.board td { width: 1.7em; min-width: 1.7em; height: 1.7em; padding: 0; text-align: center;
            border: 1px solid #aaa; background: #fafafa }
.board td.off { border: none; background: none }
.board th { font-weight: normal; color: #666; padding: 0 .2em; text-align: center }
.board b { display: inline-block; padding: 0 .15em }
ul { list-style: none; padding: 0; margin: .4em 0 }
li { display: inline-block; margin: .1em .4em .1em 0; padding: 0 .4em }
.facts li { border: 1px solid #ddd }
)";
}

std::string mark_html(const Mark& mark, const std::string& content) {
  return fmt::format(R"(<b style="color: {}" title="{}">{}</b>)", mark.colour,
                     escaped(mark.meaning), content);
}

std::string column_names_html(const Board& board) {
  return fmt::format("<tr><th>{}/{}</th><th>{}</th></tr>\n", escaped(board.row_name),
                     escaped(board.column_name), fmt::join(board.columns, "</th><th>"));
}

std::string legend_html(const Board& board) {
  std::string html = "<ul class=\"legend\">";
  for (const Mark& mark : board.legend) {
    const std::string sign = mark.text == "." ? "blank" : mark_html(mark, escaped(mark.text));
    html += fmt::format("<li>{}: {}</li>", sign, escaped(mark.meaning));
  }
  return html + "</ul>\n";
}

std::string title_of(const game::Game& game) {
  return game.title.empty() ? std::filesystem::path(game.source->name()).stem().string()
                            : game.title;
}

std::string play_html(const Narrator& narrator, const explore::Path& path,
                      const std::string& fault) {
  const std::size_t last = path.moves.size();
  std::string title = title_of(narrator.game());
  if (const auto viewer = narrator.viewer()) title += ", as " + narrator.name(*viewer) + " sees it";
  std::string html = fmt::format(
      "<nav hidden>\n"
      "<button data-step=\"-{0}\">First</button><button data-step=\"-1\">Back</button>\n"
      "<button data-step=\"1\">Next</button><button data-step=\"{0}\">Last</button>\n"
      "<input type=\"range\" min=\"0\" max=\"{0}\" value=\"0\" aria-label=\"Stage\">\n</nav>\n",
      last);
  for (std::size_t stage = 0; stage <= last; ++stage) {
    const game::State& state = path.states[stage];
    html += fmt::format("<section>\n<h2>Stage {} of {}</h2>\n", stage, last);
    html += state_html(narrator, state, path.states[stage == 0 ? 0 : stage - 1]);
    if (stage < last) {
      html += move_html(narrator, state, path.moves[stage]);
    } else {
      for (const std::string& line : narrator.standing(state))
        html += "<p>" + escaped(line) + "</p>\n";
      if (!fault.empty()) html += "<p class=\"fault\">" + escaped(fault) + "</p>\n";
    }
    html += "</section>\n";
  }
  return report::html_page(title, fmt::format("{}{}", state_style(), stepper_style),
                           fmt::format("{}<script>{}</script>\n", html, stepper_script));
}

}  // namespace gdlz::display
