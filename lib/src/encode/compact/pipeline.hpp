#pragma once

#include <string_view>

#include "datalog/text.hpp"
#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

struct Pass {
  // Players could not load the file without a required pass. Any other may be skipped.
  enum class Use { required, optimising };

  std::string_view name;
  std::string_view purpose;
  Use use = Use::optimising;
  void (*run)(Program&, const Thresholds&) = nullptr;
};

// Each once, in the order in which they first run.
std::vector<Pass> passes();

// Throws a usage Error if the options name an unknown pass, or skip a required one.
void check_pass_names(const Options& options);

// Takes a program through the passes. Tuning is slow, so it waits until the result is asked for.
class Pipeline {
 public:
  Pipeline(Program program, const Thresholds& thresholds, const Options& options,
           const datalog::Symbols& symbols);

  const Program& untuned() const { return program_; }
  Program finish() &&;

 private:
  void run(const Pass& pass);
  void show_and_verify(const Pass& pass);

  Program program_;
  Thresholds thresholds_;
  const Options* options_;
  const datalog::Symbols* symbols_;
  std::string dumps_;  // held back, as the program may yet give way to one in another base
};

}  // namespace gdlz::encode::compact
