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
constexpr std::size_t first_tested_round = 3;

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
    return search_for_each(kept, body);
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

  RelationId add_round(std::string_view suffix, Node body) {
    const RelationId id = add(suffix, variables_among(parameters_), body);
    builder_.program[id].is_round = true;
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

  Node search_for_each(std::span<const Node> kept, Node body) {
    if (kept.empty()) return has_call(body) ? search(body) : body;
    const Node parameter = kept[0];
    const std::size_t place = std::ranges::find(parameters_, parameter) - parameters_.begin();
    const std::string stem = name_;
    Nodes cases;
    for (const Value value : parameter->values.list()) {
      const Node constant = parameters_[place] = callee_[place] = graph_.constant(value);
      name_ = stem + "_" + names_.value(value);
      const Node found =
          search_for_each(kept.subspan(1), graph_.substitute(body, {{parameter, constant}}));
      cases.push_back(graph_.all({graph_.equal(parameter, constant), found}));
    }
    parameters_[place] = callee_[place] = parameter;
    name_ = stem;
    return graph_.any(cases);
  }

  // Linear recursion is reachability: each round goes one edge on from the last. No round may
  // negate another, or Sancho, which propagates depth first, takes exponential time to settle.
  Node search(Node body) {
    const Nodes here = variables_among(parameters_);
    Nodes both = here;
    both.insert(both.end(), from_.begin(), from_.end());
    const Node edge = graph_.atom(add("from", both, edge_of(body)), both);
    std::vector<RelationId> rounds = {add_round("1", calling(body, {}))};
    while (rounds.size() < shape_.rounds) {
      const Node last = graph_.atom(rounds.back(), variables_among(callee_));
      const Node step = graph_.exists(from_, graph_.all({last, edge}));
      rounds.push_back(add_round(std::to_string(rounds.size() + 1),
                                 graph_.any({graph_.atom(rounds[0], here), step})));
    }
    return from_round(rounds, first_tested_round);
  }

  // Round `number`, and later ones only if that found something new. The tests are ever sparser.
  Node from_round(const std::vector<RelationId>& rounds, std::size_t number) {
    const Nodes here = variables_among(parameters_);
    if (number >= rounds.size()) return graph_.atom(rounds.back(), here);
    const Node found = graph_.atom(rounds[number - 1], here);
    Nodes changing = here;
    std::erase_if(changing, [&](Node parameter) { return contains(callee_, parameter); });
    const Node is_new =
        graph_.all({found, graph_.negate(is_listed_in(rounds[number - 2], number - 1))});
    const Node has_grown = builder_.once(graph_.exists(changing, is_new));
    const RelationId later =
        add(fmt::format("after_{}", number), here, from_round(rounds, number + 2 + number / 2));
    return graph_.any({found, graph_.all({has_grown, graph_.atom(later, here)})});
  }

  // The round at the parameters, by a look through all its answers, which a prover has kept.
  Node is_listed_in(RelationId round, std::size_t number) {
    Nodes parts = {graph_.atom(round, variables_among(callee_))};
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      if (callee_[i] == parameters_[i]) continue;
      Rows rows{2};
      for (const Value value : callee_[i]->values.list()) rows.add(std::vector{value, value});
      parts.push_back(
          graph_.atom(builder_.program.table(Table(std::move(rows)), "same", builder_.origin),
                      {callee_[i], parameters_[i]}));
    }
    const Nodes here = variables_among(parameters_);
    return graph_.atom(
        add_round(fmt::format("in_{}", number), graph_.exists(from_, graph_.all(parts))), here);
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
