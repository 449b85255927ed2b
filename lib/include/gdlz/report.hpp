#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "gdlz/input.hpp"

namespace gdlz {

namespace report {
struct Report;
struct GameRow;
}  // namespace report

constexpr std::uint64_t default_max_subformulas = 15'000'000;

struct ReportOptions {
  // Count this formula over the game's signature, in place of the rules.
  std::optional<std::string> formula = {};
  std::optional<Input> play = {};  // count the translation along this complete play
  // A count of subformulas that passes this is given as bounds.
  std::uint64_t max_subformulas = default_max_subformulas;
};

// How much a game grows in translation.
class Report {
 public:
  enum class Format { summary, text, json, csv, html, latex };

  // In decimal, since counts pass 64 bits. Empty where only bounds are known, which `format` gives.
  struct Counts {
    std::string subformulas;
    std::string atoms;
  };

  Counts source() const;
  Counts translated() const;
  std::string format(Format format) const;

  // For the library: the header of this type is not installed.
  explicit Report(report::Report details);
  const report::Report& details() const { return *details_; }

 private:
  std::shared_ptr<const report::Report> details_;
};

// The reports on a library of games, as one table. A row keeps only its game's totals.
class ReportTable {
 public:
  explicit ReportTable(std::size_t rows) : rows_(rows) {}

  // Threads may set different rows at once.
  void set(std::size_t row, std::string file, const Report& report);
  void set_failed(std::size_t row, std::string file, std::string error);

  // Rows that were never set are left out.
  std::string format(Report::Format format) const;

 private:
  std::vector<std::shared_ptr<const report::GameRow>> rows_;
};

}  // namespace gdlz
