#include "encode/paper/false_cycles.hpp"

#include "logic/subformulas.hpp"

namespace gdlz::encode::paper {
namespace {

// Kleene's logic of three values, for spell_out.
struct ThreeValued {
  using Reading = FalseCycles::Reading;

  static Reading conjunction(Reading left, Reading right) { return FalseCycles::both(left, right); }
  static Reading negation(Reading reading) {
    if (reading.truth) reading.truth = !*reading.truth;
    return reading;
  }
};

}  // namespace

FalseCycles::Reading FalseCycles::both(Reading left, Reading right) {
  const bool reads_head = left.reads_head || right.reads_head;
  if (left.truth == false || right.truth == false) return {false, reads_head};
  return {left.truth ? right.truth : std::nullopt, reads_head};
}

FalseCycles::Reading FalseCycles::of(logic::Id condition) {
  const logic::Node node = pool_[condition];
  if (!node.is_connective()) return of_atom(node);
  if (const auto known = done_.find(condition); known != done_.end()) return known->second;
  ThreeValued values;
  Reading reading = of(node[0]);
  if (node.kind == logic::Kind::negation) reading = ThreeValued::negation(reading);
  for (const logic::Id part : node.parts().subspan(1)) {
    reading = spell_out(values, node.kind, reading, of(part));
  }
  return done_[condition] = reading;
}

FalseCycles::Reading FalseCycles::of_atom(const logic::Node& atom) const {
  using enum logic::Kind;
  if (atom.kind == truth) return {atom.payload != 0};
  if (atom.kind == wins || atom.kind == terminal || atom.kind == legal) return {std::nullopt, true};
  if (atom.kind != same && atom.kind != distinct && atom.kind != smaller && atom.kind != bigger)
    return {};
  const logic::Node left = pool_[atom[0]];
  const logic::Node right = pool_[atom[1]];
  if (left.kind != value || right.kind != value) return {false};
  if (left.payload == right.payload) return {atom.kind == same};
  return {atom.kind == distinct || atom.kind == (left.payload < right.payload ? smaller : bigger)};
}

}  // namespace gdlz::encode::paper
