#include "explore/machine/planner.hpp"

#include <algorithm>

#include "explore/machine/join_order.hpp"

namespace gdlz::explore {
namespace {

void add_goal(Agenda& agenda, const Node& goal) {
  if (goal.code == Code::all) {
    agenda.goals.insert(agenda.goals.end(), goal.args.begin(), goal.args.end());
  } else {
    agenda.goals.push_back(&goal);
  }
}

void take_tests(Step& step, Agenda& agenda) {
  Nodes waiting;
  for (const Node* goal : agenda.goals) {
    (reads_any(*goal, agenda.open) ? waiting : step.tests).push_back(goal);
  }
  agenda.goals = std::move(waiting);
}

bool wants_more(const Agenda& agenda) {
  const Registers& wanted = agenda.query->wanted;
  return std::find_first_of(agenda.open.begin(), agenda.open.end(), wanted.begin(), wanted.end()) !=
         agenda.open.end();
}

}  // namespace

Query& Planner::query(const Node& formula, Registers open, Registers wanted, Span span) {
  Query& query = queries_.emplace_back();
  query.seen = TupleSet(wanted.size());
  query.wanted = std::move(wanted);
  query.span = span;
  Agenda agenda{.query = &query, .open = std::move(open)};
  add_goal(agenda, formula);
  query.first = later(std::move(agenda));
  return query;
}

Procedure& Planner::procedure(std::uint32_t relation, const Mode& mode) {
  const auto [entry, is_new] = procedures_.try_emplace({relation, mode});
  Procedure& procedure = entry->second;
  if (!is_new) return procedure;
  const Relation& source = compiler_.relation(relation);
  procedure.number = static_cast<std::uint32_t>(procedures_.size() - 1);
  procedure.relation = relation;
  procedure.lifetime = source.lifetime;
  procedure.is_recursive = source.is_recursive;
  procedure.listing = &listings_[relation];
  Nodes args;
  Registers outputs;
  for (std::size_t i = 0; i < mode.size(); ++i) {
    args.push_back(pool_.new_local(source.domains[i]));
    procedure.parameters.push_back(args.back()->id);
    (mode[i] ? procedure.inputs : outputs).push_back(args.back()->id);
  }
  procedure.body = compiler_.body(relation, args);
  if (outputs.empty()) return procedure;
  const Span declared = source.family != nullptr ? source.family->span : Span{};
  procedure.query = &query(*procedure.body, outputs, outputs, declared);
  if (procedure.inputs.empty()) listings_[relation] = &procedure;
  return procedure;
}

Step* Planner::later(Agenda agenda) {
  return &steps_.emplace_back(Step{.agenda = std::move(agenda)});
}

void Planner::plan(Step& step) {
  Agenda agenda = std::move(step.agenda);
  Choice choice;
  while (true) {
    take_tests(step, agenda);
    if (agenda.goals.empty()) {
      step.kind = Step::Kind::solution;
      return;
    }
    if (!agenda.needs_one && !wants_more(agenda)) {
      agenda.needs_one = true;
      step.kind = Step::Kind::once;
      step.next = later(std::move(agenda));
      return;
    }
    choice = choose_goal(game_, pool_, compiler_, agenda);
    step.goal = agenda.goals[choice.goal];
    agenda.goals.erase(agenda.goals.begin() + static_cast<std::ptrdiff_t>(choice.goal));
    if (step.goal->code != Code::exists) break;
    agenda.query->may_repeat = true;
    agenda.open = merged(agenda.open, step.goal->binds);
    add_goal(agenda, *step.goal->args[0]);
  }

  if (step.goal->code == Code::any) return split(step, agenda);
  if (choice.target) {
    range(step, *choice.target, agenda);
  } else if (const auto side = assigned_side(*step.goal, agenda.open)) {
    step.kind = Step::Kind::assign;
    step.bindings = {{0, step.goal->args[*side]->id}};
    step.keys = {step.goal->args[1 - *side]};
  } else {
    match(step, agenda);
  }
  for (const Step::Binding& binding : step.bindings) std::erase(agenda.open, binding.target);
  step.next = later(std::move(agenda));
}

void Planner::split(Step& step, const Agenda& rest) {
  step.kind = Step::Kind::split;
  rest.query->may_repeat = true;
  for (const Node* alternative : step.goal->args) {
    Agenda agenda = rest;
    ++agenda.splits;
    add_goal(agenda, *alternative);
    step.branches.push_back(later(std::move(agenda)));
  }
}

void Planner::range(Step& step, Register target, Agenda& agenda) {
  step.kind = Step::Kind::range;
  step.bindings = {{0, target}};
  for (const Node* goal : agenda.goals) {
    if (Narrowing::applies(*goal, target)) {
      step.narrowings.emplace_back(*goal, target, agenda.open, pool_);
    }
  }
}

// An argument that is neither known nor a new name gets a register and an equation of its own.
void Planner::match(Step& step, Agenda& agenda) {
  const Node& goal = *step.goal;
  for (std::size_t column = 0; column < goal.args.size(); ++column) {
    const Node* arg = goal.args[column];
    step.mode.push_back(!reads_any(*arg, agenda.open));
    if (step.mode.back()) {
      step.keys.push_back(arg);
      continue;
    }
    const auto is_taken = [&](const Step::Binding& binding) { return binding.target == arg->id; };
    if (arg->code != Code::local ||
        std::any_of(step.bindings.begin(), step.bindings.end(), is_taken)) {
      const Node* found = pool_.new_local({});
      agenda.goals.push_back(pool_.make(Code::equal, {found, arg}));
      arg = found;
    }
    step.bindings.push_back({column, arg->id});
  }
  if (goal.code == Code::does) {
    step.kind = Step::Kind::move;
  } else if (goal.code == Code::call) {
    step.kind = Step::Kind::call;
    step.procedure = &procedure(goal.id, step.mode);
  } else {
    step.kind = Step::Kind::rows;
    if (!step.keys.empty()) step.index = &goal.table->index(step.mode);
  }
}

}  // namespace gdlz::explore
