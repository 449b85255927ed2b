#include "encode/compact/lower/rounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encode/recursion_shape.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::encode::compact {
namespace {

// A prover remembers answers by their question, and would search once for an open argument and once
// for each of its values. So an argument with few values, such as an agent, goes into the name.
constexpr double most_separate_searches = 4;

class Rounds {
 public:
  Rounds(Lowering& lowering, RelationId self, Nodes parameters, RecursionShape shape)
      : names_(lowering.draft.names),
        builder_(lowering.builder),
        graph_(builder_.graph),
        self_(self),
        name_(builder_.program[self].name),
        parameters_(std::move(parameters)),
        callee_(parameters_),
        shape_(std::move(shape)) {}

  // The body with no call of the definition left in it.
  Node without_calls(Node body) {
    if (!has_call(body)) return body;
    Nodes kept;
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      if (!is_variable(parameters_[i])) continue;
      if (shape_.is_passed_on[i]) kept.push_back(parameters_[i]);
      if (!shape_.is_passed_on[i])
        from_.push_back(callee_[i] = graph_.variable(callee_[i]->name, callee_[i]->values));
    }
    if (!shape_.is_cyclic || edge_of(body) == nullptr) return by_iteration(body);
    if (combinations(kept) > most_separate_searches) kept.clear();
    return breadth_first_for_each(kept, body);
  }

 private:
  bool is_call(Node node) const { return node->kind == Kind::atom && node->relation == self_; }
  bool has_call(Node node) const {
    return std::ranges::any_of(parts_of(node), [&](Node part) { return is_call(part); });
  }

  // The formula with `round`, or else `false`, for the definition.
  Node calling(Node formula, std::optional<RelationId> round) {
    return graph_.rewrite(formula, [&](Node part) -> Node {
      if (!is_call(part)) return nullptr;
      return round ? graph_.atom(*round, part->args) : graph_.truth(false);
    });
  }

  RelationId add(std::string_view suffix, const Nodes& parameters, Node body) {
    const RelationId id = builder_.declare(RelationKind::step, fmt::format("{}_{}", name_, suffix),
                                           parameters, body->dynamic);
    builder_.define(id, parameters, body);
    return id;
  }

  // Round k holds where a chain of at most k instances supports it.
  Node by_iteration(Node body) {
    Node round = calling(body, {});
    for (std::uint64_t number = 1; number < shape_.rounds; ++number) {
      round = calling(body, add(std::to_string(number), parameters_, round));
    }
    return round;
  }

  // When the formula holds by one call, which is at `callee_`. Null if it may need several at once.
  Node edge_of(Node formula) {
    Nodes parts;
    if (is_call(formula)) {
      for (std::size_t i = 0; i < callee_.size(); ++i)
        parts.push_back(graph_.equal(callee_[i], formula->args[i]));
      return graph_.all(parts);
    }
    if (formula->kind == Kind::exists) {
      const Node edge = edge_of(formula->args[0]);
      return edge == nullptr ? nullptr : graph_.exists(bound_by(formula), edge);
    }
    const bool is_conjunction = formula->kind == Kind::conjunction;
    if (!is_conjunction && formula->kind != Kind::disjunction) return nullptr;
    std::size_t calls = 0;
    for (const Node part : formula->args) {
      if (has_call(part)) {
        parts.push_back(edge_of(part));
        if (parts.back() == nullptr || (is_conjunction && ++calls > 1)) return nullptr;
      } else if (is_conjunction) {
        parts.push_back(part);
      }
    }
    return is_conjunction ? graph_.all(parts) : graph_.any(parts);
  }

