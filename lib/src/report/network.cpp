#include "report/network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace gdlz::report {
namespace {

constexpr std::uint64_t widest_choice_of_sancho = 300;

// A gate for each rule that can fire, a proposition for each head and move, and two for a fluent.
encode::NetworkEstimate estimate_ground(const gdl::Program& program) {
  const gdl::Terms& terms = program.terms;
  const auto is_table = [&](gdl::TermId atom) {
    return std::ranges::count(program.opaque, terms.functor(atom)) > 0;
  };
  std::vector<bool> is_head(terms.size());
  if (!program.opaque.empty()) {
    gdl::for_each_rule(program,
                       [&](const gdl::Rule& rule) { is_head[rule.head] = is_table(rule.head); });
  }
  const auto is_false = [&](gdl::Literal literal) {
    return is_table(literal.atom) && is_head[literal.atom] == literal.negated;
  };
  std::vector<double> by_origin(program.origins.size());
  encode::NetworkEstimate estimate;
  gdl::for_each_rule(program, [&](const gdl::Rule& rule) {
    if (is_table(rule.head) || std::ranges::any_of(rule.body, is_false)) return;
    const int components = (rule.body.empty() ? 0 : 1) + (is_head[rule.head] ? 0 : 1) +
                           (terms.functor(rule.head) == gdl::keyword::base ? 1 : 0);
    is_head[rule.head] = true;
    by_origin[rule.origin] += components;
    estimate.components += components;
  });
  estimate.costliest_origin = std::ranges::max_element(by_origin) - by_origin.begin();
  return estimate;
}

// An estimate is worth two digits.
std::uint64_t two_digits(double number) {
  const double unit = std::pow(10.0, std::max(0.0, std::floor(std::log10(number + 1)) - 1));
  return static_cast<std::uint64_t>(std::min(std::round(number / unit) * unit, 1e15));
}

Diagnostic warning_at(const SourcePtr& source, Span span, std::string message, std::string hint) {
  return {Severity::warning, span.end > span.begin ? source : nullptr, span, std::move(message),
          std::move(hint)};
}

}  // namespace

bool Network::is_loadable() const {
  return static_cast<double>(components) <= encode::NetworkEstimate::loadable_components;
}

Encoded encode_and_predict(const game::Game& game, encode::Options options) {
  std::optional<encode::NetworkEstimate> own;
  options.on_estimate = [&](const encode::NetworkEstimate& estimate) { own = estimate; };
  Encoded encoded{encode::encode(game, options)};
  const encode::NetworkEstimate estimate = own ? *own : estimate_ground(encoded.program);
  const std::vector<gdl::Origin>& origins = encoded.program.origins;
  encoded.network = {two_digits(estimate.components), origins.at(estimate.costliest_origin).span,
                     std::nullopt, origins.at(estimate.widest_origin).span};
  if (own) encoded.network.widest_choice = static_cast<std::uint64_t>(own->widest_choice);
  return encoded;
}

void warn_of_size(const SourcePtr& source, const Network& network, Diagnostics& warnings) {
  if (network.is_loadable()) return;
  const bool has_rule = network.costliest.end > network.costliest.begin;
  warnings.push_back(
      warning_at(source, network.costliest,
                 fmt::format("a player that builds a network is unlikely to load this rulesheet: "
                             "it has about {} components{}",
                             network.components, has_rule ? ", and this rule gives the most" : ""),
                 fmt::format("ggp-base builds about {:.0f} in half a minute; narrower ranges, or "
                             "fewer variables and moves in one rule, make it smaller",
                             encode::NetworkEstimate::loadable_components)));
}

void warn_of_choice(const SourcePtr& source, const Network& network, Diagnostics& warnings) {
  if (network.widest_choice.value_or(0) <= widest_choice_of_sancho) return;
  warnings.push_back(warning_at(
      source, network.widest,
      fmt::format("an agent can have {} moves to choose from, and Sancho expects at most {}",
                  *network.widest_choice, widest_choice_of_sancho),
      "split the choice over several turns"));
}

}  // namespace gdlz::report
