#pragma once

#include <optional>
#include <string_view>

#include "syntax/token.hpp"

namespace gdlz::syntax {

// The error for the token `at`, where `wanted` was expected, in the item that starts at `first`.
// Its hint names the usual slip that looks like this.
Diagnostic explain(const SourcePtr& source, const Token* first, const Token* at,
                   std::string_view wanted);

// The one error to give for a text that is a KIF rulesheet, in place of all that it would cause.
std::optional<Diagnostic> mistaken_kif(const SourcePtr& source, std::string_view wanted);

// Whether there is nothing but lines of moves.
bool looks_like_play(const std::vector<Token>& tokens);

}  // namespace gdlz::syntax
