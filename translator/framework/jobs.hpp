#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "framework/command.hpp"

namespace gdlz::cli {

// One file to work on. Plain strings, since a library may hold very many.
struct Job {
  std::size_t index = 0;  // in Jobs::list
  std::string input;
  std::string relative;  // to the folder that was named, or just the file's name
  std::string output;    // set by `assign_outputs`
  bool in_output_folder = false;
};

struct Jobs {
  std::vector<Job> list;
  bool is_library = false;  // a folder or several files were named, and not just one file
};

// The files among the operands, and those with one of `extensions` under the folders, sorted.
Jobs find_files(const Arguments& arguments, const std::vector<std::string>& extensions);
// The same without the parts of a library, which have no agents and are included by another file.
Jobs find_jobs(const Arguments& arguments, const std::vector<std::string>& extensions);
// The same, where a folder stands for its games, or for its rulesheets if it has no game.
Jobs find_games_or_rulesheets(const Arguments& arguments);

Option output_option();

// From a job's `relative`, the place of its output in the output folder.
using Layout = std::function<std::filesystem::path(std::filesystem::path)>;
Layout mirrored(std::string extension);

// Reads -o. One file goes there, or to "-". A library, or one file when -o is a folder, goes
// under it by `layout`. Throws a usage Failure when outputs would meet each other or an input.
void assign_outputs(Jobs& jobs, const Arguments& arguments, const Layout& layout);

// The job's output, with the folders that lead to it made if it lies in an output folder.
std::filesystem::path prepare_output(const Job& job);

}  // namespace gdlz::cli
