#include "import/write/body.hpp"

#include <algorithm>
#include <list>

#include "import/write/atoms.hpp"

namespace gdlz::import {
namespace {

// A term that grows past this many operators gets a binder, so that terms cannot double forever.
constexpr std::size_t largest_term = 40;

std::size_t term_size(const syntax::Node& node) {
  std::size_t size = 1;
  for (const syntax::Node& part : node.args) size += term_size(part);
  return size;
}

void limit_to(std::optional<Domain>& domain, const Domain& allowed) {
  domain = domain ? intersection(*domain, allowed) : allowed;
}

class BodyWriter {
 public:
  BodyWriter(const Context& context, const Rule& rule, Scope scope)
      : context_(context),
        sheet_(context.sheet),
        rule_(rule),
        scope_(std::move(scope)),
        slots_(rule.variables.size()) {}

  Body run(const std::vector<Operand>& parameters) {
    sort_literals();
    if (parameters.empty()) require_columns(rule_.head);
    for (std::size_t i = 0; i < parameters.size(); ++i) unify(rule_.head.args[i], parameters[i]);
    do {
      while (std::erase_if(open_, [&](const Literal* literal) { return take(*literal); }) > 0)
        continue;
    } while (bind_more());
    add_guards();
    return assemble();
  }

 private:
  struct Slot {
    std::optional<Operand> operand;
    std::optional<Domain> required;     // by literals that do not test it themselves
    std::optional<Domain> implied;      // by atoms that are false outside their columns
    std::optional<std::size_t> origin;  // the variable that this one is a fixed distance from
    bool needs_integer = false;
    bool has_binder = false;
    bool is_computed = false;  // and so has its values only once its operands pass their guards
    std::size_t step = 0;      // the number of conditions before it was bound
    bool is_inner = false;
  };

  struct Condition {
    syntax::Node formula;
    bool is_inner = false;
  };

  // Of one variable, or of all the arguments of a table.
  struct Binding {
    std::size_t variable = 0;
    const Atom* table = nullptr;
  };

  void sort_literals() {
    for (const Literal& literal : rule_.body) {
      const Atom& atom = literal.atom;
      const bool arithmetic = context_.sets.arithmetic(atom.predicate) != nullptr;
      const bool is_set = sheet_[atom.predicate].is_table() &&
                          sheet_[atom.predicate].is_product() &&
                          !context_.sets.is_constant(atom.predicate);
      if (!literal.negated && (arithmetic || is_set)) require_columns(atom);
      if (literal.negated || !is_set) open_.push_back(&literal);
      for (const Term& term : atom.args) {
        if (term.is_variable && arithmetic) slots_[term.value].needs_integer = true;
      }
    }
    const Term* score =
        sheet_[rule_.head.predicate].kind == Predicate::Kind::goal ? &rule_.head.args[1] : nullptr;
    if (score != nullptr && score->is_variable) slots_[score->value].needs_integer = true;
  }

  void require_columns(const Atom& atom) {
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (!atom.args[i].is_variable) continue;
      limit_to(slots_[atom.args[i].value].required, sheet_[atom.predicate].columns[i]);
    }
  }

  bool is_open(const Term& term) const { return term.is_variable && !slots_[term.value].operand; }

  // Empty for a variable that is still open.
  Operand operand_of(const Term& term) const {
    if (term.is_variable) return slots_[term.value].operand.value_or(Operand{});
    return {context_.naming.value(term.value), {term.value}};
  }

  std::vector<Operand> operands_of(const Atom& atom) const {
    std::vector<Operand> operands;
    operands.reserve(atom.args.size());
    for (const Term& term : atom.args) operands.push_back(operand_of(term));
    return operands;
  }

  void add_condition(syntax::Node formula) {
    conditions_.push_back({std::move(formula), !bindings_.empty()});
  }

  void bind(std::size_t variable, Operand operand) {
    Slot& slot = slots_[variable];
    slot.operand = std::move(operand);
    slot.step = conditions_.size();
    slot.is_inner = !bindings_.empty();
    order_.push_back(variable);
  }

  void add_binder(std::size_t variable, const Domain& values) {
    const std::string name = context_.naming.local(rule_.variables[variable].name, scope_);
    bind(variable, {syntax::make_name(name), values});
  }

