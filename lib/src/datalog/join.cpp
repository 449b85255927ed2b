#include "datalog/join.hpp"

#include <algorithm>
#include <tuple>

namespace gdlz::datalog {
namespace {

bool is_among(const std::vector<Variable>& variables, Variable variable) {
  return std::ranges::find(variables, variable) != variables.end();
}

std::vector<Argument> as_arguments(const std::vector<Variable>& variables) {
  return literal_on(0, variables).args;
}

bool halves_differ(Row row) {
  const std::size_t half = row.size() / 2;
  return !std::ranges::equal(row.first(half), row.last(half));
}

std::optional<Bindings> join(const Bindings& left, const Bindings& right, std::size_t limit) {
  std::vector<Variable> order = right.variables;
  const auto own = std::stable_partition(order.begin(), order.end(), [&](Variable variable) {
    return is_among(left.variables, variable);
  });
  const std::vector<Variable> shared(order.begin(), own);
  const Table sorted = project(right, order).rows;
  const Rows keys = instantiate(as_arguments(shared), left);

  Bindings joined{left.variables};
  joined.variables.insert(joined.variables.end(), own, order.end());
  Rows rows{joined.variables.size()};
  for (std::size_t i = 0; i < keys.size; ++i) {
    const auto [first, last] = sorted.starting_with(keys[i]);
    if (rows.size + last - first > limit) return std::nullopt;
    for (std::size_t j = first; j < last; ++j) {
      rows.cells.insert(rows.cells.end(), left.rows[i].begin(), left.rows[i].end());
      rows.add(sorted[j].subspan(shared.size()));
    }
  }
  joined.rows = Table(std::move(rows));
  return joined;
}

class Solver {
 public:
  Solver(const Program& program, const Domains& domains, const std::vector<Variable>& wanted)
      : program_(program), domains_(domains), wanted_(wanted) {}

