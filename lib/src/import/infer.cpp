#include "import/infer.hpp"

#include <algorithm>
#include <deque>

namespace gdlz::import {
namespace {

// Following a table row by row lets a counter's column grow by one value a round. After this many
// rows only the tables' columns are used, which is coarser and ends at once.
constexpr std::uint64_t row_budget = 20'000'000;

// Likewise a chain of ground rules wakes all of them for each link. After this many wakings the
// constants of all heads are taken as possible.
constexpr std::uint64_t waking_budget = 2'000'000;

bool can_be(const Rule& rule, const Term& term, Value value) {
  return term.is_variable ? contains(rule.variables[term.value].domain, value)
                          : term.value == value;
}

// For each argument, the first that is the same variable. A constant has its own place.
std::vector<std::size_t> first_places(const Atom& atom) {
  std::map<Value, std::size_t> seen;
  std::vector<std::size_t> places(atom.args.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    const Term& term = atom.args[i];
    places[i] = term.is_variable ? seen.try_emplace(term.value, i).first->second : i;
  }
  return places;
}

bool row_fits(const Rule& rule, const Atom& atom, const std::vector<std::size_t>& firsts,
              const Row& row) {
  for (std::size_t i = 0; i < row.size(); ++i) {
    if (row[firsts[i]] != row[i] || !can_be(rule, atom.args[i], row[i])) return false;
  }
  return true;
}

Domain values_of(const Rule& rule, const Term& term) {
  return term.is_variable ? rule.variables[term.value].domain : Domain{term.value};
}

// Narrows the domains of one rule's variables. Each step says whether the rule can still fire.
class Narrower {
 public:
  Narrower(const Sheet& sheet, Rule& rule) : sheet_(sheet), rule_(rule) {
    for (Variable& variable : rule.variables) variable.domain.clear();
  }

  bool by_body() {
    return std::ranges::all_of(rule_.body, [&](const Literal& literal) {
      if (literal.negated || literal.atom.predicate == Sheet::distinct) return true;
      const Predicate& read = sheet_[literal.atom.predicate];
      return read.possible && restrict_all(literal.atom, read.columns);
    });
  }

  bool by_head() {
    const Predicate& head = sheet_[rule_.head.predicate];
    if (head.value_column) return restrict_all(rule_.head, head.columns);
    if (head.kind != Predicate::Kind::action && head.kind != Predicate::Kind::goal) return true;
    // A player asks only about roles, but a rule may ask about anything.
    return head.is_read || restrict(rule_.head.args[0], make_domain(sheet_.roles));
  }

  bool by_rows(std::uint64_t& rows_read) {
    do {
      changed_ = false;
      for (const Literal& literal : rule_.body) {
        const Predicate& read = sheet_[literal.atom.predicate];
        if (literal.negated || !read.listed || read.arity() < 2) continue;
        rows_read += read.rows.size();
        if (!by_rows_of(literal.atom)) return false;
      }
    } while (changed_ && rows_read < row_budget);
    return true;
  }

 private:
  bool by_rows_of(const Atom& atom) {
    const std::vector<std::size_t> firsts = first_places(atom);
    std::vector<Domain> seen(atom.args.size());
    for (const Row& row : sheet_[atom.predicate].rows) {
      if (!row_fits(rule_, atom, firsts, row)) continue;
      for (std::size_t i = 0; i < row.size(); ++i) {
        if (seen[i].empty() || seen[i].back() != row[i]) seen[i].push_back(row[i]);
      }
    }
    for (Domain& column : seen) column = make_domain(std::move(column));
    return restrict_all(atom, seen);
  }

  bool restrict_all(const Atom& atom, const std::vector<Domain>& columns) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (!restrict(atom.args[i], columns[i])) return false;
    }
    return true;
  }

  // A domain is empty only until its variable is first met.
  bool restrict(const Term& term, const Domain& allowed) {
    if (!term.is_variable) return contains(allowed, term.value);
    Domain& domain = rule_.variables[term.value].domain;
    const std::size_t before = domain.size();
    domain = domain.empty() ? allowed : intersection(domain, allowed);
    changed_ |= domain.size() != before;
    return !domain.empty();
  }

  const Sheet& sheet_;
  Rule& rule_;
  bool changed_ = false;
};

bool narrow(const Sheet& sheet, Rule& rule, std::uint64_t& rows_read) {
  Narrower narrower(sheet, rule);
  return narrower.by_body() && narrower.by_head() &&
         (rows_read >= row_budget || narrower.by_rows(rows_read));
}

bool widen_head(Predicate& head, const Rule& rule) {
  bool grew = !head.possible;
  head.possible = true;
  for (std::size_t i = 0; i < head.arity(); ++i) {
    const Term& term = rule.head.args[i];
    if (!term.is_variable && contains(head.columns[i], term.value)) continue;
    const std::size_t before = head.columns[i].size();
    head.columns[i] = joined(head.columns[i], values_of(rule, term));
    grew |= head.columns[i].size() != before;
  }
  return grew;
}

void admit_head_constants(Predicate& predicate) {
  if (predicate.value_column || predicate.listed || predicate.rules.empty()) return;
  for (std::size_t i = 0; i < predicate.arity(); ++i) {
    Domain& column = predicate.columns[i];
    for (const Rule& rule : predicate.rules) {
      if (!rule.head.args[i].is_variable) column.push_back(rule.head.args[i].value);
    }
    column = make_domain(std::move(column));
  }
  predicate.possible = product_size(predicate.columns) > 0;
}