  void add_binder(std::size_t variable) {
    bindings_.push_back({variable});
    add_binder(variable, rule_.variables[variable].domain);
    slots_[variable].has_binder = true;
  }

  // Makes the term equal to the operand, if possible by letting the operand stand for it.
  void unify(const Term& term, const Operand& operand) {
    if (is_open(term)) {
      const bool wrong_type = slots_[term.value].needs_integer && has_symbols(operand.values) &&
                              !has_symbols(rule_.variables[term.value].domain);
      if (!wrong_type && term_size(operand.base) <= largest_term) return bind(term.value, operand);
      add_binder(term.value);
    }
    if (!term.is_variable && operand.values == Domain{term.value}) return;
    add_condition(binary(operand.node(), syntax::Operator::equal, operand_of(term).node()));
  }

  // Deals with the literal, if enough of its variables are bound.
  bool take(const Literal& literal) {
    const Atom& atom = literal.atom;
    const auto open = [&](const Term& term) { return is_open(term); };
    const auto first = std::ranges::find_if(atom.args, open);
    if (first == atom.args.end()) {
      add_condition(write_literal(context_, literal, operands_of(atom)));
      if (!literal.negated) note_implied(atom);
      return true;
    }
    if (literal.negated || std::ranges::count_if(atom.args, open) > 1) return false;
    const std::size_t place = first - atom.args.begin();
    const Predicate& read = sheet_[atom.predicate];
    if (read.value_column == place) {
      read_variable(atom, place);
    } else if (context_.sets.is_constant(atom.predicate)) {
      unify(*first, {context_.sets.table(atom.predicate), read.columns[0]});
    } else {
      return compute(atom, place);
    }
    return true;
  }

  void note_implied(const Atom& atom) {
    if (atom.predicate == Sheet::distinct) return;
    if (const Arithmetic* formula = context_.sets.arithmetic(atom.predicate)) {
      return note_bounds(*formula, atom);
    }
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (!atom.args[i].is_variable) continue;
      limit_to(slots_[atom.args[i].value].implied, sheet_[atom.predicate].columns[i]);
    }
  }

  // `n < heap`, with n from 0, says already that the heap is at least 1.
  void note_bounds(const Arithmetic& formula, const Atom& atom) {
    if (formula.places.size() != 2) return;
    for (const std::size_t place : {0, 1}) {
      const Term& term = atom.args[formula.places[place]];
      const Term& other = atom.args[formula.places[1 - place]];
      if (!term.is_variable || (other.is_variable && slots_[other.value].is_computed)) continue;
      limit_to(slots_[term.value].implied,
               values_left(formula, place, operand_of(term).values, operand_of(other).values));
    }
  }

  void read_variable(const Atom& atom, std::size_t place) {
    require_columns(atom);
    std::vector<syntax::Node> args;
    args.reserve(atom.args.size());
    for (const Term& term : atom.args) args.push_back(operand_of(term).node());
    unify(atom.args[place], {variable_term(context_, atom.predicate, std::move(args)),
                             sheet_[atom.predicate].columns[place]});
  }

  bool compute(const Atom& atom, std::size_t place) {
    const Arithmetic* formula = context_.sets.arithmetic(atom.predicate);
    if (formula == nullptr || context_.style == Style::plain) return false;
    std::vector<Operand> known;
    known.reserve(formula->places.size());
    for (const std::size_t other : formula->places) known.push_back(operand_of(atom.args[other]));
    const std::size_t unknown = std::ranges::find(formula->places, place) - formula->places.begin();
    const auto result = solve(*formula, unknown, known, sheet_[atom.predicate].columns);
    if (!result) return false;
    unify(atom.args[place], *result);
    slots_[atom.args[place].value].is_computed = true;
    if (formula->form == Arithmetic::Form::offset && atom.args[1 - place].is_variable) {
      slots_[atom.args[place].value].origin = atom.args[1 - place].value;
    }
    return true;
  }

