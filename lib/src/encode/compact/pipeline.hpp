#pragma once

#include <string_view>

#include "datalog/text.hpp"
#include "encode/compact/datalog.hpp"

namespace gdlz::encode::compact {

struct Pass {
  enum class Use {
    required,    // players could not load the file without it
    optimising,  // may be skipped
    on_trial,    // optimising, but kept only if the finished program costs less with it
  };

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

  // Before tuning, and without the passes that are on trial.
  const Program& untuned() const { return versions_[0].program; }
  Program finish() &&;

 private:
  struct Version {
    Program program;
    std::string dumps;
  };

  void run(const Pass& pass);
  void inspect(Version& version, const Pass& pass) const;

  Thresholds thresholds_;
  const Options* options_;
  const datalog::Symbols* symbols_;
  std::vector<Version> versions_;  // with and without each pass that is on trial
};

}  // namespace gdlz::encode::compact
