#pragma once

#include "framework/command.hpp"
#include "gdlz/limits.hpp"

namespace gdlz::cli::lsp {

// Speaks the Language Server Protocol on standard input and output, until `exit` or the input's
// end. A session that ends without `shutdown` gives 1, as the protocol asks.
ExitCode serve(const Limits& limits);

}  // namespace gdlz::cli::lsp
