#include "prove/encode/matching.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace gdlz::prove {
namespace {

constexpr std::size_t most_matches = 16;

// `term` as `sign * (input - root)`, where the root does not depend on the probe.
struct Solved {
  Term input;
  Term root;
  Wide sign;
};

std::optional<Solved> solve_for_input(Terms& terms, const Probe& probe, Term term) {
  const Node& node = terms[term];
  const bool is_linear = node.kind == Node::Kind::linear;
  std::optional<Terms::Summand> unknown;
  for (std::size_t i = 0; i < (is_linear ? node.args.size() : 1); ++i) {
    const Term part = is_linear ? node.args[i] : term;
    if (terms[part].newest < probe.first_node) continue;
    if (unknown) return std::nullopt;
    unknown = {is_linear ? node.factors[i] : 1, part};
  }
  if (!unknown || (unknown->factor != 1 && unknown->factor != -1)) return std::nullopt;
  return Solved{unknown->term, terms.sum({{1, unknown->term}, {-unknown->factor, term}}),
                unknown->factor};
}

class Matcher {
 public:
  Matcher(Terms& terms, const Probe& probe) : terms_(terms), probe_(probe) {}

  const std::vector<Match>& matches(Term formula) {
    const auto known = known_.find(formula);
    if (known != known_.end()) return known->second;
    std::vector<Match> found = find(formula);
    return known_[formula] = std::move(found);
  }

 private:
  std::vector<Match> find(Term formula) {
    if (formula == no) return {};
    const Node& node = terms_[formula];
    if (node.newest < probe_.first_node) return {Match{}};
    if (node.kind == Node::Kind::conjunction)
      return is_negated(formula) ? of_any(node) : of_all(node);
    if (node.kind != Node::Kind::is_zero || is_negated(formula)) return {Match{}};
    const std::optional<Solved> solved = solve_for_input(terms_, probe_, node.args[0]);
    for (const auto& [local, input] : probe_.inputs) {
      if (solved && solved->input == input) return {Match{{local, solved->root}}};
    }
    return {Match{}};
  }

  std::vector<Match> of_any(const Node& node) {
    std::set<Match> found;
    for (const Term part : node.args) {
      for (const Match& match : matches(!part)) found.insert(match);
      if (found.contains({}) || found.size() > most_matches) return {Match{}};
    }
    return {found.begin(), found.end()};
  }

  // Any part may be ignored, so those with fewer matches come first.
  std::vector<Match> of_all(const Node& node) {
    std::vector<const std::vector<Match>*> parts;
    for (const Term part : node.args) parts.push_back(&matches(part));
    std::ranges::stable_sort(parts, {}, [](const auto* part) { return part->size(); });
    std::set<Match> found = {Match{}};
    for (const std::vector<Match>* part : parts) {
      std::set<Match> joined;
      for (const Match& old : found) {
        for (const Match& match : *part) {
          if (const std::optional<Match> both = join(old, match)) joined.insert(*both);
        }
      }
      if (joined.size() <= most_matches) found = std::move(joined);
    }
    return {found.begin(), found.end()};
  }

  // None if they give one name two different constants.
  std::optional<Match> join(Match first, const Match& second) const {
    for (const auto& [local, term] : second) {
      const auto known = std::ranges::find(first, local, &Match::value_type::first);
      if (known == first.end()) {
        first.emplace_back(local, term);
      } else if (known->second != term && terms_.constant(term) && terms_.constant(known->second)) {
        return std::nullopt;
      }
    }
    std::ranges::sort(first);
    return first;
  }

  Terms& terms_;
  const Probe& probe_;
  std::map<Term, std::vector<Match>> known_;
};

}  // namespace

std::vector<Match> find_matches(Terms& terms, const Probe& probe, Term formula) {
  return Matcher(terms, probe).matches(formula);
}

TestPoints find_test_points(Terms& terms, const Probe& probe, Term input, Term formula) {
  TestPoints points{{terms.number(terms[input].low)}};
  std::set<std::uint32_t> readers = {node_of(input)};  // the integers that depend on it
  for (const Term term : terms.cone({formula}, false, probe.first_node)) {
    const Node& node = terms[term];
    if (std::ranges::none_of(node.args, [&](Term arg) { return readers.contains(node_of(arg)); }))
      continue;
    if (!node.is_formula()) {
      readers.insert(node_of(term));
      continue;
    }
    const std::optional<Solved> solved = solve_for_input(terms, probe, node.args[0]);
    if (!solved || solved->input != input) {
      points.are_enough = false;
      continue;
    }
    const bool is_equation = node.kind == Node::Kind::is_zero;
    if (is_equation || solved->sign < 0) points.terms.push_back(solved->root);
    if (is_equation || solved->sign > 0) points.terms.push_back(terms.sum({{1, solved->root}}, 1));
  }
  if (!points.are_enough) points.terms.push_back(terms.number(terms[input].high));
  std::ranges::sort(points.terms);
  points.terms.erase(std::unique(points.terms.begin(), points.terms.end()), points.terms.end());
  return points;
}

}  // namespace gdlz::prove
