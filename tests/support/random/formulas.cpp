// The bound names and the formulas of Expressions.

#include <utility>

#include "support/random/expressions.hpp"

namespace gdlz::test {

std::string Expressions::new_local(const Domain& domain, bool whole) {
  locals_.push_back({"i" + std::to_string(locals_.size() + 1), &domain, whole});
  return locals_.back().name;
}

std::optional<std::string> Expressions::local_in(const Domain& domain, bool whole) {
  Texts names;
  for (const Local& local : locals_) {
    if (local.domain == &domain && (local.whole || !whole)) names.push_back(local.name);
  }
  return names.empty() ? std::nullopt : std::optional(dice_.pick(names));
}

std::string Expressions::bind(const Domain& domain) { return new_local(domain); }

Binders Expressions::bind(const Shape& shape) {
  Texts names;
  Texts parts;
  for (const Domain* column : shape.columns) {
    names.push_back(new_local(*column, shape.form == Shape::product));
    parts.push_back(fill("$ in $", {names.back(), column->set}));
  }
  if (shape.form == Shape::triangle) parts[1] = fill("$ in 1..$", {names[1], names[0]});
  if (shape.form == Shape::pairs) parts = {fill("($) in offsets", {joined(names)})};
  return {joined(parts), names};
}

Binders Expressions::quantifier_binders(int& instances) {
  const Domain& side = signature_.side;
  instances = 3;
  if (const auto outer = local_in(side); outer && dice_.one_in(3)) {
    // The last of these may be empty, and then the outer name has fewer values that matter.
    for (Local& local : locals_) local.whole = false;
    const std::string set = fill(dice_.word({"1..$", "$..n", "$ + 1..n"}), {*outer});
    return {fill("$ in $", {new_local(side, false), set})};
  }
  if (dice_.one_in(12)) {
    const std::string set = dice_.word({"1..0", "{2, 1}", "1..n by 2"});
    return {fill("$ in $", {new_local(side, false), set})};
  }
  const std::vector<Family>& families = dice_.one_in(2) ? signature_.variables : signature_.actions;
  const Shape& shape = *dice_.pick(families).shape;
  if (!shape.columns.empty() && shape.instances.size() <= 4) {
    instances = static_cast<int>(shape.instances.size());
    return bind(shape);
  }
  const Domain& domain = *dice_.pick<const Domain*>({&side, &signature_.agents, &signature_.signs});
  return {fill("$ in $", {new_local(domain), domain.set})};
}

std::string Expressions::formula(int depth) {
  if (depth <= 0 || dice_.one_in(3)) return atom(depth);
  switch (dice_.between(0, 5)) {
    case 0:
      return fill("!($)", {formula(depth - 1)});
    case 1:
    case 2: {
      const std::size_t outer = locals_.size();
      int instances = 0;
      std::string text = fill("($ $: $)", {dice_.word({"forall", "exists", "exists"}),
                                           quantifier_binders(instances).text, formula(depth - 1)});
      locals_.resize(outer);
      return text;
    }
    default:
      return fill("($ $ $)", {formula(depth - 1), dice_.word({"&", "&", "|", "|", "->", "<->"}),
                              formula(depth - 1)});
  }
}

// A condition has atoms of its own, and only doubles the cases of the term around it.
std::string Expressions::condition_in_term(int depth) {
  const double cost = cost_;
  const int repeats = std::exchange(repeats_, 1);
  std::string text = formula(depth);
  cost_ = cost;
  repeats_ = repeats;
  return text;
}

std::string Expressions::atom(int depth) {
  cost_ = 1;
  if (reads_does && dice_.one_in(4)) return move_test(depth);
  if (dice_.one_in(25))
    return dice_.one_in(2) ? tuple_test() : dice_.word({"true", "false", "initial", "initial"});
  switch (dice_.between(0, 9)) {
    case 0:
    case 1:
    case 2:
      return call(depth);
    case 3:
      return symbol_test(depth);
    case 4:
      return membership(depth);
    case 5:
      return move_test(depth);
    default:
      return comparison(depth);
  }
}

std::string Expressions::comparison(int depth) {
  const auto side = [&] { return integer(dice_.between(0, depth + 1), Defined::sometimes); };
  if (dice_.one_in(7)) {
    return fill("($ $ $ $ $)",
                {side(), dice_.word({"<", "<="}), side(), dice_.word({"<=", "!="}), side()});
  }
  return fill("($ $ $)", {side(), dice_.word({"=", "!=", "<", "<=", ">", ">="}), side()});
}

std::string Expressions::symbol_test(int depth) {
  const Domain& domain =
      *dice_.pick<const Domain*>({&signature_.agents, &signature_.colours, &signature_.marks});
  const auto variable = reference(&domain, depth, Defined::sometimes);
  const auto left = variable ? variable : local_in(domain);
  if (!left) return comparison(depth);
  if (dice_.one_in(4)) {
    return fill("($ in $)", {*left, dice_.word({"colours", "marks", "{white, red}"})});
  }
  return fill("($ $ $)", {*left, dice_.word({"=", "!="}), member(domain, depth)});
}

std::string Expressions::membership(int depth) {
  if (dice_.one_in(3)) {
    return fill("(($, $) in offsets)",
                {near_member(signature_.signs, depth), member(signature_.signs, depth)});
  }
  Texts sets = {"side", "-2..3", "-20..20 by 2", "{0, 3, -1, 8}", "2..1"};
  if (signature_.bounds != nullptr) sets.emplace_back("bounds");
  if (const auto local = local_in(signature_.side)) sets.push_back(fill("-$..$", {*local, *local}));
  return fill("($ in $)", {integer(depth, Defined::sometimes), dice_.pick(sets)});
}

std::string Expressions::tuple_test() {
  Texts parts;
  for (const Family& variable : signature_.variables) {
    if (variable.values->kind != Domain::integers) continue;
    for (const Texts& instance : variable.shape->instances) {
      const bool itself = !dice_.one_in(4) && afford(variable.cost);
      parts.push_back(itself ? applied(variable.name, instance) : variable.values->values.front());
    }
  }
  return fill("(<$>)", {joined(parts)});
}

std::string Expressions::call(int depth) {
  const bool prop = formulas.empty() || dice_.one_in(2);
  const std::vector<Family>& families = prop ? signature_.propositions : formulas;
  if (families.empty()) return comparison(depth);
  const Family& family = dice_.pick(families);
  return applied(family.name, indices(*family.shape, depth, Defined::sometimes));
}

std::string Expressions::move_test(int depth) {
  const bool does = reads_does && !dice_.one_in(4);
  const std::vector<Family>& actions = does ? signature_.actions : legal_actions;
  if (actions.empty()) return call(depth);
  const Family& action = dice_.pick(actions);
  const std::size_t outer = locals_.size();
  const Binders binders = dice_.one_in(3) ? bind(*action.shape) : Binders{};
  const std::string agent =
      dice_.one_in(8) ? near_member(signature_.agents, 0) : member(signature_.agents, 0);
  std::string text = move_atom(
      does ? "does" : "legal", agent, action.name,
      binders.names.empty() ? indices(*action.shape, depth, Defined::sometimes) : binders.names);
  if (!binders.names.empty()) {
    text = fill(dice_.one_in(4) ? "(forall $: $ -> $)" : "(exists $: $ & $)",
                {binders.text, text, depth > 0 ? formula(depth - 1) : comparison(0)});
  }
  locals_.resize(outer);
  return text;
}

std::string Expressions::move_atom(const std::string& verb, const std::string& agent,
                                   const std::string& action, const Texts& arguments) {
  if (agent.find('(') == std::string::npos && dice_.one_in(5)) {
    return fill("$($)", {verb, applied(fill("$^$", {action, agent}), arguments)});
  }
  return fill("$($, $)", {verb, agent, applied(action, arguments)});
}

std::string Expressions::are_in(const Shape& shape, const Texts& arguments) {
  if (shape.form == Shape::pairs) return fill("($) in offsets", {joined(arguments)});
  if (shape.form == Shape::triangle) return fill("1 <= $ <= $ <= n", {arguments[1], arguments[0]});
  Texts tests;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    tests.push_back(fill("$ in $", {arguments[i], shape.columns[i]->set}));
  }
  return tests.empty() ? "true" : joined(tests, " & ");
}

}  // namespace gdlz::test
