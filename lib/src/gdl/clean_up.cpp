#include "gdl/clean_up.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <utility>

#include "gdl/dependencies.hpp"
#include "gdl/derivability.hpp"
#include "gdl/network_faults.hpp"

namespace gdlz::gdl {
namespace {

// More rules than this stay packed, and are not searched for duplicates.
constexpr std::uint64_t max_unpacked_rules = 50'000;

class Folder {
 public:
  explicit Folder(const Program& program)
      : terms_(program.terms),
        derivability_(program),
        stated_(terms_.size()),
        in_rule_(2 * terms_.size()) {
    for_each_rule(program, [&](const Rule& rule) {
      for (const Literal& literal : rule.body) {
        const TermId name = terms_.functor(literal.atom);
        reads_lists_ |= name == keyword::base || name == keyword::input;
      }
    });
  }

  // Simplifies the rule, and says whether it is still of use.
  bool fold(Rule& rule) {
    if (lists_what_never_occurs(rule.head) || !fold_body(rule.body)) return false;
    if (derivability_.truth({rule.head}) != true) return true;
    if (!rule.body.empty() || stated_[rule.head]) return false;
    stated_[rule.head] = true;
    return true;
  }

 private:
  bool lists_what_never_occurs(TermId head) const {
    const TermId name = terms_.functor(head);
    if (reads_lists_ || (name != keyword::base && name != keyword::input)) return false;
    return !derivability_.may_occur(subject_of(terms_, head));
  }

  // Whether the body can hold.
  bool fold_body(std::vector<Literal>& body) {
    ++serial_;
    bool possible = true;
    std::erase_if(body, [&](Literal literal) {
      if (const auto truth = derivability_.truth(literal)) {
        possible &= *truth;
        return true;
      }
      possible &= in_rule_[2 * literal.atom + !literal.negated] != serial_;
      return std::exchange(in_rule_[2 * literal.atom + literal.negated], serial_) == serial_;
    });
    return possible;
  }

  const Terms& terms_;
  Derivability derivability_;
  bool reads_lists_ = false;            // whether a body reads `base` or `input`
  std::vector<bool> stated_;            // by sentence: it is a fact already
  std::vector<std::uint32_t> in_rule_;  // by literal: the last rule that had it
  std::uint32_t serial_ = 0;
};

// A rule that goes for a contradiction in its body may have been the last to produce something.
void fold_to_fixed_point(Program& program) {
  for (bool again = true; again;) {
    const std::uint64_t before = program.rules.size() + program.packed.size();
    Folder folder(program);
    filter_rules(program, [&](Rule& rule) { return folder.fold(rule); });
    again = program.rules.size() + program.packed.size() != before;
  }
}

void drop_repeated(std::vector<Rule>& rules) {
  absl::flat_hash_set<std::vector<std::uint32_t>> seen;
  std::erase_if(rules, [&](const Rule& rule) {
    std::vector<std::uint32_t> key;
    for (const Literal& literal : rule.body) key.push_back(2 * literal.atom + literal.negated);
    std::ranges::sort(key);
    key.push_back(rule.head);
    return !seen.insert(std::move(key)).second;
  });
}

}  // namespace

void drop_unneeded(Program& program, const std::function<bool(TermId name)>& is_root) {
  const Dependencies dependencies(program);
  const std::vector<bool> needed = dependencies.needed(is_root);
  if (std::ranges::find(needed, false) == needed.end()) return;
  filter_rules(program,
               [&](const Rule& rule) { return needed[dependencies.of(program.terms, rule.head)]; });
}

void simplify(Program& program, const std::function<bool(TermId name)>& is_root) {
  fold_to_fixed_point(program);
  drop_unneeded(program, is_root);
}

void clean_up(Program& program) {
  simplify(program, is_interface);
  if (program.packed.size() <= max_unpacked_rules) unpack(program);
  drop_repeated(program.rules);
  suit_networks(program);
}

}  // namespace gdlz::gdl
