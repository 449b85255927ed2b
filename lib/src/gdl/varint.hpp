#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <string>

namespace gdlz::gdl {

// Seven bits to a byte, lowest first.
inline void put_number(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes.push_back(static_cast<char>(number | 0x80));
  bytes.push_back(static_cast<char>(number));
}

inline std::uint64_t take_number(const char*& at) {
  std::uint64_t number = 0;
  for (int shift = 0;; shift += 7) {
    const auto byte = static_cast<std::uint8_t>(*at++);
    number |= static_cast<std::uint64_t>(byte & 0x7f) << shift;
    if (byte < 0x80) return number;
  }
}

// Keeps small negative differences short.
template <std::unsigned_integral Word>
Word zigzag(Word difference) {
  return (difference << 1) ^ -(difference >> (std::numeric_limits<Word>::digits - 1));
}

template <std::unsigned_integral Word>
Word unzigzag(Word number) {
  return (number >> 1) ^ -(number & 1);
}

}  // namespace gdlz::gdl
