#include "import/write/body.hpp"

#include <algorithm>
#include <list>

#include "import/infer.hpp"
#include "import/write/atoms.hpp"

namespace gdlz::import {
namespace {

std::size_t term_size(const syntax::Node& node) {
  std::size_t size = 1;
  for (const syntax::Node& part : node.args) size += term_size(part);
  return size;
}

void limit_to(std::optional<Values>& domain, const Values& allowed) {
  domain = domain ? intersect(*domain, allowed) : allowed;
}

class BodyWriter {
 public:
  BodyWriter(const Context& context, const Rule& rule, Scope scope)
      : context_(context),
        program_(context.program),
        rule_(rule),
        scope_(std::move(scope)),
        domains_(domains_of(context.program, rule).value_or(Domains(rule.names.size()))),
        slots_(rule.names.size()) {}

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
    std::optional<Values> required;     // by literals that do not test it themselves
    std::optional<Values> implied;      // by atoms that are false outside their columns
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
    const Literal* table = nullptr;
  };

  void sort_literals() {
    for (const Literal& atom : rule_.body) {
      const bool arithmetic = context_.sets.arithmetic(atom.relation) != nullptr;
      const bool is_set = program_.is_table(atom) && is_product(program_[atom.relation]) &&
                          !context_.sets.is_constant(atom.relation);
      if (!atom.negated && (arithmetic || is_set)) require_columns(atom);
      if (atom.negated || !is_set) open_.push_back(&atom);
      for (const Argument term : atom.args) {
        if (term.is_variable && arithmetic) slots_[term.value].needs_integer = true;
      }
    }
    const Argument* score =
        program_[rule_.head.relation].kind == RelationKind::goal ? &rule_.head.args[1] : nullptr;
    if (score != nullptr && score->is_variable) slots_[score->value].needs_integer = true;
  }

  void require_columns(const Literal& atom) {
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (!atom.args[i].is_variable) continue;
      limit_to(slots_[atom.args[i].value].required, program_[atom.relation].columns[i]);
    }
  }

  bool is_open(const Argument term) const {
    return term.is_variable && !slots_[term.value].operand;
  }

  // Empty for a variable that is still open.
  Operand operand_of(const Argument term) const {
    if (term.is_variable) return slots_[term.value].operand.value_or(Operand{});
    return {context_.naming.value(term.value), Values::of({term.value})};
  }

  std::vector<Operand> operands_of(const Literal& atom) const {
    std::vector<Operand> operands;
    operands.reserve(atom.args.size());
    for (const Argument term : atom.args) {
      const bool is_role = operands.empty() && has_role(program_[atom.relation].kind);
      operands.push_back(is_role && !term.is_variable
                             ? Operand{syntax::make_name(context_.naming.role(term.value))}
                             : operand_of(term));
    }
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

  void add_binder(std::size_t variable, const Values& values) {
    const std::string name = context_.naming.local(rule_.names[variable], scope_);
    bind(variable, {syntax::make_name(name), values});
  }

  void add_binder(std::size_t variable) {
    bindings_.push_back({variable});
    add_binder(variable, domains_[variable]);
    slots_[variable].has_binder = true;
  }

  // Makes the term equal to the operand, if possible by letting the operand stand for it.
  void unify(const Argument term, const Operand& operand) {
    if (is_open(term)) {
      const bool wrong_type = slots_[term.value].needs_integer && operand.values.has_symbols() &&
                              !domains_[term.value].has_symbols();
      if (!wrong_type && term_size(operand.base) <= Thresholds::term_nodes)
        return bind(term.value, operand);
      add_binder(term.value);
    }
    if (!term.is_variable && operand.values == Values::of({term.value})) return;
    add_condition(binary(operand.node(), syntax::Operator::equal, operand_of(term).node()));
  }

  // Deals with the literal, if enough of its variables are bound.
  bool take(const Literal& atom) {
    const auto open = [&](const Argument term) { return is_open(term); };
    const auto first = std::ranges::find_if(atom.args, open);
    if (first == atom.args.end()) {
      add_condition(write_literal(context_, atom, operands_of(atom)));
      if (!atom.negated) note_implied(atom);
      return true;
    }
    if (atom.negated || std::ranges::count_if(atom.args, open) > 1) return false;
    const std::size_t place = first - atom.args.begin();
    const Relation& read = program_[atom.relation];
    if (read.keys == place) {
      read_variable(atom, place);
    } else if (context_.sets.is_constant(atom.relation)) {
      unify(*first, {context_.sets.table(atom.relation), read.columns[0]});
    } else {
      return compute(atom, place);
    }
    return true;
  }

  void note_implied(const Literal& atom) {
    if (atom.relation == FlatProgram::distinct) return;
    if (const Arithmetic* formula = context_.sets.arithmetic(atom.relation)) {
      return note_bounds(*formula, atom);
    }
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (!atom.args[i].is_variable) continue;
      limit_to(slots_[atom.args[i].value].implied, program_[atom.relation].columns[i]);
    }
  }

