#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include "gdl/program.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {

// What the parsers of the two syntaxes share: the text, the program so far, and the messages.
class Reader {
 public:
  Reader(const SourcePtr& source, Syntax syntax, const Limits& limits, Diagnostics* warnings);

 protected:
  // Where a term stands decides what it may be.
  enum class Place { head, body, argument };

  // Whether any text is left.
  bool skip_blanks();
  bool take(std::string_view sign);
  static std::string folded(std::string_view word);
  TermId constant_at(Span word);
  Literal as_literal(TermId atom) const;
  void add_rule(Rule rule, std::uint32_t start, std::uint32_t end);
  Program finish();

  void check_depth(std::size_t depth, std::uint32_t start) const;
  void check_sentence(TermId sentence, Place place, Span span);
  void warn_once(Span span, std::string_view message, std::string_view hint);
  void report(Span span, std::string message, std::string hint = {});
  [[noreturn]] void stop(Span span, std::string message, std::string hint = {});

  std::string_view text_;
  std::uint32_t at_ = 0;
  Program program_;
  Diagnostics errors_;

 private:
  Limits limits_;
  Diagnostics* warnings_;
  absl::flat_hash_set<std::string_view> warned_;
  absl::flat_hash_map<TermId, Span> first_spellings_;  // empty once another was warned of
};

Program read_kif(const SourcePtr& source, const Limits& limits, Diagnostics* warnings);
Program read_infix(const SourcePtr& source, const Limits& limits, Diagnostics* warnings);

}  // namespace gdlz::gdl
