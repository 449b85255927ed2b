#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "import/flat_program.hpp"
#include "import/import.hpp"
#include "import/write/source_text.hpp"
#include "syntax/tree.hpp"

namespace gdlz::import {

// The bound names in one formula.
using Scope = std::set<std::string>;

// The GDLZ name of everything in a rulesheet: the author's own wherever it is valid and free.
class Naming {
 public:
  Naming(const FlatProgram& program, const gdl::Terms& terms, const SourceText& text);

  syntax::Node value(Value constant) const;
  // In the place of a role, where a number and `random` have a name too.
  const std::string& role(Value constant) const;
  const std::string& relation(RelationId id) const { return relations_.at(id); }
  // Those that the file has to declare.
  Values symbols() const;
  // A name for the rulesheet's variable `wish` that hides nothing. It is added to the scope.
  std::string local(std::string_view wish, Scope& scope);
  // A name like `wish` that nothing else has or will have.
  std::string fresh(std::string_view wish);

  const std::vector<Renaming>& renamings() const { return renamings_; }
  // The renamed symbols and moves that the file must spell out, each with its text in KIF.
  const std::map<std::string, std::string>& kif_spellings() const { return kif_spellings_; }

 private:
  struct Request {
    std::string kind;  // empty where a new name is no news: arithmetic, or our own relations
    std::string text;  // in lower case, as it was read
    std::string* name;
  };

  void grant(const std::vector<Request>& requests);

  const SourceText& text_;
  std::map<Value, std::string> symbols_;
  std::map<Value, std::string> special_roles_;
  std::map<RelationId, std::string> relations_;
  std::set<std::string> globals_;
  std::set<std::string> actions_;
  std::set<std::string> percepts_;
  std::set<std::string> locals_;
  std::map<std::string, unsigned> last_suffix_;
  std::vector<Renaming> renamings_;
  std::map<std::string, std::string> kif_spellings_;
};

// A valid name that resembles `text`.
std::string valid_name(std::string_view text);

}  // namespace gdlz::import
