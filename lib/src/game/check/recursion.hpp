#pragma once

#include "game/check/context.hpp"
#include "syntax/tree.hpp"

namespace gdlz::game::check {

// Whether the body of the definition `name` calls it. Fails if such a call is not positive.
bool calls_itself(Context& context, const std::string& name, const syntax::Node& body);

// Completes the game's last definition, whose body has just been checked and calls the definition
// `called` to mean itself. One that reads neither state nor move becomes a test of a set.
void close_recursion(Context& context, std::uint32_t called);

}  // namespace gdlz::game::check
