#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>

#include "logic/pool.hpp"

namespace gdlz::encode::paper {

// In `r = b & !wins(a) -> wins(r)`, the instance for `a` seems to make a win depend on itself, and
// players refuse that. So a condition that reads a head is folded if constants alone decide it.
class FalseCycles {
 public:
  struct Reading {
    std::optional<bool> truth;  // if constants decide it
    bool reads_head = false;    // `wins`, `terminal` or `legal`

    std::optional<bool> folded() const { return reads_head ? truth : std::nullopt; }
  };

  explicit FalseCycles(const logic::Pool& pool) : pool_(pool) {}

  Reading of(logic::Id condition);
  static Reading both(Reading left, Reading right);

 private:
  Reading of_atom(const logic::Node& atom) const;

  const logic::Pool& pool_;
  absl::flat_hash_map<logic::Id, Reading> done_;
};

}  // namespace gdlz::encode::paper
