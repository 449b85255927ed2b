#include "datalog/domains.hpp"

#include <algorithm>

namespace gdlz::datalog {
namespace {

// Narrowing further would gain little for its time.
constexpr int max_narrowing_rounds = 6;

bool covers_columns(const Relation& relation, const Literal& literal, const Domains& domains) {
  for (std::size_t i = 0; i < literal.args.size(); ++i) {
    if (!values_of(literal.args[i], domains).includes(relation.columns[i])) return false;
  }
  return true;
}

class Narrower {
 public:
  Narrower(const Program& program, const Rule& rule, std::size_t max_rows)
      : program_(program),
        rule_(rule),
        max_rows_(max_rows),
        domains_(rule.names.size()),
        seen_(rule.names.size()) {}

  std::optional<Domains> run() && {
    for (const Literal& literal : rule_.body) {
      if (!is_test(literal) && !narrow_by_columns(literal)) return std::nullopt;
    }
    for (int round = 0; round < max_narrowing_rounds && (round == 0 || changed_); ++round) {
      changed_ = false;
      for (const Literal& literal : rule_.body) {
        if (!is_test(literal) && !narrow_by_rows(literal)) return std::nullopt;
      }
    }
    return std::move(domains_);
  }

 private:
  bool narrow(Argument argument, const Values& values) {
    if (!argument.is_variable) return values.contains(argument.value);
    Values& domain = domains_[argument.variable()];
    const std::uint64_t before = domain.size();
    domain = seen_[argument.variable()] ? intersect(domain, values) : values;
    seen_[argument.variable()] = true;
    changed_ |= domain.size() != before;
    return !domain.empty();
  }

  bool narrow_by_columns(const Literal& literal) {
    const Relation& relation = program_[literal.relation];
    if (!relation.possible) return false;
    for (std::size_t i = 0; i < literal.args.size(); ++i) {
      if (!narrow(literal.args[i], relation.columns[i])) return false;
    }
    return true;
  }

  bool narrow_by_rows(const Literal& literal) {
    const Relation& relation = program_[literal.relation];
    if (!relation.rows || literal.args.size() < 2) return true;
    if (covers_columns(relation, literal, domains_)) return true;
    const Table& rows = *relation.rows;
    const auto [first, last] = candidates(literal, rows);
    if (last - first > max_rows_) return true;
    std::vector<std::vector<Value>> columns(rows.width());
    const RowFilter filter(literal, domains_);
    for (std::size_t row = first; row < last; ++row) {
      if (!filter.fits(rows[row])) continue;
      for (std::size_t i = 0; i < rows.width(); ++i) columns[i].push_back(rows[row][i]);
    }
    for (std::size_t i = 0; i < rows.width(); ++i) {
      if (!narrow(literal.args[i], Values::of(std::move(columns[i])))) return false;
    }
    return true;
  }

  const Program& program_;
  const Rule& rule_;
  std::size_t max_rows_;
  Domains domains_;
  std::vector<bool> seen_;
  bool changed_ = false;
};

}  // namespace

std::optional<Domains> find_domains(const Program& program, const Rule& rule,
                                    std::size_t max_rows) {
  return Narrower(program, rule, max_rows).run();
}

std::pair<std::size_t, std::size_t> candidates(const Literal& literal, const Table& rows) {
  std::vector<Value> prefix;
  for (const Argument argument : literal.args) {
    if (argument.is_variable) break;
    prefix.push_back(argument.value);
  }
  return rows.starting_with(prefix);
}

RowFilter::RowFilter(const Literal& literal, const Domains& domains) {
  for (std::size_t i = 0; i < literal.args.size(); ++i) {
    const std::size_t first =
        std::ranges::find(literal.args, literal.args[i]) - literal.args.begin();
    columns_.push_back({i, first, values_of(literal.args[i], domains)});
  }
  std::ranges::sort(columns_, {}, [](const Column& column) { return column.allowed.size(); });
}

bool RowFilter::fits(Row row) const {
  return std::ranges::all_of(columns_, [&](const Column& column) {
    return column.allowed.contains(row[column.index]) && row[column.index] == row[column.same_as];
  });
}

bool may_hold(const Program& program, const Literal& literal, const Domains& domains) {
  const Relation& relation = program[literal.relation];
  if (!relation.possible) return false;
  for (std::size_t i = 0; i < literal.args.size(); ++i) {
    if (intersect(values_of(literal.args[i], domains), relation.columns[i]).empty()) return false;
  }
  if (!relation.rows) return true;
  const auto [first, last] = candidates(literal, *relation.rows);
  if (last - first > max_narrowing_rows) return true;
  const RowFilter filter(literal, domains);
  for (std::size_t row = first; row < last; ++row) {
    if (filter.fits((*relation.rows)[row])) return true;
  }
  return false;
}

bool may_give(const Program& program, Literal head, const Domains& domains) {
  const Relation& relation = program[head.relation];
  if (relation.kind != RelationKind::next && relation.kind != RelationKind::legal) return true;
  head.relation = relation.subject;
  return may_hold(program, head, domains);
}

}  // namespace gdlz::datalog
