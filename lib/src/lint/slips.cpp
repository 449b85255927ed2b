#include "lint/slips.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/predicate.hpp>
#include <map>
#include <set>

#include "gdl/dependencies.hpp"
#include "gdl/derivability.hpp"
#include "gdl/domains.hpp"
#include "gdl/write.hpp"
#include "gdlz/text.hpp"
#include "source/messages.hpp"

namespace gdlz::lint {
namespace {

using gdl::Symbol;
using gdl::TermId;

constexpr const char* arity_hint = "give it the same number of arguments everywhere";

struct Slip {
  TermId culprit = no_id;  // the name to point at, if any
  std::string message;
  std::string hint;
  bool is_likely_typo = true;  // so it is worth a warning even under `not`
};

class SlipFinder {
 public:
  SlipFinder(const gdl::Program& program, Diagnostics& warnings)
      : program_(program),
        terms_(program.terms),
        dependencies_(program),
        domains_(program),
        warnings_(warnings) {}

  void run() {
    for (const gdl::Rule& rule : program_.rules) {
      count_uses(rule.head, rule.origin);
      for (const gdl::Literal& literal : rule.body) count_uses(literal.atom, rule.origin);
    }
    for (const gdl::Relation& relation : dependencies_.relations()) {
      if (relation.defined) defined_.emplace_back(relation.name, relation.arity);
    }
    for_each_source_rule([&](auto cases) { check_rule(cases, &SlipFinder::find_typo); });
    // This analysis follows a rule that cannot fire to all that depend on it.
    if (!any_dead_) {
      derivability_.emplace(program_);
      for_each_source_rule([&](auto cases) { check_rule(cases, &SlipFinder::find_underivable); });
    }
    for (const gdl::Rule& rule : program_.rules) check_variables(rule);
    check_arities();
  }

 private:
  struct Uses {
    std::size_t count = 0;
    std::uint32_t first_origin = 0;
    std::uint32_t last_origin = 0;
  };
  using Find = std::optional<Slip> (SlipFinder::*)(gdl::Literal) const;

  void count_uses(TermId term, std::uint32_t origin) {
    Uses& uses = uses_[symbol_of(terms_, term)];
    if (uses.count++ == 0) {
      uses.first_origin = origin;
      if (terms_.is_variable(term)) variables_.emplace(terms_.name(term), term);
    }
    uses.last_origin = origin;
    for (const TermId part : terms_.arguments(term)) count_uses(part, origin);
  }

  // A rule as it was written is now one for each case of its `or`.
  template <class Visit>
  void for_each_source_rule(const Visit& visit) const {
    const std::vector<gdl::Rule>& rules = program_.rules;
    for (auto first = rules.begin(); first != rules.end() && has_room();) {
      const auto last = std::find_if(
          first, rules.end(), [&](const gdl::Rule& rule) { return rule.origin != first->origin; });
      visit(std::span(first, last));
      first = last;
    }
  }

  void check_rule(std::span<const gdl::Rule> cases, Find find) {
    std::map<gdl::Literal, std::optional<Slip>> slips;
    std::size_t found = 0;
    std::size_t dead = 0;
    for (const gdl::Rule& rule : cases) {
      bool is_dead = false;
      for (const gdl::Literal& literal : rule.body) {
        const auto [entry, is_new] = slips.try_emplace(literal);
        if (is_new && found <= most_messages) {
          entry->second = (this->*find)(literal);
          found += entry->second.has_value();
        }
        is_dead |= entry->second && !literal.negated;
      }
      dead += is_dead;
    }
    any_dead_ |= dead > 0;
    const std::uint32_t origin = cases.front().origin;
    for (auto& [literal, slip] : slips) {
      if (!slip || (literal.negated && !slip->is_likely_typo)) continue;
      if (dead == cases.size() && !literal.negated)
        slip->message += ", so this rule can never fire";
      warn(origin, std::move(*slip));
    }
    if (dead > 0 || derivability_) return;
    if (std::ranges::all_of(cases,
                            [&](const gdl::Rule& rule) { return find_clash(rule).has_value(); })) {
      any_dead_ = true;
      warn(origin, {no_id, "this rule can never fire: " + find_clash(cases.front()).value_or("")});
    }
  }

  std::optional<Slip> find_typo(gdl::Literal literal) const {
    const TermId atom = literal.atom;
    const TermId name = terms_.functor(atom);
    if (name == gdl::keyword::distinct) return std::nullopt;
    if (!gdl::is_given(name) && !dependencies_[dependencies_.of(terms_, atom)].defined) {
      return explain(atom, defined_, fmt::format("`{}` is never defined", terms_.name(name)));
    }
    const auto stranger = domains_.find_stranger(atom);
    if (!stranger) return std::nullopt;
    Slip slip =
        explain(stranger->term, stranger->expected, fmt::format("`{}` never holds", text(atom)));
    const auto variable = variables_.find(terms_.name(stranger->term));
    if (variable != variables_.end() && !terms_.is_compound(stranger->term)) {
      slip.hint = did_you_mean_variable(variable->second);
    }
    slip.is_likely_typo = !terms_.integer_value(stranger->term);
    if (slip.hint.empty())
      slip.hint = fmt::format("no fact or rule puts `{}` there", text(slip.culprit));
    return slip;
  }

