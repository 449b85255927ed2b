#pragma once

#include <optional>
#include <string>

#include "game/check/context.hpp"
#include "game/load.hpp"
#include "syntax/tree.hpp"

namespace gdlz::game::check {

// The symbol of that name, which is declared if it is new.
Value declare_symbol(Context& context, const syntax::Name& name);

// Adds what the items of a file declare to the game, with the replacements of `options`.
class Declarations {
 public:
  // Throws a usage Error if `options` replace a constant that the file does not have.
  Declarations(Context& context, const syntax::File& file, const LoadOptions& options);

  // Any item but a rule or an assertion, in the order of the file.
  void add(const syntax::Item& item);

 private:
  void declare(syntax::Item::Kind kind, const syntax::Declaration& declaration);
  void title(const syntax::Name& name);
  void agent(const syntax::Name& name);
  void chance(const syntax::Name& name);
  void bounds(const syntax::Item& item);
  void named_set(const syntax::Declaration& declaration);
  void fluent(const syntax::Declaration& declaration, bool is_prop);
  void action(const syntax::Declaration& declaration);
  void percept(const syntax::Declaration& declaration);
  void definition(const syntax::Declaration& declaration);
  void spelling(const syntax::Declaration& declaration);
  void symbols_in(const syntax::Node& set, const std::vector<syntax::Binder>& binders);
  void symbols_in(const syntax::Declaration& declaration);

  Context& context_;
  const LoadOptions& options_;
  const syntax::Item* bounds_item_ = nullptr;  // the first
  bool has_read_bounds_ = false;
  std::optional<Span> agents_span_;
  std::optional<Span> chance_span_;
};

}  // namespace gdlz::game::check
