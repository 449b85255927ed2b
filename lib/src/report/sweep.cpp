#include "report/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/trim.hpp>

#include "gdlz/text.hpp"

namespace gdlz::report {
namespace {

constexpr std::size_t most_values = 10'000;

Error wrong_sweep(const std::string& message) {
  return {Error::Kind::usage, message,
          "for example, --sweep k=1..5, --sweep 'bounds=10..100 by 10' or --sweep top=10,100,1000"};
}

std::string trimmed(std::string_view text) {
  return boost::trim_copy(std::string(text), std::locale::classic());
}

std::optional<game::Value> read_integer(std::string_view text) {
  const auto value = parse_integer(std::string(text));
  return value && !game::is_symbol(*value) ? value : std::nullopt;
}

// Commas inside brackets belong to a list.
std::vector<std::string> split_items(std::string_view text) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char byte : text) {
    if (byte == '[' || byte == '(') ++depth;
    if (byte == ']' || byte == ')') --depth;
    if (byte == ',' && depth == 0) {
      items.emplace_back();
    } else {
      items.back() += byte;
    }
  }
  return items;
}

void add_values(std::vector<std::string>& values, std::string_view item) {
  if (item.empty()) throw wrong_sweep("--sweep has an empty value");
  const std::size_t dots = item.find("..");
  if (dots == std::string_view::npos) {
    const auto integer = read_integer(item);
    values.push_back(integer ? std::to_string(*integer) : std::string(item));
    return;
  }
  const std::size_t by = std::min(item.find("by", dots), item.size());
  const auto low = read_integer(item.substr(0, dots));
  const auto high = read_integer(item.substr(dots + 2, by - dots - 2));
  const auto step = by == item.size() ? 1 : read_integer(item.substr(by + 2));
  if (!low || !high || !step || *low > *high || *step < 1) {
    throw wrong_sweep(
        fmt::format("--sweep needs LO..HI with LO <= HI, and a step above 0, not '{}'", item));
  }
  const game::Set range = game::Set::range(*low, *high, *step);
  if (range.size() > most_values - std::min(values.size(), most_values)) {
    throw Error(Error::Kind::limit,
                fmt::format("the number of values in --sweep passes the limit of {}", most_values),
                "take larger steps with 'LO..HI by N', or list the values");
  }
  for (std::uint64_t i = 0; i < range.size(); ++i) values.push_back(std::to_string(range.at(i)));
}

// The z_min that stays while z_max varies.
game::Value lowest_bound(const SourcePtr& source, const game::LoadOptions& options) {
  if (options.bounds) return options.bounds->first;
  const game::Game game = game::load(source, options);
  if (game.bounds && !game.bounds->empty()) return game.bounds->min();
  if (std::ranges::any_of(game.fluents, &game::Fluent::is_unbounded)) return 0;
  return logic::interval_of(game).low;
}

std::pair<game::Value, game::Value> bounds_up_to(game::Value low, const std::string& value) {
  const auto high = read_integer(value);
  if (!high || *high < low) {
    throw wrong_sweep(fmt::format(
        "--sweep bounds varies z_max, which is an integer of at least {}, not '{}'", low, value));
  }
  return {low, *high};
}

Error with_value(const Error& error, const std::string& name, const std::string& value) {
  Diagnostics diagnostics = error.diagnostics();
  diagnostics.push_back({.severity = Severity::note,
                         .message = fmt::format("this is where --sweep sets {}={}", name, value)});
  return {error.kind(), std::move(diagnostics)};
}

}  // namespace

Variation::Variation(const SourcePtr& source, const game::LoadOptions& options,
                     std::string_view text)
    : name(trimmed(text.substr(0, text.find('=')))) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || name.empty()) {
    throw wrong_sweep(fmt::format("--sweep needs NAME=VALUES, not '{}'", text));
  }
  for (const std::string& item : split_items(text.substr(equals + 1)))
    add_values(values, trimmed(item));
  if (!varies_bounds()) return;
  const game::Value low = lowest_bound(source, options);
  for (const std::string& value : values) bounds.push_back(bounds_up_to(low, value));
}

Sweep sweep(const SourcePtr& source, game::LoadOptions options, const Question& question,
            std::string_view values) {
  const Variation variation(source, options, values);
  Sweep result{variation.name, variation.varies_bounds()};
  std::optional<Error> first_failure;
  for (std::size_t index = 0; index < variation.values.size(); ++index) {
    const std::string& value = variation.values[index];
    variation.apply(index, options);
    try {
      result.last = answer(game::load(source, options), question);
      result.rows.push_back(game_row(value, result.last));
    } catch (const Error& error) {
      const Error noted = with_value(error, result.name, value);
      if (error.kind() == Error::Kind::usage) throw Error(noted);
      if (!first_failure) first_failure = noted;
      const bool is_wrong = error.kind() == Error::Kind::input;
      if (is_wrong && result.errors.empty()) result.errors = noted.diagnostics();
      const std::string& message = error.diagnostics().front().message;
      result.rows.push_back(failed_row(value, is_wrong ? message : "too large: " + message));
    }
  }
  if (!result.last.source) throw Error(*first_failure);
  return result;
}

std::optional<std::vector<game::Value>> integer_values(const Sweep& sweep) {
  std::vector<game::Value> values;
  for (const GameRow& row : sweep.rows) {
    const auto value = read_integer(row.file);
    if (!value) return std::nullopt;
    values.push_back(*value);
  }
  return values;
}

}  // namespace gdlz::report
