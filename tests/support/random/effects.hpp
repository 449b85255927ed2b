#pragma once

#include "support/random/expressions.hpp"

namespace gdlz::test {

// Rules that change one variable or proposition, and can neither disagree nor leave its range.
Texts random_effects(const Family& fluent, const Signature& signature, Expressions& expressions,
                     Dice& dice);

// `forall BINDERS: rule`, or just the rule.
std::string for_all(const std::string& binders, const std::string& rule);

}  // namespace gdlz::test
