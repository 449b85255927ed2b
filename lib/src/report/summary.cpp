#include <fmt/format.h>

#include <array>
#include <cmath>

#include "report/figures.hpp"
#include "report/grid.hpp"
#include "source/messages.hpp"

// The lines after a translation, for someone who has not read the paper.
namespace gdlz::report {
namespace {

// "3284", "about 69 million" or "more than 10^18", for 10 to the power of `log`.
std::string in_words(double log, const std::string& if_small) {
  static constexpr std::array names{"million", "billion", "trillion"};
  // What rounds to 1000 of one name is 1.0 of the next.
  const auto thousands = static_cast<std::size_t>(std::max(0.0, log + 0.00022) / 3);
  if (thousands < 2) return if_small;
  if (thousands > 4) return fmt::format("more than 10^{:.0f}", std::ceil(log) - 1);
  const double leading = std::pow(10.0, log - 3.0 * static_cast<double>(thousands));
  return fmt::format("about {:.{}f} {}", leading, leading < 9.95 ? 1 : 0, names.at(thousands - 2));
}

std::string written_line(const Report& report) {
  if (!report.listing.empty())
    return fmt::format("wrote {} of {}\n", report.listing, printable(name_of(report)));
  std::string text;
  for (const KifSize& size : report.kif) {
    if (!size.refusal.empty()) continue;
    const std::string how = size.name == "path"
                                ? "one play of " + printable(name_of(report)) + " as a rulesheet"
                                : fmt::format("{} as a rulesheet in the {} encoding",
                                              printable(name_of(report)), size.name);
    text += fmt::format("{} {}: {} and {}, {} bytes\n", report.is_written ? "wrote" : "measured",
                        how, counted(size.rules, "rule"), counted(size.facts, "fact"), size.bytes);
  }
  return text;
}

std::string cost_line(const Report& report) {
  const logic::Growth& total = report.total;
  const std::string way =
      report.along_play() ? fmt::format("the GDLZ paper's way, with the {} once for each of {},",
                                        report.is_formula ? "formula" : "rules",
                                        counted(report.stages.size(), "stage"))
                          : "the GDLZ paper's way, with a case for each value,";
  const auto before = log10_of(total.source.atoms);
  const auto after = log10_of(total.translated.atoms);
  if (!before || !after) {
    return total.translated.atoms.exact() ? ""
                                          : way + " takes more tests than a quick count reaches\n";
  }
  // The source is counted with its recursion written out too, so a ratio would hide the cost.
  if (!report.unrolled.empty()) {
    return fmt::format("{} takes {} simple tests\n  (atoms): {}\n", way,
                       in_words(*after, total.translated.atoms.low),
                       printable(unrolling_note(report)));
  }
  const double factor = *blow_up(total);
  return fmt::format(
      "{} takes {} simple tests\n  (atoms), which is {} times as many as the source has\n", way,
      in_words(*after, total.translated.atoms.low),
      in_words(*after - *before, fmt::format("{:.{}f}", factor, factor < 9.95 ? 1 : 0)));
}

}  // namespace

std::string summary(const Report& report) {
  std::string text = written_line(report) + cost_line(report);
  if (const auto rules = costliest(report); !rules.empty() && !report.is_formula) {
    text += fmt::format("  the most come from {}: {}\n",
                        printable(report.source->line_name(rules[0]->span.begin)),
                        printable(excerpt_of(*rules[0], report)));
  }
  for (const std::string& name : report.slow_in_prolog) text += printable(prolog_note(name)) + '\n';
  return text;
}

}  // namespace gdlz::report
