#include "support/random/effects.hpp"

namespace gdlz::test {
namespace {

class EffectWriter {
 public:
  EffectWriter(const Family& fluent, const Signature& signature, Expressions& make, Dice& dice)
      : fluent_(fluent), signature_(signature), make_(make), dice_(dice) {}

  Texts run() {
    switch (dice_.between(0, 6)) {
      case 0:
      case 1:
        return {for_each_instance()};
      case 2:
        return {fill("$ -> ($)", {make_.formula(1), at_one_instance()})};
      case 3:
        return as_next_facts();
      default:
        return by_move();
    }
  }

 private:
  bool is_prop() const { return fluent_.values == nullptr; }

  std::string for_each_instance() {
    const Binders binders = make_.bind(*fluent_.shape);
    const auto effect = [&] { return assign(binders.names, true); };
    if (dice_.one_in(3)) return for_all(binders.text, effect());
    const std::string condition = make_.formula(2);
    if (dice_.one_in(2)) return for_all(binders.text, fill("$ -> ($)", {condition, effect()}));
    return for_all(binders.text,
                   fill("($ -> ($)) & (!$ -> ($))", {condition, effect(), condition, effect()}));
  }

  std::string at_one_instance() {
    const bool guarded = !fluent_.shape->columns.empty() && dice_.one_in(2);
    const Texts index =
        make_.arguments(*fluent_.shape, 1, guarded ? Defined::sometimes : Defined::always);
    const std::string effect = assign(index, false);
    return guarded ? fill("$ -> ($)", {Expressions::are_in(*fluent_.shape, index), effect})
                   : effect;
  }

  // Two rules that agree, and may both fire.
  Texts as_next_facts() {
    const std::string value =
        is_prop() ? dice_.word({"", "!"}) : dice_.pick(fluent_.values->values);
    const auto fact = [&](const Texts& index) {
      const std::string target = applied(fluent_.name, index);
      return is_prop() ? value + target : fill("$ = $", {target, value});
    };
    const std::string one =
        fill("$ -> next $", {make_.formula(2), fact(dice_.pick(fluent_.shape->instances))});
    const std::string condition = make_.formula(1);
    const Binders binders = make_.bind(*fluent_.shape);
    std::string facts = fact(binders.names);
    if (!binders.names.empty() && dice_.one_in(2)) {
      const std::string skipped = fluent_.shape->instances.front().front();
      facts = fill("$ != $ -> $", {binders.names.front(), skipped, facts});
    }
    return {one, fill("$ -> next ($)", {condition, for_all(binders.text, facts)})};
  }

  // One agent makes one move, so at most one of these fires for an instance.
  Texts by_move() {
    const bool own = fluent_.shape->columns == std::vector{&signature_.agents};
    const std::string chosen = signature_.take_turns && !dice_.one_in(4)
                                   ? "mover"
                                   : make_.value_in(signature_.agents, 0, Defined::always);
    Texts rules;
    for (const Family& action : signature_.actions) {
      if (!rules.empty() && dice_.one_in(3)) continue;
      make_.forget_names();
      const bool quantified = own || dice_.one_in(3);
      const std::string agent = quantified ? make_.bind(signature_.agents) : chosen;
      const Binders move = make_.bind(*action.shape);
      Texts conditions = {make_.move_atom("does", agent, action.name, move.names)};
      if (quantified && !own) conditions.push_back(fill("$ = $", {agent, chosen}));
      if (dice_.one_in(3)) conditions.insert(conditions.begin(), make_.formula(1));
      const std::string effect = own                             ? assign({agent}, false)
                                 : action.shape == fluent_.shape ? assign(move.names, true)
                                                                 : at_one_instance();
      const std::string rule =
          for_all(move.text, fill("$ -> ($)", {joined(conditions, " & "), effect}));
      rules.push_back(quantified ? for_all(agent + " in agents", rule) : rule);
    }
    return rules;
  }

  // With `plain`, the index is bound names only.
  std::string assign(const Texts& index, bool plain) {
    const std::string target = applied(fluent_.name, index);
    if (is_prop()) {
      if (dice_.one_in(3)) return fill("$$'", {dice_.word({"", "", "!"}), target});
      return fill(plain && dice_.one_in(2) ? "next $ <-> $" : "$' <-> $",
                  {target, make_.formula(2)});
    }
    const Domain& range = *fluent_.values;
    if (&range == signature_.unbounded) {
      return fill("$' = $ + $ % 3", {target, target, make_.integer_term(1, Defined::always)});
    }
    if (dice_.one_in(3)) {
      return fill("$' = $", {target, make_.value_in(range, dice_.between(0, 2), Defined::always)});
    }
    const bool own_range = plain && !fluent_.own_range.empty();
    return assign_if_it_fits(target, own_range ? fill(fluent_.own_range, {index[0]}) : range.set);
  }

  std::string assign_if_it_fits(const std::string& target, const std::string& set) {
    const Domain& range = *fluent_.values;
    std::string term;
    if (range.kind != Domain::integers) {
      term = make_.value_in(range, 1, Defined::sometimes);
    } else if (dice_.one_in(2)) {
      term = fill("($ $ $)", {target, dice_.word({"+", "+", "-"}),
                              make_.integer_term(dice_.between(0, 1), Defined::sometimes)});
    } else {
      term = make_.integer_term(dice_.between(0, 2), Defined::sometimes);
    }
    if (dice_.one_in(3)) {
      return fill("$' = if $ in $ then $ else $",
                  {target, term, set, term, dice_.pick(range.values)});
    }
    if (range.kind == Domain::integers && range.step == 1 && dice_.one_in(2)) {
      return fill("$ <= $ <= $ -> $' = $",
                  {number(range.low), term, number(range.high()), target, term});
    }
    return fill("$ in $ -> $' = $", {term, set, target, term});
  }

  const Family& fluent_;
  const Signature& signature_;
  Expressions& make_;
  Dice& dice_;
};

}  // namespace

Texts random_effects(const Family& fluent, const Signature& signature, Expressions& expressions,
                     Dice& dice) {
  Texts rules = EffectWriter(fluent, signature, expressions, dice).run();
  expressions.forget_names();
  return rules;
}

std::string for_all(const std::string& binders, const std::string& rule) {
  return binders.empty() ? rule : fill("forall $: $", {binders, rule});
}

}  // namespace gdlz::test
