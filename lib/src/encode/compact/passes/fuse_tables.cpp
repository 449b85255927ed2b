#include <algorithm>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

class Fuser {
 public:
  Fuser(Program& program, std::size_t max_rows)
      : program_(program), max_rows_(max_rows), uses_(program.count_uses()) {}

  void run() {
    for (const RelationId id : program_.in_use()) {
      for (Rule& rule : program_[id].rules) {
        if (rule.body.size() > Thresholds::long_body || !has_table(rule)) continue;
        const auto domains = find_domains(program_, rule);
        Rule joined = rule;
        while (domains && (fuse_best_pair(joined, *domains) || fuse_negations(joined, *domains))) {
        }
        // Joined halfway, the tables would no longer tell the builder what follows from what.
        const auto is_too_wide = [&](const Literal& literal) {
          return program_.is_table(literal) && product_size(program_[literal.relation].columns) >
                                                   Thresholds::literal_combinations;
        };
        if (std::ranges::none_of(joined.body, is_too_wide)) rule = std::move(joined);
      }
    }
  }

 private:
  struct Fusion {
    std::size_t first;
    std::size_t second;
    Bindings result;
  };

  bool has_table(const Rule& rule) const {
    return std::ranges::any_of(rule.body, [&](const Literal& l) { return program_.is_table(l); });
  }

  bool fuse_best_pair(Rule& rule, const Domains& domains) {
    std::optional<Fusion> best;
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      if (!program_.is_table(rule.body[i]) || rule.body[i].negated) continue;
      for (std::size_t j = 0; j < rule.body.size(); ++j) {
        if (i == j || !belong_together(rule, i, j)) continue;
        auto result = fused(rule, rule.body[i], rule.body[j], domains);
        if (result && (!best || result->rows.size() < best->result.rows.size())) {
          best = Fusion{i, j, std::move(*result)};
        }
      }
    }
    if (best) apply(rule, std::move(*best));
    return best.has_value();
  }

  // `not a(x, y)` and `not b(x)` as one table of all that either rules out.
  bool fuse_negations(Rule& rule, const Domains& domains) {
    const auto is_negated_table = [&](const Literal& l) {
      return l.negated && program_.is_table(l);
    };
    for (Literal& wide : rule.body) {
      if (!is_negated_table(wide)) continue;
      const std::vector<Variable> variables = variables_of(wide);
      const auto is_shared = [&](Variable variable) { return has_variable(wide, variable); };
      for (auto other = rule.body.begin(); other != rule.body.end(); ++other) {
        if (&*other == &wide || !is_negated_table(*other) ||
            !std::ranges::all_of(variables_of(*other), is_shared))
          continue;
        auto rows = in_either(wide, *other, variables, domains);
        if (!rows) continue;
        wide =
            literal_on(program_.table(std::move(*rows), program_[wide.relation].name, rule.origin),
                       variables, true);
        rule.body.erase(other);
        return true;
      }
    }
    return false;
  }

  std::optional<Table> in_either(const Literal& first, const Literal& second,
                                 const std::vector<Variable>& variables,
                                 const Domains& domains) const {
    Rows rows{variables.size()};
    for (const Literal* literal : {&first, &second}) {
      const auto found = datalog::solve(program_, {{literal->relation, false, literal->args}},
                                        domains, variables, max_rows_);
      if (!found || rows.size + found->rows.size() > max_rows_) return std::nullopt;
      for (const Row row : found->rows) rows.add(row);
    }
    return Table(std::move(rows));
  }

  bool belong_together(const Rule& rule, std::size_t i, std::size_t j) const {
    const Literal& table = rule.body[i];
    const Literal& other = rule.body[j];
    if (!program_.is_listed(other)) return false;
    const std::vector<Variable> variables = variables_of(other);
    const std::size_t shared = std::ranges::count_if(
        variables, [&](Variable variable) { return has_variable(table, variable); });
    if (is_test(other)) return shared == variables.size();
    if (j < i) return false;
    // Two tables that only list values for the same test are one look-up fewer as a product.
    const RelationKind kind = program_[rule.head.relation].kind;
    return shared > 0 || (kind != RelationKind::base && kind != RelationKind::input &&
                          only_lists(rule, table) && only_lists(rule, other));
  }

  bool only_lists(const Rule& rule, const Literal& table) const {
    return std::ranges::none_of(rule.body, [&](const Literal& literal) {
      if (literal.negated || !program_[literal.relation].dynamic) return false;
      return std::ranges::any_of(
          variables_of(table), [&](Variable variable) { return has_variable(literal, variable); });
    });
  }

  // The rows that go from the file if this literal does.
  std::size_t own_rows(const Literal& literal) const {
    const auto& rows = program_[literal.relation].rows;
    const bool shared = literal.relation < uses_.size() && uses_[literal.relation] > 1;
    return rows && !shared ? rows->size() : 0;
  }

  std::optional<Bindings> fused(const Rule& rule, const Literal& first, const Literal& second,
                                const Domains& domains) const {
    std::vector<std::size_t> elsewhere = count_occurrences(rule);
    std::vector<Variable> kept;
    for (const Literal* literal : {&first, &second}) {
      for (const Variable variable : variables_of(*literal)) {
        --elsewhere[variable];
        if (std::ranges::count(kept, variable) == 0) kept.push_back(variable);
      }
    }
    std::erase_if(kept, [&](Variable variable) { return elsewhere[variable] == 0; });
    const std::size_t allowed = std::max(max_rows_, own_rows(first) + own_rows(second));
    auto result = datalog::solve(program_, {first, second}, domains, kept, 4 * allowed);
    if (!result || result->rows.size() > allowed || spans_a_chain(rule, first, second, *result))
      return std::nullopt;
    return result;
  }

  // Links such as `near(a, b), near(b, c)` between reads let a network forget `a` before it meets
  // `c`. Joined, they take a gate for each path.
  bool spans_a_chain(const Rule& rule, const Literal& first, const Literal& second,
                     const Bindings& result) const {
    const auto is_link = [&](const Literal& literal) {
      const std::optional<Table>& rows = program_[literal.relation].rows;
      return !is_test(literal) && literal.args.size() == 2 && !only_lists(rule, literal) && rows &&
             result.rows.size() > 2 * rows->size();
    };
    return result.variables.size() == 3 && is_link(first) && is_link(second);
  }

  void apply(Rule& rule, Fusion fusion) {
    Literal& literal = rule.body[fusion.first];
    const Literal& other = rule.body[fusion.second];
    // A table that is only cut down still holds what its name says. A join of two does not.
    const Relation& first = program_[literal.relation];
    const Relation& second = program_[other.relation];
    std::string name = first.keys || second.keys ? "fn" : "test";
    if (literal.args.size() < 2 && !is_test(other)) name = second.name;
    if (other.args.size() < 2 || is_test(other)) name = first.name;
    literal = literal_on(program_.table(std::move(fusion.result.rows), name, rule.origin),
                         fusion.result.variables);
    rule.body.erase(rule.body.begin() + fusion.second);
  }

  Program& program_;
  std::size_t max_rows_;
  std::vector<std::size_t> uses_;
};

}  // namespace

void fuse_tables(Program& program, const Thresholds& thresholds) {
  Fuser(program, thresholds.fused / 2).run();
}

}  // namespace gdlz::encode::compact
