#include "report/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gdlz::report {
namespace {

constexpr std::size_t most_plain_digits = 15;
constexpr std::size_t most_digits_of_a_bound = 6;
constexpr std::size_t costliest_shown = 3;
constexpr std::size_t excerpt_width = 60;

// A number of any size, as leading × 10^exponent.
struct Magnitude {
  explicit Magnitude(const std::string& digits)
      : leading(static_cast<double>(std::stoull(digits.substr(0, most_plain_digits)))),
        exponent(static_cast<double>(digits.size() - std::min(digits.size(), most_plain_digits))) {}

  double log10() const { return std::log10(leading) + exponent; }
  double over(const Magnitude& other) const {
    return leading / other.leading * std::pow(10.0, exponent - other.exponent);
  }

  double leading;
  double exponent;
};

// Three digits and an exponent, if there are more than `most` digits. It rounds down unless `up`.
std::string short_digits(const std::string& digits, std::size_t most, bool up = false) {
  if (digits.size() <= most) return digits;
  const bool is_cut = digits.find_first_not_of('0', 3) != std::string::npos;
  const std::string leading =
      std::to_string(std::stoi(digits.substr(0, 3)) + (up && is_cut ? 1 : 0));
  return fmt::format("{}.{}e{}", leading[0], leading.substr(1, 2),
                     digits.size() + leading.size() - 4);
}

}  // namespace

std::string in_full(const logic::Count& count) {
  if (count.exact()) return count.low;
  if (count.high.empty()) return "at least " + count.low;
  return fmt::format("between {} and {}", count.low, count.high);
}

std::string in_short(const logic::Count& count) {
  if (count.exact()) return short_digits(count.low, most_plain_digits);
  const std::string low = short_digits(count.low, most_digits_of_a_bound);
  if (count.high.empty()) return low == "0" ? "too large" : "≥ " + low;
  return low + ".." + short_digits(count.high, most_digits_of_a_bound, true);
}

std::optional<double> log10_of(const logic::Count& count) {
  if (!count.exact() || count.low == "0") return std::nullopt;
  return Magnitude(count.low).log10();
}

std::optional<double> blow_up(const logic::Growth& growth) {
  if (!log10_of(growth.source.atoms) || !log10_of(growth.translated.atoms)) return std::nullopt;
  return Magnitude(growth.translated.atoms.low).over(Magnitude(growth.source.atoms.low));
}

std::string blow_up_text(const logic::Growth& growth) {
  const auto factor = blow_up(growth);
  if (!factor) return "";
  if (*factor < 1e9) return fmt::format("{:.2f}", *factor);
  const double digits = *log10_of(growth.translated.atoms) - *log10_of(growth.source.atoms);
  // What rounds to 10.00 is 1.00 of the next power.
  const double exponent = std::floor(digits + 0.000218);
  return fmt::format("{:.2f}e{:.0f}", std::pow(10.0, digits - exponent), exponent);
}

std::string stage_blow_up_text(const logic::Growth& growth, const logic::Size& stage) {
  return blow_up_text({.source = growth.source, .translated = stage});
}

double share_of(const RuleRow& rule, const Report& report) {
  const std::string& total = report.total.translated.atoms.low;
  return total == "0" ? 0 : Magnitude(rule.growth.translated.atoms.low).over(Magnitude(total));
}

std::vector<const RuleRow*> costliest(const Report& report) {
  std::vector<const RuleRow*> rules;
  for (const RuleRow& rule : report.rules) rules.push_back(&rule);
  // A rule that was too much even for the closed forms costs most of all.
  const auto cost = [](const RuleRow* rule) {
    const logic::Count& atoms = rule->growth.translated.atoms;
    return std::tuple(!atoms.exact(), atoms.low.size(), std::string_view(atoms.low));
  };
  std::stable_sort(rules.begin(), rules.end(), [&](const RuleRow* left, const RuleRow* right) {
    return cost(left) > cost(right);
  });
  rules.resize(std::min(rules.size(), costliest_shown));
  return rules;
}

std::uint32_t line_of(const RuleRow& rule, const Report& report) {
  return report.source->position(rule.span.begin).line;
}

const std::string& file_of(const RuleRow& rule, const Report& report) {
  const Source::File& file = report.source->file_at(rule.span.begin);
  return &file == &report.source->files().front() ? report.file : file.name;
}

// On one line, unless a comment would then take in the rest.
std::string text_of(const RuleRow& rule, const Report& report) {
  const std::string_view text = report.source->text(rule.span);
  return text.find("//") == std::string_view::npos
             ? report.source->excerpt(rule.span, text.size() + excerpt_width)
             : std::string(text);
}

std::string excerpt_of(const RuleRow& rule, const Report& report) {
  return report.source->excerpt(rule.span, excerpt_width);
}

const std::string& name_of(const Report& report) {
  return report.title.empty() ? report.file : report.title;
}

std::string unrolling_note(const Report& report) {
  return fmt::format(
      "the paper has no recursion, so '{}' {} written out, each call as a copy of the body",
      fmt::join(report.unrolled, "' and '"), report.unrolled.size() == 1 ? "is" : "are");
}

std::string prolog_note(const std::string& definition) {
  return fmt::format(
      "the recursion in '{}' may take exponential time in a Prolog player with no tabling",
      definition);
}

std::vector<std::pair<std::string, logic::Count>> terms_of(const logic::Theorem3& sum) {
  const auto exactly = [](std::uint64_t number) {
    return logic::Count{std::to_string(number), std::to_string(number)};
  };
  return {{"total", sum.total},
          {"sub_l", sum.unchanged},
          {"variable_term", sum.variable_term},
          {"list_term", sum.list_term},
          {"mu", exactly(sum.mu)},
          {"kappa", sum.kappa},
          {"z_length", exactly(sum.length)},
          {"k", sum.k}};
}

const KifSize* find_kif(const std::vector<KifSize>& sizes, std::string_view name) {
  const auto found = std::ranges::find(sizes, name, &KifSize::name);
  return found == sizes.end() ? nullptr : &*found;
}

}  // namespace gdlz::report
