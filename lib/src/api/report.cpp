#include "report/report.hpp"

#include "gdlz/gdlz.hpp"

namespace gdlz {
namespace {

Report::Counts exact_counts(const logic::Size& size) {
  const auto exact = [](const logic::Count& count) { return count.exact() ? count.low : ""; };
  return {exact(size.subformulas), exact(size.atoms)};
}

}  // namespace

Report::Report(report::Report details)
    : details_(std::make_shared<const report::Report>(std::move(details))) {}

Report::Counts Report::source() const { return exact_counts(details_->total.source); }

Report::Counts Report::translated() const { return exact_counts(details_->total.translated); }

std::string Report::format(Format format) const {
  switch (format) {
    case Format::summary:
      return report::summary(*details_);
    case Format::json:
      return report::to_json(*details_);
    case Format::csv:
      return report::to_csv(*details_);
    case Format::html:
      return report::to_html(*details_);
    case Format::text:
      break;
  }
  return report::to_text(*details_);
}

}  // namespace gdlz
