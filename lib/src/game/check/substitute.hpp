#pragma once

#include <map>

#include "game/check/context.hpp"

namespace gdlz::game::check {

// A bound name that no text can refer to. Its bounds are known once its binder is.
LocalId new_local(Context& context, std::string name, Span span, Type type);

// Copies expressions, with terms in place of bound names.
class Substitution {
 public:
  // A copy that may be evaluated inside its original needs `renames_all`: it then binds none of the
  // same names. Otherwise the parts that do not change are shared.
  explicit Substitution(Context& context, bool renames_all = false)
      : context_(context), renames_all_(renames_all) {}

  void replace(LocalId local, ExprPtr term) { terms_[local] = std::move(term); }
  ExprPtr copy(const ExprPtr& expr);
  // A binder of new names, which replace the old ones from now on.
  Binder rename(const Binder& binder);

 private:
  bool changes(const std::vector<LocalId>& locals) const;
  SetExpr copy(const SetExpr& set);

  Context& context_;
  bool renames_all_;
  std::map<LocalId, ExprPtr> terms_;
};

}  // namespace gdlz::game::check
