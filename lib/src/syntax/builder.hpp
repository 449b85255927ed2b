#pragma once

#include <string_view>
#include <vector>

#include "syntax/token.hpp"
#include "syntax/tree.hpp"

namespace gdlz::syntax {

// Makes the tree as the grammar recognises its parts. Finished parts wait on stacks until the
// phrase around them ends, so that no node is copied and long chains stay flat.
class Builder {
 public:
  // The tokens [first, last) that a rule matched, and the heights of the stacks when it began.
  struct Phrase {
    const Token* first = nullptr;
    const Token* last = nullptr;
    std::size_t nodes = 0;
    std::size_t operators = 0;
    std::size_t binders = 0;
    std::size_t names = 0;

    Span span() const { return {first->span.begin, last[-1].span.end}; }
  };

  Builder(SourcePtr source, const Limits& limits);

  std::string_view text(const Token& token) const { return source_->text(token.span); }
  Phrase begin(const Token* first) const;

  // Around whatever nests. Throws a limit Error.
  void descend(const Token& token);
  void ascend() { --depth_; }

  void integer(const Phrase& phrase);
  void node(const Phrase& phrase, Kind kind);
  void named(const Phrase& phrase, Kind kind);  // the phrase's first token is the node's text
  // These three leave a lone operand as it is.
  void group(const Phrase& phrase, Kind kind);
  void chain(const Phrase& phrase);
  void primed(const Phrase& phrase);
  void infix(Operator op) { operators_.push_back(op); }
  void name(const Phrase& phrase);
  void binder(const Phrase& phrase);
  void initial_value(const Phrase& phrase);
  void declaration(const Phrase& phrase);
  void item(const Phrase& phrase, Item::Kind kind);

  Item take_item();
  std::vector<Node> take_nodes();

 private:
  SourcePtr source_;
  Limits limits_;
  std::uint64_t depth_ = 0;
  std::vector<Node> nodes_;
  std::vector<Operator> operators_;
  std::vector<Binder> binders_;
  std::vector<Name> names_;
  std::vector<Node> initial_;  // of the declaration under way
  Item item_;
};

}  // namespace gdlz::syntax
