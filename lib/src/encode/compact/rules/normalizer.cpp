#include "encode/compact/rules/normalizer.hpp"

#include <algorithm>
#include <unordered_set>

#include "encode/compact/passes/tested_values.hpp"
#include "encode/compact/rules/write_rule.hpp"

namespace gdlz::encode::compact {
namespace {

// The outermost choices in a comparison that no table can make.
Nodes open_choices(Node comparison) {
  Nodes choices;
  Nodes pending = comparison->args;
  std::unordered_set<Node> seen;
  while (!pending.empty()) {
    const Node term = pending.back();
    pending.pop_back();
    if (term->pure || !seen.insert(term).second) continue;
    if (term->kind == Kind::choose) {
      choices.push_back(term);
    } else {
      pending.insert(pending.end(), term->args.begin(), term->args.end());
    }
  }
  return choices;
}

// The choice in `value = if ...`, or null.
Node assigned_choice(Node formula) {
  if (formula->kind != Kind::equal) return nullptr;
  for (const int side : {0, 1}) {
    if (formula->args[side]->kind == Kind::choose && is_simple(formula->args[1 - side]))
      return formula->args[side];
  }
  return nullptr;
}

bool is_universal(Node formula) {
  return formula->kind == Kind::negation && formula->args[0]->kind == Kind::exists;
}

// Whether the variable has a say in which instances the quantifier has.
bool guards(Node exists, Node variable) {
  const auto is_guard = [&](Node part) { return !part->dynamic && mentions(part, variable); };
  const auto has_guard = [&](Node way) { return std::ranges::any_of(conjuncts(way), is_guard); };
  return exists->dynamic && std::ranges::any_of(conjuncts(exists->args[0]), [&](Node part) {
           return is_guard(part) || std::ranges::all_of(disjuncts(part), has_guard);
         });
}

// Whether the formula tests, and binds nothing.
bool only_tests(Node formula) {
  return formula->kind == Kind::negation || !formula->dynamic ||
         formula->kind == Kind::at_most_zero;
}

}  // namespace

void Normalizer::add(Clause clause) {
  waiting_.push_back(std::move(clause));
  for (; !waiting_.empty(); waiting_.pop_front()) {
    builder_.origin = waiting_.front().origin;
    build(waiting_.front(), 1);
  }
}

// `copies` counts the rules that the first clause has been split into so far.
void Normalizer::build(Clause clause, std::size_t copies) {
  while (true) {
    do {
      open_quantifiers(clause);
    } while (bind_head(clause));
    clause.body = read_moves(clause);
    if (is_false(clause.body)) return;
    Nodes parts = conjuncts(clause.body);
    const auto is_done = [&](Node part) { return is_writable(builder_, part); };
    if (std::ranges::all_of(parts, is_done)) {
      clause.body = builder_.with_few_proofs(clause.body);
      return write(clause);
    }
    if (build_cases(clause, copies)) return;
    for (Node& part : parts) part = is_done(part) ? part : simplify(part);
    clause.body = graph_.all(parts);
  }
}

void Normalizer::write(const Clause& clause) {
  std::optional<Rule> rule = write_rule(builder_, clause);
  if (!rule) return;
  if (tests_too_many_values(builder_.program, *rule, 2) && build_with_tests_apart(clause)) return;
  if (++rules_ > builder_.thresholds.limits.max_rules) throw TooLarge("the number of rules");
  for (const Literal& literal : rule->body) {
    if (auto definition = builder_.take_definition(literal.relation))
      waiting_.push_back(std::move(*definition));
  }
  builder_.program[clause.relation].rules.push_back(std::move(*rule));
}

// Each test in a helper, which reads its values for itself.
bool Normalizer::build_with_tests_apart(Clause clause) {
  const auto tests_values = [](Node part) {
    const bool is_test = part->kind == Kind::negation || part->kind == Kind::at_most_zero ||
                         part->kind == Kind::disjunction;
    return is_test && part->dynamic && std::ranges::any_of(part->leaves, &NodeData::dynamic);
  };
  Nodes parts = conjuncts(clause.body);
  if (std::ranges::count_if(parts, tests_values) < 2) return false;
  for (Node& part : parts)
    part = tests_values(part) ? builder_.helper(part, {}, RelationKind::step) : part;
  clause.body = graph_.all(parts);
  write(clause);
  return true;
}

// In one body, a player would pair each answer of one `exists` with each answer of the others.
void Normalizer::keep_searches_apart(Nodes& parts) {
  const auto is_move = [&](Node part) { return builder_.is_move(part); };
  std::vector<Node*> searches;
  double repeats = 1;
  for (Node& part : parts) {
    if (part->kind != Kind::exists || !part->dynamic ||
        std::ranges::any_of(conjuncts(part->args[0]), is_move))
      continue;
    if (!searches.empty()) repeats *= combinations(bound_by(part));
    searches.push_back(&part);
  }
  if (searches.size() <= 2 || repeats <= Thresholds::max_repeated_searches) return;
  // The first stays, to bind what they share.
  for (Node* search : std::span(searches).subspan(1)) *search = builder_.once(*search);
}

// A variable of the body that the head lacks is existential.
void Normalizer::open_quantifiers(Clause& clause) {
  for (Node before = nullptr; before != clause.body;) {
    before = clause.body;
    Nodes parts = conjuncts(clause.body);
    keep_searches_apart(parts);
    for (Node& part : parts) {
      if (part->kind != Kind::exists) continue;
      Replacements fresh;
      for (const Node variable : bound_by(part)) {
        fresh[variable] = graph_.variable(variable->name, variable->values);
      }
      part = graph_.substitute(part->args[0], fresh);
    }
    const Node body = graph_.all(parts);
    Nodes local = body->variables;
    std::erase_if(local, [&](Node variable) { return contains(clause.head, variable); });
    clause.body = graph_.eliminate(local, body);
  }
}

// Moves one equation of a head variable with a constant or another variable into the head.
bool Normalizer::bind_head(Clause& clause) {
  for (const Node part : conjuncts(clause.body)) {
    if (part->kind != Kind::equal || !is_variable(part->args[0])) continue;
    const Node variable = part->args[0];
    const Node value = part->args[1];
    if (!is_constant(value) && !is_variable(value)) continue;
    std::ranges::replace(clause.head, variable, value);
    clause.body = graph_.all({graph_.substitute(clause.body, {{variable, value}}),
                              graph_.within(value, variable->values)});
    return true;
  }
  return false;
}

// Where arithmetic will be split into helpers, they read a move's arguments for themselves, if
// those are large or several agents' are many: as parameters, they would multiply the instances.
Node Normalizer::read_moves(const Clause& clause) {
  const Thresholds& thresholds = builder_.thresholds;
  if (clause.body->largest_table <= thresholds.fused) return clause.body;
  Nodes parts = conjuncts(clause.body);
  Nodes moves = parts;
  std::erase_if(moves, [&](Node part) { return !builder_.is_move(part); });
  const bool are_many =
      moves.size() > 1 && combinations(graph_.all(moves)->variables) > thresholds.table;
  const auto is_large = [&](Node variable) { return variable->values.size() > thresholds.digit(); };
  Replacements reads;
  for (const Node move : moves) {
    const Node agent = move->args[0];
    for (std::size_t i = 1; i < move->args.size(); ++i) {
      const Node arg = move->args[i];
      if (!is_variable(arg) || !(are_many || is_large(arg)) ||
          std::ranges::any_of(agent->variables, is_large))
        continue;
      // One helper for each argument hides the others, and serves all agents.
      const Node anyone = graph_.variable("r", builder_.program[move->relation].columns[0]);
      Node read = graph_.read(move->relation, i, {anyone});
      if (are_many && move->args.size() > 2) read = builder_.projection(read, arg->name);
      reads.emplace(arg, graph_.substitute(read, {{anyone, agent}}));
    }
  }
  for (Node& part : parts) {
    const bool will_be_split = part->kind != Kind::atom && part->kind != Kind::tabulated &&
                               part->largest_table > thresholds.fused &&
                               !is_writable(builder_, part);
    if (will_be_split) part = graph_.substitute(part, reads);
  }
  // What only the move still mentions would repeat the rule for each of its values.
  const Nodes all = parts;
  for (Node& part : parts) {
    Nodes unused = contains(moves, part) ? part->variables : Nodes{};
    std::erase_if(unused, [&](Node variable) {
      const auto has_it = [&](Node other) { return mentions(other, variable); };
      return !reads.contains(variable) || contains(clause.head, variable) ||
             std::ranges::count_if(all, has_it) > 1;
    });
    if (!unused.empty() && all.size() > 1)
      part = builder_.helper(graph_.exists(unused, part), {}, RelationKind::step);
  }
  return graph_.all(parts);
}

bool Normalizer::build_cases(const Clause& clause, std::size_t copies) {
  const Nodes parts = conjuncts(clause.body);
  const auto is_work = [&](Node part) { return part->dynamic || !is_writable(builder_, part); };
  const bool for_step = builder_.program[clause.relation].kind == RelationKind::step;
  const std::size_t work = std::ranges::count_if(parts, is_work);
  if (work > Thresholds::max_copied_conjuncts + 1) return false;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (is_writable(builder_, parts[i])) continue;
    Nodes cases = cases_by_value(parts[i]);
    if (cases.empty() || copies * cases.size() > Thresholds::max_copies)
      cases = cases_of(parts[i], work == 1, for_step, copies);
    for (const Node one : cases) {
      Nodes body = parts;
      body[i] = one;
      build({clause.relation, clause.head, graph_.all(body), clause.origin},
            work == 1 && parts[i]->kind == Kind::disjunction ? copies : copies * cases.size());
    }
    if (!cases.empty()) return true;
  }
  return false;
}

