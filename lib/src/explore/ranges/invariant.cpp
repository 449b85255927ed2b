#include "explore/ranges/invariant.hpp"

#include <set>

#include "game/constant.hpp"
#include "game/walk.hpp"

namespace gdlz::explore {
namespace {

constexpr std::uint64_t most_work_for_a_method = 10'000'000;
constexpr std::uint64_t most_ground_transfers = 20'000;

// An effect on an integer variable: one of the slots `first` to `end` gets `value`.
struct Transfer {
  const Node* guard = nullptr;
  const Node* value = nullptr;
  std::size_t first = 0;
  std::size_t end = 0;
  bool is_ground = false;
};

Box joined(Box box, const Box& other) {
  for (std::size_t slot = 0; slot < box.size(); ++slot) box[slot] = box[slot].join(other[slot]);
  return box;
}

class InvariantSearch {
 public:
  explicit InvariantSearch(const game::Game& game)
      : game_(game), pool_(game), compiler_(game, pool_), reasoner_(pool_, compiler_) {
    terminal_ = compiler_.call(compiler_.terminal_relation(), {});
    describe_slots();
    for (const game::Clause& clause : game.clauses) {
      for (const game::ExprPtr& condition : clause.conditions) collect_thresholds(*condition);
      if (clause.kind == game::Clause::Kind::effect &&
          game.fluents[clause.id].type == game::Type::integer) {
        add_transfers(clause);
      }
    }
    for (const game::Definition& definition : game.definitions)
      collect_thresholds(*definition.body);
  }

  Box run() {
    allowed_ = by_widening();
    return by_stages();
  }

 private:
  void describe_slots() {
    allowed_.resize(game_.initial.size());
    start_ = allowed_;
    for (const game::Fluent& fluent : game_.fluents) {
      for (std::size_t row = 0; row < fluent.instances.size(); ++row) {
        const std::size_t slot = fluent.first_slot + row;
        if (fluent.is_prop()) start_[slot] = allowed_[slot] = {0, 1};
        if (fluent.type != game::Type::integer) continue;
        start_[slot] = {game_.initial[slot], game_.initial[slot]};
        if (!fluent.is_unbounded())
          allowed_[slot] = {fluent.ranges[row].min(), fluent.ranges[row].max()};
      }
    }
  }

  void collect_thresholds(const game::Expr& expr) {
    for_each_part(expr, [&](const game::Expr& part) {
      if (part.op == game::Op::literal && !game::is_symbol(part.value))
        thresholds_.insert({part.value, -part.value});
    });
  }

  // Intervals cannot relate `s <= heap` to `heap - s`, but they can for each single value of `s`.
  void add_transfers(const game::Clause& clause) {
    game::Constants constants(game_);
    std::vector<Compiler::Scope> scopes;
    const bool are_few = constants.for_each_within_limit(clause.binders, clause.span, [&] {
      Compiler::Scope& scope = scopes.emplace_back();
      for (const game::Binder& binder : clause.binders) {
        for (const game::LocalId local : binder.locals)
          scope[local] = pool_.constant(constants[local]);
      }
      return transfers_.size() + scopes.size() <= most_ground_transfers;
    });
    if (!are_few) scopes = {{}};
    for (Compiler::Scope& scope : scopes) add_transfer(clause, std::move(scope));
  }

  void add_transfer(const game::Clause& clause, Compiler::Scope scope) {
    compiler_.enter(std::move(scope));
    Registers open;
    Nodes guards = compiler_.bind(clause.binders, open);
    for (const game::ExprPtr& condition : clause.conditions)
      guards.push_back(compiler_.formula(*condition));
    const game::Fluent& fluent = game_.fluents[clause.id];
    Transfer transfer{pool_.all(guards), compiler_.term(*clause.value), fluent.first_slot,
                      fluent.first_slot + fluent.instances.size()};
    std::vector<Value> tuple;
    for (const Node* arg : compiler_.terms(clause.args)) {
      if (arg->code == Code::constant) tuple.push_back(arg->value);
    }
    if (tuple.size() == clause.args.size()) {
      const auto row = fluent.instances.find(tuple);
      if (!row) return;
      transfer.first += *row;
      transfer.end = transfer.first + 1;
      transfer.is_ground = open.empty();
    }
    transfers_.push_back(transfer);
  }

