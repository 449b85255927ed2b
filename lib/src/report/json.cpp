#include <cmath>
#include <nlohmann/json.hpp>

#include "report/figures.hpp"
#include "report/sweep.hpp"
#include "report/table.hpp"

namespace gdlz::report {
namespace {

using Json = nlohmann::ordered_json;

// An integer above 2^53 is a string, since many readers would round it.
Json integer_json(const std::string& digits) {
  constexpr std::int64_t largest = std::int64_t{1} << 53;
  if (digits.size() > 18) return digits;
  const std::int64_t value = std::stoll(digits);
  return std::abs(value) > largest ? Json(digits) : Json(value);
}

// A count that is not exact is null, with its bounds beside it.
void put_count(Json& object, const std::string& key, const logic::Count& count) {
  object[key] = count.exact() ? integer_json(count.low) : Json();
  if (count.exact()) return;
  Json& bounds = object[key + "_bounds"];
  bounds["low"] = integer_json(count.low);
  bounds["high"] = count.high.empty() ? Json() : integer_json(count.high);
}

void put_size(Json& object, const logic::Size& size) {
  put_count(object, "subformulas", size.subformulas);
  put_count(object, "atoms", size.atoms);
}

Json blow_up_json(const logic::Growth& growth) {
  const auto factor = blow_up(growth);
  return !factor ? Json() : *factor < 1e15 ? Json(*factor) : Json(blow_up_text(growth));
}

void put_growth(Json& object, const logic::Growth& growth) {
  put_count(object, "instances", growth.members);
  put_size(object["source"], growth.source);
  put_size(object["translated"], growth.translated);
  put_count(object, "eta", growth.eta);
  put_count(object, "estimate", growth.estimate);
  object["blow_up"] = blow_up_json(growth);
  if (!growth.theorem_3) return;
  Json& sum = object["theorem_3"];
  for (const auto& [key, count] : terms_of(*growth.theorem_3)) put_count(sum, key, count);
  put_count(sum, "eta", growth.eta);
}

Json kif_json(const std::vector<KifSize>& sizes) {
  Json all = Json::object();
  for (const KifSize& size : sizes) {
    const auto figure = [&](std::uint64_t value) {
      return size.refusal.empty() ? Json(value) : Json();
    };
    Json& one = all[size.name];
    one["rules"] = figure(size.rules);
    one["facts"] = figure(size.facts);
    one["bytes"] = figure(size.bytes);
    if (!size.refusal.empty()) one["too_large"] = size.refusal;
    if (!size.network) continue;
    one["network_components"] = size.network->components;
    one["network_loadable"] = size.network->is_loadable();
    if (size.network->widest_choice) one["widest_choice"] = *size.network->widest_choice;
  }
  return all;
}

void put_game(Json& object, const GameRow& game) {
  if (!game.total) {
    object["error"] = game.error;
    return;
  }
  const auto end = [&](game::Value value) {
    return game.interval.empty() ? Json() : integer_json(std::to_string(value));
  };
  object["z_min"] = end(game.interval.low);
  object["z_max"] = end(game.interval.high);
  object["mu"] = integer_json(std::to_string(game.interval.size()));
  put_growth(object, *game.total);
  if (game.first_stage) {
    object["stage_blow_up"] =
        blow_up_json({.source = game.total->source, .translated = *game.first_stage});
  }
  if (!game.kif.empty()) object["kif"] = kif_json(game.kif);
}

Json heading_json(const std::string& file, const std::string& title) {
  Json object;
  object["file"] = file;
  object["title"] = title;
  return object;
}

void put_rules(Json& object, const Report& report) {
  object["gdlz"]["rules"] = report.rules.size();
  object["gdlz"]["bytes"] = report.source->text().size();
  Json rules = Json::array();
  for (const RuleRow& rule : report.rules) {
    Json& row = rules.emplace_back();
    row["line"] = line_of(rule, report);
    if (file_of(rule, report) != report.file) row["file"] = file_of(rule, report);
    row["text"] = text_of(rule, report);
    put_growth(row, rule.growth);
  }
  object["rules"] = std::move(rules);
  Json& lines = object["costliest"] = Json::array();
  for (const RuleRow* rule : costliest(report)) lines.push_back(line_of(*rule, report));
}

std::string dumped(const Json& value) {
  return value.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string to_json(const Report& report) {
  Json object = heading_json(report.file, report.title);
  if (report.is_formula) object["formula"] = report.source->text();
  put_game(object, game_row(report.file, report));
  if (!report.is_formula) put_rules(object, report);
  if (!report.slow_in_prolog.empty()) object["exponential_in_prolog"] = report.slow_in_prolog;
  if (report.along_play()) {
    Json& stages = object["stages"];
    for (const logic::Size& size : report.stages) put_size(stages.emplace_back(), size);
  }
  return dumped(object);
}

std::string to_json(std::span<const GameRow> games) {
  Json list = Json::array();
  for (const GameRow& game : games) {
    list.push_back(heading_json(game.file, game.title));
    put_game(list.back(), game);
  }
  return dumped(list);
}

std::string to_json(const Sweep& sweep) {
  Json object = heading_json(sweep.last.file, sweep.last.title);
  object["sweep"] = sweep.name;
  const bool has_integers = integer_values(sweep).has_value();
  Json& rows = object["rows"];
  for (const GameRow& game : sweep.rows) {
    Json& row = rows.emplace_back();
    row["value"] = has_integers ? integer_json(game.file) : Json(game.file);
    put_game(row, game);
  }
  const Fit fitted = fit(sweep);
  Json& fit_json = object["fit"];
  if (!fitted.exponents.empty()) fit_json["base"] = fitted.base;
  for (const auto& [name, exponent] : fitted.exponents) fit_json["exponents"][name] = exponent;
  return dumped(object);
}

}  // namespace gdlz::report
