#pragma once

#include <exception>
#include <string>
#include <utility>

#include "source/messages.hpp"

namespace gdlz::game::check {

// Gives up on a part of the text whose error has been reported.
struct Abandoned : std::exception {};

// The errors and warnings about one text.
class Problems {
 public:
  explicit Problems(SourcePtr source, Diagnostics errors = {})
      : source_(std::move(source)), errors_(std::move(errors)) {}

  const SourcePtr& source() const { return source_; }
  std::string text(Span span) const { return source_->excerpt(span, 48); }
  std::string line(Span span) const { return source_->line_name(span.begin); }  // "line 3"

  // Throws an Error once there are more errors than a run shows.
  void error(Span span, std::string message, std::string hint = {});
  [[noreturn]] void fail(Span span, std::string message, std::string hint = {});
  void warn(Span span, std::string message, std::string hint = {});

  bool has_errors() const { return !errors_.empty(); }
  void throw_if_errors();
  Diagnostics take_warnings();

 private:
  SourcePtr source_;
  Diagnostics errors_;
  Diagnostics warnings_;
};

// Says whether `step` came to its end.
template <typename Step>
bool attempt(const Step& step) {
  try {
    step();
    return true;
  } catch (const Abandoned&) {
    return false;
  }
}

}  // namespace gdlz::game::check