  // Where one joint move can lead from the box. None if all its states are terminal.
  std::optional<Box> after_move(const Box& box) {
    work_ += box.size();
    reasoner_.set_box(box);
    BoxReasoner::Facts going_on;
    if (!reasoner_.assume(*terminal_, false, going_on)) return std::nullopt;
    Box before = box;
    for (const auto& [slot, interval] : going_on) before[slot] = interval;
    reasoner_.set_box(before);
    Box kept = before;
    Box stored(box.size(), no_values);
    for (const Transfer& transfer : transfers_) {
      // The second round sees what the first has learnt, whatever the order of the conditions.
      BoxReasoner::Facts facts;
      if (!reasoner_.assume(*transfer.guard, true, facts)) continue;
      if (facts.size() > 1 && !reasoner_.assume(*transfer.guard, true, facts)) continue;
      const Interval values = reasoner_.values(*transfer.value, facts);
      work_ += transfer.end - transfer.first;
      for (std::size_t slot = transfer.first; slot < transfer.end; ++slot) {
        stored[slot] = stored[slot].join(values.meet(allowed_[slot]));
      }
      facts.clear();
      if (transfer.is_ground && !reasoner_.assume(*transfer.guard, false, facts)) {
        kept[transfer.first] = no_values;
      }
      if (is_spent()) return allowed_;
    }
    Box after = joined(std::move(kept), stored);
    if (std::ranges::any_of(after, &Interval::empty)) return std::nullopt;
    return after;
  }

  bool is_spent() const { return work_ + reasoner_.work() > last_work_; }
  void renew_budget() { last_work_ = work_ + reasoner_.work() + most_work_for_a_method; }

  // A bound that moves jumps to the next number that the rules name, or to none.
  Interval widen(Interval old, Interval grown) const {
    if (grown.high > old.high) {
      const auto above = thresholds_.lower_bound(grown.high);
      grown.high = above == thresholds_.end() ? game::max_integer : *above;
    }
    if (grown.low < old.low) {
      const auto above = thresholds_.upper_bound(grown.low);
      grown.low = above == thresholds_.begin() ? game::min_integer : *std::prev(above);
    }
    return grown;
  }

  // Grows a box until no move leaves it, then takes back what the jumps overshot.
  Box by_widening() {
    renew_budget();
    Box box = start_;
    while (true) {
      Box grown = joined(after_move(box).value_or(box), box);
      if (is_spent()) return allowed_;
      if (grown == box) break;
      for (std::size_t slot = 0; slot < box.size(); ++slot) {
        box[slot] = widen(box[slot], grown[slot]).meet(allowed_[slot]);
      }
    }
    for (int round = 0; round < 4; ++round) {
      Box tighter = joined(after_move(box).value_or(start_), start_);
      for (std::size_t slot = 0; slot < box.size(); ++slot)
        box[slot] = box[slot].meet(tighter[slot]);
    }
    return box;
  }

  // A box for each stage in turn. It bounds the points of a game that a counter ends.
  Box by_stages() {
    const auto is_open = [&](const game::Fluent& fluent) { return lacks_range(fluent, allowed_); };
    if (std::ranges::none_of(game_.fluents, is_open)) return allowed_;
    renew_budget();
    Box all = start_;
    for (Box stage = start_; !is_spent(); work_ += 20) {
      std::optional<Box> next = after_move(stage);
      if (!next || joined(*next, stage) == stage) return all;
      stage = std::move(*next);
      all = joined(std::move(all), stage);
    }
    return allowed_;
  }

  const game::Game& game_;
  NodePool pool_;
  Compiler compiler_;
  BoxReasoner reasoner_;
  const Node* terminal_ = nullptr;
  std::vector<Transfer> transfers_;
  std::set<Value> thresholds_ = {0};
  Box start_;
  Box allowed_;  // holds every reachable state
  std::uint64_t work_ = 0;
  std::uint64_t last_work_ = 0;
};

}  // namespace

Box find_invariant(const game::Game& game) { return InvariantSearch(game).run(); }

bool lacks_range(const game::Fluent& fluent, const Box& box) {
  const auto own = std::span(box).subspan(fluent.first_slot, fluent.instances.size());
  return fluent.is_unbounded() && !std::ranges::all_of(own, &Interval::is_bounded);
}

}  // namespace gdlz::explore
