#pragma once

#include <vector>

#include "encode/encode.hpp"
#include "framework/command.hpp"
#include "game/load.hpp"
#include "source/limits.hpp"

// The options that several commands share, each with the function that reads it.
namespace gdlz::cli {

// Every command takes these.
std::vector<Option> limit_options();
Limits read_limits(const Arguments& arguments);

// `own`, followed by -D and --bounds: for every command that reads GDLZ.
std::vector<Option> with_game_options(std::vector<Option> own);
game::LoadOptions read_load_options(const Arguments& arguments);

Option encoding_option();
encode::Options read_encode_options(const Arguments& arguments);

Option quiet_option();

Option jobs_option();
std::size_t read_jobs(const Arguments& arguments);

}  // namespace gdlz::cli
