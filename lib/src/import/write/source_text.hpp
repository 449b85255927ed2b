#pragma once

#include <map>
#include <string>
#include <vector>

#include "gdl/program.hpp"
#include "source/source.hpp"

namespace gdlz::import {

// What the reader drops from a rulesheet's text, and a person would miss.
class SourceText {
 public:
  SourceText(const Source& source, gdl::Syntax syntax);

  // A name that was read in lower case, with the capitals it was first written with.
  std::string spelling(std::string_view name) const;
  // The comment lines right above the rule that starts at `span`, without their signs.
  std::vector<std::string> comments_above(Span span) const;

 private:
  const Source& source_;
  char comment_sign_;
  std::map<std::string, std::string, std::less<>> spellings_;
};

}  // namespace gdlz::import
