#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "encode/compact/graph/graph.hpp"

namespace gdlz::encode::compact {

// The program under construction, and the helper relations that its formulas may call on. A helper
// gets its rules only once another rule reads it, so one that is made and left costs little.
class ProgramBuilder {
 public:
  explicit ProgramBuilder(const Thresholds& sizes)
      : thresholds(sizes), graph(program, thresholds) {}

  RelationId declare(RelationKind kind, std::string name, const Nodes& parameters,
                     bool dynamic = true);
  // Notes the clause that defines a helper.
  void define(RelationId relation, Nodes parameters, Node body);
  // The clause, the first time that a helper's is asked for.
  std::optional<Clause> take_definition(RelationId relation);

  const std::map<RelationId, Clause>& definitions() const { return definitions_; }

  bool is_move(Node formula) const {
    return formula->kind == Kind::atom && program[formula->relation].kind == RelationKind::does;
  }

  // Whether each way for the formula to hold has a move in it, which binds its variables.
  bool needs_move(Node formula) const;

  // An atom that holds when `formula` does.
  Node helper(Node formula, const std::string& name = {}, RelationKind kind = RelationKind::helper);
  // The same as `formula`, but with at most one proof, so that Prolog does not multiply them.
  Node once(Node formula);
  // The conjunction with `once` on the parts that bind nothing new, if many have several proofs.
  Node with_few_proofs(Node conjunction);
  // A read that is `term` where that is among `values`, and is undefined elsewhere.
  Node step(Node term, const Values& values);
  // A leaf or a constant that is `term`, which becomes one table if it is pure.
  Node table_step(Node term, const std::string& name = "part");
  // A step for a read, which hides the values of its keys.
  Node projection(Node read, const std::string& name);

  // A read of the one value of `result`, if any, for which `body` holds.
  Node function(Node result, Node body, bool total, const std::string& name);

  // The same for two bodies that differ only in the names of their parameters.
  std::vector<std::uint32_t> signature(const Nodes& parameters, Node body);

  const Thresholds thresholds;
  Program program;
  Graph graph;
  std::uint32_t origin = 0;  // of what is being worked on

 private:
  // The relation that holds at `parameters` when `body` does. Renamed copies share one.
  RelationId shared_relation(RelationKind kind, const std::string& name, const Nodes& parameters,
                             Node body);
  Node make_step(Node term, const Values& values, bool total, bool as_one_table,
                 const std::string& name);
  Node add_function(const Nodes& keys, Node result, Node body, bool total, const std::string& name);
  bool has_one_proof(Node formula) const;
  Node canonical_variable(std::size_t position, const Values& values);

  std::map<RelationId, Clause> definitions_;
  std::map<std::vector<std::uint32_t>, RelationId> shared_;
  std::vector<Nodes> canonical_variables_;  // by position
  Replacements table_steps_;
  std::set<RelationId> with_one_proof_;
  std::set<RelationId> needing_move_;
};

}  // namespace gdlz::encode::compact
