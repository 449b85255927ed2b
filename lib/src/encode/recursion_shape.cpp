#include "encode/recursion_shape.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <set>

#include "datalog/join.hpp"
#include "game/constant.hpp"
#include "gdl/graph.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::encode {
namespace {

using game::Expr;
using game::LocalId;
using game::Op;
using game::Value;

// A condition with more bindings than this is taken to hold.
constexpr double most_condition_bindings = 200'000;
// Past this many calls, a few parameters may bound the chains more cheaply than all of them.
constexpr std::size_t most_quickly_listed_calls = 50'000;
constexpr std::size_t most_parameters_followed = 3;
constexpr std::size_t most_projections = 100;
constexpr double chains_for_each_instance = 100;

using Places = std::vector<std::size_t>;  // of some of the parameters

// Which instance may call which. The constant conditions around each call become tables over the
// bound names, and their join has the calls.
class CallGraph {
 public:
  CallGraph(const game::Game& game, std::uint32_t id, const Limits& limits)
      : id_(id),
        parameters_(game.definitions[id].parameters),
        first_argument_(game.locals.size()),
        limits_(limits),
        source_(game.source),
        constants_(game, limits),
        domains_(first_argument_ + parameters_.size()),
        is_passed_on_(parameters_.size(), true) {
    std::vector<datalog::Literal> conditions;
    bind(game.definitions[id].binders, conditions);
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      domains_[first_argument_ + i] = domains_[parameters_[i]];
    }
    find_calls(*game.definitions[id].body, std::move(conditions));
  }

  RecursionShape shape() const {
    const Places all = places_that_matter();
    std::optional<RecursionShape> found = measure(all, most_quickly_listed_calls);
    if (!found) found = by_few_parameters(all);
    if (!found) found = measure(all, limits_.max_instances);
    RecursionShape shape = found ? *found : worst_case();
    shape.is_passed_on = is_passed_on_;
    return shape;
  }

 private:
  struct Call {
    std::vector<datalog::Literal> conditions;
    // For each argument that is constant, a table of its values.
    std::vector<std::optional<datalog::Literal>> arguments;
  };

  // A table over `inputs` and `outputs`. Under each binding of the inputs, `list` gives the rows of
  // the outputs. None if there are too many bindings.
  std::optional<datalog::Literal> tabulate(std::vector<LocalId> inputs,
                                           const std::vector<LocalId>& outputs, const auto& list) {
    std::optional<datalog::Bindings> bindings;
    std::vector<datalog::Values> columns(inputs.size());
    std::ranges::transform(inputs, columns.begin(), [&](LocalId each) { return domains_[each]; });
    if (datalog::product_size(columns) <= most_condition_bindings) {
      bindings = datalog::solve(tables_, {}, domains_, inputs, most_condition_bindings);
    }
    if (!bindings) return std::nullopt;
    datalog::Rows rows{inputs.size() + outputs.size()};
    for (const datalog::Row binding : bindings->rows) {
      for (std::size_t i = 0; i < inputs.size(); ++i) constants_[inputs[i]] = binding[i];
      list([&](datalog::Row row) {
        rows.cells.insert(rows.cells.end(), binding.begin(), binding.end());
        rows.add(row);
      });
      if (rows.size > limits_.max_instances) return std::nullopt;
    }
    inputs.insert(inputs.end(), outputs.begin(), outputs.end());
    return datalog::literal_on(tables_.table(datalog::Table(std::move(rows)), "", 0), inputs);
  }

  void bind(const std::vector<game::Binder>& binders, std::vector<datalog::Literal>& conditions) {
    for (const game::Binder& binder : binders) {
      if (binder.set.kind == game::SetExpr::Kind::constant && binder.locals.size() == 1) {
        domains_[binder.locals[0]] = datalog::Values::of(binder.set.constant);
        continue;
      }
      std::set<LocalId> inputs;
      for (const game::ExprPtr& item : binder.set.items) {
        inputs.insert(item->free_locals.begin(), item->free_locals.end());
      }
      const auto table = tabulate({inputs.begin(), inputs.end()}, binder.locals, [&](auto add) {
        const game::Set set = constants_.set(binder.set);
        for (std::uint64_t i = 0; i < std::min(set.size(), limits_.max_instances + 1); ++i) {
          add(set.row(i));
        }
      });
      if (!table) {
        throw limit_error(source_, binder.set.span, "the number of bindings in this recursion",
                          limits_.max_instances, "--max-instances");
      }
      for (std::size_t i = 0; i < binder.locals.size(); ++i) {
        domains_[binder.locals[i]] = tables_[table->relation].columns[inputs.size() + i];
      }
      conditions.push_back(*table);
    }
  }

