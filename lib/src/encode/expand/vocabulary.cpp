#include "encode/expand/vocabulary.hpp"

namespace gdlz::encode::ground {

Vocabulary::Vocabulary(Draft& draft, RuleBuilder& rules)
    : draft_(draft), terms_(draft.program.terms), rules_(rules), slots_(draft.game.initial.size()) {
  for (std::size_t id = 0; id < draft.game.fluents.size(); ++id) {
    const game::Fluent& fluent = draft.game.fluents[id];
    rules.move_to({.span = fluent.span});
    for (std::size_t row = 0; row < fluent.instances.size(); ++row) add_slot(id, row);
  }
}

void Vocabulary::add_slot(std::size_t fluent_id, std::size_t row) {
  const game::Fluent& fluent = draft_.game.fluents[fluent_id];
  const std::size_t index = fluent.first_slot + row;
  Slot& slot = slots_[index];
  slot.values = fluent.is_prop() ? game::Set::range(1, 1) : fluent.ranges[row];
  rules_.spend(static_cast<double>(slot.values.size()));

  std::vector<gdl::TermId> fluents;
  std::vector<Value> arguments = fluent.instances.row(row);
  for (std::uint64_t i = 0; i < slot.values.size(); ++i) {
    arguments.resize(fluent.parameters.size());
    if (!fluent.is_prop()) arguments.push_back(slot.values.at(i));
    fluents.push_back(draft_.term(draft_.names.fluent(fluent_id), arguments));
  }
  // Sentences made in a row get ids in a row, and rules over those pack into almost nothing.
  Cases now{.is_total = !fluent.is_prop(), .slots = {index}};
  for (const gdl::TermId each : fluents) {
    const Value value = slot.values.at(now.rows.size());
    const gdl::TermId test = terms_.compound(gdl::keyword::true_, {each});
    now.rows.push_back({value, {gdl::Literal{test}}});
    slot.next.push_back(terms_.compound(gdl::keyword::next, {each}));
    rules_.set_group(test, now.rows[0].body[0].atom);
    rules_.add_rule(terms_.compound(gdl::keyword::base, {each}));
  }
  if (const auto start = slot.values.find({&draft_.game.initial[index], 1})) {
    rules_.add_rule(terms_.compound(gdl::keyword::init, {fluents[*start]}));
    initial_.push_back(now.rows[*start].body[0]);
  } else {
    initial_.push_back({now.rows[0].body[0].atom, true});
  }
  now.sort();
  slot.now = std::make_shared<const Cases>(std::move(now));
}

std::optional<gdl::TermId> Vocabulary::next(std::size_t slot, Value value) const {
  const auto row = slots_[slot].values.find({&value, 1});
  return row ? std::optional(slots_[slot].next[*row]) : std::nullopt;
}

}  // namespace gdlz::encode::ground
