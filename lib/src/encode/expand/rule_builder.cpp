#include "encode/expand/rule_builder.hpp"

#include <algorithm>
#include <map>

#include "source/diagnostic.hpp"

namespace gdlz::encode::ground {
namespace {

// Tables on the way to the rules may be larger than they are, above all under a small limit.
constexpr double rows_always_allowed = 1e6;
constexpr double rows_for_each_rule = 12;
constexpr std::size_t many_bodies = 32;

std::uint64_t stirred(std::uint64_t hash, std::uint64_t word, std::uint64_t multiplier) {
  hash = (hash ^ word) * multiplier;
  hash = (hash ^ (hash >> 32)) * multiplier;
  return hash ^ (hash >> 29);
}

}  // namespace

void refuse_expansion(const game::Game& game, Span span, std::string_view what,
                      const Limits& limits) {
  Diagnostics lines =
      limit_error(game.source, span, what, limits.max_rules, "--max-rules").diagnostics();
  lines.front().hint += ", or use --encoding compact";
  throw Error(Error::Kind::limit, std::move(lines));
}

void RuleBuilder::refuse() const {
  refuse_expansion(draft_.game, place_.span, "with this rule, the size of the expansion", limits_);
}

void RuleBuilder::make_room(double rows) const {
  if (rows > std::max(static_cast<double>(limits_.max_rules), rows_always_allowed)) refuse();
}

void RuleBuilder::spend(double rows) {
  rows_spent_ += rows;
  make_room(std::max(rows, rows_spent_ / rows_for_each_rule));
}

RuleBuilder::Atom& RuleBuilder::atom(gdl::TermId id) {
  if (id >= atoms_.size()) atoms_.resize(draft_.program.terms.size());
  return atoms_[id];
}

RuleBuilder::Atom& RuleBuilder::group_of(gdl::TermId id) {
  Atom& own = atom(id);
  return own.group == 0 ? own : atoms_[own.group];
}

void RuleBuilder::set_group(gdl::TermId id, gdl::TermId group) { atom(id).group = group; }

// Drops repeats and the negations that the rest implies.
bool RuleBuilder::simplify(Body& body) {
  ++serial_;
  bool is_possible = true;
  const auto drop = [&](const auto& is_needless) {
    body.erase(std::remove_if(body.begin(), body.end(), is_needless), body.end());
  };
  bool has_negation = false;
  drop([&](gdl::Literal literal) {
    has_negation |= literal.negated;
    if (literal.negated) return false;
    Atom& group = group_of(literal.atom);
    const bool is_repeat = std::exchange(group.chosen_in, serial_) == serial_;
    is_possible &= std::exchange(group.chosen, literal.atom) == literal.atom || !is_repeat;
    return is_repeat;
  });
  if (!has_negation) return is_possible;
  drop([&](gdl::Literal literal) {
    if (!literal.negated) return false;
    const Atom& group = group_of(literal.atom);
    if (group.chosen_in != serial_)
      return std::exchange(atom(literal.atom).denied_in, serial_) == serial_;
    is_possible &= group.chosen != literal.atom;
    return true;
  });
  return is_possible;
}

bool RuleBuilder::conjoin(Body& body, const Body& more) {
  const bool is_plain = body.empty() || more.empty();
  for (const gdl::Literal literal : more) body.push_back(literal);
  return is_plain || simplify(body);
}

Condition RuleBuilder::all(std::vector<Condition> parts) {
  std::erase_if(parts, is_true);
  if (parts.size() == 1) return std::move(parts[0]);
  if (std::ranges::any_of(parts, &Condition::empty)) return {};
  Condition result(1);
  for (const Condition& part : parts) {
    if (part.size() == 1) result[0].insert(result[0].end(), part[0].begin(), part[0].end());
  }
  if (!simplify(result[0])) return {};
  for (Condition& part : parts) {
    if (part.size() == 1) continue;
    if (result.size() * part.size() > few_bodies) {
      const gdl::Literal literal = name(part);
      for (Body& body : result) body.push_back(literal);
      continue;
    }
    for (const Body& left : std::exchange(result, {})) {
      for (const Body& right : part) {
        if (!conjoin(result.emplace_back(left), right)) result.pop_back();
      }
    }
  }
  Condition possible;
  for (Body& body : result) {
    if (simplify(body)) possible.push_back(std::move(body));
  }
  return possible;
}

void RuleBuilder::add_alternatives(Condition& condition, Condition more) {
  if (is_true(condition)) return;
  if (condition.empty() || is_true(more)) {
    condition = std::move(more);
  } else {
    std::move(more.begin(), more.end(), std::back_inserter(condition));
  }
}

Condition RuleBuilder::negation(Condition condition) {
  if (condition.empty() || is_true(condition)) return constant_condition(condition.empty());
  const auto is_literal = [](const Body& body) { return body.size() == 1; };
  if (condition.size() > 2 * few_bodies || !std::ranges::all_of(condition, is_literal)) {
    condition = {{name(condition)}};
  }
  Body denials;
  for (const Body& body : condition) denials.push_back({body[0].atom, !body[0].negated});
  return simplify(denials) ? Condition{denials} : Condition{};
}

gdl::Literal RuleBuilder::name(const Condition& condition) {
  if (condition.size() == 1 && condition[0].size() == 1) return condition[0][0];
  Digest digest{1, 2};
  const auto stir = [&](std::uint64_t word) {
    digest = {stirred(digest.first, word, 0x9e3779b97f4a7c15U),
              stirred(digest.second, word, 0xd6e8feb86659fd93U)};
  };
  for (const Body& body : condition) {
    stir(body.size());
    for (const gdl::Literal literal : body) stir(std::uint64_t{literal.atom} * 2 + literal.negated);
  }
  const auto [entry, is_new] = names_.try_emplace(digest);
  if (!is_new) return {entry->second};
  const gdl::TermId head = entry->second = draft_.new_name("condition");
  add_rules(head, condition);
  return {head};
}

void RuleBuilder::add_rule(gdl::TermId head, const Body& body) {
  Support& support = atom(head).support;
  if (support == Support::fact) return;
  support = body.empty() ? Support::fact : Support::rules;
  gdl::Program& program = draft_.program;
  if (program.packed.size() + program.rules.size() >= limits_.max_rules) refuse();
  rule_.head = head;
  rule_.origin = place_.origin;
  rule_.body.assign(body.begin(), body.end());
  program.packed.add(program.terms, rule_);
}

// A player tries rules one by one, so many that start alike share that test: a table of n * n
// rules then takes 2n tries.
void RuleBuilder::add_rules(gdl::TermId head, const Condition& condition) {
  std::map<gdl::Literal, std::vector<const Body*>> by_first;
  for (const Body& body : condition) {
    if (condition.size() > many_bodies && body.size() > 1 && body.size() <= few_bodies) {
      by_first[body[0]].push_back(&body);
    } else {
      add_rule(head, body);
    }
  }
  for (const auto& [first, bodies] : by_first) {
    if (bodies.size() <= few_bodies) {
      for (const Body* body : bodies) add_rule(head, *body);
      continue;
    }
    Condition rests;
    for (const Body* body : bodies) rests.emplace_back(body->begin() + 1, body->end());
    add_rule(head, {first, name(rests)});
  }
}

Condition RuleBuilder::read(gdl::TermId head) const {
  const Support support = head < atoms_.size() ? atoms_[head].support : Support::none;
  if (support == Support::rules) return {{gdl::Literal{head}}};
  return constant_condition(support == Support::fact);
}

}  // namespace gdlz::encode::ground
