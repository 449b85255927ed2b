#include "framework/parse.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options.hpp>
#include <cctype>

#include "framework/failure.hpp"
#include "framework/files.hpp"
#include "framework/options.hpp"
#include "gdlz/text.hpp"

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

// `--json` is no option, but it is a value of `--format`.
std::string unknown_option_hint(const Command& command, const std::vector<Option>& options,
                                const std::string& typo) {
  std::vector<std::string> names;
  for (const Option& option : options) {
    for (const std::string& choice : option.choices) {
      if (typo == "--" + choice) return fmt::format("write '--{} {}'", option.name, choice);
    }
    names.push_back("--" + option.name);
  }
  return typo_hint(typo, names, help_hint(command));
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
    throw usage_error(fmt::format("{} has no option '{}'", command.name, typo),
                      unknown_option_hint(command, options, typo));
  } catch (const po::error& error) {
    throw usage_error(error.what(), help_hint(command));
  }
}

void add_option(Arguments& arguments, const Option& option, const std::string& value) {
  if (option.takes_value() && !option.repeats && arguments.has(option.name)) {
    throw usage_error(fmt::format("--{} is given twice", option.name));
  }
  const auto& choices = option.choices;
  if (!choices.empty() && std::find(choices.begin(), choices.end(), value) == choices.end()) {
    throw usage_error(
        fmt::format("--{} takes {}, not '{}'", option.name, fmt::join(choices, "|"), value),
        typo_hint(value, choices, ""));
  }
  arguments.options.emplace(option.name, value);
}

bool takes_option(const Command& command, std::string_view name) {
  const auto named = [&](const Option& option) { return option.name == name; };
  return std::any_of(command.options.begin(), command.options.end(), named);
}

// The option that the last operand, such as `k=3` or a rulesheet, was meant to follow; or "".
std::string forgotten_option(const Command& command, const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands;
  if (operands.size() < 2) return "";
  const std::string& last = operands.back();
  std::error_code missing;
  if (last.find('=') != std::string::npos && takes_option(command, "define") &&
      !command.operands.ends_with("FORMULA") && !has_extension(last, ".gdlz") &&
      !std::filesystem::exists(last, missing)) {
    return "-D";
  }
  if (operands.size() > 2 || !has_extension(operands.front(), ".gdlz")) return "";
  if (!has_extension(last, ".kif")) return "";
  if (takes_option(command, "against")) return "--against";
  return takes_option(command, "emit") && !arguments.has("output") ? "-o" : "";
}

void check_operands(const Command& command, const Arguments& arguments) {
  const std::vector<std::string>& operands = arguments.operands;
  if (const std::string option = forgotten_option(command, arguments); !option.empty()) {
    throw usage_error(fmt::format("unexpected argument '{}'", operands.back()),
                      fmt::format("did you mean '{} {}'?", option, operands.back()));
  }
  const std::string usage =
      fmt::format("write 'gdlz {} {}'; {}", command.name, command.operands, help_hint(command));
  const bool may_have_none = std::ranges::any_of(command.options, [&](const Option& option) {
    return option.needs_no_operand && arguments.has(option.name);
  });
  if (operands.size() < command.min_operands && !may_have_none) {
    throw usage_error(fmt::format("too few arguments for {}", command.name), usage);
  }
  if (operands.size() > command.max_operands) {
    throw usage_error(fmt::format("unexpected argument '{}'", operands[command.max_operands]),
                      command.operands.ends_with("FORMULA") ? "put the formula in quotes" : usage);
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
  if (!arguments.has("help")) check_operands(command, arguments);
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
  throw usage_error(fmt::format("there is no command '{}'", name), typo_hint(name, names, hint));
}

}  // namespace gdlz::cli
