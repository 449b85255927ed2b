#include "framework/help.hpp"

#include <fmt/format.h>

#include <array>
#include <sstream>
#include <utility>

#include "framework/options.hpp"
#include "framework/parse.hpp"

namespace gdlz::cli {
namespace {

constexpr std::size_t page_width = 80;
constexpr std::size_t help_column = 30;
constexpr std::string_view tagline = "translate GDLZ, GDL with integers, to KIF";
constexpr std::string_view overview =
    "gdlz turns games written in GDLZ, the Game Description Logic with Integers, into KIF "
    "rulesheets for General Game Playing. It also checks, plays and measures them. A FILE of - is "
    "standard input. \"The paper\" is Munyque Mittelmann and Laurent Perrussel, Game Description "
    "Logic with Integers: A GDL Numerical Extension, 2019, arXiv:1912.01876.";
constexpr std::array<std::pair<int, std::string_view>, 6> exit_codes = {{
    {exit_done, "done"},
    {exit_wrong, "the input is wrong"},
    {exit_usage, "wrong usage, or a file cannot be read or written"},
    {exit_limit, "a limit was passed"},
    {exit_internal, "an internal error: a bug in gdlz"},
    {exit_stopped, "stopped by Ctrl-C"},
}};

// `label`, and then `text` filled into lines that start at `column`.
std::string paragraph(std::string_view text, std::string label = {}, std::size_t column = 0) {
  std::string page;
  std::string line = std::move(label);
  if (!line.empty() && line.size() + 2 > column) page = std::exchange(line, "") + '\n';
  line.resize(column, ' ');
  std::istringstream words{std::string(text)};
  for (std::string word; words >> word; line += word) {
    if (line.size() == column) continue;
    if (line.size() + 1 + word.size() > page_width) {
      page += std::exchange(line, std::string(column, ' ')) + '\n';
    } else {
      line += ' ';
    }
  }
  return page + line + '\n';
}

std::string spelling(const Option& option) {
  std::string text = option.letter ? fmt::format("-{}, ", option.letter) : "";
  text += "--" + option.name;
  if (option.takes_value())
    text += fmt::format(" {}{}", option.value, fmt::join(option.choices, "|"));
  return text;
}

std::string option_lines(const std::vector<Option>& options) {
  std::string lines;
  for (const Option& option : options) {
    lines += paragraph(option.help, "  " + spelling(option), help_column);
  }
  return lines;
}

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char c : text) {
    if (c == '\'') {
      escaped += "\\(aq";
    } else if (c == '\\') {
      escaped += "\\e";
    } else {
      if (c == '-') escaped += '\\';
      escaped += c;
    }
  }
  return escaped;
}

std::string roff_options(const std::vector<Option>& options) {
  std::string text;
  for (const Option& option : options) {
    text += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(spelling(option)), roff(option.help));
  }
  return text;
}

std::string completion_cases(const Command& command) {
  std::string cases;
  std::vector<std::string> names;
  for (const Option& option : all_options(command)) {
    names.push_back("--" + option.name);
    if (option.choices.empty()) continue;
    cases += fmt::format("    {}:--{}:*) words='{}' ;;\n", command.name, option.name,
                         fmt::join(option.choices, " "));
  }
  return cases + fmt::format("    {}:*:-*) words='{}' ;;\n", command.name, fmt::join(names, " "));
}

}  // namespace

std::string program_help(const std::vector<Command>& commands) {
  std::string text = "Usage: gdlz COMMAND ARGUMENTS... [OPTIONS]\n\n" + paragraph(overview);
  text += "\nCommands:\n";
  for (const Command& command : commands)
    text += paragraph(command.summary, "  " + command.name, 13);
  text += "\nExamples:\n";
  for (const Command& command : commands) text += "  " + command.examples.front() + '\n';
  text += "\nExit codes:\n";
  for (const auto& [code, meaning] : exit_codes) text += fmt::format("  {:<5}{}\n", code, meaning);
  return text +
         "\n'gdlz COMMAND --help' lists a command's options; 'gdlz --version' the version.\n";
}

std::string command_help(const Command& command) {
  return fmt::format(
      "Usage: gdlz {} {} [OPTIONS]\n\n{}\nOptions:\n{}\nLimits:\n{}\nExamples:\n  {}\n",
      command.name, command.operands, paragraph(command.description), option_lines(command.options),
      option_lines(limit_options()), fmt::join(command.examples, "\n  "));
}

std::string man_page(const std::vector<Command>& commands) {
  std::string page = fmt::format(
      ".TH GDLZ 1 \"\" \"gdlz {}\" \"User Commands\"\n.SH NAME\ngdlz \\- {}\n.SH SYNOPSIS\n"
      ".B gdlz\n.I COMMAND ARGUMENTS...\n.RI [ OPTIONS ]\n.br\n"
      ".B gdlz \\-\\-help\n|\n.B \\-\\-version\n.SH DESCRIPTION\n{}\n.SH COMMANDS\n",
      GDLZ_VERSION, tagline, roff(overview));
  for (const Command& command : commands) {
    page += fmt::format(".SS gdlz {} {}\n{}\n{}.PP\nExamples:\n.RS\n.EX\n", command.name,
                        roff(command.operands), roff(command.description),
                        roff_options(command.options));
    for (const std::string& example : command.examples) page += roff(example) + '\n';
    page += ".EE\n.RE\n";
  }
  page += ".SH LIMITS\nEvery command takes these.\n" + roff_options(limit_options());
  page += ".SH EXIT STATUS\n";
  for (const auto& [code, meaning] : exit_codes)
    page += fmt::format(".TP\n{}\n{}\n", code, meaning);
  return page;
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += command.name + ' ';
    cases += completion_cases(command);
  }
  return fmt::format(R"(# shellcheck shell=bash
# Completion for gdlz. Where it offers nothing, bash offers file names.
_gdlz() {{
  local command=${{COMP_WORDS[1]}} words=''
  if ((COMP_CWORD == 1)); then command=''; fi
  case "$command:$3:$2" in
    :* | help:help:*) words='{}--help --version' ;;
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _gdlz gdlz
)",
                     names, cases);
}

}  // namespace gdlz::cli
