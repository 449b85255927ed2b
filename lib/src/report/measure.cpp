#include "logic/measure.hpp"

#include "encode/encode.hpp"
#include "explore/check.hpp"
#include "game/load.hpp"
#include "gdl/read.hpp"
#include "gdl/write.hpp"
#include "path/measure.hpp"
#include "path/path.hpp"
#include "report/report.hpp"

namespace gdlz::report {
namespace {

logic::Budget budget_for(Effort effort) {
  if (effort == Effort::full) return {.closed_forms = 8'000'000, .building = 4'000'000};
  return {.closed_forms = 120'000, .building = 50'000, .most_atoms = 20'000};
}

Report report_of(const game::Game& game, std::span<const game::Rule> rules,
                 logic::Interval interval, logic::Growths growths) {
  Report report{.file = game.source->name(),
                .title = game.title,
                .source = game.source,
                .interval = interval,
                .total = std::move(growths.total)};
  for (std::size_t i = 0; i < rules.size(); ++i) {
    report.rules.push_back({rules[i].span, std::move(growths.rules[i])});
  }
  return report;
}

Report finite_report(const game::Game& game, std::span<const game::Rule> rules, Effort effort) {
  const logic::Interval interval = logic::interval_of(game);
  return report_of(game, rules, interval,
                   logic::measure(game, rules, interval, budget_for(effort)));
}

Report play_report(const game::Game& game, std::span<const game::Rule> rules, const SourcePtr& play,
                   Effort effort, const Limits& limits) {
  const path::PlayModel model = path::read_model(game, play, limits);
  path::Measure measured = path::measure(game, rules, model, budget_for(effort), limits);
  Report report = report_of(game, rules, model.range, std::move(measured.growths));
  report.stages = std::move(measured.stages);
  return report;
}

Report formula_report(game::Game game, const Question& question) {
  const game::ExprPtr formula = game::load_formula(game, question.formula, question.limits);
  const std::array rules{
      game::Rule{formula, {0, static_cast<std::uint32_t>(question.formula->text().size())}}};
  Report report = question.play
                      ? play_report(game, rules, question.play, Effort::full, question.limits)
                      : finite_report(game, rules, Effort::full);
  report.source = question.formula;
  report.is_formula = true;
  return report;
}

template <class Build>
KifSize size_or_refusal(std::string name, const Build& build) {
  try {
    const gdl::Size size = gdl::measure(build());
    return {std::move(name), size.rules, size.facts, size.bytes};
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
    const Diagnostic& cause = error.diagnostics().front();
    return {.name = std::move(name), .refusal = cause.message};
  }
}

}  // namespace

Report measure(const game::Game& game, Effort effort) {
  return finite_report(game, game.rules, effort);
}

Report measure_path(const game::Game& game, const SourcePtr& play, Effort effort,
                    const Limits& limits) {
  return play_report(game, game.rules, play, effort, limits);
}

void add_encodings(Report& report, const game::Game& game, const Limits& limits) {
  for (const auto encoding : {encode::Encoding::expand, encode::Encoding::compact}) {
    const auto build = [&] { return encode::encode(game, {encoding, limits}); };
    report.kif.push_back(
        size_or_refusal(encoding == encode::Encoding::expand ? "expand" : "compact", build));
  }
}

Report answer(game::Game game, const Question& question) {
  if (!question.play) game = explore::infer_ranges(std::move(game), question.limits);
  if (question.formula) return formula_report(std::move(game), question);
  if (question.play) {
    Report report = measure_path(game, question.play, Effort::full, question.limits);
    const auto build = [&] { return path::encode_path(game, question.play, question.limits); };
    report.kif.push_back(size_or_refusal("path", build));
    return report;
  }
  Report report = measure(game, Effort::full);
  add_encodings(report, game, question.limits);
  return report;
}

KifSize original_size(const SourcePtr& rulesheet, const Limits& limits) {
  KifSize size{.name = "original", .bytes = rulesheet->text().size()};
  for (const gdl::Rule& rule : gdl::read(rulesheet, limits).rules) {
    ++(rule.body.empty() ? size.facts : size.rules);
  }
  return size;
}

}  // namespace gdlz::report
