#include "prove/encode/unrolling.hpp"

#include <algorithm>

#include "source/internal_error.hpp"

namespace gdlz::prove {

Unrolling::Unrolling(const game::Game& game, Terms& terms, Start start)
    : game_(game), terms_(terms), start_(start), encoder_(game, terms) {
  std::vector<Term>& slots = encoder_.stages().emplace_back().slots;
  slots.resize(game.initial.size());
  for (const game::Fluent& fluent : game.fluents) {
    for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
      const game::Value initial = game.initial[fluent.first_slot + row];
      slots[fluent.first_slot + row] = start == Start::any_state ? any_value(fluent, row)
                                       : !fluent.is_prop()       ? terms.number(initial)
                                       : initial != 0            ? yes
                                                                 : no;
    }
  }
}

// No move stores a value outside a variable's set, so no state has one.
Term Unrolling::any_value(const game::Fluent& fluent, std::size_t row) {
  if (fluent.is_prop()) return terms_.flag();
  if (fluent.is_unbounded()) return terms_.input(-infinite, infinite);
  const game::Set& set = fluent.ranges[row];
  if (set.is_range() && set.step() == 1) return terms_.input(set.min(), set.max());
  if (set.is_range()) return terms_.sum({{set.step(), terms_.input(0, set.size() - 1)}}, set.min());
  std::vector<Wide> values;
  for (std::uint64_t i = 0; i < set.size(); ++i) values.push_back(set.at(i));
  return terms_.one_of(values);
}

Encoder& Unrolling::reach(std::size_t stage) {
  if (stage > 0) step(stage - 1);
  return encoder_.at(stage);
}

Partial Unrolling::value(const game::Expr& expr, std::size_t stage) {
  return reach(stage).term(expr);
}

Term Unrolling::moves_on(std::size_t stage) { return step(stage).moves_on; }

const Unrolling::Step& Unrolling::step(std::size_t stage) {
  while (steps_.size() <= stage) {
    const std::vector<Term>& before = encoder_.stages()[steps_.size()].slots;
    terms_.spend(before.size());
    Step made{.is_legal = choose_moves(steps_.size())};
    std::vector<Write> writes;
    writes.reserve(before.size());
    for (const Term slot : before) writes.push_back({no, slot, terms_.number(0)});
    for (const game::Clause& clause : game_.clauses) {
      if (clause.kind != game::Clause::Kind::effect) continue;
      encoder_.for_each_instance(clause, [&](Term fires) { fire(clause, fires, made, writes); });
    }
    if (start_ == Start::any_state) state_changes(writes, before);
    made.moves_on = terms_.all({made.is_legal, !terms_.any(made.range), !terms_.any(made.conflict),
                                !terms_.any(made.undefined)});
    std::vector<Term>& after = encoder_.stages().emplace_back().slots;
    for (const Write& write : writes) after.push_back(write.value);
    steps_.push_back(std::move(made));
  }
  return steps_[stage];
}

// Returns that the state is not terminal, and that the moves are legal.
Term Unrolling::choose_moves(std::size_t stage) {
  // From the initial state all else is made of flags, so it pays to list more of an argument's
  // values.
  const Wide most_listed = start_ == Start::initial_state ? 64 : 16;
  std::vector<Term> parts = {!encoder_.at(stage).terminal()};
  std::vector<std::vector<Stage::Move>> moves;
  for (const game::Value mover : game_.movers) {
    std::vector<Stage::Move>& own = moves.emplace_back(game_.actions.size());
    std::vector<Wide> possible;
    std::vector<Term> ways;
    for (std::uint32_t action = 0; action < own.size(); ++action) {
      std::optional<std::vector<Term>> head =
          encoder_.any_arguments(game_.actions[action], most_listed);
      if (!head) continue;
      own[action].arguments = *head;
      head->insert(head->begin(), terms_.number(mover));
      const Term is_legal = encoder_.legal(action, *head);
      if (is_legal == no) continue;
      possible.push_back(action);
      ways.push_back(is_legal);
    }
    const Term chosen = possible.empty() ? no : terms_.one_of(possible);
    for (std::size_t i = 0; i < possible.size(); ++i) {
      Stage::Move& move = own[static_cast<std::size_t>(possible[i])];
      move.is_made = terms_.equal(chosen, possible[i]);
      ways[i] = terms_.all({move.is_made, ways[i]});
    }
    parts.push_back(terms_.any(std::move(ways)));
  }
  encoder_.stages()[stage].moves = std::move(moves);
  return terms_.all(std::move(parts));
}

