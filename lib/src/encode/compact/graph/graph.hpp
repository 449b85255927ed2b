#pragma once

#include <deque>
#include <functional>
#include <map>
#include <unordered_map>

#include "encode/compact/graph/node.hpp"
#include "encode/compact/thresholds.hpp"
#include "support/id_set.hpp"

namespace gdlz::encode::compact {

struct Addend {
  Value factor = 1;
  Node term = nullptr;
};

// A table with a leaf for each column.
struct Tabulation {
  Nodes leaves;
  Table rows;
};

// Stands for no value in what `for_each_result` gives.
constexpr Value no_value = game::min_integer - 1;

using Replacements = std::unordered_map<Node, Node>;

// Makes terms and formulas, and folds whatever their value sets decide.
class Graph {
 public:
  Graph(Program& program, const Thresholds& thresholds)
      : program_(program), thresholds_(thresholds) {}

  // Terms (terms.cpp).
  Node constant(Value value);
  Nodes constants(std::span<const Value> values);
  Node undefined();
  // A new one each time; over a single value it is that constant.
  Node variable(std::string name, const Values& values);
  Node read(RelationId relation, std::size_t column, Nodes keys);
  Node lookup(RelationId table, Nodes keys);
  Node sum(const std::vector<Addend>& addends, Value offset = 0);
  // The term without its constant, as a common factor and the rest.
  Addend factored(Node term);
  Node operation(Op operation, Node left, Node right);
  Node abs(Node term);
  // The term where it is an integer, and undefined where it is a symbol.
  Node integer_part(Node term);
  Node digit(Node term, Value worth, Value least, Value greatest);
  // Of two terms, or of two formulas.
  Node choose(Node condition, Node then, Node otherwise);
  Node add(Node left, Node right) { return sum({{1, left}, {1, right}}); }
  Node subtract(Node left, Node right) { return sum({{1, left}, {-1, right}}); }
  Node scale(Node term, Value factor) { return sum({{factor, term}}); }

  // Formulas (formulas.cpp).
  Node truth(bool value);
  Node atom(RelationId relation, Nodes args);
  Node equal(Node left, Node right);
  // Each of `left` equals the one of `right` in its place.
  Node all_equal(std::span<const Node> left, std::span<const Node> right);
  Node at_most(Node left, Node right) { return compare(left, right, 0); }
  Node at_most_zero(Node term) { return at_most(term, constant(0)); }
  Node less(Node left, Node right) { return compare(left, right, 1); }
  Node within(Node term, const Values& values);
  Node defined(Node term);
  Node negate(Node formula);
  Node all(const Nodes& formulas) { return connect(Kind::conjunction, formulas); }
  Node any(const Nodes& formulas) { return connect(Kind::disjunction, formulas); }
  Node tabulated(Node formula);

  // Quantifiers and substitution (rewriting.cpp).
  Node exists(Nodes variables, Node body);
  // Removes each of `variables` that an equation among the conjuncts gives, or that is wide and
  // only bounded by them. `along`, if given, gets the same replacements.
  Node eliminate(Nodes& variables, Node body, Node* along = nullptr);
  // The values of `variables` that do not make `condition` false, or none if finding them takes
  // more than `limit` tries.
  std::optional<std::vector<Replacements>> instances(const Nodes& variables, Node condition,
                                                     std::uint64_t limit);
  Node substitute(Node node, const Replacements& replacements);
  // Replaces each outermost node for which `replacement` does not give null.
  Node rewrite(Node node, const std::function<Node(Node)>& replacement);

  // Tables of pure nodes (tabulate.cpp).
  // Tells that some ground reads have no values together but these.
  void set_states(Tabulation states) { states_ = std::move(states); }
  // The values that the leaves can have together, if the states tell and they fit in a table.
  std::optional<Table> reached_rows(const Nodes& leaves) const;
  // Calls `visit` with the values that `leaves` can have together, in order, and the node's value
  // under them. A formula has 0 or 1.
  void for_each_result(Node node, const Nodes& leaves,
                       const std::function<void(Row, Value)>& visit) const;
  // The values of a formula's leaves under which it holds.
  Tabulation tabulate(Node formula) const;

 private:
  struct Solution {
    Node variable;
    Node value;
    Node condition;
  };

  // Shares the node, and fills in all but `values` and `total` (graph.cpp).
  Node make(NodeData data);
  // As make, but a constant if there is only one value.
  Node make_term(NodeData node);

  Node compare(Node left, Node right, Value margin);
  Node connect(Kind kind, const Nodes& formulas);
  Nodes merge_equations(Kind kind, const Nodes& parts);
  Node find_defined(Node term);
  Node find_negation(Node formula);
  Node fold(Op operation, Node left, Node right);
  std::optional<Solution> solve_for_one(Node equation, const Nodes& variables);
  Node some_row(const Nodes& variables, Node body);
  Node between_bounds(Node variable, Node body);
  Node restricted(Node value, Node replaced);
  Node rebuild(Node node, Nodes args);

  Program& program_;
  const Thresholds& thresholds_;
  std::deque<NodeData> nodes_;
  IdSet shared_;          // indices into nodes_
  std::size_t size_ = 0;  // of all nodes, in words
  Replacements negations_;
  Replacements definedness_;
  Tabulation states_;
};

// A term's addends and its constant part, whether or not it is a sum.
std::vector<Addend> addends_of(Node term);
Value offset_of(Node term);
// Whether a table of a digit and the divisor would be too large.
inline bool is_wide_divisor(const Thresholds& thresholds, Node divisor) {
  return divisor->values.size() > std::max(1.0, thresholds.table / thresholds.base);
}

}  // namespace gdlz::encode::compact
