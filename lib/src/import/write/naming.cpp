#include "import/write/naming.hpp"

#include <fmt/format.h>

#include "import/arithmetic.hpp"
#include "syntax/words.hpp"

namespace gdlz::import {
namespace {

std::string_view word_for_sign(char sign) {
  static const std::map<char, std::string_view> words = {
      {'+', "plus"},    {'-', "minus"}, {'*', "times"}, {'/', "over"}, {'<', "less"},
      {'>', "greater"}, {'=', "equal"}, {'!', "not"},   {'#', "hash"}, {'.', "dot"}};
  const auto found = words.find(sign);
  return found == words.end() ? "" : found->second;
}

bool is_word_byte(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
         (byte >= '0' && byte <= '9') || byte == '_';
}

std::string numbered(const std::string& stem, unsigned number) {
  return fmt::format("{}{}{}", stem, stem.ends_with('_') ? "" : "_", number);
}

}  // namespace

std::string valid_name(std::string_view text) {
  if (syntax::is_valid_name(text)) return std::string(text);
  std::string name;
  const auto separate = [&] {
    if (!name.empty() && !name.ends_with('_')) name += '_';
  };
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool joins_words = i > 0 && i + 1 < text.size() && (text[i] == '-' || text[i] == '.');
    if (is_word_byte(text[i])) {
      name += text[i];
      continue;
    }
    separate();
    if (!joins_words) name += word_for_sign(text[i]);
    separate();
  }
  if (name.ends_with('_')) name.pop_back();
  if (name.empty() || (name[0] >= '0' && name[0] <= '9')) name.insert(0, "n");
  return syntax::is_reserved(name) ? name + "_" : name;
}

Naming::Naming(const Sheet& sheet, const std::vector<bool>& needed, const gdl::Terms& terms,
               const Author& author)
    : author_(author) {
  std::vector<Request> requests;
  for (const Value symbol : used_symbols(sheet, needed)) {
    requests.push_back({"symbol", terms.text(game::symbol_index(symbol)), &symbols_[symbol]});
  }
  for (const auto& [kind, word] :
       {std::pair(Predicate::Kind::action, "move"), std::pair(Predicate::Kind::fluent, "fluent"),
        std::pair(Predicate::Kind::relation, "relation")}) {
    for (PredicateId id = 0; id < needed.size(); ++id) {
      if (!needed[id] || sheet[id].kind != kind) continue;
      const bool is_formula = sheet[id].is_table() && recognise(sheet[id]);
      requests.push_back({is_formula ? "" : word, sheet[id].name, &predicates_[id]});
    }
  }

  grant(requests);
  for (const std::string& prefix : sheet.numeral_prefixes) {
    renamings_.push_back({"numeral", prefix + "N", "N"});
  }
}

// All that can keep their names do so before any other is given a new one.
void Naming::grant(const std::vector<Request>& requests) {
  for (const Request& request : requests) {
    std::set<std::string>& taken = request.kind == "move" ? actions_ : globals_;
    const std::string written = author_.spelling(request.text);
    if (syntax::is_valid_name(written) && taken.insert(written).second) *request.name = written;
  }
  for (const Request& request : requests) {
    if (!request.name->empty()) continue;
    const std::string written = author_.spelling(request.text);
    *request.name = fresh(written);
    if (!request.kind.empty()) renamings_.push_back({request.kind, written, *request.name});
    if (request.kind == "symbol" || request.kind == "move") {
      kif_spellings_[*request.name] = request.text;
    }
  }
}

syntax::Node Naming::value(Value constant) const {
  return game::is_symbol(constant) ? syntax::make_name(symbols_.at(constant))
                                   : syntax::make_integer(constant);
}

std::string Naming::local(std::string_view wish, Scope& scope) {
  const std::string stem = valid_name(author_.spelling(fmt::format("?{}", wish)).substr(1));
  std::string name = stem;
  for (unsigned suffix = 1; globals_.contains(name) || scope.contains(name); ++suffix) {
    name = suffix == 1 ? stem + "_" : numbered(stem, suffix);
  }
  scope.insert(name);
  locals_.insert(name);
  return name;
}

std::string Naming::fresh(std::string_view wish) {
  const std::string stem = valid_name(wish);
  std::string name = stem;
  while (globals_.contains(name) || actions_.contains(name) || locals_.contains(name)) {
    name = numbered(stem, ++last_suffix_[stem] + 1);
  }
  globals_.insert(name);
  return name;
}

}  // namespace gdlz::import
