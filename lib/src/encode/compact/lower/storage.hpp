#pragma once

#include <set>

#include "encode/compact/rules/program_builder.hpp"
#include "encode/draft.hpp"

namespace gdlz::encode::compact {

// What play can reach, as far as that is known.
struct Reached {
  std::map<std::uint32_t, Values> variables;   // by fluent
  std::vector<std::vector<Values>> arguments;  // by action, with the agent first
  // If the states are few: each of them, with a column for each of `slots`.
  std::optional<Table> states;
  std::vector<std::pair<std::uint32_t, std::uint64_t>> slots;  // a fluent, and one of its instances
};

// How fluents are to be stored, where their declarations do not settle it. Keys are their ids.
struct StorageChoices {
  bool all_whole = false;
  std::set<std::uint32_t> by_digit;
  Reached reached;
  // Families of propositions of which exactly one holds, each with the table of which comes next.
  std::map<std::uint32_t, Table> cycles;
};

// One KIF fluent: a proposition, a variable, or one digit of a variable.
struct Store {
  RelationId fluent = 0;
  RelationId next = 0;
  RelationId base = 0;
  Value worth = 0;  // of the digit's place; 0 for a whole value
};

// The relations that hold the state.
class Storage {
 public:
  Storage(ProgramBuilder& builder, const Draft& draft, const StorageChoices& choices);

  // None for a fluent that never changes: it is a table.
  const std::vector<Store>& stores(std::uint32_t id) const { return stores_[id]; }
  // The fluent that is stored whole in the relation, if any.
  std::optional<std::uint32_t> fluent_of(RelationId relation) const;
  // A variable's value, or whether a proposition holds.
  Node read(std::uint32_t id, const Nodes& args);
  Node read_instance(std::uint32_t id, std::uint64_t instance);
  // What one of the fluent's stores holds of a value.
  Node stored_part(std::uint32_t id, const Store& store, Node value);

 private:
  void add_table(std::uint32_t id);
  void add_proposition(std::uint32_t id, bool is_cycle);
  void add_variable(std::uint32_t id, const StorageChoices& choices);
  Relation& add_store(std::uint32_t id, const std::string& name, Value worth, const Values* values);

  ProgramBuilder& builder_;
  const Draft& draft_;
  std::vector<std::vector<Store>> stores_;
  std::map<std::uint32_t, RelationId> tables_;
  std::map<std::uint32_t, Values> ranges_;  // of the variables that are stored by digit
};

// Whether it has every combination of the values in its columns.
bool is_rectangular(const game::Set& instances);
// The instances of a proposition that hold at the start.
Table initially_true(const game::Game& game, const game::Fluent& fluent);

}  // namespace gdlz::encode::compact