  // Adds binders for the literal that is best joined next. Returns false if no variable is open.
  bool bind_more() {
    const auto rank = [&](const Literal* literal) {
      if (literal->negated || literal->atom.predicate == Sheet::distinct) return 3;
      if (context_.sets.arithmetic(literal->atom.predicate) != nullptr) return 2;
      return literal->played ? 0 : 1;
    };
    const auto best = std::ranges::min_element(open_, {}, rank);
    if (best == open_.end() || rank(*best) == 3) {
      for (std::size_t variable = 0; variable < slots_.size(); ++variable) {
        if (slots_[variable].operand || !is_mentioned({true, static_cast<Value>(variable)}))
          continue;
        add_binder(variable);
        return true;
      }
      return false;
    }
    const Atom& atom = (*best)->atom;
    if (rank(*best) == 1 && binds_as_tuple(atom)) {
      bindings_.push_back({.table = &atom});
      for (std::size_t i = 0; i < atom.args.size(); ++i) {
        add_binder(atom.args[i].value, sheet_[atom.predicate].columns[i]);
      }
      open_.erase(best);
      return true;
    }
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (!is_open(atom.args[i])) continue;
      const bool is_value = sheet_[atom.predicate].value_column == i;
      if (is_value && std::ranges::count(atom.args, atom.args[i]) == 1) continue;
      add_binder(atom.args[i].value);
      if (!(*best)->played) break;
    }
    return true;
  }

  bool is_mentioned(const Term& variable) const {
    const auto has = [&](const Atom& atom) { return std::ranges::count(atom.args, variable) > 0; };
    return has(rule_.head) || std::ranges::any_of(open_, has, &Literal::atom);
  }

  bool binds_as_tuple(const Atom& atom) const {
    const Predicate& table = sheet_[atom.predicate];
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      const Term& term = atom.args[i];
      if (!is_open(term) || std::ranges::count(atom.args, term) > 1) return false;
      if (slots_[term.value].needs_integer && has_symbols(table.columns[i])) return false;
    }
    return table.is_table() && context_.style == Style::concise;
  }

  // Tests what is required of each variable and not yet certain. A successor passes its test on to
  // its origin, so that five steps up need one test and not five.
  void add_guards() {
    for (auto variable = order_.rbegin(); variable != order_.rend(); ++variable) {
      const Slot& slot = slots_[*variable];
      if (!slot.operand || !slot.required || slot.has_binder) continue;
      const Domain& values = slot.operand->values;
      const Domain possible = slot.implied ? intersection(values, *slot.implied) : values;
      if (is_subset(possible, *slot.required)) continue;
      if (slot.origin) {
        const Value shift = operand_of({true, static_cast<Value>(*slot.origin)}).offset;
        limit_to(slots_[*slot.origin].required,
                 shifted(intersection(values, *slot.required), shift - slot.operand->offset));
        continue;
      }
      const std::string& hint = rule_.variables[*variable].name;
      conditions_.insert(
          conditions_.begin() + slot.step,
          {membership(context_, *slot.operand, *slot.required, hint), slot.is_inner});
    }
  }

  syntax::Binder binder_of(const Binding& binding) const {
    if (binding.table != nullptr) {
      std::vector<std::string> names;
      for (const Operand& operand : operands_of(*binding.table)) names.push_back(operand.base.text);
      return syntax::make_binder(names, context_.sets.table(binding.table->predicate));
    }
    const Variable& variable = rule_.variables[binding.variable];
    const std::optional<Domain>& required = slots_[binding.variable].required;
    const Domain values = required ? intersection(variable.domain, *required) : variable.domain;
    return syntax::make_binder({operand_of({true, static_cast<Value>(binding.variable)}).base.text},
                               context_.sets.between(values, required, variable.name));
  }

  Body assemble() {
    Body body;
    for (Condition& condition : conditions_) {
      (condition.is_inner ? body.inner : body.outer).push_back(std::move(condition.formula));
    }
    for (const Binding& binding : bindings_) body.binders.push_back(binder_of(binding));
    for (const Operand& operand : operands_of(rule_.head)) body.head.push_back(operand.node());
    return body;
  }

  const Context& context_;
  const Sheet& sheet_;
  const Rule& rule_;
  Scope scope_;
  std::vector<Slot> slots_;         // for each variable
  std::vector<std::size_t> order_;  // in which the variables were bound
  std::list<const Literal*> open_;
  std::vector<Binding> bindings_;
  std::vector<Condition> conditions_;
};

}  // namespace

Body write_body(const Context& context, const Rule& rule, const std::vector<Operand>& parameters,
                Scope scope) {
  return BodyWriter(context, rule, std::move(scope)).run(parameters);
}

}  // namespace gdlz::import
