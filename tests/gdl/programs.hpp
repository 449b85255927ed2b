#pragma once

#include <fmt/format.h>

#include <string>

#include "gdl/read.hpp"
#include "gdl/write.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::gdl {

inline Program parsed(std::string_view text, const Limits& limits = {}) {
  return read(decode("test.kif", text), limits);
}

inline std::string rule_text(const Terms& terms, const Rule& rule) {
  if (rule.body.empty()) return terms.text(rule.head);
  std::string text = "(<= " + terms.text(rule.head);
  for (const auto& [atom, negated] : rule.body) {
    text += negated ? " (not " + terms.text(atom) + ')' : ' ' + terms.text(atom);
  }
  return text + ')';
}

// The rules in order, on one line.
inline std::string listed(const Program& program) {
  std::string text;
  for_each_rule(program, [&](const Rule& rule) {
    text += (text.empty() ? "" : " ") + rule_text(program.terms, rule);
  });
  return text;
}

// The exit code and the text of the Error that `work` throws.
template <class Work>
std::string refusal(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return fmt::format("exit {}: {}", static_cast<int>(error.kind()), error.what());
  }
  return "no error";
}

inline bool mentions(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// The pattern for each number below `count`: {0} is the number and {1} the next.
inline std::string repeated(std::string_view pattern, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
  return text;
}

}  // namespace gdlz::gdl
