#include "logic/measure.hpp"

#include "encode/encode.hpp"
#include "encode/recursion_shape.hpp"
#include "explore/check.hpp"
#include "game/walk.hpp"
#include "gdl/read.hpp"
#include "gdl/write.hpp"
#include "logic/attempt.hpp"
#include "path/measure.hpp"
#include "path/path.hpp"
#include "report/report.hpp"

namespace gdlz::report {
namespace {

constexpr std::uint64_t steps_per_subformula = 3;
// A low limit on subformulas still leaves the steps to find good bounds.
constexpr std::uint64_t least_building_steps = 45'000'000;

logic::Budget budget_for(const Question& question) {
  if (question.is_quick) {
    return {
        .closed_forms = 120'000, .building = 25'000, .subformulas = 100'000, .most_atoms = 20'000};
  }
  const std::uint64_t most = std::min(question.max_subformulas, UINT64_MAX / steps_per_subformula);
  return {.closed_forms = 8'000'000,
          .building = std::max(least_building_steps, steps_per_subformula * most),
          .subformulas = most};
}

std::vector<std::string> slow_in_prolog(const game::Game& game, const Limits& limits) {
  std::vector<std::string> names;
  for (std::uint32_t id = 0; id < game.definitions.size(); ++id) {
    if (!game.definitions[id].is_recursive) continue;
    logic::attempt([&] {
      if (encode::recursion_shape(game, id, limits).is_exponential)
        names.push_back(game.definitions[id].name);
    });
  }
  return names;
}

std::vector<std::string> recursions_in(const game::Game& game, std::span<const game::Rule> rules) {
  std::vector<bool> is_called(game.definitions.size());
  const auto note_call = [&](const game::Expr& part) {
    if (part.op == game::Op::call) is_called[part.id] = true;
  };
  for (const game::Rule& rule : rules) for_each_part(*rule.formula, note_call);
  std::vector<std::string> names;
  for (std::size_t id = is_called.size(); id-- > 0;) {
    if (!is_called[id]) continue;
    for_each_part(*game.definitions[id].body, note_call);
    if (game.definitions[id].is_recursive) names.insert(names.begin(), game.definitions[id].name);
  }
  return names;
}

template <class Build>
KifSize size_or_refusal(std::string name, const Build& build) {
  try {
    std::optional<Network> network;
    const gdl::Size size = gdl::measure(build(network));
    return {std::move(name), size.rules, size.facts, size.bytes, "", network};
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
    const Diagnostic& cause = error.diagnostics().front();
    return {.name = std::move(name), .refusal = cause.message};
  }
}

}  // namespace

Report measure(const game::Game& game, const logic::Description& sigma, const Question& question) {
  Report report{.file = game.source->name(),
                .title = game.title,
                .source = sigma.source,
                .is_formula = sigma.is_formula};
  logic::Growths growths;
  if (question.play) {
    const path::PlayModel model = path::read_model(game, question.play, question.limits);
    path::Measure measured =
        path::measure(game, sigma.rules, model, budget_for(question), question.limits);
    report.interval = model.range;
    report.stages = std::move(measured.stages);
    growths = std::move(measured.growths);
  } else {
    report.interval = logic::interval_of(game);
    growths = logic::measure(game, sigma.rules, report.interval, budget_for(question));
    if (!sigma.is_formula) report.slow_in_prolog = slow_in_prolog(game, question.limits);
  }
  report.unrolled = recursions_in(game, sigma.rules);
  report.total = std::move(growths.total);
  for (std::size_t i = 0; i < sigma.rules.size(); ++i) {
    report.rules.push_back({sigma.rules[i].span, std::move(growths.rules[i])});
  }
  return report;
}

Report answer(game::Game game, const Question& question) {
  const Limits& limits = question.limits;
  if (!question.play) game = explore::infer_ranges(std::move(game), limits);
  if (question.formula) return measure(game, {game, question.formula, limits}, question);
  Report report = measure(game, logic::Description(game), question);
  if (question.play) {
    const auto build = [&](std::optional<Network>& /*network*/) {
      return path::encode_path(game, question.play, limits);
    };
    report.kif.push_back(size_or_refusal("path", build));
    return report;
  }
  for (const auto encoding : {encode::Encoding::expand, encode::Encoding::compact}) {
    const auto build = [&](std::optional<Network>& network) {
      Encoded encoded = encode_and_predict(game, {encoding, limits});
      network = encoded.network;
      return std::move(encoded.program);
    };
    report.kif.push_back(size_or_refusal(std::string(name_of(encoding)), build));
  }
  return report;
}

KifSize original_size(const SourcePtr& rulesheet, const Limits& limits) {
  KifSize size{.name = "original", .bytes = rulesheet->text().size()};
  for (const gdl::Rule& rule : gdl::read(rulesheet, limits).rules) {
    ++(rule.body.empty() ? size.facts : size.rules);
  }
  return size;
}

}  // namespace gdlz::report
