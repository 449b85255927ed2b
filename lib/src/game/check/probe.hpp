#pragma once

#include <functional>
#include <span>
#include <vector>

#include "game/constant.hpp"

namespace gdlz::game::check {

// Looks for one binding with some property. Its work is bounded, for each search and in all, so
// it serves only messages that may be left out.
class Probe {
 public:
  enum class Found { yes, no, unknown };
  using Test = std::function<bool(Constants&)>;

  explicit Probe(const Game& game);

  // Binds only what `locals` need of `binders`.
  Found search(std::span<const Binder> binders, const std::vector<LocalId>& locals,
               const Test& test);
  // Whether `binders` have a binding under which `test`, which reads `locals`, holds.
  Found has_instance(std::span<const Binder> binders, std::vector<LocalId> locals = {},
                     const Test& test = {});

 private:
  bool bind(std::span<const Binder* const> binders, const Test& test);

  Constants constants_;
  std::uint64_t steps_left_ = 0;
  std::uint64_t spare_steps_;
};

}  // namespace gdlz::game::check
