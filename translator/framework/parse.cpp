#include "framework/parse.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options.hpp>
#include <cctype>

#include "framework/options.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::cli {
namespace {

namespace po = boost::program_options;

std::string typo_hint(const std::string& typo, const std::vector<std::string>& names,
                      const std::string& otherwise) {
  const std::string near = nearest_name(typo, names);
  return near.empty() ? otherwise : fmt::format("did you mean '{}'?", near);
}

std::string help_hint(const Command& command) {
  return fmt::format("see 'gdlz {} --help'", command.name);
}

po::options_description describe(const std::vector<Option>& options) {
  po::options_description description;
  for (const Option& option : options) {
    const std::string names = option.letter ? option.name + ',' + option.letter : option.name;
    if (option.takes_value()) {
      description.add_options()(names.c_str(), po::value<std::string>());
    } else {
      description.add_options()(names.c_str(), "");
    }
  }
  return description;
}

// A negative number, or a formula such as `-x < 3`, is no option for all that it starts with `-`.
bool is_signed_operand(const std::string& word, const std::vector<Option>& options) {
  if (word.size() < 2 || word[0] != '-' || word[1] == '-') return false;
  if (std::isdigit(static_cast<unsigned char>(word[1]))) return true;
  return word.find_first_of(" (<>") != std::string::npos &&
         std::none_of(options.begin(), options.end(), [&](const Option& option) {
           return option.letter == word[1] && option.takes_value();
         });
}

std::vector<po::option> split_words(const Command& command, const std::vector<Option>& options,
                                    const std::vector<std::string>& words) {
  // An abbreviation that works today would break when an option is added.
  const int style = po::command_line_style::default_style ^ po::command_line_style::allow_guessing;
  const po::options_description description = describe(options);
  const auto signed_operand = [&](std::vector<std::string>& rest) -> std::vector<po::option> {
    if (!is_signed_operand(rest.front(), options)) return {};
    po::option operand("", {rest.front()});
    operand.original_tokens = operand.value;
    rest.erase(rest.begin());
    return {operand};
  };
  try {
    po::command_line_parser parser(words);
    return parser.options(description)
        .style(style)
        .extra_style_parser(signed_operand)
        .run()
        .options;
  } catch (const po::unknown_option& error) {
    const std::string word = error.get_option_name();
    const std::string typo = word.substr(0, word.find('='));
    std::vector<std::string> names;
    names.reserve(options.size());
    for (const Option& option : options) names.push_back("--" + option.name);
    throw Error(Error::Kind::usage, fmt::format("{} has no option '{}'", command.name, typo),
                typo_hint(typo, names, help_hint(command)));
  } catch (const po::error& error) {
    throw Error(Error::Kind::usage, error.what(), help_hint(command));
  }
}

void add_option(Arguments& arguments, const Option& option, const std::string& value) {
  if (option.takes_value() && !option.repeats && arguments.has(option.name)) {
    throw Error(Error::Kind::usage, fmt::format("--{} is given twice", option.name));
  }
  const auto& choices = option.choices;
  if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
    throw Error(Error::Kind::usage,
                fmt::format("--{} takes {}, not '{}'", option.name, fmt::join(choices, "|"), value),
                typo_hint(value, choices, ""));
  }
  arguments.options.emplace(option.name, value);
}

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  const std::string usage =
      fmt::format("write 'gdlz {} {}'; {}", command.name, command.operands, help_hint(command));
  if (operands.size() < command.min_operands) {
    throw Error(Error::Kind::usage, fmt::format("too few arguments for {}", command.name), usage);
  }
  if (operands.size() > command.max_operands) {
    throw Error(Error::Kind::usage,
                fmt::format("unexpected argument '{}'", operands[command.max_operands]), usage);
  }
}

}  // namespace

std::vector<Option> all_options(const Command& command) {
  std::vector<Option> options = command.options;
  for (Option& limit : limit_options()) options.push_back(std::move(limit));
  options.push_back({.name = "help", .letter = 'h', .help = "print this help"});
  return options;
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  const std::vector<Option> options = all_options(command);
  Arguments arguments;
  for (const po::option& parsed : split_words(command, options, words)) {
    const std::string value = parsed.value.empty() ? "" : parsed.value.front();
    const auto option = std::find_if(options.begin(), options.end(), [&](const Option& known) {
      return known.name == parsed.string_key;
    });
    if (option == options.end()) {
      arguments.operands.push_back(value);
    } else {
      add_option(arguments, *option, value);
    }
  }
  if (!arguments.has("help")) check_operands(command, arguments.operands);
  return arguments;
}

const Command& find_command(const std::vector<Command>& commands, const std::string& name) {
  std::vector<std::string> names = {"--help", "--version"};
  for (const Command& command : commands) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const std::string hint = name.find('.') == std::string::npos
                               ? "the command comes first; 'gdlz --help' lists them"
                               : fmt::format("did you mean 'gdlz translate {}'?", name);
  throw Error(Error::Kind::usage, fmt::format("there is no command '{}'", name),
              typo_hint(name, names, hint));
}

}  // namespace gdlz::cli
