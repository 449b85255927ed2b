#pragma once

#include <cstdint>
#include <functional>

namespace gdlz {

// Long jobs call this now and then with the states seen so far. When it returns false they stop
// and return what they know. It may be empty.
using Progress = std::function<bool(std::uint64_t states)>;

}  // namespace gdlz
