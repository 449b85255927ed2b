#include "gdl/terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace gdlz::gdl {
namespace {

constexpr std::array<std::string_view, keyword::count> keyword_names = {
    "role",  "init", "true", "next", "legal",    "does",   "goal", "terminal", "base",
    "input", "not",  "or",   "and",  "distinct", "random", "sees", "gdl"};

std::uint32_t hash_name(std::string_view name) { return absl::HashOf(name); }

}  // namespace

Terms::Terms() {
  for (const std::string_view name : keyword_names) constant(name);
}

TermId Terms::constant(std::string_view name) { return named(name, true); }

TermId Terms::variable(std::string_view name) { return named(name, false); }

TermId Terms::integer(std::int64_t value) {
  const fmt::format_int digits(value);
  return constant({digits.data(), digits.size()});
}

TermId Terms::named(std::string_view text, bool ground) {
  const TermId fresh = nodes_.size();
  const TermId id = ids_.insert(hash_name(text), fresh, [&](TermId other) {
    return !is_compound(other) && is_ground(other) == ground && name(other) == text;
  });
  if (id == fresh) {
    nodes_.push_back({id, static_cast<std::uint32_t>(names_.size()),
                      static_cast<std::uint32_t>(text.size()), false, ground});
    names_.append(text);
  }
  return id;
}

TermId Terms::compound(TermId head, std::span<const TermId> parts) {
  if (parts.empty()) return head;
  const TermId fresh = nodes_.size();
  const TermId id = ids_.insert(hash_of(parts, head), fresh, [&](TermId other) {
    return functor(other) == head && std::ranges::equal(arguments(other), parts);
  });
  if (id != fresh) return id;

  const bool ground = std::ranges::all_of(parts, [&](TermId part) { return is_ground(part); });
  nodes_.push_back({head, static_cast<std::uint32_t>(arguments_.size()),
                    static_cast<std::uint32_t>(parts.size()), true, ground});
  // `parts` may point into arguments_, so the old storage has to outlive the copy.
  std::vector<TermId> old;
  if (arguments_.size() + parts.size() > arguments_.capacity()) {
    old.swap(arguments_);
    arguments_.reserve(2 * old.size() + parts.size());
    arguments_.assign(old.begin(), old.end());
  }
  for (const TermId part : parts) arguments_.push_back(part);
  return id;
}

TermId Terms::compound(TermId head, std::initializer_list<TermId> parts) {
  return compound(head, std::span(parts.begin(), parts.size()));
}

std::optional<std::int64_t> Terms::integer_value(TermId term) const {
  if (is_compound(term) || !is_ground(term)) return std::nullopt;
  const std::string_view digits = name(term);
  std::int64_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (digits != fmt::format_int(value).c_str()) return std::nullopt;
  return value;
}

std::optional<TermId> Terms::find_constant(std::string_view text) const {
  const TermId id = ids_.find(hash_name(text), [&](TermId other) {
    return !is_compound(other) && is_ground(other) && name(other) == text;
  });
  return id == no_id ? std::nullopt : std::optional(id);
}

TermId Terms::fresh_constant(std::string_view stem) {
  for (std::size_t number = size();; ++number) {
    const std::string text = fmt::format("{}{}", stem, number);
    if (!find_constant(text)) return constant(text);
  }
}

bool Terms::may_unify(TermId left, TermId right) const {
  if (left == right || is_variable(left) || is_variable(right)) return true;
  return functor(left) == functor(right) &&
         std::ranges::equal(arguments(left), arguments(right),
                            [&](TermId first, TermId second) { return may_unify(first, second); });
}

void Terms::collect_variables(TermId term, std::vector<TermId>& variables) const {
  for_each_variable(term, [&](TermId found) {
    if (std::ranges::find(variables, found) == variables.end()) variables.push_back(found);
  });
}

std::string Terms::text(TermId term) const {
  std::string result;
  append_text(term, result);
  return result;
}

void Terms::append_text(TermId term, std::string& text) const {
  if (!is_compound(term)) {
    if (!is_ground(term)) text += '?';
    text += name(term);
    return;
  }
  text += '(';
  text += name(term);
  for (const TermId argument : arguments(term)) {
    text += ' ';
    append_text(argument, text);
  }
  text += ')';
}

}  // namespace gdlz::gdl
