#include <algorithm>

#include "encode/compact/datalog.hpp"
#include "encode/compact/passes/passes.hpp"

namespace gdlz::encode::compact {
namespace {

class Trimmer {
 public:
  explicit Trimmer(Program& program) : program_(program) {
    for (const RelationId id : program.in_use()) {
      if (program[id].kind == RelationKind::table) tables_.push_back(id);
      for (Rule& rule : program[id].rules) rules_.push_back(&rule);
    }
    std::ranges::stable_sort(tables_, std::greater{},
                             [&](RelationId id) { return rows(id).size(); });
  }

  void run() {
    for (Rule* rule : rules_) share(*rule);
    std::map<RelationId, std::vector<bool>> used;
    for (const Rule* rule : rules_) mark_used(*rule, used);
    std::map<RelationId, RelationId> trimmed;
    std::map<Table, RelationId> by_rows;
    for (const auto& [id, marks] : used) {
      Rows kept{rows(id).width()};
      for (std::size_t row = 0; row < marks.size(); ++row) {
        if (marks[row]) kept.add(rows(id)[row]);
      }
      const auto entry = by_rows.try_emplace(Table(std::move(kept)), program_.size()).first;
      if (entry->second == program_.size())
        program_.set_rows(program_.add(program_[id]), entry->first);
      trimmed[id] = entry->second;
    }
    for (Rule* rule : rules_) {
      for (Literal& literal : rule->body) {
        if (trimmed.contains(literal.relation)) literal.relation = trimmed[literal.relation];
      }
    }
  }

 private:
  const Table& rows(RelationId id) const {
    static const Table none;
    const auto& known = program_[id].rows;
    return known ? *known : none;
  }

  void share(Rule& rule) {
    for (Literal& literal : rule.body) {
      if (!program_.is_table(literal) || literal.negated) continue;
      const Table& own = rows(literal.relation);
      if (own.size() < Thresholds::shared_rows) continue;
      for (const RelationId larger : tables_) {
        if (larger == literal.relation) break;
        if (!includes(rows(larger), own) || !can_stand_in(rule, literal, larger)) continue;
        literal.relation = larger;
        break;
      }
    }
  }

  static bool includes(const Table& larger, const Table& smaller) {
    if (larger.width() != smaller.width()) return false;
    for (const Row row : smaller) {
      if (!larger.contains(row)) return false;
    }
    return true;
  }

  // Whether the rest of the body rules out all the rows that `larger` adds.
  bool can_stand_in(const Rule& rule, Literal& literal, RelationId larger) const {
    const RelationId own = std::exchange(literal.relation, larger);
    const auto domains = find_domains(program_, rule);
    literal.relation = own;
    return domains && select(literal, rows(larger), *domains).rows.size() ==
                          select(literal, rows(own), *domains).rows.size();
  }

  void mark_used(const Rule& rule, std::map<RelationId, std::vector<bool>>& used) const {
    const auto domains = find_domains(program_, rule);
    for (const Literal& literal : rule.body) {
      if (!program_.is_table(literal)) continue;
      const Table& table = rows(literal.relation);
      std::vector<bool>& marks = used[literal.relation];
      marks.resize(table.size());
      if (!domains) continue;
      const auto [first, last] = candidates(literal, table);
      const RowFilter filter(literal, *domains);
      for (std::size_t row = first; row < last; ++row) {
        if (filter.fits(table[row])) marks[row] = true;
      }
    }
  }

  Program& program_;
  std::vector<RelationId> tables_;  // the largest first
  std::vector<Rule*> rules_;
};

}  // namespace

void trim_tables(Program& program, const Thresholds&) { Trimmer(program).run(); }

}  // namespace gdlz::encode::compact
