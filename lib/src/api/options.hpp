#pragma once

#include "encode/encode.hpp"
#include "game/load.hpp"
#include "gdlz/input.hpp"
#include "gdlz/translate.hpp"

// From the public inputs and options to the library's own.
namespace gdlz::api {

SourcePtr to_source(const Input& input, const Limits& limits);
game::LoadOptions to_load_options(const ParseOptions& options);
encode::Encoding to_encoding(TranslateOptions::Encoding encoding);

}  // namespace gdlz::api
