#pragma once

#include <absl/container/flat_hash_map.h>

#include <boost/container/small_vector.hpp>
#include <utility>
#include <vector>

#include "encode/draft.hpp"

namespace gdlz::encode::ground {

// Ground literals that must all hold.
using Body = boost::container::small_vector<gdl::Literal, 3>;
// Bodies of which one must hold: none is false, and one that is empty is true.
using Condition = std::vector<Body>;

// Up to this many bodies are multiplied out. More get a name.
constexpr std::size_t few_bodies = 4;

inline Condition constant_condition(bool truth) { return Condition(truth ? 1 : 0); }
inline bool is_true(const Condition& condition) {
  return condition.size() == 1 && condition[0].empty();
}

// Combines ground conditions and writes ground rules, within the limits.
class RuleBuilder {
 public:
  // The source of the rules being written: for their comment, and for a limit's blame.
  struct Place {
    std::uint32_t origin = 0;
    Span span;
  };

  RuleBuilder(Draft& draft, const Limits& limits) : draft_(draft), limits_(limits) {}

  Place move_to(Place place) { return std::exchange(place_, place); }
  // Throws unless there is room for a table of this many rows.
  void make_room(double rows) const;
  // The same, and counts the time that it takes to fill.
  void spend(double rows);

  // At most one of the atoms of a group holds: the values of a variable, or an agent's moves.
  void set_group(gdl::TermId id, gdl::TermId group);
  // Adds `more` to the body. False if it can then never hold.
  bool conjoin(Body& body, const Body& more);
  Condition all(std::vector<Condition> parts);
  static void add_alternatives(Condition& condition, Condition more);
  Condition negation(Condition condition);
  // A literal that stands for a condition that is not constant. Equal conditions share it.
  gdl::Literal name(const Condition& condition);

  void add_rule(gdl::TermId head, const Body& body = {});
  void add_rules(gdl::TermId head, const Condition& condition);
  // A sentence whose rules are all added: false if it has none, and true if one is a fact.
  Condition read(gdl::TermId head) const;

 private:
  enum class Support : std::uint8_t { none, rules, fact };
  struct Atom {
    gdl::TermId group = 0;  // 0 when it is alone
    Support support = Support::none;
    std::uint64_t denied_in = 0;  // the last body that had its negation
    std::uint64_t chosen_in = 0;  // of a group: the last body that had one of its atoms,
    gdl::TermId chosen = 0;       // and which
  };
  // 128 bits of hash stand for a condition, so that none has to be kept.
  using Digest = std::pair<std::uint64_t, std::uint64_t>;

  Atom& atom(gdl::TermId id);
  Atom& group_of(gdl::TermId id);
  bool simplify(Body& body);
  [[noreturn]] void refuse() const;

  Draft& draft_;
  Limits limits_;
  Place place_;
  double rows_spent_ = 0;
  std::vector<Atom> atoms_;
  std::uint64_t serial_ = 0;
  absl::flat_hash_map<Digest, gdl::TermId> names_;
  gdl::Rule rule_;
};

// `what` passes --max-rules, and the rule or declaration at `span` is to blame.
[[noreturn]] void refuse_expansion(const game::Game& game, Span span, std::string_view what,
                                   const Limits& limits);

}  // namespace gdlz::encode::ground