  Node breadth_first_for_each(std::span<const Node> kept, Node body) {
    if (kept.empty()) return has_call(body) ? breadth_first(body) : body;
    const Node parameter = kept[0];
    const std::size_t place = std::ranges::find(parameters_, parameter) - parameters_.begin();
    const std::string stem = name_;
    Nodes cases;
    for (const Value value : parameter->values.list()) {
      const Node constant = parameters_[place] = callee_[place] = graph_.constant(value);
      name_ = stem + "_" + names_.value(value);
      const Node found =
          breadth_first_for_each(kept.subspan(1), graph_.substitute(body, {{parameter, constant}}));
      cases.push_back(graph_.all({graph_.equal(parameter, constant), found}));
    }
    parameters_[place] = callee_[place] = parameter;
    name_ = stem;
    return graph_.any(cases);
  }

  // Linear recursion is reachability, so each round need only go on from what the last one found.
  // Leaving out the two last layers loses no shortest chain, and where edges go both ways it keeps
  // the layers apart, so that they soon are empty.
  Node breadth_first(Node body) {
    const Nodes here = variables_among(parameters_);
    const Nodes there = variables_among(callee_);
    Nodes both = here;
    both.insert(both.end(), from_.begin(), from_.end());
    const Node edge = graph_.atom(add("from", both, edge_of(body)), both);
    std::vector<RelationId> layers = {add("1", here, calling(body, {}))};
    while (layers.size() < shape_.rounds) {
      Nodes parts = {graph_.atom(layers.back(), there), edge};
      for (std::size_t back = 1; back <= std::min<std::size_t>(2, layers.size()); ++back) {
        parts.push_back(graph_.negate(graph_.atom(layers[layers.size() - back], here)));
      }
      layers.push_back(
          add(std::to_string(layers.size() + 1), here, graph_.exists(from_, graph_.all(parts))));
    }
    return in_any(layers, 0);
  }

  // The layers from `first` on, in growing groups. Those after an empty one are not asked.
  Node in_any(const std::vector<RelationId>& layers, std::size_t first) {
    const Nodes here = variables_among(parameters_);
    const std::size_t end = std::min(layers.size(), first + 2 + first / 2);
    Nodes ways;
    for (std::size_t i = first; i < end; ++i) ways.push_back(graph_.atom(layers[i], here));
    if (end < layers.size()) {
      const Node last = graph_.atom(layers[end - 1], variables_among(callee_));
      const Node goes_on = builder_.once(graph_.exists(from_, last));
      const RelationId later = add(fmt::format("after_{}", end), here, in_any(layers, end));
      ways.push_back(graph_.all({goes_on, graph_.atom(later, here)}));
    }
    return graph_.any(ways);
  }

  static Nodes variables_among(Nodes nodes) {
    std::erase_if(nodes, is_constant);
    return nodes;
  }

  const Names& names_;
  ProgramBuilder& builder_;
  Graph& graph_;
  RelationId self_;
  std::string name_;
  Nodes parameters_;
  Nodes callee_;  // the arguments of a call: the parameters that are passed on, and `from_`
  Nodes from_;
  RecursionShape shape_;
};

}  // namespace

void lower_in_rounds(Lowering& lowering, std::uint32_t definition,
                     std::optional<RelationId>& relation) {
  const Draft& draft = lowering.draft;
  const game::Definition& written = draft.game.definitions[definition];
  ProgramBuilder& builder = lowering.builder;
  const Limits& limits = builder.thresholds.limits;
  RecursionShape shape = recursion_shape(draft.game, definition, limits);
  if (shape.rounds > limits.max_nesting) {
    throw limit_error(
        draft.game.source, written.span,
        fmt::format("the number of rounds that '{}' needs, {},", written.name, shape.rounds),
        limits.max_nesting, "--max-nesting");
  }
  const Binding binding = lowering.bind(written.binders);
  const std::uint32_t caller = std::exchange(builder.origin, draft.definition_origin(definition));
  const RelationId self = builder.declare(RelationKind::definition,
                                          draft.names.definition(definition), binding.variables);
  builder.program[self].named = true;
  relation = self;
  const Node body = builder.graph.all({binding.condition, lowering.lower(*written.body)});
  builder.define(self, binding.variables,
                 Rounds(lowering, self, binding.variables, std::move(shape)).without_calls(body));
  builder.origin = caller;
}

}  // namespace gdlz::encode::compact