  // Adds what the constants must be for the formula to have that truth value.
  void require(const Expr& formula, bool truth, std::vector<datalog::Literal>& conditions) {
    if (formula.op == (truth ? Op::conjunction : Op::disjunction)) {
      for (const game::ExprPtr& part : formula.args) require(*part, truth, conditions);
    } else if (!formula.reads.any()) {
      const auto table = tabulate(formula.free_locals, {}, [&](auto add) {
        if (constants_.holds(formula) == truth) add(datalog::Row{});
      });
      if (table) conditions.push_back(*table);
    }
  }

  bool has_call(const Expr& expr) const {
    return (expr.op == Op::call && expr.id == id_) ||
           std::ranges::any_of(expr.args, [&](const game::ExprPtr& arg) { return has_call(*arg); });
  }

  // A call matters only where no constant decides a formula around it.
  void find_calls(const Expr& formula, std::vector<datalog::Literal> conditions) {
    if (!has_call(formula)) return;
    if (formula.op == Op::call) return add_call(formula, std::move(conditions));
    bind(formula.binders, conditions);
    if (formula.op == Op::implication) require(*formula.args[0], true, conditions);
    if (formula.op == Op::conjunction) require(formula, true, conditions);
    if (formula.op == Op::disjunction) require(formula, false, conditions);
    for (const game::ExprPtr& part : formula.args) find_calls(*part, conditions);
  }

  void add_call(const Expr& call, std::vector<datalog::Literal> conditions) {
    Call& added = calls_.emplace_back(Call{std::move(conditions)});
    for (std::size_t i = 0; i < call.args.size(); ++i) {
      const Expr& arg = *call.args[i];
      if (arg.op != Op::local || arg.id != parameters_[i]) is_passed_on_[i] = false;
      const auto values = [&](auto add) {
        if (const auto value = constants_.value(arg)) add(datalog::Row(&*value, 1));
      };
      const LocalId output = first_argument_ + i;
      added.arguments.push_back(arg.reads.any() ? std::nullopt
                                                : tabulate(arg.free_locals, {output}, values));
    }
  }

  // A parameter that is only passed on makes copies of the graph.
  Places places_that_matter() const {
    Places places;
    for (std::size_t place = 0; place < parameters_.size(); ++place) {
      const auto reads = [&](const datalog::Literal& table) {
        return has_variable(table, parameters_[place]);
      };
      const auto needs = [&](const Call& call) {
        for (std::size_t i = 0; i < call.arguments.size(); ++i) {
          const std::optional<datalog::Literal>& argument = call.arguments[i];
          if (i != place && argument && reads(*argument)) return true;
        }
        return std::ranges::any_of(call.conditions, reads);
      };
      if (!is_passed_on_[place] || std::ranges::any_of(calls_, needs)) places.push_back(place);
    }
    return places;
  }

  // Each row has the caller's parameters in those places, and then the arguments there.
  std::optional<datalog::Bindings> join(const Call& call, const Places& places,
                                        std::size_t limit) const {
    std::vector<datalog::Variable> wanted;
    std::vector<datalog::Literal> body;
    for (const std::size_t place : places) wanted.push_back(parameters_[place]);
    for (const std::size_t place : places) {
      wanted.push_back(first_argument_ + place);
      if (const auto& argument = call.arguments[place]) body.push_back(*argument);
    }
    // The conditions that share no name with these, even through others, would only multiply them.
    std::vector<datalog::Literal> rest = call.conditions;
    std::vector<datalog::Variable> names = wanted;
    const auto add_names = [&](const datalog::Literal& table) {
      for (const datalog::Variable name : variables_of(table)) names.push_back(name);
    };
    std::ranges::for_each(body, add_names);
    std::size_t done = 0;
    while (done < names.size()) {  // which each table adds to
      const auto name = names[done++];
      std::erase_if(rest, [&](const datalog::Literal& table) {
        if (!table.args.empty() && !has_variable(table, name)) return false;
        add_names(body.emplace_back(table));
        return true;
      });
    }
    return datalog::solve(tables_, body, domains_, wanted, limit);
  }

