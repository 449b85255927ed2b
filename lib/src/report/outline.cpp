#include "report/outline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/figures.hpp"
#include "source/messages.hpp"

namespace gdlz::report {
namespace {

constexpr const char* bounds_note =
    "Where a size is too large to count, bounds are given; --max-subformulas counts further.";

bool is_exact(const logic::Growth& growth) {
  return growth.source.subformulas.exact() && growth.translated.subformulas.exact();
}

std::string title_of(const std::string& title, const std::string& file) {
  return title.empty() ? file : fmt::format("{} ({})", title, file);
}

// "3", or "3 of grid.gdlz".
std::string place_of(Span span, const Report& report) {
  return report.source->line_name(span.begin).substr(std::string_view("line ").size());
}

Section totals_section(const Report& report) {
  const logic::Growth& total = report.total;
  Section section{.grid = {{{"", true}, {"subformulas"}, {"atoms"}}}};
  std::vector<Grid::Row>& rows = section.grid.rows;
  rows.push_back({"source", in_full(total.source.subformulas), in_full(total.source.atoms)});
  const auto add = [&](const std::string& what, const logic::Size& size) {
    rows.push_back({"translated" + what, in_full(size.subformulas), in_full(size.atoms)});
    rows.push_back({"blow-up" + what, "", stage_blow_up_text(total, size)});
  };
  if (report.along_play()) {
    add(", all stages", total.translated);
    add(", first stage", report.stages.front());
    section.notes.push_back(
        fmt::format("\"All stages\" adds up {}. The paper compares the source with one.",
                    counted(report.stages.size(), "stage")));
  } else {
    add("", total.translated);
  }
  if (!report.unrolled.empty())
    section.notes.push_back("Note: " + unrolling_note(report) + ", in the source too.");
  if (!is_exact(total)) section.notes.emplace_back(bounds_note);
  return section;
}

Section theorem_section(const Report& report, const logic::Theorem3& sum) {
  Section section{report.along_play() ? "The paper's count for one stage (Theorem 3)"
                                      : "The paper's count (Theorem 3)",
                  {{{"term", true}, {"subformulas"}, {"what it counts", true, true}}}};
  std::vector<Grid::Row>& rows = section.grid.rows;
  rows.push_back({theorem::unchanged, in_short(sum.unchanged),
                  "the source's subformulas that stay as they are"});
  if (!report.along_play()) {
    rows.push_back(
        {theorem::variable_term, in_short(sum.variable_term),
         fmt::format("κ = {} atoms with variables, η = {}, and the paper's μ = z_max − z_min = {}",
                     in_short(sum.kappa), in_short(report.total.eta), sum.mu)});
  }
  rows.push_back(
      {theorem::list_term, in_short(sum.list_term),
       fmt::format("k = {} atoms ⟨z̄⟩, of {} each", in_short(sum.k), counted(sum.length, "value"))});
  rows.push_back({theorem::total, in_short(sum.total), "the sum"});
  return section;
}

Section rules_section(const Report& report) {
  Section section{"Rules, before and after",
                  {{{"line"},
                    {"instances"},
                    {"subformulas"},
                    {"subformulas after"},
                    {"atoms"},
                    {"atoms after"}}}};
  std::vector<Grid::Column>& columns = section.grid.columns;
  if (!report.along_play()) columns.insert(columns.end(), {{"η"}, {"estimate"}});
  columns.insert(columns.end(), {{"blow-up"}, {"rule", true, true}});
  for (const RuleRow& rule : report.rules) {
    const logic::Growth& growth = rule.growth;
    Grid::Row row{place_of(rule.span, report),         in_short(growth.members),
                  in_short(growth.source.subformulas), in_short(growth.translated.subformulas),
                  in_short(growth.source.atoms),       in_short(growth.translated.atoms)};
    if (!report.along_play()) {
      row.insert(row.end(), {in_short(growth.eta), in_short(growth.estimate)});
    }
    row.insert(row.end(), {blow_up_text(growth), excerpt_of(rule, report)});
    section.grid.rows.push_back(std::move(row));
  }
  return section;
}

Section costliest_section(const Report& report) {
  Section section{"Rules that cost most", {{{"line"}, {"atoms"}, {"share"}, {"rule", true, true}}}};
  for (const RuleRow* rule : costliest(report)) {
    const bool is_known = report.total.translated.atoms.exact();
    section.grid.rows.push_back(
        {place_of(rule->span, report), in_short(rule->growth.translated.atoms),
         is_known ? fmt::format("{:.0f}%", 100 * share_of(*rule, report)) : "",
         excerpt_of(*rule, report)});
  }
  return section;
}

Section stages_section(const Report& report) {
  Section section{"Stages", {{{"stage"}, {"subformulas"}, {"atoms"}}}};
  for (const logic::Size& size : report.stages) {
    section.grid.rows.push_back({std::to_string(section.grid.rows.size()),
                                 in_short(size.subformulas), in_short(size.atoms)});
  }
  return section;
}

Section files_section(const Report& report) {
  Section section{"Files", {{{"", true}, {"rules"}, {"facts"}, {"bytes"}}}};
  section.grid.rows.push_back({"GDLZ", std::to_string(report.rules.size()), "",
                               std::to_string(report.source->text().size())});
  for (const KifSize& size : report.kif) {
    const std::string name = "KIF, " + size.name;
    if (size.refusal.empty()) {
      section.grid.rows.push_back({name, std::to_string(size.rules), std::to_string(size.facts),
                                   std::to_string(size.bytes)});
    } else {
      section.grid.rows.push_back({name, "too large"});
      section.notes.push_back(fmt::format("{} is too large to build: {}", size.name, size.refusal));
    }
  }
  return section;
}

Section players_section(const Report& report) {
  Section section{
      "Players, as predicted",
      {{{"", true}, {"network components"}, {"most from line"}, {"widest choice"}, {"from line"}}}};
  const auto line = [&](Span span) { return span.end > span.begin ? place_of(span, report) : ""; };
  for (const KifSize& size : report.kif) {
    if (!size.network) continue;
    const Network& network = *size.network;
    section.grid.rows.push_back(
        {size.name, std::to_string(network.components), line(network.costliest),
         network.widest_choice ? std::to_string(*network.widest_choice) : "",
         line(network.widest)});
    if (network.is_loadable()) continue;
    section.notes.push_back(
        fmt::format("A player that builds a network is unlikely to load {}.", size.name));
  }
  for (const std::string& name : report.slow_in_prolog)
    section.notes.push_back("Note: " + prolog_note(name) + ".");
  return section;
}

Grid::Row game_cells(const GameRow& game, const std::vector<std::string>& encodings) {
  if (!game.total) return {game.file};
  const logic::Growth& total = *game.total;
  Grid::Row row{game.file,
                std::to_string(game.interval.size()),
                in_short(total.eta),
                in_short(total.source.subformulas),
                in_short(total.translated.subformulas),
                in_short(total.source.atoms),
                in_short(total.translated.atoms),
                in_short(total.theorem_3->total),
                blow_up_text(total)};
  for (const std::string& name : encodings) {
    const KifSize* size = find_kif(game.kif, name);
    if (size == nullptr || !size->refusal.empty()) {
      row.insert(row.end(), 2, size == nullptr ? "" : "too large");
    } else {
      row.insert(row.end(),
                 {std::to_string(size->rules + size->facts), std::to_string(size->bytes)});
    }
  }
  return row;
}

Section games_section(std::span<const GameRow> games, const Grid::Column& first) {
  Section section{.grid = {{first,
                            {"μ"},
                            {"η"},
                            {"subformulas"},
                            {"subformulas after"},
                            {"atoms"},
                            {"atoms after"},
                            {"Theorem 3"},
                            {"blow-up"}}}};
  const std::vector<std::string> encodings = encodings_in(games);
  for (const std::string& name : encodings) {
    section.grid.columns.insert(section.grid.columns.end(), {{name + " rules"}, {name + " bytes"}});
  }
  if (std::ranges::count(section.grid.columns, first.name, &Grid::Column::name) > 1) {
    section.grid.columns[0].name = "value of " + first.name;
  }
  section.notes.emplace_back("\"After\" is in the paper's translation.");
  if (!encodings.empty()) section.notes.back() += " The rules of an encoding include its facts.";
  if (std::ranges::any_of(games,
                          [](const GameRow& game) { return game.first_stage.has_value(); })) {
    section.notes.emplace_back(
        "\"After\" and the blow-up add up all stages. Theorem 3 counts one.");
  }
  const auto has_bounds = [](const GameRow& game) { return game.total && !is_exact(*game.total); };
  if (std::ranges::any_of(games, has_bounds)) section.notes.emplace_back(bounds_note);
  for (const GameRow& game : games) {
    section.grid.rows.push_back(game_cells(game, encodings));
    if (game.total) continue;
    section.grid.rows.back().emplace_back("failed");
    section.notes.push_back(fmt::format("{}: {}", game.file, game.error));
  }
  return section;
}

Section fit_section(const Sweep& sweep) {
  const Fit fitted = fit(sweep);
  if (fitted.exponents.empty()) {
    return {.notes = {"No exponent is fitted: that takes two different sizes."}};
  }
  Section section{"Fitted exponents", {{{"", true}, {"exponent of " + fitted.base}, {"η"}}}};
  for (const auto& [name, exponent] : fitted.exponents) {
    section.grid.rows.push_back({name, fmt::format("{:.2f}", exponent)});
    if (name != translated_curve) continue;
    const std::string eta = in_short(sweep.last.total.eta);
    section.grid.rows.back().push_back(eta);
    section.notes.push_back(
        fmt::format("The translation's fitted exponent is {:.2f}, and η = {}.", exponent, eta));
  }
  return section;
}

}  // namespace

std::string range_text(const Report& report) {
  const game::Interval& range = report.interval;
  if (range.empty()) return "no integers";
  if (report.along_play()) return fmt::format("δ_min..δ_max = {}..{}", range.low, range.high);
  return fmt::format("I = {}..{}, μ = {}, η {} {}", range.low, range.high, range.size(),
                     report.total.eta.exact() ? "=" : "≥", report.total.eta.low);
}

Outline outline_of(const Report& report) {
  const std::string subject = report.is_formula ? excerpt_of(report.rules.front(), report)
                                                : counted(report.rules.size(), "rule");
  const std::string instances = in_full(report.total.members);
  Outline outline{title_of(report.title, report.file),
                  fmt::format("{}; {} instance{}; {}", subject, instances,
                              instances == "1" ? "" : "s", range_text(report)),
                  {totals_section(report), theorem_section(report, *report.total.theorem_3)}};
  if (!report.is_formula && !report.rules.empty()) {
    outline.sections.push_back(rules_section(report));
    outline.sections.push_back(costliest_section(report));
  }
  if (report.along_play()) outline.sections.push_back(stages_section(report));
  if (!report.kif.empty()) outline.sections.push_back(files_section(report));
  if (Section players = players_section(report);
      !players.grid.rows.empty() || !players.notes.empty())
    outline.sections.push_back(std::move(players));
  return outline;
}

Outline outline_of(std::span<const GameRow> games) {
  return {.title = counted(games.size(), "game"),
          .sections = {games_section(games, {"file", true})}};
}

Outline outline_of(const Sweep& sweep) {
  const Report& last = sweep.last;
  std::string subtitle = fmt::format("{} of {}", counted(sweep.rows.size(), "value"),
                                     sweep.varies_bounds ? "z_max" : sweep.name);
  if (last.is_formula) subtitle = excerpt_of(last.rules.front(), last) + "; " + subtitle;
  return {title_of(last.title, last.file),
          subtitle,
          {games_section(sweep.rows, {sweep.name}), fit_section(sweep)}};
}

}  // namespace gdlz::report
