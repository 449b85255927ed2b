#include "encode/compact/lower/rounds.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encode/recursion_shape.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::encode::compact {
namespace {

class Rounds {
 public:
  Rounds(Lowering& lowering, RelationId self, Nodes parameters, RecursionShape shape)
      : builder_(lowering.builder),
        graph_(builder_.graph),
        self_(self),
        name_(builder_.program[self].name),
        parameters_(std::move(parameters)),
        shape_(std::move(shape)) {}

  // The body with no call of the definition left in it.
  Node without_calls(Node body) {
    if (!has_call(body)) return body;
    if (shape_.is_cyclic) {
      Nodes callee = parameters_;
      for (std::size_t i = 0; i < callee.size(); ++i) {
        if (!shape_.is_passed_on[i])
          callee[i] = graph_.variable(callee[i]->name, callee[i]->values);
      }
      if (const Node edge = edge_to(callee, body))
        return breadth_first(calling(body, {}), edge, callee);
    }
    return by_iteration(body);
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

  // When the formula holds by one call, which is at `callee`. Null if it may need several at once.
  Node edge_to(const Nodes& callee, Node formula) {
    Nodes parts;
    if (is_call(formula)) {
      for (std::size_t i = 0; i < callee.size(); ++i)
        parts.push_back(graph_.equal(callee[i], formula->args[i]));
      return graph_.all(parts);
    }
    if (formula->kind == Kind::exists) {
      const Node edge = edge_to(callee, formula->args[0]);
      return edge == nullptr ? nullptr : graph_.exists(bound_by(formula), edge);
    }
    const bool is_conjunction = formula->kind == Kind::conjunction;
    if (!is_conjunction && formula->kind != Kind::disjunction) return nullptr;
    std::size_t calls = 0;
    for (const Node part : formula->args) {
      if (has_call(part)) {
        parts.push_back(edge_to(callee, part));
        if (parts.back() == nullptr || (is_conjunction && ++calls > 1)) return nullptr;
      } else if (is_conjunction) {
        parts.push_back(part);
      }
    }
    return is_conjunction ? graph_.all(parts) : graph_.any(parts);
  }

  // Linear recursion is reachability, so each round need only go on from what the last one found.
  // Leaving out the two last layers loses no shortest chain, and where edges go both ways it keeps
  // the layers apart, so that they soon are empty.
  Node breadth_first(Node start, Node edge, const Nodes& callee) {
    Nodes from;
    std::ranges::copy_if(callee, std::back_inserter(from),
                         [&](Node each) { return !contains(parameters_, each); });
    Nodes both = parameters_;
    both.insert(both.end(), from.begin(), from.end());
    const Node step = graph_.atom(add("from", both, edge), both);
    std::vector<RelationId> layers = {add("1", parameters_, start)};
    while (layers.size() < shape_.rounds) {
      Nodes parts = {graph_.atom(layers.back(), callee), step};
      for (std::size_t back = 1; back <= std::min<std::size_t>(2, layers.size()); ++back) {
        parts.push_back(graph_.negate(graph_.atom(layers[layers.size() - back], parameters_)));
      }
      layers.push_back(add(std::to_string(layers.size() + 1), parameters_,
                           graph_.exists(from, graph_.all(parts))));
    }
    return in_any(layers, 0, callee, from);
  }

  // The layers from `first` on. Those after an empty one are not asked.
  Node in_any(const std::vector<RelationId>& layers, std::size_t first, const Nodes& callee,
              const Nodes& from) {
    const std::size_t end = std::min(layers.size(), first + 2 + first / 2);
    Nodes ways;
    for (std::size_t i = first; i < end; ++i) ways.push_back(graph_.atom(layers[i], parameters_));
    if (end < layers.size()) {
      const Node goes_on = builder_.once(graph_.exists(from, graph_.atom(layers[end - 1], callee)));
      const RelationId later =
          add(fmt::format("after_{}", end), parameters_, in_any(layers, end, callee, from));
      ways.push_back(graph_.all({goes_on, graph_.atom(later, parameters_)}));
    }
    return graph_.any(ways);
  }

  ProgramBuilder& builder_;
  Graph& graph_;
  RelationId self_;
  std::string name_;
  Nodes parameters_;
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
