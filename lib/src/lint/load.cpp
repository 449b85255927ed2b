#include "lint/load.hpp"

#include <algorithm>
#include <set>

#include "gdl/read.hpp"
#include "gdl/remove_or.hpp"
#include "gdl/safety.hpp"
#include "gdl/validate.hpp"
#include "lint/slips.hpp"
#include "lint/static_rules.hpp"
#include "source/messages.hpp"

namespace gdlz::lint {
namespace {

// For the validator's two evaluations, which only give warnings: worth some 30 ms each.
constexpr std::uint64_t max_probed_instances = 100'000;

// A rule with `or` may be unsafe in only some of its cases, so the others take its place.
void replace_rules(gdl::Program& program, const std::set<std::uint32_t>& origins,
                   const gdl::Program& plain) {
  if (origins.empty()) return;
  const auto is_replaced = [&](const gdl::Rule& rule) { return origins.contains(rule.origin); };
  program.terms = plain.terms;
  std::erase_if(program.rules, is_replaced);
  std::ranges::copy_if(plain.rules, std::back_inserter(program.rules), is_replaced);
}

void warn_of_players(const gdl::Program& program, Limits limits, Diagnostics& warnings) {
  limits.max_instances = std::min(limits.max_instances, max_probed_instances);
  for (const gdl::Finding& finding : gdl::validate(program, limits)) {
    if (finding.requirement->is_slip) continue;
    warnings.push_back({Severity::warning, finding.origin == 0 ? nullptr : program.source,
                        program.origins[finding.origin].span,
                        gdl::describe(finding) + (finding.recurs ? " (and elsewhere)" : ""),
                        std::string(finding.requirement->reason)});
  }
}

}  // namespace

gdl::Program load(const SourcePtr& rulesheet, const Limits& limits, Diagnostics& warnings) {
  Diagnostics slips;
  gdl::Program program = gdl::read(rulesheet, limits, &slips);
  gdl::Program plain = program;
  gdl::remove_or(plain, limits);
  find_slips(plain, slips);

  Diagnostics errors;
  std::set<std::uint32_t> unsafe;
  for (gdl::UnsafeRule& rule : gdl::remove_unsafe_rules(plain)) {
    unsafe.insert(rule.origin);
    (rule.diagnostic.severity == Severity::error ? errors : slips).push_back(rule.diagnostic);
  }
  replace_rules(program, unsafe, plain);
  check_static_rules(std::move(plain), limits, errors);

  std::ranges::move(in_order(std::move(slips)), std::back_inserter(warnings));
  if (!errors.empty()) throw Error(Error::Kind::input, in_order(std::move(errors)));
  warn_of_players(program, limits, warnings);
  return program;
}

}  // namespace gdlz::lint
