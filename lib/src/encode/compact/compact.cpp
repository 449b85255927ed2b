#include "encode/compact/compact.hpp"

#include "encode/compact/emit.hpp"
#include "encode/compact/generate.hpp"
#include "encode/compact/passes/size.hpp"
#include "encode/compact/pipeline.hpp"

namespace gdlz::encode::compact {
namespace {

struct Attempt {
  Pipeline pipeline;
  bool uses_digits = false;
  std::string dumps;  // of the stages before the pipeline
};

Attempt encode_with(const Draft& draft, const Thresholds& thresholds, const Options& options,
                    const datalog::Symbols& symbols) {
  Generated generated = generate(draft, thresholds, options);
  return {Pipeline(std::move(generated.program), thresholds, options, symbols),
          generated.uses_digits, std::move(generated.dumps)};
}

}  // namespace

void encode(Draft& draft, const Options& options) {
  check_pass_names(options);
  const datalog::Symbols symbols = symbol_names(draft);
  const Thresholds usual(options);
  Attempt best = encode_with(draft, usual, options, symbols);
  const Size decimal = estimate_size(best.pipeline.untuned());
  if (best.uses_digits && decimal.bytes > Thresholds::decimal_bytes &&
      usual.base > Thresholds::small_base) {
    Attempt other =
        encode_with(draft, Thresholds(options, Thresholds::small_base), options, symbols);
    const Size small = estimate_size(other.pipeline.untuned());
    const double slowdown =
        Thresholds::small_base_calls * (decimal.bytes > Thresholds::large_bytes ? 2 : 1);
    if (small.bytes < Thresholds::small_base_share * decimal.bytes &&
        small.calls < slowdown * decimal.calls)
      best = std::move(other);
  }
  if (!best.dumps.empty()) options.dump(best.dumps);
  emit(std::move(best.pipeline).finish(), draft);
}

}  // namespace gdlz::encode::compact
