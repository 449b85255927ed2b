#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/id_set.hpp"

namespace gdlz::gdl {

// A term or a sentence. Equal terms of one pool have equal ids, and ids are dense.
using TermId = std::uint32_t;

// Every pool starts with these constants, so they can be compared with any functor.
namespace keyword {
enum : TermId {
  role,
  init,
  true_,
  next,
  legal,
  does,
  goal,
  terminal,
  base,
  input,
  not_,
  or_,
  and_,
  distinct,
  random,
  sees,
  gdl,
  count,  // how many there are; not a keyword
};
}  // namespace keyword

// A pool of hash-consed terms. Spans and views into it last only until the next term is made.
class Terms {
 public:
  Terms();

  TermId constant(std::string_view name);
  TermId integer(std::int64_t value);
  TermId variable(std::string_view name);  // without the `?`
  // `head` is a constant. With no parts the result is `head` itself.
  TermId compound(TermId head, std::span<const TermId> parts);
  TermId compound(TermId head, std::initializer_list<TermId> parts);

  std::size_t size() const { return nodes_.size(); }
  bool is_variable(TermId term) const { return !is_compound(term) && !is_ground(term); }
  bool is_compound(TermId term) const { return nodes_[term].compound != 0; }
  bool is_ground(TermId term) const { return nodes_[term].ground != 0; }
  // A constant or a variable is its own functor.
  TermId functor(TermId term) const { return nodes_[term].functor; }
  std::size_t arity(TermId term) const { return is_compound(term) ? nodes_[term].length : 0; }
  std::span<const TermId> arguments(TermId term) const {
    if (!is_compound(term)) return {};
    return {arguments_.data() + nodes_[term].start, nodes_[term].length};
  }
  // Of the functor; without the `?`.
  std::string_view name(TermId term) const {
    const Node& node = nodes_[functor(term)];
    return {names_.data() + node.start, node.length};
  }
  // The value of a constant that is written as integer() would write it: not `07` or `+7`.
  std::optional<std::int64_t> integer_value(TermId term) const;
  // The constant of that name, if the pool has it.
  std::optional<TermId> find_constant(std::string_view text) const;
  // A constant that the pool did not have, named `stem` and a number.
  TermId fresh_constant(std::string_view stem);

  // Whether the two can be equal, if each occurrence of a variable takes a value of its own.
  bool may_unify(TermId left, TermId right) const;
  // Appends the term's variables that `variables` lacks, left to right.
  void collect_variables(TermId term, std::vector<TermId>& variables) const;
  // Calls `visit` on each occurrence of a variable, left to right.
  template <class Visit>
  void for_each_variable(TermId term, const Visit& visit) const {
    if (is_variable(term)) visit(term);
    if (is_ground(term)) return;
    for (const TermId argument : arguments(term)) for_each_variable(argument, visit);
  }
  std::string text(TermId term) const;  // as KIF
  void append_text(TermId term, std::string& text) const;

 private:
  struct Node {
    TermId functor;
    std::uint32_t start;  // in arguments_ for a compound, else in names_
    std::uint32_t length : 30;
    std::uint32_t compound : 1;
    std::uint32_t ground : 1;
  };

  TermId named(std::string_view text, bool ground);

  std::vector<Node> nodes_;
  std::vector<TermId> arguments_;
  std::string names_;
  IdSet ids_;
};

}  // namespace gdlz::gdl