// A case for each value of a small variable, if knowing it makes reads coincide or settles which
// instances a universal has.
Nodes Normalizer::cases_by_value(Node conjunct) {
  for (const Node variable : conjunct->variables) {
    if (variable->values.size() > Thresholds::max_copies) continue;
    Nodes cases;
    bool helps = is_universal(conjunct) && guards(conjunct->args[0], variable);
    if (!helps && !is_comparison(conjunct)) continue;
    for (const Value value : variable->values.list()) {
      const Node known = graph_.substitute(conjunct, {{variable, graph_.constant(value)}});
      helps |= is_comparison(conjunct) &&
               known->largest_table * 10 * variable->values.size() < conjunct->largest_table;
      cases.push_back(graph_.all({graph_.equal(variable, graph_.constant(value)), known}));
    }
    if (helps) return cases;
  }
  return {};
}

// The cases to make rules of, or none if the conjunct is better left to a helper.
Nodes Normalizer::cases_of(Node conjunct, bool alone, bool for_step, std::size_t copies) {
  if (conjunct->kind == Kind::disjunction) {
    const bool is_cheap = alone || copies * conjunct->args.size() <= Thresholds::max_copies;
    return is_cheap && (alone || !std::ranges::all_of(conjunct->args, only_tests)) ? conjunct->args
                                                                                   : Nodes{};
  }
  if (!is_comparison(conjunct)) return {};
  Node choice = assigned_choice(conjunct);
  if (choice == nullptr) {
    const Nodes choices = open_choices(conjunct);
    if (choices.empty() || choices.size() > 2 ||
        (copies << choices.size()) > Thresholds::max_copies)
      return {};
    choice = choices[0];
  } else if (!alone && 2 * copies > Thresholds::max_copies) {
    return {};
  }
  const Node condition = choice->args[0];
  const auto guarded = [&](Node guard, Node branch) {
    return graph_.all(
        {for_step ? builder_.once(guard) : guard, graph_.substitute(conjunct, {{choice, branch}})});
  };
  return {guarded(condition, choice->args[1]), guarded(graph_.negate(condition), choice->args[2])};
}

