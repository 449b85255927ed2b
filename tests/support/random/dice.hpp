#pragma once

#include <cstdint>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace gdlz::test {

using Texts = std::vector<std::string>;

// The standard's distributions differ between libraries, so these are plain remainders.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  int between(int low, int high) { return low + static_cast<int>(engine_() % (high - low + 1)); }
  bool one_in(int chances) { return between(1, chances) == 1; }
  template <class T>
  const T& pick(const std::vector<T>& options) {
    return options[engine_() % options.size()];
  }
  std::string word(const Texts& options) { return pick(options); }

 private:
  std::mt19937_64 engine_;
};

// Puts the parts in place of each `$`. Braces make the parts in order, which the arguments of a
// call do not, and that order decides what the dice give.
inline std::string fill(std::string_view pattern, const Texts& parts) {
  std::string text;
  auto part = parts.begin();
  for (const char sign : pattern) text += sign == '$' ? *part++ : std::string(1, sign);
  return text;
}

inline std::string joined(const Texts& parts, std::string_view separator = ", ") {
  std::string text;
  for (const std::string& part : parts) text.append(text.empty() ? "" : separator).append(part);
  return text;
}

// `name(a, b)`, or just `name`.
inline std::string applied(const std::string& name, const Texts& arguments) {
  return arguments.empty() ? name : fill("$($)", {name, joined(arguments)});
}

inline std::string number(int value) { return std::to_string(value); }

}  // namespace gdlz::test
