#include "gdl/dependencies.hpp"

#include <algorithm>

#include "gdl/graph.hpp"

namespace gdlz::gdl {

Dependencies::Dependencies(const Program& program) : by_sentence_(program.terms.size(), no_id) {
  std::size_t index = 0;
  for_each_rule(program, [&](const Rule& rule) {
    const RelationId head = add(program.terms, rule.head);
    if (index < program.rules.size()) relations_[head].rules.push_back(index++);
    relations_[head].defined = true;
    for (const Literal& literal : rule.body) add_uses(program.terms, head, literal);
  });
  for (Relation& relation : relations_) {
    std::ranges::sort(relation.uses);
    relation.uses.erase(std::unique(relation.uses.begin(), relation.uses.end()),
                        relation.uses.end());
  }
  find_components();
  for (const auto& component : components_) classify(component);
}

std::optional<RelationId> Dependencies::find(TermId name, std::size_t arity) const {
  const auto found = ids_.find({name, arity});
  return found == ids_.end() ? std::nullopt : std::optional(found->second);
}

RelationId Dependencies::of(const Terms& terms, TermId sentence) const {
  if (sentence < by_sentence_.size() && by_sentence_[sentence] != no_id)
    return by_sentence_[sentence];
  return find(terms.functor(sentence), terms.arity(sentence)).value();
}

bool Dependencies::is_recursive_call(const Terms& terms, TermId head, Literal literal) const {
  const auto used = find(terms.functor(literal.atom), terms.arity(literal.atom));
  return used && relations_[*used].component == relations_[of(terms, head)].component;
}

std::vector<bool> Dependencies::needed(const std::function<bool(TermId name)>& is_root) const {
  std::vector<bool> reached(relations_.size());
  std::vector<RelationId> open;
  const auto reach = [&](RelationId id) {
    if (!reached[id]) open.push_back(id);
    reached[id] = true;
  };
  for (RelationId id = 0; id < relations_.size(); ++id) {
    if (is_root(relations_[id].name)) reach(id);
  }
  while (!open.empty()) {
    const RelationId id = open.back();
    open.pop_back();
    for (const Use& use : relations_[id].uses) reach(use.relation);
  }
  return reached;
}

RelationId Dependencies::add(const Terms& terms, TermId sentence) {
  RelationId& id = by_sentence_[sentence];
  if (id != no_id) return id;
  const TermId name = terms.functor(sentence);
  const std::uint32_t arity = terms.arity(sentence);
  const auto [entry, is_new] = ids_.try_emplace({name, arity}, relations_.size());
  if (is_new) relations_.push_back({.name = name, .arity = arity});
  return id = entry->second;
}

void Dependencies::add_uses(const Terms& terms, RelationId user, Literal literal) {
  const TermId name = terms.functor(literal.atom);
  if (name == keyword::distinct) return;
  if (is_connective(name)) {
    const bool negated = literal.negated != (name == keyword::not_);
    for (const TermId part : terms.arguments(literal.atom)) add_uses(terms, user, {part, negated});
    return;
  }
  const Use use = {add(terms, literal.atom), literal.negated};
  // Ground programs repeat the same few uses a million times.
  std::vector<Use>& uses = relations_[user].uses;
  const auto recent = uses.end() - std::min<std::size_t>(uses.size(), 8);
  if (std::find(recent, uses.end(), use) == uses.end()) uses.push_back(use);
}

void Dependencies::find_components() {
  std::vector<Edge> edges;
  for (RelationId id = 0; id < relations_.size(); ++id) {
    for (const Use& use : relations_[id].uses) edges.emplace_back(id, use.relation);
  }
  components_ = strong_components(relations_.size(), edges);
  for (std::uint32_t number = 0; number < components_.size(); ++number) {
    for (const RelationId id : components_[number]) relations_[id].component = number;
  }
}

void Dependencies::classify(const std::vector<RelationId>& component) {
  Relation whole;
  for (const RelationId id : component) {
    const Relation& relation = relations_[id];
    whole.reads_true |= relation.name == keyword::true_;
    whole.reads_does |= relation.name == keyword::does;
    for (const Use& use : relation.uses) {
      const Relation& used = relations_[use.relation];
      whole.reads_true |= used.reads_true;
      whole.reads_does |= used.reads_does;
      if (used.component != relation.component) continue;
      whole.recursive = true;
      whole.stratified &= !use.negated;
    }
  }
  for (const RelationId id : component) {
    Relation& relation = relations_[id];
    relation.reads_true = whole.reads_true;
    relation.reads_does = whole.reads_does;
    relation.recursive = whole.recursive;
    relation.stratified = whole.stratified;
  }
}

}  // namespace gdlz::gdl
