#include "gdl/write.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "gdl/dependencies.hpp"
#include "gdl/keywords.hpp"
#include "source/unicode.hpp"

namespace gdlz::gdl {
namespace {

constexpr std::size_t line_width = 100;
constexpr std::size_t piece_size = 1 << 16;
constexpr std::size_t max_spellings = 1 << 14;

struct Section {
  std::string_view title;
  TermId head;  // keyword::count for the program's own relations
  bool is_static = false;
};

constexpr std::array<Section, 11> sections = {{
    {"Roles", keyword::role},
    {"Fluents", keyword::base},
    {"Moves", keyword::input},
    {"Initial state", keyword::init},
    {"Legal moves", keyword::legal},
    {"Next state", keyword::next},
    {"Percepts", keyword::sees},
    {"End of the game", keyword::terminal},
    {"Goals", keyword::goal},
    {"Helper relations", keyword::count},
    {"Static tables", keyword::count, true},
}};

// One line of printable ASCII, in which a `;` follows a space as it must everywhere.
std::string escaped(std::string_view comment) {
  if (comment.ends_with(';')) comment.remove_suffix(1);
  std::string text;
  while (!comment.empty()) {
    const auto [code, length, valid] = first_character(comment);
    comment.remove_prefix(length);
    if (code == ';' && !text.ends_with(' ')) text += ' ';
    if (code >= ' ' && code <= '~') {
      text += static_cast<char>(code);
    } else {
      text += fmt::format("\\u{{{:x}}}", static_cast<std::uint32_t>(code));
    }
  }
  return text;
}

// The signs that a syntax puts around the parts of a rule.
struct Punctuation {
  std::string_view comment;
  std::string_view before_head;
  std::string_view after_head;
  std::string_view between_literals;
  std::string_view before_negated;
  std::string_view after_negated;
  std::string_view after_body;
};

constexpr Punctuation kif_signs = {"; ", "(<= ", "", "", "(not ", ")", ")"};
constexpr Punctuation infix_signs = {"% ", "", " :-", " &", "~", "", ""};

void append_term(const Terms& terms, TermId term, Syntax syntax, std::string& text) {
  if (syntax == Syntax::kif) return terms.append_text(term, text);
  std::string_view name = terms.name(term);
  if (terms.is_variable(term) && name.front() >= 'a' && name.front() <= 'z') {
    text += static_cast<char>(name.front() - 'a' + 'A');
    name.remove_prefix(1);
  } else if (terms.is_variable(term)) {
    text += "V_";
  }
  text += name;
  char before = '(';
  for (const TermId argument : terms.arguments(term)) {
    text += std::exchange(before, ',');
    append_term(terms, argument, syntax, text);
  }
  if (terms.is_compound(term)) text += ')';
}

class Writer {
 public:
  Writer(const Program& program, const std::function<void(std::string_view)>& sink, Syntax syntax)
      : program_(program),
        terms_(program.terms),
        dependencies_(program),
        sink_(sink),
        syntax_(syntax),
        signs_(syntax == Syntax::kif ? kif_signs : infix_signs),
        spellings_(std::min(terms_.size(), max_spellings)) {}

  Size run() {
    for (const std::string& line : program_.header) write_comment(line);
    const std::vector<Entry> order = plain_order();
    auto entry = order.begin();
    for (std::size_t section = 0; section < sections.size(); ++section) {
      title_ = sections[section].title;
      for (; entry != order.end() && entry->section == section; ++entry) {
        write_rule(program_.rules[entry->rule]);
      }
      write_packed(section);
    }
    end_facts();
    flush();
    return size_;
  }

 private:
  struct Entry {
    std::uint32_t section;
    std::uint32_t first_of_relation;
    std::uint32_t rule;

