#include "framework/jobs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <map>
#include <set>

#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "gdlz/parts.hpp"
#include "gdlz/rulesheet.hpp"
#include "gdlz/text.hpp"

namespace gdlz::cli {
namespace {

namespace fs = std::filesystem;

bool is_folder(const std::string& path) {
  std::error_code missing;
  return path != "-" && fs::is_directory(path, missing);
}

// A broken link and a closed folder count, to fail on their own. A pipe would block for ever.
bool is_job(const fs::directory_entry& entry, const std::vector<std::string>& extensions) {
  std::error_code broken;
  if (entry.is_directory(broken)) return access(entry.path().c_str(), R_OK) != 0;
  const auto matches = [&](std::string_view wanted) { return has_extension(entry, wanted); };
  return std::any_of(extensions.begin(), extensions.end(), matches) && !entry.is_other(broken);
}

std::vector<std::string> files_under(const fs::path& folder,
                                     const std::vector<std::string>& extensions) {
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(folder); entry != end(entry); ++entry) {
    if (!is_job(*entry, extensions)) continue;
    files.push_back(entry->path());
    entry.disable_recursion_pending();
  }
  if (files.empty()) {
    throw usage_error(fmt::format("there is no {} file under '{}'", fmt::join(extensions, " or "),
                                  folder.string()));
  }
  std::sort(files.begin(), files.end());
  return files;
}

void refuse_shared_outputs(const Jobs& jobs) {
  std::map<std::string_view, const Job*> writers;
  std::vector<Message> clashes;
  for (const Job& job : jobs.list) {
    const auto [first, is_new] = writers.emplace(job.output, &job);
    if (is_new) continue;
    clashes.push_back(error_message(fmt::format("'{}' and '{}' would both write '{}'",
                                                first->second->input, job.input, job.output),
                                    "rename one, or name a folder that holds both"));
  }
  if (!clashes.empty()) throw Failure{exit_usage, std::move(clashes)};
}

// With `games_first`, rulesheets count only in a folder that has nothing else.
Jobs collect_jobs(const Arguments& arguments, const std::vector<std::string>& extensions,
                  bool games_first) {
  Jobs jobs{.is_library = arguments.operands.size() > 1};
  for (const std::string& operand : arguments.operands) {
    if (is_folder(operand)) {
      jobs.is_library = true;
      std::vector<std::string> files = files_under(operand, extensions);
      if (games_first && !std::ranges::all_of(files, names_rulesheet)) {
        std::erase_if(files, names_rulesheet);
      }
      for (const std::string& file : files) {
        jobs.list.push_back({jobs.list.size(), file, fs::path(file).lexically_relative(operand)});
      }
    } else if (operand == "-" && jobs.is_library) {
      throw usage_error("standard input cannot be read together with other files");
    } else {
      const fs::path name = operand == "-" ? "stdin" : fs::path(operand).filename();
      jobs.list.push_back({jobs.list.size(), operand, name});
    }
  }
  return jobs;
}

// A file that cannot be read stays, to fail on its own.
Jobs without_parts(Jobs jobs, const Limits& limits) {
  if (!jobs.is_library) return jobs;
  std::set<std::string> included;
  std::vector<bool> may_be_part(jobs.list.size());
  for (const Job& job : jobs.list) {
    std::error_code broken;
    if (names_rulesheet(job.input) || !fs::is_regular_file(job.input, broken) ||
        access(job.input.c_str(), R_OK) != 0)
      continue;
    const Result<Outline> file = outline(read_input(job.input, limits), limits);
    if (!file.value) continue;
    may_be_part[job.index] = !file.value->declares_agents;
    for (const std::string& path : file.value->included_paths) {
      if (canonical_path(path) != canonical_path(job.input)) included.insert(canonical_path(path));
    }
  }
  const auto is_part = [&](const Job& job) {
    return may_be_part[job.index] && included.contains(canonical_path(job.input));
  };
  // Files that only include each other are left to report their circle.
  if (!std::ranges::all_of(jobs.list, is_part)) std::erase_if(jobs.list, is_part);
  for (std::size_t i = 0; i < jobs.list.size(); ++i) jobs.list[i].index = i;
  return jobs;
}

}  // namespace

Jobs find_files(const Arguments& arguments, const std::vector<std::string>& extensions) {
  return collect_jobs(arguments, extensions, false);
}

Jobs find_jobs(const Arguments& arguments, const std::vector<std::string>& extensions) {
  return without_parts(find_files(arguments, extensions), read_limits(arguments));
}

Jobs find_games_or_rulesheets(const Arguments& arguments) {
  std::vector<std::string> extensions = rulesheet_extensions();
  extensions.insert(extensions.begin(), ".gdlz");
  return without_parts(collect_jobs(arguments, extensions, true), read_limits(arguments));
}

Option output_option() {
  return {.name = "output",
          .letter = 'o',
          .value = "OUT",
          .help = "the file to write (default: standard output), or the folder for a library"};
}

Layout mirrored(std::string extension) {
  return [extension = std::move(extension)](fs::path relative) {
    return relative.replace_extension(extension);
  };
}

void assign_outputs(Jobs& jobs, const Arguments& arguments, const Layout& layout) {
  const std::string output = arguments.text("output").value_or("-");
  if (output.empty()) throw usage_error("the name after -o is empty");
  if (jobs.is_library && output == "-") {
    throw usage_error("a library needs a folder to be written to", "add -o FOLDER");
  }
  const bool to_folder = jobs.is_library || output.ends_with('/') || is_folder(output);
  if (to_folder && fs::exists(output) && !is_folder(output)) {
    throw usage_error(fmt::format("'{}' is not a folder", output),
                      "a library is written to a folder");
  }
  for (Job& job : jobs.list) {
    job.output = to_folder ? (output / layout(job.relative)).string() : output;
    job.in_output_folder = to_folder;
    protect_input(job.input, job.output);
  }
  refuse_shared_outputs(jobs);
  if (jobs.is_library) fs::create_directories(output);
}

fs::path prepare_output(const Job& job) {
  fs::path output = job.output;
  if (job.in_output_folder) fs::create_directories(output.parent_path());
  return output;
}

}  // namespace gdlz::cli
