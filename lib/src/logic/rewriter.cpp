#include "logic/rewriter.hpp"

#include <algorithm>
#include <array>

#include "logic/evaluate.hpp"
#include "logic/walk.hpp"

namespace gdlz::logic {
namespace {

// An atom with up to this many symbol variables gets a case for each choice of their values. More
// are taken out term by term, which keeps the cases from multiplying.
constexpr std::size_t few_symbol_variables = 2;

// A case is a link, perhaps in a `repeat`, in a chain.
constexpr std::size_t levels_per_rewriting = 4;

// One level of the rewriting's recursion.
class Descent {
 public:
  explicit Descent(std::size_t& depth) : depth_(depth) {
    if (depth == deepest_rewriting) throw OutOfWork{};
    ++depth;
  }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent() { --depth_; }

 private:
  std::size_t& depth_;
};

// `p'` or `x' = t`.
bool has_form_of_effect(const Pool& pool, const Node& atom) {
  return atom.kind == Kind::primed_proposition ||
         (atom.kind == Kind::equal && pool[atom[0]].kind == Kind::primed_variable);
}

std::uint64_t count_of(const game::Bounds& values) {
  return values.symbols.size() + Interval{values.low, values.high}.size();
}

Value value_at(const game::Bounds& values, std::uint64_t index) {
  if (index < values.symbols.size()) return values.symbols[index];
  return Interval{values.low, values.high}.at(index - values.symbols.size());
}

const game::Family& family_of(const game::Game& game, const Node& indexed) {
  if (indexed.kind == Kind::call || indexed.kind == Kind::term_call) {
    return game.definitions[indexed.definition()];
  }
  return game.fluents[indexed.payload];
}

}  // namespace

Rewriter::Rewriter(Pool& pool, Interval interval, bool schema)
    : pool_(pool),
      interval_(interval),
      unroller_(pool, schema, [this](Id atom) { return finish(atom); }) {}

Id Rewriter::finish(Id atom) {
  const Node node = pool_[atom];
  if (!node.traits.primed) return rewrite(atom);
  if (has_form_of_effect(pool_, node)) return effect(atom);
  // An atom with a prime is true at the last stage, which is where ○⊥ holds.
  const Id is_last = pool_.make(Kind::next, {pool_.truth(false)});
  return pool_.make(Kind::disjunction, {is_last, rewrite(atom)});
}

Id Rewriter::effect(Id atom) {
  const Node node = pool_[atom];
  if (const auto plain = as_state_atom(node)) return *plain;
  if (const auto cases = split_few_symbols(atom, Kind::conjunction)) return *cases;
  const Node target = node.kind == Kind::equal ? pool_[node[0]] : node;
  const auto cases = split_index(atom, target, Kind::conjunction);
  return cases ? *cases : prime_idiom(atom);
}

Id Rewriter::rewrite(Id atom) {
  if (const auto known = done_.find(atom)) return *known;
  if (pool_[atom].traits.sugared) {
    const Descent descent(depth_);
    const Id core = remove_sugar(atom);
    if (pool_[core].depth > levels_per_rewriting * deepest_rewriting) throw OutOfWork{};
    return done_.keep(atom, core);
  }
  // A schema stands for all instances only if they have equally many variables.
  if (pool_[atom].traits.open) {
    unroller_.schemas().need_apart(leaves_of(pool_, atom, Kind::variable));
  }
  return done_.keep(atom, atom);
}

Id Rewriter::remove_sugar(Id atom) {
  const Node node = pool_[atom];
  const bool is_equation = node.kind == Kind::equal;
  if (is_equation && !pool_[node[0]].traits.stateful && is_special(pool_[node[1]])) {
    return equation(node[1], node[0]);
  }
  if (const auto plain = as_state_atom(node)) return *plain;
  if (const auto cases = split_few_symbols(atom, Kind::disjunction)) return *cases;
  if (node.kind == Kind::proposition || node.kind == Kind::primed_proposition ||
      node.kind == Kind::call) {
    return *split_index(atom, node, Kind::disjunction);
  }
  const Id special = first_special(atom);
  const Node term = pool_[special];
  if (term.kind == Kind::choice) return split_choice(atom, special);
  if (is_equation && node[0] == special && !pool_[node[1]].traits.stateful) {
    return *split_index(atom, term, Kind::disjunction);
  }
  return split(atom, special, values_of(term));
}

// `p'`, `x' = c` and `v = c` for a symbol variable v, when no index reads the state.
std::optional<Id> Rewriter::as_state_atom(const Node& atom) {
  if (atom.kind == Kind::primed_proposition && !atom.traits.stateful) {
    return pool_.make(Kind::next, {pool_.make(Kind::proposition, atom.payload, atom.parts())});
  }
  if (atom.kind != Kind::equal || pool_[atom[1]].traits.stateful) return std::nullopt;
  const Node variable = pool_[atom[0]];
  if (first_stateful_part(pool_, variable)) return std::nullopt;
  if (variable.kind == Kind::primed_variable) {
    return pool_.make(Kind::next, {equation(unprimed(variable), atom[1])});
  }
  if (variable.kind != Kind::symbol_variable) return std::nullopt;
  return pool_.make(Kind::has_value, {atom[0], unroller_.fixed(atom[1])});
}

std::optional<Id> Rewriter::split_few_symbols(Id atom, Kind chain) {
  const Ids variables = leaves_of(pool_, atom, Kind::symbol_variable);
  unroller_.schemas().need_apart(variables);
  if (variables.empty() || variables.size() > few_symbol_variables) return std::nullopt;
  return split(atom, variables[0], values_of(pool_[variables[0]]), chain);
}

std::optional<Id> Rewriter::split_index(Id atom, const Node& indexed, Kind chain) {
  const auto place = first_stateful_part(pool_, indexed);
  if (!place) return std::nullopt;
  const game::LocalId parameter = family_of(pool_.game(), indexed).parameters[*place];
  const game::Bounds values = unroller_.bounds().of_local(parameter);
  return split(atom, indexed[*place], values, chain, parameter);
}

// x' = t  is  ⋀ h: t = h → ○ x = h.
Id Rewriter::prime_idiom(Id atom) {
  const Node effect = pool_[atom];
  const Id variable = unprimed(pool_[effect[0]]);
  const game::Bounds values = values_of(pool_[effect[0]]);
  SchemaBuilder& schemas = unroller_.schemas();
  Ids& stores = stores_[variable];
  Ids cases;
  schemas.repeat(atom, count_of(values), cases, [&](std::optional<std::uint64_t> index) {
    const Id value = index ? pool_.value(value_at(values, *index))
                           : schemas.placeholder(atom, domain_of(values));
    const Id premise = equation(effect[1], value);
    const auto store = [&] { return pool_.make(Kind::next, {equation(variable, value)}); };
    if (index == stores.size()) stores.push_back(store());
    cases.push_back(pool_.make(Kind::implication, {premise, index ? stores[*index] : store()}));
  });
  return pool_.chain(Kind::conjunction, cases);
}

// A[if φ then s else t]  is  (φ ∧ A[s]) ∨ (¬φ ∧ A[t]), where that does not multiply the cases of
// one `if` by those of another that differ in size.
Id Rewriter::split_choice(Id atom, Id choice) {
  const Node node = pool_[atom];
  const Unroller::Branches branches = unroller_.branches(choice);
  const bool has_fixed_branches =
      !pool_[branches.then].traits.stateful && !pool_[branches.otherwise].traits.stateful;
  const auto is_alone = [&] {
    return !pool_[replace(atom, choice, pool_.value(Value{0}))].traits.sugared;
  };
  const bool is_tested =
      node.kind == Kind::equal && node[0] == choice && !pool_[node[1]].traits.stateful;
  if (!has_fixed_branches && !is_tested && !(is_decision_tree(choice) && is_alone())) {
    return split(atom, choice, values_of(pool_[choice]));
  }
  const bool is_open = pool_[branches.then].traits.open || pool_[branches.otherwise].traits.open;
  Ids cases;
  const auto add_case = [&](std::optional<std::uint64_t> index) {
    const Id branch = !index        ? unroller_.schemas().placeholder(atom, {is_open ? 0U : 2U})
                      : *index == 0 ? branches.then
                                    : branches.otherwise;
    const Id rest = rewrite(replace(atom, choice, branch));
    // A schema takes the second case for both, since its ¬ changes no count of atoms.
    const Id guard =
        index == 0U ? branches.condition : pool_.make(Kind::negation, {branches.condition});
    cases.push_back(pool_.make_case(term_case, guard, rest));
  };
  if (has_fixed_branches) {
    unroller_.schemas().repeat(atom, 2, cases, add_case);
  } else {
    add_case(0);
    add_case(1);
  }
  return pool_.chain(Kind::disjunction, cases);
}

// A[t]  is  ⋁ q: t = q ∧ A[q], or for an effect  ⋀ q: t = q → A[q].
Id Rewriter::split(Id atom, Id term, const game::Bounds& values, Kind chain,
                   std::optional<game::LocalId> local) {
  const bool is_effect = chain == Kind::conjunction;
  SchemaBuilder& schemas = unroller_.schemas();
  Ids cases;
  schemas.repeat(atom, count_of(values), cases, [&](std::optional<std::uint64_t> index) {
    const Id value = index ? pool_.value(value_at(values, *index))
                           : schemas.placeholder(atom, domain_of(values), local);
    // The size of `t = q` never depends on q, so a schema shares it among all sites. In a link that
    // is written out it stands for only one of the values.
    const Domain domain = index ? Domain{count_of(values)} : domain_of(values);
    const Id guard = equation(term, schemas.on() ? schemas.placeholder(term, domain) : value);
    const Id rest = replace(atom, term, value);
    cases.push_back(is_effect ? pool_.make(Kind::implication, {guard, effect(rest)})
                              : pool_.make_case(term_case, guard, rewrite(rest)));
  });
  return pool_.chain(chain, cases);
}

Id Rewriter::equation(Id term, Id value) { return rewrite(pool_.make(Kind::equal, {term, value})); }

Id Rewriter::replace(Id atom, Id from, Id to) {
  return substitute(pool_, atom, from, to, [&](Id old, std::span<const Id> parts) {
    unroller_.schemas().need_apart(old, from);
    const Id made = unroller_.make(pool_[old].kind, pool_[old].payload, parts);
    return pool_[from].kind == Kind::choice ? add_up_values(made) : made;
  });
}

// A sum with its first two operands added, if they are values. The cases of a `count` that have
// counted equally many so far are then one formula.
Id Rewriter::add_up_values(Id sum) {
  const Node node = pool_[sum];
  if (!node.is(game::Op::add) || node.arity < 3 || !values_in(pool_, node.parts().first(2))) {
    return sum;
  }
  Ids operands(node.first + 1, node.first + node.arity);
  operands[0] = compute(pool_, node, node.parts().first(2));
  return pool_.make(node.kind, node.payload, operands);
}

Id Rewriter::unprimed(const Node& primed) {
  const bool is_integer = pool_.game().fluents[primed.payload].type == game::Type::integer;
  return pool_.make(is_integer ? Kind::variable : Kind::symbol_variable, primed.payload,
                    primed.parts());
}

// The leftmost outermost term that the core lacks.
Id Rewriter::first_special(Id id) const {
  while (!is_special(pool_[id])) {
    id = *std::ranges::find_if(pool_[id].parts(),
                               [&](Id part) { return pool_[part].traits.sugared; });
  }
  return id;
}

bool Rewriter::is_special(const Node& term) const {
  return term.kind == Kind::symbol_variable || term.kind == Kind::primed_variable ||
         term.kind == Kind::choice || term.kind == Kind::term_call ||
         (term.kind == Kind::variable && term.traits.sugared);
}

// Whether the term is made of `if`s whose last branches are terms of the core.
bool Rewriter::is_decision_tree(Id term) {
  if (pool_[term].kind != Kind::choice) return !pool_[term].traits.sugared;
  if (const auto known = decision_trees_.find(term); known != decision_trees_.end()) {
    return known->second;
  }
  const Unroller::Branches branches = unroller_.branches(term);
  const bool is_tree = is_decision_tree(branches.then) && is_decision_tree(branches.otherwise);
  return decision_trees_[term] = is_tree;
}

// The same for every instance of a rule, so that a schema can count them together.
game::Bounds Rewriter::values_of(const Node& special) {
  const game::Game& game = pool_.game();
  if (special.kind != Kind::choice && special.kind != Kind::term_call) {
    if (game.fluents[special.payload].type == game::Type::integer) {
      return {.low = interval_.low, .high = interval_.high};
    }
    return unroller_.bounds().of_variable(special.payload);
  }
  const game::Expr& term =
      special.kind == Kind::choice ? special.expr() : *game.definitions[special.payload].body;
  const auto [place, is_new] = values_.try_emplace(&term);
  if (is_new) place->second = unroller_.bounds().of(term);
  return place->second;
}

}  // namespace gdlz::logic