  // Whether the literal's rows are within the limit.
  bool add(const Literal& literal, std::size_t limit) {
    const Relation& relation = program_[literal.relation];
    const bool is_table = relation.kind == RelationKind::table;
    if (literal.relation == Program::distinct || (literal.negated && is_table)) {
      filters_.push_back(literal);
    } else if (!literal.negated && relation.rows) {
      const auto [first, last] = candidates(literal, *relation.rows);
      if (last - first > std::max<std::size_t>(10 * limit, 10'000)) return false;
      parts_.push_back(select(literal, *relation.rows, domains_));
      return parts_.back().rows.size() <= limit;
    }
    return true;
  }

  std::optional<Bindings> run(std::size_t limit) && {
    if (!cover_by_domains(limit)) return std::nullopt;
    Bindings found{{}, Table(Rows{0, 1})};
    filter(found);
    while (!parts_.empty()) {
      const auto next = std::ranges::min_element(
          parts_, {}, [&](const Bindings& part) { return rank(part, found); });
      auto joined = join(found, *next, limit);
      if (!joined) return std::nullopt;
      parts_.erase(next);
      filter(*joined);
      std::vector<Variable> kept = joined->variables;
      std::erase_if(kept, [&](Variable variable) { return !is_needed(variable); });
      found = project(*joined, kept);
    }
    return project(found, wanted_);
  }

 private:
  bool is_in_a_part(Variable variable) const {
    return std::ranges::any_of(
        parts_, [&](const Bindings& part) { return is_among(part.variables, variable); });
  }

  bool is_needed(Variable variable) const {
    const auto reads = [&](const Literal& literal) { return has_variable(literal, variable); };
    return is_among(wanted_, variable) || is_in_a_part(variable) ||
           std::ranges::any_of(filters_, reads);
  }

  bool cover_by_domains(std::size_t limit) {
    std::vector<Variable> needed = wanted_;
    for (const Literal& literal : filters_) {
      for (const Variable variable : variables_of(literal)) needed.push_back(variable);
    }
    for (const Variable variable : needed) {
      if (is_in_a_part(variable)) continue;
      if (domains_[variable].size() > limit) return false;
      parts_.push_back({{variable}, Table(domains_[variable])});
    }
    return true;
  }

  // Mere tests first, and products last.
  static std::tuple<bool, bool, std::size_t> rank(const Bindings& part, const Bindings& found) {
    const std::size_t shared = std::ranges::count_if(
        part.variables, [&](Variable variable) { return is_among(found.variables, variable); });
    return {shared < part.variables.size(), shared == 0, part.rows.size()};
  }

  void filter(Bindings& bindings) {
    std::erase_if(filters_, [&](const Literal& literal) {
      for (const Variable variable : variables_of(literal)) {
        if (!is_among(bindings.variables, variable)) return false;
      }
      const Rows tested = instantiate(literal.args, bindings);
      const std::optional<Table>& excluded = program_[literal.relation].rows;
      Rows kept{bindings.rows.width()};
      for (std::size_t i = 0; i < tested.size; ++i) {
        const Row row = tested[i];
        const bool holds = excluded ? excluded->contains(row) : halves_differ(row);
        if (holds != literal.negated) kept.add(bindings.rows[i]);
      }
      bindings.rows = Table(std::move(kept));
      return true;
    });
  }

  const Program& program_;
  const Domains& domains_;
  const std::vector<Variable>& wanted_;
  std::vector<Bindings> parts_;
  std::vector<Literal> filters_;
};

}  // namespace

Bindings select(const Literal& literal, const Table& rows, const Domains& domains) {
  const std::vector<Variable> variables = variables_of(literal);
  std::vector<std::size_t> places(variables.size());
  std::ranges::transform(variables, places.begin(), [&](Variable variable) {
    return std::ranges::find(literal.args, Argument::of(variable)) - literal.args.begin();
  });
  Rows selected{variables.size()};
  const auto [first, last] = candidates(literal, rows);
  const RowFilter filter(literal, domains);
  for (std::size_t i = first; i < last; ++i) {
    if (!filter.fits(rows[i])) continue;
    for (const std::size_t place : places) selected.cells.push_back(rows[i][place]);
    ++selected.size;
  }
  return {variables, Table(std::move(selected))};
}

Bindings project(const Bindings& bindings, const std::vector<Variable>& variables) {
  if (variables == bindings.variables) return bindings;
  return {variables, Table(instantiate(as_arguments(variables), bindings))};
}

Rows instantiate(const std::vector<Argument>& arguments, const Bindings& bindings) {
  const std::size_t width = arguments.size();
  Rows rows{width, bindings.rows.size(), std::vector<Value>(width * bindings.rows.size())};
  for (std::size_t i = 0; i < width; ++i) {
    const Argument argument = arguments[i];
    const std::size_t place =
        std::ranges::find(bindings.variables, argument.variable()) - bindings.variables.begin();
    for (std::size_t row = 0; row < rows.size; ++row) {
      rows.cells[row * width + i] =
          argument.is_variable ? bindings.rows[row][place] : argument.value;
    }
  }
  return rows;
}

std::vector<Rule> instances_of(const Rule& rule, const Bindings& bindings) {
  std::vector<Rule> instances(bindings.rows.size(), rule);
  for (std::size_t row = 0; row < instances.size(); ++row) {
    for (std::size_t i = 0; i < bindings.variables.size(); ++i)
      replace(instances[row], bindings.variables[i], {false, bindings.rows[row][i]});
  }
  return instances;
}

std::optional<Bindings> solve(const Program& program, const std::vector<Literal>& literals,
                              const Domains& domains, const std::vector<Variable>& wanted,
                              std::size_t limit) {
  // Ordering the joins takes cubic time.
  constexpr std::size_t max_literals = 100;
  if (literals.size() > max_literals) return std::nullopt;
  Solver solver(program, domains, wanted);
  for (const Literal& literal : literals) {
    if (!solver.add(literal, limit)) return std::nullopt;
  }
  return std::move(solver).run(limit);
}

std::optional<Bindings> Joiner::solve(const std::vector<Literal>& literals, const Domains& domains,
                                      const std::vector<Variable>& wanted) {
  constexpr std::size_t max_rows_read = 20'000'000;
  if (rows_read_ > max_rows_read) return std::nullopt;
  for (const Literal& literal : literals) {
    if (const auto& rows = program_[literal.relation].rows) rows_read_ += rows->size();
  }
  auto found = datalog::solve(program_, literals, domains, wanted, max_rows_);
  rows_read_ += found ? found->rows.size() : max_rows_;
  return found;
}

}  // namespace gdlz::datalog
