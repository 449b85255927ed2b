#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "gdl/rule.hpp"

namespace gdlz::gdl {

// Rules in a few bytes each, which can only be added and gone through in order. A rule is stored
// as the differences between its ids and those of the rule before it, and a run of equal
// differences is stored once. So a million rules from nested loops take a few kilobytes.
class PackedRules {
 public:
  using Visit = std::function<void(const Rule&)>;

  void add(const Terms& terms, const Rule& rule);
  std::uint64_t size() const { return size_; }

  // Those whose head is that keyword, in the order added. `keyword::count` gives all the others.
  void for_each(TermId head, const Visit& visit) const;
  void for_each(const Visit& visit) const;

 private:
  // For each run: the body's length, the differences, and how many rules the run has. The last
  // run's count is still in `run`.
  struct Stream {
    std::string bytes;
    std::vector<std::uint32_t> words;  // of the last rule: origin, head and literals
    std::vector<std::uint32_t> differences;
    std::uint32_t run = 0;
  };

  std::array<Stream, keyword::count + 1> streams_;
  std::uint64_t size_ = 0;
};

}  // namespace gdlz::gdl
