#include "encode/paper/signature.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "source/diagnostic.hpp"

namespace gdlz::encode::paper {

using game::Value;
using gdl::TermId;
namespace keyword = gdl::keyword;

Signature::Signature(Draft& draft, logic::Interval interval, const Limits& limits)
    : draft_(draft),
      game_(draft.game),
      terms_(draft.program.terms),
      interval_(interval),
      limits_(limits),
      order_origin_(draft.new_origin("the order of the integers, the paper's pi_z")),
      succ_(draft_.new_name("succ")),
      prec_(draft_.new_name("prec")),
      equal_(draft_.new_name("equal")),
      smaller_(draft_.new_name("smaller")),
      bigger_(draft_.new_name("bigger")),
      in_range_(draft_.new_name("in_range")),
      ended_(draft_.new_name("ended")),
      score_(draft_.new_name("score")),
      never_(draft_.new_name("never")) {
  for (std::size_t id = 0; id < game_.fluents.size(); ++id) {
    changes_.push_back(draft_.new_name(draft.names.fluent(id) + "_changes"));
  }
  for (std::size_t id = 0; id < game_.actions.size(); ++id) {
    may_.push_back(draft_.new_name("may_" + draft.names.action(id)));
  }
  for (const Value agent : game_.agents)
    wins_[agent] = draft_.new_name("wins_" + draft.names.value(agent));
  add_order();
}

void Signature::add_rule(TermId head, Body body) {
  gdl::Program& program = draft_.program;
  if (program.packed.size() >= limits_.max_rules) {
    throw limit_error(game_.source, program.origins[origin_].span, "the number of rules",
                      limits_.max_rules, "--max-rules");
  }
  program.packed.add(terms_, {head, origin_, std::move(body)});
}

void Signature::add_fact_once(TermId fact) {
  if (facts_.insert(fact).second) add_rule(fact);
}

std::optional<TermId> Signature::fluent(std::uint32_t id, Values arguments) {
  const game::Fluent& declared = game_.fluents[id];
  const auto row = declared.instances.find(arguments.first(declared.parameters.size()));
  if (!row) return std::nullopt;
  if (!declared.is_prop()) {
    const Value value = arguments.back();
    const bool is_known = declared.type == game::Type::integer
                              ? value >= interval_.low && value <= interval_.high
                              : declared.ranges[*row].contains(value);
    if (!is_known) return std::nullopt;
  }
  return draft_.term(draft_.names.fluent(id), arguments);
}

TermId Signature::comparison(logic::Kind kind, Value left, Value right) {
  const TermId table = kind == logic::Kind::same      ? equal_
                       : kind == logic::Kind::smaller ? smaller_
                                                      : bigger_;
  const TermId atom = draft_.term(table, std::array{left, right});
  const bool holds = table == equal_     ? left == right
                     : table == smaller_ ? left < right
                                         : left > right;
  const bool is_inside =
      std::min(left, right) >= interval_.low && std::max(left, right) <= interval_.high;
  if (holds && !is_inside && facts_.insert(atom).second) add_row(table, left, right);
  return atom;
}

TermId Signature::wins(Value agent) const {
  const auto found = wins_.find(agent);
  return found == wins_.end() ? never_ : found->second;
}

TermId Signature::score(Value agent, Value value) {
  return draft_.term(score_, std::array{agent, value});
}

void Signature::add_order() {
  const game::Wide mu = interval_.size();
  if (mu > UINT32_MAX || mu * mu > limits_.max_rules) {
    throw limit_error(game_.source, {},
                      fmt::format("the size of the tables that order the integers {}..{}",
                                  interval_.low, interval_.high),
                      limits_.max_rules, "--max-rules");
  }
  for (std::uint64_t i = 0; i < interval_.size(); ++i) {
    const Value z = interval_.at(i);
    add_row(equal_, z, z);
    if (i == 0) continue;
    add_row(succ_, z - 1, z);
    add_row(prec_, z, z - 1);
    for (Value y = interval_.low; y < z; ++y) add_row(smaller_, y, z);
    for (Value y = interval_.low; y < z; ++y) add_row(bigger_, z, y);
  }
}

void Signature::add_row(TermId table, Value left, Value right) {
  std::vector<TermId>& opaque = draft_.program.opaque;
  if (std::ranges::count(opaque, table) == 0) opaque.push_back(table);
  const std::uint32_t asker = std::exchange(origin_, order_origin_);
  add_rule(draft_.term(table, std::array{left, right}));
  origin_ = asker;
}

Body Signature::initial_literals(std::uint32_t id) {
  const game::Fluent& declared = game_.fluents[id];
  Body literals;
  for (std::uint64_t row = 0; row < declared.instances.size(); ++row) {
    std::vector<Value> arguments = declared.instances.row(row);
    const Value value = game_.initial[declared.first_slot + row];
    if (!declared.is_prop()) arguments.push_back(value);
    literals.push_back({terms_.compound(keyword::true_, {*fluent(id, arguments)}),
                        declared.is_prop() && value == 0});
  }
  return literals;
}

Body Signature::initial_state() {
  Body all;
  for (std::uint32_t id = 0; id < game_.fluents.size(); ++id) {
    std::ranges::copy(initial_literals(id), std::back_inserter(all));
  }
  return all;
}

void Signature::add_state(std::span<const std::uint32_t> starts) {
  if (!interval_.empty()) {
    // Players refuse a table that nothing reads, so I is read back from all five.
    move_to(draft_.new_origin(fmt::format("I = {}..{}", interval_.low, interval_.high)));
    const TermId low = draft_.value(interval_.low);
    const TermId y = terms_.variable("y");
    const TermId z = terms_.variable("z");
    add_rule(terms_.compound(in_range_, {low}), {{terms_.compound(equal_, {low, low})}});
    add_rule(terms_.compound(in_range_, {z}), {{terms_.compound(succ_, {y, z})},
                                               {terms_.compound(prec_, {z, y})},
                                               {terms_.compound(smaller_, {y, z})},
                                               {terms_.compound(bigger_, {z, y})}});
  }
  for (std::uint32_t id = 0; id < game_.fluents.size(); ++id) {
    const game::Fluent& declared = game_.fluents[id];
    const auto declaration = [&](std::string_view what) {
      const std::uint32_t origin = draft_.new_origin(fmt::format(
          "{}: {}{}", game_.source->line_name(declared.span.begin), declared.name, what));
      draft_.program.origins[origin].span = declared.span;
      return origin;
    };
    move_to(declaration(""));
    add_base(id);
    if (starts[id] != 0) move_to(starts[id]);
    for (const gdl::Literal literal : initial_literals(id)) {
      if (!literal.negated)
        add_rule(terms_.compound(keyword::init, {terms_.arguments(literal.atom)[0]}));
    }
    move_to(declaration(" stays as it is unless a rule changes it"));
    add_frame(id);
  }
}

void Signature::add_base(std::uint32_t id) {
  const game::Fluent& declared = game_.fluents[id];
  const TermId name = terms_.constant(draft_.names.fluent(id));
  for (std::uint64_t row = 0; row < declared.instances.size(); ++row) {
    std::vector<TermId> parts;
    for (const Value index : declared.instances.row(row)) parts.push_back(draft_.value(index));
    const auto add = [&](Body body) {
      add_rule(terms_.compound(keyword::base, {terms_.compound(name, parts)}), std::move(body));
    };
    if (declared.is_prop()) {
      add({});
      continue;
    }
    parts.push_back(terms_.variable("q"));
    if (declared.type == game::Type::integer) {
      add({{terms_.compound(in_range_, {parts.back()})}});
      continue;
    }
    for (std::uint64_t i = 0; i < declared.ranges[row].size(); ++i) {
      parts.back() = draft_.value(declared.ranges[row].at(i));
      add({});
    }
  }
}

// The paper's formulas leave this to the model.
void Signature::add_frame(std::uint32_t id) {
  const game::Fluent& declared = game_.fluents[id];
  std::vector<TermId> parts;
  for (std::size_t i = 1; i <= declared.parameters.size(); ++i) {
    parts.push_back(terms_.variable(fmt::format("i{}", i)));
  }
  const TermId changed = terms_.compound(changes_[id], parts);
  if (!declared.is_prop()) parts.push_back(terms_.variable("q"));
  const TermId kept = terms_.compound(terms_.constant(draft_.names.fluent(id)), parts);
  const TermId now = terms_.compound(keyword::true_, {kept});
  add_rule(terms_.compound(keyword::next, {kept}), {{now}, {changed, true}});
}

void Signature::add_goals() {
  move_to(draft_.new_origin("the end, and one goal for each agent, which is 0 before the end"));
  add_rule(keyword::terminal, {{ended_}});
  Body draw{{ended_}};
  for (const Value agent : game_.agents) draw.push_back({wins(agent), true});
  const TermId scored = draft_.new_name("scored");
  for (const Value agent : game_.agents) {
    if (!game::has_score_rules(game_)) {
      add_rule(score(agent, 100), {{ended_}, {wins(agent)}});
      if (game_.agents.size() > 1) add_rule(score(agent, 50), draw);
    }
    const TermId role = draft_.value(agent);
    const TermId value = terms_.variable("v");
    const TermId has_score = terms_.compound(score_, {role, value});
    const TermId has_any = terms_.compound(scored, {role});
    add_rule(has_any, {{has_score}});
    add_rule(terms_.compound(keyword::goal, {role, value}), {{has_score}});
    add_rule(draft_.term(keyword::goal, std::array{agent, Value{0}}), {{has_any, true}});
  }
}

}  // namespace gdlz::encode::paper
