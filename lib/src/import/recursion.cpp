#include <fmt/format.h>

#include <algorithm>

#include "gdl/graph.hpp"
#include "import/infer.hpp"
#include "import/passes.hpp"

namespace gdlz::import {
namespace {

// Stratifies the rules, and not the relations, of one recursive component.
class Stratifier {
 public:
  Stratifier(FlatProgram& program, const std::vector<RelationId>& members, const Limits& limits)
      : program_(program), members_(members) {
    for (const RelationId id : members) {
      for (Rule& rule : std::exchange(program[id].rules, {})) {
        Domains domains = domains_of(program, rule).value_or(Domains(rule.names.size()));
        nodes_.push_back({std::move(rule), std::move(domains)});
      }
    }
    if (nodes_.size() * nodes_.size() > limits.max_instances) {
      throw limit_error(program.source, program.spans[nodes_[0].rule.origin],
                        "the square of the number of rules in this recursion", limits.max_instances,
                        "--max-instances");
    }
  }

  void run() {
    find_calls();
    find_strata();
    for (const Node& node : nodes_) layers_[{node.rule.head.relation, node.stratum}];
    add_layers();
    for (Node& node : nodes_) {
      std::map<std::size_t, std::size_t> highest;  // of the strata that each literal may call
      for (const Call& call : node.calls) {
        highest[call.literal] = std::max(highest[call.literal], nodes_[call.callee].stratum);
      }
      for (const auto& [place, stratum] : highest) redirect(node.rule.body[place], stratum);
      redirect(node.rule.head, node.stratum);
      program_[node.rule.head.relation].rules.push_back(std::move(node.rule));
    }
  }

 private:
  struct Call {
    std::size_t literal = 0;
    std::uint32_t callee = 0;
  };
  struct Node {
    Rule rule;
    Domains domains;
    std::vector<Call> calls;
    std::size_t stratum = 0;
  };

  static bool may_call(const Literal& literal, const Domains& domains, const Node& callee) {
    const auto overlap = [&](Argument given, Argument taken) {
      return !intersect(values_of(given, domains), values_of(taken, callee.domains)).empty();
    };
    return literal.relation == callee.rule.head.relation &&
           std::ranges::equal(literal.args, callee.rule.head.args, overlap);
  }

  // A call that no rule answers goes to a relation that never holds.
  void find_calls() {
    for (Node& node : nodes_) {
      for (std::size_t place = 0; place < node.rule.body.size(); ++place) {
        Literal& literal = node.rule.body[place];
        if (std::ranges::count(members_, literal.relation) == 0) continue;
        const std::size_t before = node.calls.size();
        for (std::uint32_t callee = 0; callee < nodes_.size(); ++callee) {
          if (may_call(literal, node.domains, nodes_[callee]))
            node.calls.push_back({place, callee});
        }
        if (node.calls.size() > before) continue;
        literal.relation = program_.add({.columns = program_[literal.relation].columns});
      }
    }
  }

  // Where no rule calls itself, even through others, each call goes down and no recursion is left.
  void find_strata() {
    std::vector<gdl::Edge> edges;
    for (std::uint32_t caller = 0; caller < nodes_.size(); ++caller) {
      for (const Call& call : nodes_[caller].calls) edges.emplace_back(caller, call.callee);
    }
    const auto components = gdl::strong_components(nodes_.size(), edges);
    const auto is_loop = [](const gdl::Edge& edge) { return edge.first == edge.second; };
    const bool acyclic = components.size() == nodes_.size() && std::ranges::none_of(edges, is_loop);
    for (const std::vector<std::uint32_t>& component : components) {
      std::size_t stratum = 1;
      for (const std::uint32_t member : component) {
        const Rule& rule = nodes_[member].rule;
        for (const Call& call : nodes_[member].calls) {
          const bool negated = rule.body[call.literal].negated;
          const std::size_t below = nodes_[call.callee].stratum;  // 0 within the component
          if (negated && below == 0) {
            throw program_.refusal(rule, "this rule depends on its own negation",
                                   "GDL needs negation to be stratified");
          }
          stratum = std::max(stratum, below + (negated || acyclic ? 1 : 0));
        }
      }
      for (const std::uint32_t member : component) nodes_[member].stratum = stratum;
    }
  }

  // A layer holds all that its relation has up to that stratum. The last is the relation itself.
  void add_layers() {
    for (auto layer = layers_.begin(); layer != layers_.end(); ++layer) {
      const auto [id, stratum] = layer->first;
      const auto above = std::next(layer);
      const bool is_last = above == layers_.end() || above->first.first != id;
      layer->second = is_last
                          ? id
                          : program_.add({.kind = RelationKind::definition,
                                          .name = fmt::format("{}_{}", program_[id].name, stratum),
                                          .columns = program_[id].columns});
      if (layer == layers_.begin() || std::prev(layer)->first.first != id) continue;
      program_[layer->second].rules.push_back(
          forwarding_rule(layer->second, std::prev(layer)->second,
                          std::vector<std::string>(program_[id].columns.size())));
    }
  }

  void redirect(Literal& atom, std::size_t stratum) const {
    atom.relation = layers_.at({atom.relation, stratum});
  }

  FlatProgram& program_;
  const std::vector<RelationId>& members_;
  std::vector<Node> nodes_;
  std::map<std::pair<RelationId, std::size_t>, RelationId> layers_;  // by relation and stratum
};

// The first argument of the one definition numbers the members, and 0 pads their arguments.
void merge_mutual_recursion(FlatProgram& program, const std::vector<RelationId>& members) {
  std::size_t arity = 0;
  for (const RelationId id : members) arity = std::max(arity, program[id].columns.size() + 1);
  const RelationId merged = program.add({.kind = RelationKind::definition,
                                         .name = program[members[0]].name + "_group",
                                         .columns = std::vector<Values>(arity)});
  const auto redirect = [&](Literal& atom) {
    const auto member = std::ranges::find(members, atom.relation);
    if (member == members.end()) return;
    atom.relation = merged;
    atom.args.insert(atom.args.begin(), {false, member - members.begin() + 1});
    atom.args.resize(arity);
  };
  for (const RelationId id : members) {
    Rule link = forwarding_rule(id, id, std::vector<std::string>(program[id].columns.size()));
    redirect(link.body[0]);
    for (Rule& rule : std::exchange(program[id].rules, {link})) {
      for_each_atom(rule, redirect);
      program[merged].rules.push_back(std::move(rule));
    }
  }
}

}  // namespace

void normalise_recursion(FlatProgram& program, const Limits& limits) {
  const std::size_t count = program.size();
  for (const std::vector<RelationId>& component : program.components()) {
    if (program.is_recursive(component)) Stratifier(program, component, limits).run();
  }
  for (const std::vector<RelationId>& component : program.components()) {
    if (component.size() > 1) merge_mutual_recursion(program, component);
  }
  if (program.size() > count) infer_columns(program);
}

}  // namespace gdlz::import