    auto operator<=>(const Entry&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  struct Spelling {
    TermId atom = no_id;
    std::string text;
  };

  static std::uint32_t section_of(const Relation& relation) {
    const bool own = !is_interface(relation.name);
    const auto* found = std::ranges::find_if(sections, [&](const Section& section) {
      return own ? section.head == keyword::count && section.is_static == relation.is_static()
                 : section.head == relation.name;
    });
    return found - sections.begin();
  }

  std::vector<Entry> plain_order() const {
    std::vector<Entry> order;
    for (const Relation& relation : dependencies_.relations()) {
      const std::uint32_t section = section_of(relation);
      for (const std::uint32_t rule : relation.rules) {
        order.push_back({section, relation.rules.front(), rule});
      }
    }
    std::ranges::sort(order);
    return order;
  }

  void write_packed(std::size_t section) {
    const TermId head = sections[section].head;
    program_.packed.for_each(head, [&](const Rule& rule) {
      if (head != keyword::count ||
          section_of(dependencies_[dependencies_.of(terms_, rule.head)]) == section) {
        write_rule(rule);
      }
    });
  }

  void write_rule(const Rule& rule) {
    if (!title_.empty()) start_section();
    if (rule.origin != origin_) {
      origin_ = rule.origin;
      const std::string& comment = program_.origins[origin_].comment;
      if (!comment.empty() || commented_) write_comment(comment);
      commented_ = !comment.empty();
    }
    if (rule.body.empty()) return write_fact(rule.head);
    end_facts();
    start_line();
    text_ += signs_.before_head;
    text_ += spelling(rule.head);
    text_ += signs_.after_head;
    for (const Literal& literal : rule.body) {
      const std::size_t gap = text_.size();
      text_ += ' ';
      if (literal.negated) text_ += signs_.before_negated;
      text_ += spelling(literal.atom);
      if (literal.negated) text_ += signs_.after_negated;
      text_ += &literal == &rule.body.back() ? std::string_view() : signs_.between_literals;
      wrap(gap, "\n    ");
    }
    text_ += signs_.after_body;
    text_ += '\n';
    ++size_.rules;
  }

  // Ground rules repeat a few thousand atoms a million times.
  const std::string& spelling(TermId atom) {
    auto& [cached, text] = spellings_[atom % spellings_.size()];
    if (cached != atom) {
      cached = atom;
      text.clear();
      append_term(terms_, atom, syntax_, text);
    }
    return text;
  }

  void write_fact(TermId fact) {
    ++size_.facts;
    if (facts_of_ != terms_.functor(fact)) end_facts();
    if (facts_of_ == no_id) {
      start_line();
      facts_of_ = terms_.functor(fact);
      return append_term(terms_, fact, syntax_, text_);
    }
    const std::size_t gap = text_.size();
    text_ += ' ';
    append_term(terms_, fact, syntax_, text_);
    wrap(gap, "\n");
  }

  // If the line has grown too long, breaks it at the space at `gap`.
  void wrap(std::size_t gap, std::string_view line_break) {
    if (text_.size() - line_start_ < line_width) return;
    text_.replace(gap, 1, line_break);
    line_start_ = gap + 1;
    if (line_start_ < piece_size) return;
    emit(std::string_view(text_).substr(0, line_start_));
    text_.erase(0, line_start_);
    line_start_ = 0;
  }

  void start_section() {
    end_facts();
    if (size_.bytes + text_.size() > 0) text_ += '\n';
    write_comment(fmt::format("--- {} ---", title_));
    title_ = {};
    origin_ = 0;
    commented_ = false;
  }

  // An empty comment is an empty line.
  void write_comment(std::string_view comment) {
    end_facts();
    text_ += comment.empty() ? "\n" : fmt::format("{}{}\n", signs_.comment, escaped(comment));
  }

  void start_line() {
    if (text_.size() >= piece_size) flush();
    line_start_ = text_.size();
  }

  void end_facts() {
    if (facts_of_ != no_id) text_ += '\n';
    facts_of_ = no_id;
  }

  void flush() {
    emit(text_);
    text_.clear();
  }

  void emit(std::string_view piece) {
    size_.bytes += piece.size();
    sink_(piece);
  }

  const Program& program_;
  const Terms& terms_;
  Dependencies dependencies_;
  const std::function<void(std::string_view)>& sink_;
  Syntax syntax_;
  const Punctuation& signs_;
  std::vector<Spelling> spellings_;
  std::string text_;  // not yet given to the sink
  std::size_t line_start_ = 0;
  std::string_view title_;  // of a section that has no rule yet
  std::uint32_t origin_ = 0;
  bool commented_ = false;   // whether origin_ has a comment
  TermId facts_of_ = no_id;  // the relation whose facts the open line holds
  Size size_;
};

}  // namespace

Size write(const Program& program, const std::function<void(std::string_view)>& sink,
           Syntax syntax) {
  return Writer(program, sink, syntax).run();
}

std::string write(const Program& program, Syntax syntax) {
  std::string text;
  write(
      program, [&](std::string_view piece) { text += piece; }, syntax);
  return text;
}

Size measure(const Program& program) {
  return write(program, [](std::string_view) {});
}

std::string term_text(const Terms& terms, TermId term, Syntax syntax) {
  std::string text;
  append_term(terms, term, syntax, text);
  return text;
}

}  // namespace gdlz::gdl