  // Of the graph in which instances are told apart only by the parameters in those places.
  std::optional<RecursionShape> measure(const Places& places, std::size_t limit) const {
    absl::flat_hash_map<std::vector<Value>, std::uint32_t> nodes;
    const auto node = [&](datalog::Row row) {
      return nodes.try_emplace({row.begin(), row.end()}, nodes.size()).first->second;
    };
    std::vector<gdl::Edge> edges;
    for (const Call& call : calls_) {
      const auto found = join(call, places, limit);
      if (!found) return std::nullopt;
      for (const datalog::Row row : found->rows) {
        const std::uint32_t caller = node(row.first(places.size()));
        edges.emplace_back(caller, node(row.last(places.size())));
      }
    }
    return measure_chains(nodes.size(), std::move(edges));
  }

  // The longest chain takes in whole components, callees first.
  static RecursionShape measure_chains(std::size_t nodes, std::vector<gdl::Edge> edges) {
    RecursionShape shape{.rounds = 1};
    const std::vector<std::uint32_t> component = gdl::component_numbers(nodes, edges);
    std::vector<std::uint64_t> sizes(nodes);
    for (const std::uint32_t number : component) ++sizes[number];
    for (auto& [caller, callee] : edges) {
      caller = component[caller];
      callee = component[callee];
    }
    std::sort(edges.begin(), edges.end());
    std::vector<std::uint64_t> longest = sizes;
    std::vector<double> chains(nodes, 1);
    for (const auto& [caller, callee] : edges) {
      if (caller == callee) {
        shape.is_cyclic = true;
        continue;
      }
      longest[caller] = std::max(longest[caller], sizes[caller] + longest[callee]);
      chains[caller] += chains[callee];
      if (chains[caller] > chains_for_each_instance * static_cast<double>(nodes))
        shape.is_exponential = true;
    }
    for (const std::uint64_t length : longest) shape.rounds = std::max(shape.rounds, length);
    if (shape.is_cyclic && shape.rounds > 2) shape.is_exponential = true;
    return shape;
  }

  // Most recursions walk along one or two parameters. If those never come back to a value, their
  // longest chain bounds that of the instances.
  std::optional<RecursionShape> by_few_parameters(const Places& all) const {
    std::vector<Places> choices = {{}};
    std::optional<RecursionShape> best;
    for (std::size_t i = 0; i < std::min(choices.size(), most_projections); ++i) {
      const Places places = choices[i];
      if (best && places.size() > choices[i - 1].size()) break;
      const auto shape = measure(places, most_quickly_listed_calls);
      if (shape && !shape->is_cyclic && (!best || shape->rounds < best->rounds)) best = shape;
      for (const std::size_t place : all) {
        if (places.size() == most_parameters_followed) break;
        if (places.empty() || place > places.back()) choices.emplace_back(places).push_back(place);
      }
    }
    return best;
  }

  // Any instance may call any other that has the same parameters where they are passed on.
  RecursionShape worst_case() const {
    double rounds = 1;
    for (std::size_t i = 0; i < parameters_.size(); ++i) {
      if (!is_passed_on_[i]) rounds *= static_cast<double>(domains_[parameters_[i]].size());
    }
    return {.rounds = static_cast<std::uint64_t>(std::min(rounds, 1e18)),
            .is_cyclic = true,
            .is_exponential = rounds > 2};
  }

  std::uint32_t id_;
  const std::vector<LocalId>& parameters_;
  LocalId first_argument_;  // the arguments of a call are named after all of the game's locals
  const Limits& limits_;
  SourcePtr source_;
  game::Constants constants_;
  datalog::Program tables_;
  datalog::Domains domains_;
  std::vector<bool> is_passed_on_;
  std::vector<Call> calls_;
};

}  // namespace

RecursionShape recursion_shape(const game::Game& game, std::uint32_t definition,
                               const Limits& limits) {
  return CallGraph(game, definition, limits).shape();
}

}  // namespace gdlz::encode
