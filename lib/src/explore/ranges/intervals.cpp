#include "explore/ranges/intervals.hpp"

#include <algorithm>

#include "explore/machine/operators.hpp"

namespace gdlz::explore {
namespace {

constexpr std::uint64_t most_work_for_a_question = 20'000;

Interval opposite(Interval of) { return unbounded_image(game::Op::negate, of); }

Interval plus(Interval left, Interval right) { return unbounded_image(game::Op::add, left, right); }

}  // namespace

// Nodes are shared, so a walk may take exponential time. Past a limit it knows nothing more.
class BoxReasoner::Visit {
 public:
  explicit Visit(BoxReasoner& owner) : owner_(owner) {
    if (owner.depth_++ == 0) owner.give_up_at_ = owner.work_ + most_work_for_a_question;
    ++owner.work_;
  }
  ~Visit() { --owner_.depth_; }

  bool gives_up() const { return owner_.work_ > owner_.give_up_at_; }

 private:
  BoxReasoner& owner_;
};

Interval BoxReasoner::slot(std::uint32_t id, const Facts& facts) const {
  const auto known = facts.find(id);
  return known == facts.end() ? (*box_)[id] : known->second;
}

bool BoxReasoner::is_recursive(const Node& call) const {
  return call.code == Code::call && compiler_.relation(call.id).is_recursive;
}

// What a call stands for. A move that is played is legal, so `does` stands for that.
const Node& BoxReasoner::body(const Node& call) {
  const std::uint32_t relation =
      call.code == Code::does ? compiler_.legal_relation(call.id) : call.id;
  const Node*& known = bodies_[{relation, call.args}];
  if (known == nullptr) {
    const std::size_t before = pool_.size();
    known = compiler_.body(relation, call.args);
    work_ += pool_.size() - before;
  }
  return *known;
}

bool BoxReasoner::assume(const Node& formula, bool truth, Facts& facts) {
  const Visit visit(*this);
  if (visit.gives_up()) return true;
  const auto assume_part = [&](const Node* part) { return assume(*part, truth, facts); };
  switch (formula.code) {
    case Code::constant:
      return (formula.value != 0) == truth;
    case Code::slot:
      return confine(formula, {truth, truth}, facts);
    case Code::cached:
      return assume_part(formula.args[0]);
    case Code::negation:
      return assume(*formula.args[0], !truth, facts);
    case Code::all:
    case Code::any:
      if ((formula.code == Code::any) == truth) return assume_one_of(formula.args, truth, facts);
      return std::all_of(formula.args.begin(), formula.args.end(), assume_part);
    case Code::exists:
      return !truth || assume_part(formula.args[0]);
    case Code::does:
    case Code::call:
      return !truth || is_recursive(formula) || assume_part(&body(formula));
    case Code::in_range:
      return !truth ||
             confine(*formula.args[0],
                     {values(*formula.args[1], facts).low, values(*formula.args[2], facts).high},
                     facts);
    case Code::equal:
    case Code::not_equal:
    case Code::less:
    case Code::less_equal:
      return assume_comparison(formula, truth, facts);
    default:
      return true;
  }
}

bool BoxReasoner::assume_one_of(const Nodes& formulas, bool truth, Facts& facts) {
  std::optional<Facts> common;
  for (const Node* formula : formulas) {
    Facts own = facts;
    work_ += own.size();
    if (!assume(*formula, truth, own)) continue;
    if (!common) common = own;
    for (auto& [id, interval] : *common) interval = interval.join(slot(id, own));
  }
  if (common) facts = std::move(*common);
  return common.has_value();
}

// A comparison is also false when a side is undefined, and `=` also compares symbols.
bool BoxReasoner::assume_comparison(const Node& atom, bool truth, Facts& facts) {
  const Node* left = atom.args[0];
  const Node* right = atom.args[1];
  const bool is_order = atom.code == Code::less || atom.code == Code::less_equal;
  if (!(truth && is_order) && !(is_always_integer(*left) && is_always_integer(*right))) return true;
  if (!is_order) {
    if ((atom.code == Code::equal) != truth) return assume_unequal(*left, *right, facts);
    return confine(*left, values(*right, facts), facts) &&
           confine(*right, values(*left, facts), facts);
  }
  if (!truth) std::swap(left, right);
  const Value gap = (atom.code == Code::less) == truth ? 1 : 0;
  return confine(*left, {.high = plus(values(*right, facts), {-gap, -gap}).high}, facts) &&
         confine(*right, {.low = plus(values(*left, facts), {gap, gap}).low}, facts);
}

bool BoxReasoner::assume_unequal(const Node& left, const Node& right, Facts& facts) {
  const auto trim = [&](const Node& term, const Node& other) {
    const Interval excluded = values(other, facts);
    if (excluded.low != excluded.high || !excluded.is_bounded()) return true;
    Interval allowed = values(term, facts);
    if (allowed.low == excluded.low) ++allowed.low;
    if (allowed.high == excluded.low) --allowed.high;
    return confine(term, allowed, facts);
  };
  return trim(left, right) && trim(right, left);
}

bool BoxReasoner::confine(const Node& term, Interval allowed, Facts& facts) {
  const Visit visit(*this);
  if (visit.gives_up()) return true;
  allowed = allowed.meet(values(term, facts));
  if (allowed.empty()) return false;
  if (term.code == Code::slot) facts[term.id] = allowed;
  for (std::size_t i = 0; i < term.args.size() && !visit.gives_up(); ++i) {
    Interval part;
    if (term.code == Code::cached) part = allowed;
    if (term.code == Code::negate) part = opposite(allowed);
    if (term.code == Code::abs) part = {opposite(allowed).low, allowed.high};
    if (term.code == Code::min) part.low = allowed.low;
    if (term.code == Code::max) part.high = allowed.high;
    if (term.code == Code::add) {
      part = allowed;
      for (std::size_t other = 0; other < term.args.size(); ++other) {
        if (other != i) part = plus(part, opposite(values(*term.args[other], facts)));
      }
    }
    if (part != Interval{} && !confine(*term.args[i], part, facts)) return false;
  }
  return true;
}

bool BoxReasoner::is_always_integer(const Node& term) {
  const Visit visit(*this);
  if (visit.gives_up()) return false;
  switch (term.code) {
    case Code::constant:
      return !game::is_symbol(term.value);
    case Code::slot:
      return std::ranges::none_of(compiler_.game().fluents, [&](const game::Fluent& fluent) {
        return fluent.type == game::Type::symbol &&
               term.id - fluent.first_slot < fluent.instances.size();
      });
    case Code::local:
      return pool_.domain(term.id).low > game::min_integer;
    case Code::cached:
    case Code::negate:
    case Code::abs:
    case Code::add:
    case Code::multiply:
    case Code::min:
    case Code::max:
      return std::all_of(term.args.begin(), term.args.end(),
                         [&](const Node* arg) { return is_always_integer(*arg); });
    default:
      return false;
  }
}

Interval BoxReasoner::values(const Node& term, const Facts& facts) {
  const Visit visit(*this);
  if (visit.gives_up()) return {};
  const auto first = [&] { return values(*term.args[0], facts); };
  switch (term.code) {
    case Code::constant:
      return game::is_symbol(term.value) ? no_values : Interval{term.value, term.value};
    case Code::local:
      return Interval{}.meet({pool_.domain(term.id).low, pool_.domain(term.id).high});
    case Code::slot:
      return slot(term.id, facts);
    case Code::fluent: {
      Interval all = term.value == 0 ? Interval{0, 0} : no_values;
      work_ += term.table->size();
      for (std::uint32_t row = 0; row < term.table->size(); ++row)
        all = all.join(slot(term.id + row, facts));
      return all;
    }
    case Code::list_item: {
      Interval all = no_values;
      for (const Value item : compiler_.game().lists[term.id].items) all = all.join({item, item});
      return all;
    }
    case Code::opponent:
      return no_values;
    case Code::cached:
      return first();
    case Code::negate:
    case Code::abs:
      return unbounded_image(operator_of(term.code), first());
    case Code::choose:
      return choice_values(term, facts);
    case Code::sum:
      return sum_values(term, facts);
    case Code::call:
      if (is_recursive(term)) return {0, 1};
      return values(body(term), facts).join(term.value == 0 ? Interval{0, 0} : no_values);
    default:
      break;
  }
  if (term.code < Code::add || term.code > Code::max) return {0, 1};
  Interval result = first();
  for (std::size_t i = 1; i < term.args.size(); ++i) {
    result = unbounded_image(operator_of(term.code), result, values(*term.args[i], facts));
  }
  return result;
}

Interval BoxReasoner::choice_values(const Node& term, const Facts& facts) {
  Interval all = no_values;
  for (const bool truth : {true, false}) {
    Facts own = facts;
    if (assume(*term.args[0], truth, own)) all = all.join(values(*term.args[truth ? 1 : 2], own));
  }
  return all;
}

Interval BoxReasoner::sum_values(const Node& term, const Facts& facts) {
  Interval summands = {0, 1};
  for (const Register reg : term.binds) {
    const Domain& domain = pool_.domain(reg);
    const Interval span = plus({domain.low, domain.high}, opposite({domain.low, domain.high}));
    summands = unbounded_image(game::Op::multiply, summands, {0, plus(span, {1, 1}).high});
  }
  return unbounded_image(game::Op::multiply, summands, values(*term.args[1], facts).join({0, 0}));
}

}  // namespace gdlz::explore
