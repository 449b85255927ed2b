#pragma once

#include <string>

#include "syntax/tree.hpp"

namespace gdlz::test {

// A tree with all its structure spelt out, and without its spans.
std::string shape(const syntax::Node& node);
std::string shape(const syntax::File& file);

SourcePtr text_source(const std::string& text);

}  // namespace gdlz::test
