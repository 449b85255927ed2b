#include "game/check/problems.hpp"

namespace gdlz::game::check {

void Problems::error(Span span, std::string message, std::string hint) {
  errors_.push_back({Severity::error, source_, span, std::move(message), std::move(hint)});
  if (errors_.size() > most_messages) throw_if_errors();
}

void Problems::fail(Span span, std::string message, std::string hint) {
  error(span, std::move(message), std::move(hint));
  throw Abandoned();
}

void Problems::warn(Span span, std::string message, std::string hint) {
  if (warnings_.size() > most_messages) return;
  warnings_.push_back({Severity::warning, source_, span, std::move(message), std::move(hint)});
}

void Problems::throw_if_errors() {
  if (has_errors()) throw Error(Error::Kind::input, in_order(std::move(errors_)));
}

Diagnostics Problems::take_warnings() { return in_order(std::move(warnings_)); }

}  // namespace gdlz::game::check