void mark_read_predicates(Sheet& sheet) {
  for (Predicate& predicate : sheet.predicates) predicate.is_read = false;
  for_each_literal(sheet, [&](const Literal& literal) {
    sheet[literal.atom.predicate].is_read |= !literal.played;
  });
}

void find_columns(Sheet& sheet) {
  std::vector<Rule*> rules;
  std::vector<std::vector<std::size_t>> readers(sheet.predicates.size());
  for (Predicate& predicate : sheet.predicates) {
    if (predicate.value_column) continue;
    predicate.columns = columns_of(predicate.rows, predicate.arity());
    predicate.possible = !predicate.rows.empty();
    if (predicate.listed) continue;
    for (Rule& rule : predicate.rules) {
      for (const Literal& literal : rule.body) {
        if (!literal.negated) readers[literal.atom.predicate].push_back(rules.size());
      }
      rules.push_back(&rule);
    }
  }
  std::deque<std::size_t> open;
  std::vector<bool> waiting(rules.size());
  const auto wake = [&](std::size_t rule) {
    if (!waiting[rule]) open.push_back(rule);
    waiting[rule] = true;
  };
  for (std::size_t i = 0; i < rules.size(); ++i) wake(i);
  std::uint64_t rows_read = 0;
  std::uint64_t wakings = 0;
  for (; !open.empty(); open.pop_front()) {
    Rule& rule = *rules[open.front()];
    waiting[open.front()] = false;
    if (!narrow(sheet, rule, rows_read) || !widen_head(sheet[rule.head.predicate], rule)) continue;
    const std::vector<std::size_t>& affected = readers[rule.head.predicate];
    std::ranges::for_each(affected, wake);
    const bool had_budget = wakings <= waking_budget;
    wakings += affected.size();
    if (had_budget && wakings > waking_budget) {
      std::ranges::for_each(sheet.predicates, admit_head_constants);
      for (std::size_t i = 0; i < rules.size(); ++i) wake(i);
    }
  }
}

// Drops the pairs that are the same term. Gives the atom's truth, if that is settled.
std::optional<bool> settle_distinct(const Rule& rule, Atom& atom) {
  const std::size_t half = atom.args.size() / 2;
  std::vector<Term> left;
  std::vector<Term> right;
  for (std::size_t i = 0; i < half; ++i) {
    const Term& first = atom.args[i];
    const Term& second = atom.args[half + i];
    if (first == second) continue;
    if (intersection(values_of(rule, first), values_of(rule, second)).empty()) return true;
    left.push_back(first);
    right.push_back(second);
  }
  left.insert(left.end(), right.begin(), right.end());
  atom.args = std::move(left);
  return atom.args.empty() ? std::optional(false) : std::nullopt;
}

std::optional<bool> settle(const Sheet& sheet, const Rule& rule, Atom& atom) {
  if (atom.predicate == Sheet::distinct) return settle_distinct(rule, atom);
  const Predicate& read = sheet[atom.predicate];
  if (!read.possible) return false;
  Row constants;
  const std::vector<std::size_t> firsts = first_places(atom);
  std::vector<Domain> left(firsts.size());  // by first place
  for (std::size_t i = 0; i < atom.args.size(); ++i) {
    Domain& values = left[firsts[i]];
    values = intersection(firsts[i] == i ? values_of(rule, atom.args[i]) : values, read.columns[i]);
    if (values.empty()) return false;
    if (!atom.args[i].is_variable) constants.push_back(atom.args[i].value);
  }
  if (!read.listed || constants.size() < read.arity()) return std::nullopt;
  return std::ranges::binary_search(read.rows, constants);
}

// Returns whether the rule can fire.
bool simplify(const Sheet& sheet, Rule& rule) {
  std::uint64_t rows_read = row_budget - row_budget / 20;
  if (!narrow(sheet, rule, rows_read)) return false;
  // The columns were found with another budget, and so may be the tighter of the two.
  const Predicate& head = sheet[rule.head.predicate];
  if (!head.possible) return false;
  for (std::size_t i = 0; i < head.arity(); ++i) {
    const Term& term = rule.head.args[i];
    Domain values = intersection(values_of(rule, term), head.columns[i]);
    if (values.empty()) return false;
    if (term.is_variable) rule.variables[term.value].domain = std::move(values);
  }
  std::vector<Literal> kept;
  for (Literal literal : rule.body) {
    const std::optional<bool> truth = settle(sheet, rule, literal.atom);
    if (truth == literal.negated) return false;
    if (!truth && std::ranges::find(kept, literal) == kept.end())
      kept.push_back(std::move(literal));
  }
  rule.body = std::move(kept);
  return true;
}

}  // namespace

void infer_domains(Sheet& sheet) {
  mark_read_predicates(sheet);
  find_columns(sheet);
  for (Predicate& predicate : sheet.predicates) {
    std::vector<Rule> kept;
    for (Rule& rule : predicate.rules) {
      if (simplify(sheet, rule)) kept.push_back(std::move(rule));
    }
    predicate.rules = std::move(kept);
  }
}

}  // namespace gdlz::import
