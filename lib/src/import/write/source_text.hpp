#pragma once

#include <map>
#include <string>
#include <vector>

#include "source/source.hpp"

namespace gdlz::import {

// What the KIF reader drops from a rulesheet's text, and a person would miss.
class SourceText {
 public:
  explicit SourceText(const Source& source);

  // A name that was read in lower case, with the capitals it was first written with.
  std::string spelling(std::string_view name) const;
  // The comment lines right above the rule that starts at `span`, without their semicolons.
  std::vector<std::string> comments_above(Span span) const;

 private:
  const Source& source_;
  std::map<std::string, std::string, std::less<>> spellings_;
};

}  // namespace gdlz::import
