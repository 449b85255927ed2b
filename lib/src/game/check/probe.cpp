#include "game/check/probe.hpp"

#include <algorithm>
#include <utility>

#include "game/check/build.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::game::check {
namespace {

// Every search may take a few steps, and more while the spare ones last.
constexpr std::uint64_t steps_of_any_search = 64;
constexpr std::uint64_t steps_of_long_search = 100'000;
constexpr std::uint64_t spare_steps = 1'000'000;
constexpr Limits probe_limits{.max_instances = 10'000};

}  // namespace

Probe::Probe(const Game& game) : constants_(game, probe_limits), spare_steps_(spare_steps) {}

Probe::Found Probe::search(std::span<const Binder> binders, const std::vector<LocalId>& locals,
                           const Test& test) {
  const std::uint64_t borrowed = std::min(spare_steps_, steps_of_long_search);
  steps_left_ = steps_of_any_search + borrowed;
  bool found = false;
  try {
    found = bind(binders_for(binders, locals), test);
  } catch (const Error&) {
    steps_left_ = 0;  // one evaluation was too long
  }
  spare_steps_ -= borrowed - std::min(borrowed, steps_left_);
  if (found) return Found::yes;
  return steps_left_ == 0 ? Found::unknown : Found::no;
}

Probe::Found Probe::has_instance(std::span<const Binder> binders, std::vector<LocalId> locals,
                                 const Test& test) {
  for (const Binder& binder : binders) {
    if (binder.set.kind != SetExpr::Kind::constant) {
      locals.push_back(binder.locals[0]);
    } else if (binder.set.constant.empty()) {
      return Found::no;
    }
  }
  return search(binders, locals, [&](Constants& constants) { return !test || test(constants); });
}

bool Probe::bind(std::span<const Binder* const> binders, const Test& test) {
  if (binders.empty()) {
    const bool holds = test(constants_);
    steps_left_ -= std::min(steps_left_, constants_.steps() / steps_of_any_search);
    return holds;
  }
  const Binder& binder = *binders.front();
  const Set rows = constants_.set(binder.set);
  for (std::uint64_t row = 0; row < rows.size() && steps_left_ > 0; ++row) {
    --steps_left_;
    constants_.bind(binder, rows, row);
    if (bind(binders.subspan(1), test)) return true;
  }
  return false;
}

}  // namespace gdlz::game::check