void Unrolling::fire(const game::Clause& clause, Term fires, Step& step,
                     std::vector<Write>& writes) {
  const game::Fluent& fluent = game_.fluents[clause.id];
  const Tuple args = encoder_.tuple(clause.args);
  const Partial stored = encoder_.term(*clause.value);
  const Term defined =
      terms_.all({args.defined, stored.defined, encoder_.member(args.values, fluent.instances)});
  step.undefined.push_back(terms_.all({fires, !defined}));
  if (defined == no) return;
  for (const auto [row, is_row] : encoder_.select(fluent.instances, args.values)) {
    const Term stores = terms_.all({fires, is_row, args.defined, stored.defined});
    Write& write = writes[fluent.first_slot + row];
    if (write.is_written != no) {
      const Term agree = fluent.is_prop() ? terms_.same(write.value, stored.value)
                                          : terms_.equal(write.value, stored.value);
      step.conflict.push_back(terms_.all({write.is_written, stores, !agree}));
    }
    write.is_written = terms_.any({write.is_written, stores});
    write.value = terms_.choose(stores, stored.value, write.value);
    if (fluent.is_prop()) continue;
    const Term fits = !fluent.is_unbounded()
                          ? encoder_.member({&stored.value, 1}, fluent.ranges[row])
                      : clause.value->type == game::Type::symbol ? encoder_.is_integer(stored.value)
                                                                 : yes;
    step.range.push_back(terms_.all({stores, !fits}));
    if (start_ != Start::any_state) continue;
    const Term before = encoder_.stages().back().slots[fluent.first_slot + row];
    write.change = terms_.choose(stores, terms_.minus(stored.value, before), write.change);
  }
}

// Tells the solver each slot's new value as its old one plus a change, which is mostly 0. Without
// that it splits on every old value to see that a sum over a board stays the same.
void Unrolling::state_changes(const std::vector<Write>& writes, const std::vector<Term>& before) {
  for (std::size_t slot = 0; slot < writes.size(); ++slot) {
    const Term old = before[slot];
    const Term now = writes[slot].value;
    if (node_of(now) == node_of(old)) continue;
    if (terms_[now].kind == Node::Kind::choice) {
      terms_.add_zero(now, terms_.sum({{1, now}, {-1, old}, {-1, writes[slot].change}}));
    } else if (terms_[now].is_formula() && node_of(now) != 0) {
      const Term subject = terms_.indicator(is_negated(now) ? !now : now);
      terms_.add_zero(subject, terms_.sum({{1, terms_.indicator(now)},
                                           {-1, terms_.indicator(old)},
                                           {-1, terms_.indicator(terms_.all({now, !old}))},
                                           {1, terms_.indicator(terms_.all({old, !now}))}}));
    }
  }
}

const Unrolling::Ending& Unrolling::ending(std::size_t stage) {
  if (const auto known = endings_.find(stage); known != endings_.end()) return known->second;
  const Term is_end = reach(stage).terminal();
  if (is_end == no || !game::has_score_rules(game_)) return endings_[stage];
  const game::Set agents = game::Set::of(1, game_.agents);
  std::vector<Write> scores(agents.size());
  std::vector<Term> wrong;
  std::vector<Term> undefined;
  for (const game::Clause& clause : game_.clauses) {
    if (clause.kind != game::Clause::Kind::score) continue;
    encoder_.for_each_instance(clause, [&](Term applies) {
      const Tuple agent = encoder_.tuple(clause.args);
      const Partial score = encoder_.term(*clause.value);
      const Term defined =
          terms_.all({agent.defined, score.defined, encoder_.member(agent.values, agents)});
      undefined.push_back(terms_.all({applies, !defined}));
      wrong.push_back(terms_.all({applies, defined, !terms_.within(score.value, 0, 100)}));
      for (const auto [row, is_row] : encoder_.select(agents, agent.values)) {
        const Term gives = terms_.all({applies, defined, is_row});
        Write& given = scores[row];
        if (given.is_written == no) given.value = score.value;
        wrong.push_back(
            terms_.all({given.is_written, gives, !terms_.equal(given.value, score.value)}));
        given.is_written = terms_.any({given.is_written, gives});
        given.value = terms_.choose(gives, score.value, given.value);
      }
    });
  }
  for (const Write& given : scores) wrong.push_back(!given.is_written);
  return endings_[stage] = {terms_.all({is_end, terms_.any(wrong)}),
                            terms_.all({is_end, terms_.any(undefined)})};
}

Term Unrolling::is_stuck(std::size_t stage) {
  const Term goes_on = !reach(stage).terminal();
  std::vector<Term> ways;
  for (const game::Value mover : game_.movers) ways.push_back(!encoder_.has_move(mover));
  return terms_.all({goes_on, terms_.any(std::move(ways))});
}