  // Why the term is none of the expected.
  Slip explain(TermId term, const std::vector<Symbol>& expected, std::string message) const {
    const TermId name = terms_.functor(term);
    if (const auto other = std::ranges::find(expected, name, &Symbol::first);
        other != expected.end()) {
      return {name, two_arities(symbol_of(terms_, term), other->second), arity_hint};
    }
    if (terms_.integer_value(term)) return {name, std::move(message)};
    std::vector<std::string> names;
    names.reserve(expected.size());
    for (const Symbol& symbol : expected) names.emplace_back(terms_.name(symbol.first));
    const std::string nearest = nearest_name(terms_.name(name), names);
    return {name, std::move(message),
            nearest.empty() ? "" : fmt::format("did you mean `{}`?", nearest)};
  }

  std::optional<Slip> find_underivable(gdl::Literal literal) const {
    if (literal.negated || derivability_->truth(literal) != false) return std::nullopt;
    return Slip{no_id, fmt::format("`{}` never holds", text(literal.atom))};
  }

  // Why the rule's literals cannot hold together.
  std::optional<std::string> find_clash(const gdl::Rule& rule) const {
    const std::set<gdl::Literal> body(rule.body.begin(), rule.body.end());
    for (const gdl::Literal& literal : rule.body) {
      if (!body.contains({literal.atom, !literal.negated})) continue;
      return fmt::format("it needs both `{}` and its negation", text(literal.atom));
    }
    const auto variable = domains_.find_empty_variable(rule);
    if (!variable) return std::nullopt;
    return fmt::format("no value of `{}` fits all the places where it stands", text(*variable));
  }

  // A constant that only one rule has, beside a variable of the same name.
  void check_variables(const gdl::Rule& rule) {
    const auto check = [&](TermId variable) {
      const auto constant = terms_.find_constant(terms_.name(variable));
      const auto uses = constant ? uses_.find({*constant, 0}) : uses_.end();
      if (uses == uses_.end() || gdl::is_keyword(*constant) || blamed_.contains(*constant) ||
          uses->second.first_origin != rule.origin || uses->second.last_origin != rule.origin ||
          terms_.integer_value(*constant)) {
        return;
      }
      warn(rule.origin,
           {*constant,
            fmt::format("the constant `{}` stands only in this rule, which also has `{}`",
                        text(*constant), text(variable)),
            did_you_mean_variable(variable)});
    };
    for (const gdl::Literal& literal : rule.body) terms_.for_each_variable(literal.atom, check);
  }

  // The arity that is used least is blamed.
  void check_arities() {
    for (auto first = uses_.begin(); first != uses_.end();) {
      const TermId name = first->first.first;
      const auto last = uses_.lower_bound({name + 1, 0});
      const auto [rare, usual] = std::minmax_element(first, last, [](const auto& a, const auto& b) {
        return a.second.count < b.second.count;
      });
      first = last;
      if (rare == usual || gdl::is_keyword(name) || blamed_.contains(name)) continue;
      warn(rare->second.first_origin,
           {name, two_arities(rare->first, usual->first.second), arity_hint});
    }
  }

  std::string two_arities(Symbol here, std::uint32_t elsewhere) const {
    return fmt::format("`{}` has two arities: {} here, but {} elsewhere", text(here.first),
                       counted(here.second, "argument"), elsewhere);
  }

  std::string did_you_mean_variable(TermId variable) const {
    return fmt::format("did you mean the variable `{}`?", text(variable));
  }

  std::string text(TermId term) const { return gdl::term_text(terms_, term, program_.syntax); }

  bool has_room() const { return warned_ <= most_messages; }

  void warn(std::uint32_t origin, Slip slip) {
    if (!has_room()) return;
    ++warned_;
    Span span = program_.origins[origin].span;
    if (slip.culprit != no_id) {
      blamed_.insert(slip.culprit);
      span = find_word(span, terms_.name(slip.culprit));
    }
    warnings_.push_back(
        {Severity::warning, program_.source, span, std::move(slip.message), std::move(slip.hint)});
  }

  // The first place in the rule that has the name, or else the whole rule.
  Span find_word(Span rule, std::string_view name) const {
    constexpr std::string_view signs = " \t\n(),&|~";
    const std::string_view source = program_.source->text(rule);
    for (std::size_t at = 0; (at = source.find_first_not_of(signs, at)) < source.size();) {
      const std::string_view word = source.substr(at, source.find_first_of(signs, at) - at);
      const bool is_kif = program_.syntax == gdl::Syntax::kif;
      if (is_kif ? boost::iequals(word, name) : word == name) {
        const auto begin = static_cast<std::uint32_t>(rule.begin + at);
        return {begin, static_cast<std::uint32_t>(begin + word.size())};
      }
      at = word.starts_with(is_kif ? ';' : '%') ? source.find('\n', at) : at + word.size();
    }
    return rule;
  }

  const gdl::Program& program_;
  const gdl::Terms& terms_;
  gdl::Dependencies dependencies_;
  gdl::Domains domains_;
  std::optional<gdl::Derivability> derivability_;
  std::map<Symbol, Uses> uses_;
  std::map<std::string_view, TermId> variables_;  // by name
  std::vector<Symbol> defined_;
  std::set<TermId> blamed_;
  bool any_dead_ = false;
  std::size_t warned_ = 0;
  Diagnostics& warnings_;
};

}  // namespace

void find_slips(const gdl::Program& program, Diagnostics& warnings) {
  SlipFinder(program, warnings).run();
}

}  // namespace gdlz::lint
