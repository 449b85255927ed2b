#pragma once

#include <vector>

#include "framework/command.hpp"
#include "gdlz/input.hpp"
#include "gdlz/translate.hpp"

// The options that several commands share, each with the function that reads it.
namespace gdlz::cli {

// Every command takes these.
std::vector<Option> limit_options();
Limits read_limits(const Arguments& arguments);

// `own`, followed by -D and --bounds: for every command that reads GDLZ.
std::vector<Option> with_game_options(std::vector<Option> own);
ParseOptions read_parse_options(const Arguments& arguments);
// For when the input turns out to be a rulesheet.
void refuse_game_options(const ParseOptions& options);

Option encoding_option();
TranslateOptions::Encoding read_encoding(const Arguments& arguments);

Option quiet_option();

Option jobs_option();
std::size_t read_jobs(const Arguments& arguments);

}  // namespace gdlz::cli
