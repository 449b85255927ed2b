#pragma once

#include "game/check/context.hpp"
#include "game/load.hpp"
#include "syntax/tree.hpp"

// `const` items, and their replacement with -D. What is wrong with a replacement is a usage Error.
namespace gdlz::game::check {

void check_replaced_names(const syntax::File& file, const LoadOptions& options);

void declare_constant(Context& context, const syntax::Declaration& declaration,
                      const LoadOptions& options);

// Of a list from -D that is longer than any index that the game uses.
void warn_of_unread_items(Context& context, const LoadOptions& options);

}  // namespace gdlz::game::check