Node Normalizer::simplify(Node conjunct) {
  if (is_comparison(conjunct)) return legalizer_.legalize(conjunct);
  if (conjunct->kind == Kind::negation) {
    const Node inner = conjunct->args[0];
    const Node unrolled = inner->kind == Kind::exists ? unroll_universal(inner) : nullptr;
    return unrolled != nullptr ? unrolled : graph_.negate(builder_.helper(inner));
  }
  // A helper for the opposite needs no tables to bind its variables.
  const auto is_negation = [](Node part) { return part->kind == Kind::negation; };
  if (std::ranges::all_of(conjunct->args, only_tests) &&
      std::ranges::any_of(conjunct->args, is_negation)) {
    return graph_.negate(builder_.helper(graph_.negate(conjunct)));
  }
  return builder_.helper(conjunct);
}

// The negation of `exists` as a conjunction, or null if it has too many instances.
Node Normalizer::unroll_universal(Node exists) {
  const Node body = exists->args[0];
  const Nodes variables = bound_by(exists);
  const auto is_fixed = [&](Node term) { return !mentions_any(term, variables); };
  const auto is_matched = [&](Node part) {
    const auto is_pattern = [&](Node side) { return is_simple(side) || is_fixed(side); };
    if (part->kind == Kind::equal && std::ranges::all_of(part->args, is_pattern))
      part = part->args[part->args[0]->kind == Kind::read && !is_fixed(part->args[0]) ? 0 : 1];
    const RelationKind kind = builder_.program[part->relation].kind;

    return (kind == RelationKind::fluent || kind == RelationKind::does) &&
           (part->kind == Kind::atom ||
            (part->kind == Kind::read && std::ranges::any_of(part->args, is_variable)));
  };
  const bool matched =
      std::ranges::any_of(conjuncts(body), is_matched) || builder_.needs_move(body);
  const double size = combinations(variables);
  // Where the state or the move lists the candidates, a search tries only those.
  if (size > (matched ? 2 : 4 * Thresholds::max_unrolled) || !body->dynamic) return nullptr;
  if (std::ranges::any_of(exists->variables, [&](Node free) { return guards(exists, free); }))
    return nullptr;
  const auto bindings = graph_.instances(variables, body, UINT64_MAX);
  if (!bindings || bindings->size() > Thresholds::max_unrolled) return nullptr;
  Nodes instances;
  for (const Replacements& binding : *bindings) {
    instances.push_back(graph_.negate(graph_.substitute(body, binding)));
  }
  const auto is_plain = [&](Node instance) {
    return std::ranges::all_of(conjuncts(instance), [&](Node part) {
      return is_writable(builder_, part) || part->kind == Kind::equal;
    });
  };
  if (instances.size() <= Thresholds::max_copies || std::ranges::all_of(instances, is_plain)) {
    return graph_.all(instances);
  }
  // One helper serves all instances.
  const Node counterexample = builder_.helper(body);
  for (std::size_t i = 0; i < instances.size(); ++i) {
    instances[i] = graph_.negate(graph_.substitute(counterexample, (*bindings)[i]));
  }
  return graph_.all(instances);
}

}  // namespace gdlz::encode::compact
