#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <memory_resource>
#include <optional>
#include <span>
#include <vector>

#include "game/game.hpp"
#include "logic/node_index.hpp"
#include "logic/work.hpp"

namespace gdlz::logic {

using game::Value;

// A term or a formula. Equal ones of one pool have equal ids.
using Id = std::uint32_t;
using Ids = std::vector<Id>;

// The comments say what a node's `payload` and `parts` are.
enum class Kind : std::uint8_t {
  // The paper's terms.
  value,      // an integer or a symbol
  undefined,  //
  variable,   // the fluent; its indices
  operation,  // a game::Op; its operands
  list_item,  // the list; the index
  // Terms that the rewriting to the core removes.
  symbol_variable,  // as `variable`
  primed_variable,  //
  choice,           // an `if`, or a summand of a `count`: its Expr; the values of its free names
  term_call,        // the definition; arguments that read the state
  // Terms of a schema.
  placeholder,  // the bound name whose values it stands for, or -1; its site and its Domain
  unevaluated,  // as `choice`, for an `if`, `sum` or `count` that does not read the state
  // Atoms of both GDLZ and GDL.
  truth,        // 0 or 1
  proposition,  // the fluent; its indices
  initial,      //
  terminal,     //
  wins,         // nothing; the agent
  legal,        // the action; the agent and the action's arguments
  does,         //
  sees,         // the percept; the agent and the percept's arguments
  score,        // nothing; the agent and the value
  distinct,     // nothing; two symbols
  // Atoms of GDLZ.
  values_are,
  less,
  greater,
  equal,
  // Atoms that the rewriting to the core removes.
  primed_proposition,
  call,  // the definition and its round, by `call_payload`; arguments that read the state
  // Atoms of GDL.
  has_value,  // the paper's x(q): nothing; a variable and a value
  smaller,
  bigger,
  same,  // the paper's `equal`
  // Connectives. Sub reads the last four as the paper's abbreviations, and chains nest to the left.
  negation,
  next,
  conjunction,
  disjunction,
  implication,
  equivalence,
  repeat,  // in a schema's chain: how often; the links that repeat
};

// The payload of a conjunction that is one case of a disjunction, whose cases exclude each other.
// It changes neither meaning nor counts, and lets a head be told from its guard.
enum Case : Value {
  no_case,
  term_case,   // the rewriting's: guard ∧ rest
  value_case,  // removeVar's: rest ∧ x(q)
};

// What a term, or an atom's terms, hold.
struct Traits {
  bool stateful : 1 = false;  // something that depends on the state or the move
  bool sugared : 1 = false;   // something that the core lacks
  bool primed : 1 = false;    // something that reads the next state
  bool open : 1 = false;      // a placeholder
};

struct Node {
  const Id* first = nullptr;
  Value payload = 0;
  std::uint32_t arity = 0;
  Kind kind = Kind::value;
  Traits traits;
  std::uint16_t depth = 0;  // of the longest way down, or its type's maximum if that is less

  std::span<const Id> parts() const { return {first, arity}; }  // lasts as long as the pool
  Id operator[](std::size_t index) const { return first[index]; }
  bool is_connective() const { return kind >= Kind::negation; }
  bool is(game::Op op) const {
    return kind == Kind::operation && payload == static_cast<Value>(op);
  }
  std::uint32_t definition() const { return static_cast<std::uint32_t>(payload); }  // of a call
  std::uint32_t round() const { return static_cast<std::uint32_t>(payload >> 32); }
  const game::Expr& expr() const;  // of a `choice` or an `unevaluated`
};

Value payload_of(const game::Expr& expr);
inline Value call_payload(std::uint32_t definition, std::uint32_t round) {
  return Value{round} << 32 | definition;
}

// What a pass has made of each node so far.
class Memo {
 public:
  std::optional<Id> find(Id key) const {
    if (key >= entries_.size() || entries_[key].era != era_) return std::nullopt;
    return entries_[key].result;
  }
  Id keep(Id key, Id result);
  bool visit(Id key);  // true the first time
  void clear() { ++era_; }

 private:
  struct Entry {
    std::uint32_t era = 0;
    Id result = 0;
  };
  std::vector<Entry> entries_;
  std::uint32_t era_ = 1;
};

// Hash-consed terms and formulas over one game's signature. Nothing is ever simplified.
class Pool {
 public:
  explicit Pool(const game::Game& game) : game_(game) {}

  const game::Game& game() const { return game_; }
  Work& work() { return work_; }
  // For one walk through one atom at a time.
  Memo& scratch() { return scratch_; }
  std::size_t size() const { return nodes_.size(); }
  Node operator[](Id id) const { return nodes_[id]; }

  Id make(Kind kind, Value payload, std::span<const Id> parts);
  Id make(Kind kind, std::initializer_list<Id> parts) { return make(kind, 0, parts); }
  Id value(Value value);
  Id value(std::optional<Value> known) { return known ? value(*known) : make(Kind::undefined, {}); }
  Id truth(bool holds) { return make(Kind::truth, holds ? 1 : 0, {}); }
  Id make_case(Case payload, Id left, Id right) {
    return make(Kind::conjunction, payload, std::array{left, right});
  }
  // A conjunction or a disjunction of any length. That of nothing is `true` or `false`.
  Id chain(Kind kind, std::span<const Id> links);

 private:
  void add(Kind kind, Value payload, std::span<const Id> parts);
  Traits traits_of(const Node& node) const;

  const game::Game& game_;
  Work work_;
  Memo scratch_;
  std::vector<Node> nodes_;
  NodeIndex ids_;
  std::array<Id, 2048> recent_values_{};  // by a value's lowest bits
  std::pmr::monotonic_buffer_resource parts_;
};

}  // namespace gdlz::logic
