#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <optional>
#include <vector>

#include "gdl/keywords.hpp"
#include "gdl/program.hpp"

namespace gdlz::gdl {

using RelationId = std::uint32_t;

// A relation that a body reads.
struct Use {
  RelationId relation = 0;
  bool negated = false;

  auto operator<=>(const Use&) const = default;  // NOLINT(modernize-use-nullptr)
};

// A name with an arity. `true` and `does` are relations with no rules; `distinct` is none.
struct Relation {
  TermId name = 0;
  std::uint32_t arity = 0;
  std::vector<std::uint32_t> rules;  // facts too; in Program::rules, ascending
  std::vector<Use> uses;             // directly; sorted, each once
  std::uint32_t component = 0;       // in Dependencies::components()
  bool defined = false;              // has a rule or a fact, packed or not
  bool reads_true = false;           // directly or not, like reads_does
  bool reads_does = false;
  bool recursive = false;  // depends on itself
  bool stratified = true;  // no cycle of its component passes through `not`

  bool is_static() const { return !reads_true && !reads_does; }
};

// Which relation reads which. It looks inside `or`, and keeps no reference to the program.
class Dependencies {
 public:
  explicit Dependencies(const Program& program);

  // All that occur in a head or a body, in order of first occurrence.
  const std::vector<Relation>& relations() const { return relations_; }
  const Relation& operator[](RelationId id) const { return relations_[id]; }
  // The strongly connected components. Each comes after all that it reads.
  const std::vector<std::vector<RelationId>>& components() const { return components_; }

  std::optional<RelationId> find(TermId name, std::size_t arity) const;
  // The relation of a sentence that occurs in the program.
  RelationId of(const Terms& terms, TermId sentence) const;
  // Whether the literal reads the component of the head, so that the rule is recursive through it.
  bool is_recursive_call(const Terms& terms, TermId head, Literal literal) const;
  // For each relation, whether a root depends on it: by default, one that a player asks about.
  std::vector<bool> needed(const std::function<bool(TermId name)>& is_root = is_interface) const;

 private:
  RelationId add(const Terms& terms, TermId sentence);
  void add_uses(const Terms& terms, RelationId user, Literal literal);
  void find_components();
  void classify(const std::vector<RelationId>& component);

  std::vector<Relation> relations_;
  std::vector<std::vector<RelationId>> components_;
  absl::flat_hash_map<std::pair<TermId, std::size_t>, RelationId> ids_;
  std::vector<RelationId> by_sentence_;  // a cache over ids_, as ground rules repeat their atoms
};

}  // namespace gdlz::gdl