Term Unrolling::repeats(std::size_t stage) {
  if (stage == 0) return no;
  reach(stage);
  while (saved_.size() < stage) {
    std::vector<Term> slots = encoder_.stages()[saved_.size()].slots;
    const Term is_saved = terms_.flag();
    for (std::size_t slot = 0; !saved_.empty() && slot < slots.size(); ++slot)
      slots[slot] = terms_.choose(is_saved, slots[slot], saved_.back()[slot]);
    saved_.push_back(std::move(slots));
  }
  std::vector<Term> parts;
  for (const Term now : encoder_.stages()[stage].slots) {
    const Term then = saved_[stage - 1][parts.size()];
    parts.push_back(terms_[now].is_formula() ? terms_.same(now, then) : terms_.equal(now, then));
  }
  return terms_.all(std::move(parts));
}

std::size_t Unrolling::lookahead(const game::Expr& expr) {
  if (!expr.reads.future) return expr.reads.move ? 1 : 0;
  // A recursive call finds the 0, and rightly so: it never stands under `next`.
  const auto [known, is_new] = lookaheads_.emplace(&expr, 0);
  if (!is_new) return known->second;
  const bool reads_move = expr.op == game::Op::does || expr.op == game::Op::sees;
  std::size_t most = expr.primed || reads_move ? 1 : 0;
  if (expr.op == game::Op::call) most = lookahead(*game_.definitions[expr.id].body);
  for (const game::ExprPtr& arg : expr.args) most = std::max(most, lookahead(*arg));
  return known->second = most + (expr.op == game::Op::next ? 1 : 0);
}

Term Unrolling::breaks(const game::Assertion& assertion, std::size_t stage) {
  const std::size_t last = stage + lookahead(*assertion.formula);
  reach(last);
  Term is_play = yes;
  for (std::size_t later = last; later-- > stage;)
    is_play = terms_.any({encoder_.at(later).terminal(), terms_.all({moves_on(later), is_play})});
  return terms_.all({is_play, !encoder_.at(stage).formula(*assertion.formula)});
}

Term Unrolling::has_fault(const Goal& goal, std::size_t stage) {
  using Kind = explore::Fault::Kind;
  const auto in_move = [&](std::vector<Term> Step::*ways) {
    const Step& made = step(stage);
    return terms_.all({made.is_legal, terms_.any(made.*ways)});
  };
  switch (goal.kind) {
    case Kind::range:
      return in_move(&Step::range);
    case Kind::conflict:
      return in_move(&Step::conflict);
    case Kind::undefined:
      return terms_.any({in_move(&Step::undefined), ending(stage).undefined});
    case Kind::stuck:
      return is_stuck(stage);
    case Kind::score:
      return ending(stage).score;
    case Kind::endless:
      return repeats(stage);
    case Kind::assertion:
      return breaks(*goal.assertion, stage);
    default:
      throw InternalError("the prover was asked about a fault that it does not model");
  }
}

std::size_t Unrolling::moves_to_show(const Goal& goal) {
  using Kind = explore::Fault::Kind;
  if (goal.assertion != nullptr) return lookahead(*goal.assertion->formula);
  return goal.kind == Kind::range || goal.kind == Kind::conflict || goal.kind == Kind::undefined
             ? 1
             : 0;
}

explore::State Unrolling::state(Solver& solver, std::size_t stage) {
  explore::State values;
  for (const Term slot : encoder_.stages().at(stage).slots) {
    const Wide least = terms_[slot].low > -infinite ? game::first_symbol : game::min_integer;
    values.push_back(
        static_cast<game::Value>(std::clamp<Wide>(solver.value(slot), least, game::max_integer)));
  }
  return values;
}

Term Unrolling::move_in_model(Solver& solver, std::size_t stage) {
  std::vector<Term> parts;
  for (const std::vector<Stage::Move>& own : encoder_.stages()[stage].moves) {
    for (const Stage::Move& move : own) {
      if (solver.value(move.is_made) == 0) continue;
      parts.push_back(move.is_made);
      for (const Term argument : move.arguments) {
        if (terms_[argument].kind != Node::Kind::input)
          parts.push_back(terms_.equal(argument, solver.value(argument)));
      }
    }
  }
  return terms_.all(std::move(parts));
}

// It ends early where the model has no legal joint move.
explore::Play Unrolling::play(Solver& solver, std::size_t length) {
  explore::Play moves;
  for (std::size_t stage = 0; stage < length && solver.value(step(stage).is_legal) != 0; ++stage) {
    explore::JointMove& joint = moves.emplace_back();
    for (const std::vector<Stage::Move>& own : encoder_.stages()[stage].moves) {
      const auto made = std::ranges::find_if(
          own, [&](const Stage::Move& move) { return solver.value(move.is_made) != 0; });
      joint.push_back({static_cast<std::uint32_t>(made - own.begin())});
      for (const Term argument : made->arguments)
        joint.back().arguments.push_back(static_cast<game::Value>(solver.value(argument)));
    }
  }
  return moves;
}

}  // namespace gdlz::prove