  // `n < heap`, with n from 0, says already that the heap is at least 1.
  void note_bounds(const Arithmetic& formula, const Literal& atom) {
    if (formula.places.size() != 2) return;
    for (const std::size_t place : {0, 1}) {
      const Argument term = atom.args[formula.places[place]];
      const Argument other = atom.args[formula.places[1 - place]];
      if (!term.is_variable || (other.is_variable && slots_[other.value].is_computed)) continue;
      limit_to(slots_[term.value].implied,
               values_left(formula, place, operand_of(term).values, operand_of(other).values));
    }
  }

  void read_variable(const Literal& atom, std::size_t place) {
    require_columns(atom);
    std::vector<syntax::Node> args;
    args.reserve(atom.args.size());
    for (const Argument term : atom.args) args.push_back(operand_of(term).node());
    unify(atom.args[place], {variable_term(context_, atom.relation, std::move(args)),
                             program_[atom.relation].columns[place]});
  }

  bool compute(const Literal& atom, std::size_t place) {
    const Arithmetic* formula = context_.sets.arithmetic(atom.relation);
    if (formula == nullptr || context_.style == Style::plain) return false;
    std::vector<Operand> known;
    known.reserve(formula->places.size());
    for (const std::size_t other : formula->places) known.push_back(operand_of(atom.args[other]));
    const std::size_t unknown = std::ranges::find(formula->places, place) - formula->places.begin();
    const auto result = solve(*formula, unknown, known, program_[atom.relation].columns);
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
      if (literal->negated || literal->relation == FlatProgram::distinct) return 3;
      if (context_.sets.arithmetic(literal->relation) != nullptr) return 2;
      return is_move(*literal) ? 0 : 1;
    };
    const auto best = std::ranges::min_element(open_, {}, rank);
    if (best == open_.end() || rank(*best) == 3) {
      for (std::size_t variable = 0; variable < slots_.size(); ++variable) {
        if (slots_[variable].operand || !is_mentioned(variable)) continue;
        add_binder(variable);
        return true;
      }
      return false;
    }
    const Literal& atom = **best;
    if (rank(*best) == 1 && binds_as_tuple(atom)) {
      bindings_.push_back({.table = &atom});
      for (std::size_t i = 0; i < atom.args.size(); ++i) {
        add_binder(atom.args[i].value, program_[atom.relation].columns[i]);
      }
      open_.erase(best);
      return true;
    }
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      if (!is_open(atom.args[i])) continue;
      const bool is_value = program_[atom.relation].keys == i;
      if (is_value && std::ranges::count(atom.args, atom.args[i]) == 1) continue;
      add_binder(atom.args[i].value);
      if (!is_move(atom)) break;
    }
    return true;
  }

  bool is_move(const Literal& atom) const {
    return program_[atom.relation].kind == RelationKind::does;
  }

  bool is_mentioned(Variable variable) const {
    const auto has = [&](const Literal* atom) { return has_variable(*atom, variable); };
    return has(&rule_.head) || std::ranges::any_of(open_, has);
  }

  bool binds_as_tuple(const Literal& atom) const {
    const Relation& table = program_[atom.relation];
    for (std::size_t i = 0; i < atom.args.size(); ++i) {
      const Argument term = atom.args[i];
      if (!is_open(term) || std::ranges::count(atom.args, term) > 1) return false;
      if (slots_[term.value].needs_integer && table.columns[i].has_symbols()) return false;
    }
    return program_.is_table(atom) && context_.style == Style::concise;
  }

  // Tests what is required of each variable and not yet certain. A successor passes its test on to
  // its origin, so that five steps up need one test and not five.
  void add_guards() {
    for (auto variable = order_.rbegin(); variable != order_.rend(); ++variable) {
      const Slot& slot = slots_[*variable];
      if (!slot.operand || !slot.required || slot.has_binder) continue;
      const Values& values = slot.operand->values;
      const Values possible = slot.implied ? intersect(values, *slot.implied) : values;
      if (slot.required->includes(possible)) continue;
      if (slot.origin) {
        const Value shift = operand_of(Argument::of(*slot.origin)).offset;
        limit_to(slots_[*slot.origin].required,
                 shifted(intersect(values, *slot.required), shift - slot.operand->offset));
        continue;
      }
      const std::string& hint = rule_.names[*variable];
      conditions_.insert(
          conditions_.begin() + slot.step,
          {membership(context_, *slot.operand, *slot.required, hint), slot.is_inner});
    }
  }

  syntax::Binder binder_of(const Binding& binding) const {
    if (binding.table != nullptr) {
      std::vector<std::string> names;
      for (const Operand& operand : operands_of(*binding.table)) names.push_back(operand.base.text);
      return syntax::make_binder(names, context_.sets.table(binding.table->relation));
    }
    const Values& domain = domains_[binding.variable];
    const std::optional<Values>& required = slots_[binding.variable].required;
    const Values values = required ? intersect(domain, *required) : domain;
    return syntax::make_binder(
        {operand_of(Argument::of(binding.variable)).base.text},
        context_.sets.between(values, required, rule_.names[binding.variable]));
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
  const FlatProgram& program_;
  const Rule& rule_;
  Scope scope_;
  Domains domains_;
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
