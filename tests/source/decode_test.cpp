#include <doctest/doctest.h>

#include <array>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "source/diagnostic.hpp"

namespace gdlz {
namespace {

using namespace std::string_literals;

std::string utf16(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(is_big_endian ? unit >> 8 : unit & 0xFF);
    bytes += static_cast<char>(is_big_endian ? unit & 0xFF : unit >> 8);
  }
  return bytes;
}

std::string refusal(const std::string& bytes, const Limits& limits = {}) {
  try {
    return "read as " + decode("f", bytes, limits)->text();
  } catch (const Error& error) {
    return std::to_string(static_cast<int>(error.kind())) + " " + error.diagnostics()[0].message;
  }
}

}  // namespace

TEST_CASE("every way to save a text decodes to the same") {
  const std::vector<std::pair<const char*, std::string>> forms = {
      {"clean", "var größe;\nx’ y;\n"},
      {"byte-order mark", "\xEF\xBB\xBFvar größe;\nx’ y;\n"},
      {"UTF-16LE", utf16(u"\uFEFFvar größe;\r\nx’ y;\r\n", false)},
      {"UTF-16BE", utf16(u"\uFEFFvar größe;\nx’ y;\n", true)},
      {"UTF-16 with no mark", utf16(u"var größe;\nx’ y;\n", false)},
      {"Windows-1252", "var gr\xF6\xDF\x65;\nx\x92\xA0y;\n"},
      {"CR", "var größe;\rx’ y;\r"},
      {"mixed line ends", "var größe;\r\nx’ y;\r"},
      {"odd spaces", "var\u00A0größe;\nx’\fy;\n"},
      {"zero-width spaces added", "var \u200Bgr\u200Böße;\nx’ y;\n"},
      {"zero-width spaces alone", "var\u200Bgröße;\nx’\u200By;\n"},
      {"colour codes", "\x1B[1;34mvar\x1B[0m größe;\nx’ y;\n"},
      {"decomposed", "var gro\u0308ße;\nx’ y;\n"},
      {"end of a DOS file", "var größe;\r\nx’ y;\r\n\x1A"},
  };
  for (const auto& form : forms) {
    CAPTURE(std::string(form.first));
    CHECK(decode("f", form.second)->text() == "var größe;\nx’ y;\n");
  }
}

TEST_CASE("what is not text is refused with its cause") {
  CHECK(refusal("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"s) == "1 'f' is a binary file, not text");
  CHECK(refusal("\xFF\xFEx\0y"s) ==
        "1 'f' is UTF-16LE text that ends in the middle of a character");
  CHECK(refusal("agents a;\0"s) == "1 this is a NUL byte, as in a binary file");
  CHECK(refusal("12345", {.max_bytes = 4}) == "3 the size of 'f' in bytes passes the limit of 4");
}

TEST_CASE("the largest size of all is not blamed on --max-bytes") {
  constexpr std::size_t size = std::size_t{1} << 30;
  const auto untouched = std::make_unique_for_overwrite<std::array<char, size>>();
  CHECK_THROWS_WITH(decode("f", {untouched->data(), size}, {.max_bytes = 2 * size}),
                    "error: the size of 'f' in bytes passes the limit of 1073741823\n");
}

}  // namespace gdlz
