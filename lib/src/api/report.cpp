#include "report/report.hpp"

#include "api/options.hpp"
#include "api/results.hpp"
#include "gdlz/game.hpp"
#include "gdlz/rulesheet.hpp"
#include "gdlz/sweep.hpp"
#include "import/import.hpp"
#include "path/path.hpp"
#include "report/figures.hpp"
#include "report/sweep.hpp"
#include "report/table.hpp"

namespace gdlz {
namespace {

Report::Counts exact_counts(const logic::Size& size) {
  const auto exact = [](const logic::Count& count) { return count.exact() ? count.low : ""; };
  return {exact(size.subformulas), exact(size.atoms)};
}

// A report, a sweep or the rows of a library.
template <class Figures>
std::string in_format(const Figures& figures, Report::Format format) {
  switch (format) {
    case Report::Format::json:
      return report::to_json(figures);
    case Report::Format::csv:
      return report::to_csv(figures);
    case Report::Format::html:
      return report::to_html(figures);
    case Report::Format::latex:
      return report::to_latex(figures);
    default:
      return report::to_text(figures);
  }
}

report::Question to_question(const ReportOptions& options, const Limits& limits) {
  report::Question question{.limits = limits, .max_subformulas = options.max_subformulas};
  if (options.play) question.play = api::to_source(*options.play, limits);
  if (options.formula) question.formula = decode("--formula", *options.formula, limits);
  return question;
}

report::Report report_on(const game::Game& game, const report::Question& question,
                         Diagnostics& warnings) {
  if (question.play) warnings = path::false_assertions(game, question.play, question.limits);
  report::Report result = report::answer(game, question);
  const report::KifSize* const usual = report::find_kif(result.kif, "compact");
  if (usual != nullptr && usual->network) {
    warn_of_size(game.source, *usual->network, warnings);
    warn_of_choice(game.source, *usual->network, warnings);
  }
  return result;
}

SourcePtr imported_source(const SourcePtr& rulesheet, const Limits& limits) {
  return std::make_shared<const Source>(rulesheet->name() + ", imported",
                                        import::import_rulesheet(rulesheet, limits).text);
}

}  // namespace

Result<Report> Game::report(const ReportOptions& options) const {
  return api::to_result<Report>([&](Diagnostics& warnings) {
    return Report(report_on(*details_, to_question(options, limits_), warnings));
  });
}

Result<Report> Rulesheet::report(const ReportOptions& options, const ParseOptions& parse) const {
  return api::to_result<Report>([&](Diagnostics& warnings) {
    game::LoadOptions load = api::to_load_options(parse);
    load.limits = limits_;
    const game::Game game = game::load(imported_source(source_, limits_), load);
    report::Report result = report_on(game, to_question(options, limits_), warnings);
    result.file = source_->name();
    if (!options.formula) {
      result.kif.insert(result.kif.begin(), report::original_size(source_, limits_));
    }
    return Report(std::move(result));
  });
}

Result<Sweep> sweep(const Input& input, const std::string& values, const ParseOptions& parse,
                    const ReportOptions& options) {
  return api::to_result<Sweep>([&](Diagnostics& errors) {
    const Limits& limits = parse.limits;
    SourcePtr source = api::to_source(input, limits);
    if (is_rulesheet(input, limits)) source = imported_source(source, limits);
    report::Sweep result =
        report::sweep(source, api::to_load_options(parse), to_question(options, limits), values);
    errors = result.errors;
    return Sweep(std::move(result));
  });
}

Result<std::vector<SweepValue>> sweep_values(const Input& input, const std::string& values,
                                             const ParseOptions& parse) {
  return api::to_result<std::vector<SweepValue>>([&](Diagnostics& /*warnings*/) {
    const SourcePtr source = api::to_source(input, parse.limits);
    const report::Variation variation(source, api::to_load_options(parse), values);
    std::vector<SweepValue> all;
    for (std::size_t index = 0; index < variation.values.size(); ++index) {
      all.push_back({variation.name, variation.values[index], parse});
      variation.apply(index, all.back().options);
    }
    // An unknown name is wrong for every value, but a game may be wrong for only some.
    try {
      game::load(source, api::to_load_options(all.front().options));
    } catch (const Error& error) {
      if (error.kind() == Error::Kind::usage) throw;
    }
    return all;
  });
}

Report::Report(report::Report details)
    : details_(std::make_shared<const report::Report>(std::move(details))) {}

Report::Counts Report::source() const { return exact_counts(details_->total.source); }

Report::Counts Report::translated() const { return exact_counts(details_->total.translated); }

std::string Report::format(Format format) const {
  return format == Format::summary ? report::summary(*details_) : in_format(*details_, format);
}

Sweep::Sweep(report::Sweep details)
    : details_(std::make_shared<const report::Sweep>(std::move(details))) {}

bool Sweep::has_errors() const { return !details_->errors.empty(); }

std::string Sweep::format(Report::Format format) const { return in_format(*details_, format); }

std::string Sweep::chart() const { return report::to_svg(*details_); }

void ReportTable::set(std::size_t row, std::string file, const Report& report) {
  rows_.at(row) =
      std::make_shared<const report::GameRow>(report::game_row(std::move(file), report.details()));
}

void ReportTable::set_failed(std::size_t row, std::string file, std::string error) {
  rows_.at(row) = std::make_shared<const report::GameRow>(
      report::failed_row(std::move(file), std::move(error)));
}

std::string ReportTable::format(Report::Format format) const {
  std::vector<report::GameRow> rows;
  for (const auto& row : rows_) {
    if (row) rows.push_back(*row);
  }
  return in_format(std::span<const report::GameRow>(rows), format);
}

}  // namespace gdlz
