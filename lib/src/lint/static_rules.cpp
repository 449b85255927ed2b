#include "lint/static_rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "gdl/clean_up.hpp"
#include "gdl/dependencies.hpp"
#include "gdl/evaluate/prepare.hpp"
#include "gdl/write.hpp"

namespace gdlz::lint {
namespace {

namespace keyword = gdl::keyword;

using Depths = std::map<gdl::TermId, std::size_t>;  // by variable, the deepest that it stands

void note_depths(const gdl::Terms& terms, gdl::TermId term, std::size_t depth, Depths& depths) {
  if (terms.is_variable(term)) depths[term] = std::max(depths[term], depth);
  if (terms.is_ground(term)) return;
  for (const gdl::TermId part : terms.arguments(term)) note_depths(terms, part, depth + 1, depths);
}

class StaticRules {
 public:
  StaticRules(const gdl::Program& program, Diagnostics& errors)
      : program_(program), terms_(program.terms), dependencies_(program), errors_(errors) {}

  void run() {
    for (const gdl::Rule& rule : program_.rules) check_readings(rule);
    for (const auto& component : dependencies_.components()) check_recursion(component);
  }

 private:
  void check_readings(const gdl::Rule& rule) {
    const gdl::TermId head = terms_.functor(rule.head);
    const bool before_play = head == keyword::role || head == keyword::init;
    if (!before_play && head != keyword::legal && head != keyword::goal &&
        head != keyword::terminal) {
      return;
    }
    for (const gdl::Literal& literal : rule.body) {
      if (terms_.functor(literal.atom) == keyword::distinct) continue;
      const gdl::Relation& read = dependencies_[dependencies_.of(terms_, literal.atom)];
      if (!read.reads_does && !(read.reads_true && before_play)) continue;
      const std::string through =
          gdl::is_given(read.name) ? "" : fmt::format(", through `{}`", terms_.name(read.name));
      return report(rule,
                    fmt::format("`{}` depends on `{}`{}", terms_.name(head),
                                read.reads_does ? "does" : "true", through),
                    before_play ? "GDL does not allow this: it is asked before there is a state"
                                : "GDL does not allow this: it is asked before any move is made");
    }
  }

  // The restriction is there to keep relations finite. Many sound rulesheets break its letter, so
  // it is an error only where a cycle wraps terms and never unwraps them.
  void check_recursion(const std::vector<gdl::RelationId>& component) {
    if (!dependencies_[component.front()].recursive) return;
    const gdl::Rule* grows = nullptr;
    gdl::TermId wrapped = 0;
    for (const gdl::RelationId id : component) {
      for (const std::uint32_t index : dependencies_[id].rules) {
        const gdl::Rule& rule = program_.rules[index];
        Depths in_head;
        note_depths(terms_, rule.head, 0, in_head);
        for (const auto& [variable, depth] : unrestricted_variables(rule)) {
          const auto found = in_head.find(variable);
          if (found == in_head.end() || found->second == depth) continue;
          if (found->second < depth && component.size() > 1) return;
          if (found->second < depth || grows != nullptr) continue;
          grows = &rule;
          wrapped = variable;
        }
      }
    }
    if (grows == nullptr) return;
    report(*grows,
           fmt::format("this rule breaks the recursion restriction: it wraps `{}` ever deeper",
                       gdl::term_text(terms_, wrapped, program_.syntax)),
           "let a relation outside the recursion bind that variable");
  }

  // Those that only recursive calls bind.
  Depths unrestricted_variables(const gdl::Rule& rule) const {
    Depths inside;
    Depths outside;
    for (const gdl::Literal& literal : rule.body) {
      if (!gdl::binds(terms_, literal)) continue;
      note_depths(terms_, literal.atom, 0,
                  dependencies_.is_recursive_call(terms_, rule.head, literal) ? inside : outside);
    }
    std::erase_if(inside, [&](const auto& entry) { return outside.contains(entry.first); });
    return inside;
  }

  void report(const gdl::Rule& rule, std::string message, std::string hint) {
    errors_.push_back({Severity::error, program_.source, program_.origins[rule.origin].span,
                       std::move(message), std::move(hint)});
  }

  const gdl::Program& program_;
  const gdl::Terms& terms_;
  gdl::Dependencies dependencies_;
  Diagnostics& errors_;
};

}  // namespace

void check_static_rules(gdl::Program program, const Limits& limits, Diagnostics& errors) {
  gdl::simplify(program, gdl::is_game_relation);
  StaticRules(program, errors).run();
  try {
    gdl::stratify(program, limits);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::input) throw;
    errors.push_back(error.diagnostics().front());
  }
}

}  // namespace gdlz::lint
