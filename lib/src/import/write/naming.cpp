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

// The agents, and the symbols that can be the argument of anything but a role.
std::set<Value> used_symbols(const FlatProgram& program) {
  std::set<Value> values(program.agents.begin(), program.agents.end());
  for (const Relation& relation : program) {
    if (!relation.possible) continue;
    for (std::size_t i = has_role(relation.kind) ? 1 : 0; i < relation.columns.size(); ++i) {
      if (!relation.columns[i].has_symbols()) continue;
      for (const Value value : relation.columns[i]) values.insert(value);
    }
  }
  values.erase(values.lower_bound(game::min_integer), values.end());
  return values;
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

Naming::Naming(const FlatProgram& program, const gdl::Terms& terms, const SourceText& text)
    : text_(text) {
  using enum RelationKind;
  // A file that declares its own `sees` cannot have percepts.
  if (!program.of_kind(sees).empty()) globals_ = actions_ = percepts_ = {"sees"};
  std::vector<Request> requests;
  for (const Value agent : program.agents) {
    if (game::is_symbol(agent)) continue;
    requests.push_back({"symbol", std::to_string(agent), &special_roles_[agent]});
  }
  for (const Value symbol : used_symbols(program)) {
    requests.push_back({"symbol", terms.text(game::symbol_index(symbol)), &symbols_[symbol]});
  }
  for (const auto& [kind, word] :
       {std::pair(legal, "move"), std::pair(sees, "percept"), std::pair(next, "fluent"),
        std::pair(table, "relation"), std::pair(definition, "relation")}) {
    for (const RelationId id : program.of_kind(kind)) {
      const Relation& relation = program[id];
      const bool is_formula = kind == table && recognise(rows_of(relation));
      requests.push_back(
          {relation.named && !is_formula ? word : "", relation.name, &relations_[id]});
    }
  }
  grant(requests);
  for (RelationId id = 0; id < program.size(); ++id) {
    if (program[id].possible && program[id].subject != 0)
      relations_[program[id].subject] = relation(id);
  }
  if (program.chance) {
    special_roles_[*program.chance] =
        fresh(symbols_.contains(*program.chance) ? "nature" : "random");
  }
  for (const std::string& prefix : program.numeral_prefixes) {
    renamings_.push_back({"numeral", prefix + "N", "N"});
  }
}

// All that can keep their names do so before any other is given a new one.
void Naming::grant(const std::vector<Request>& requests) {
  for (const Request& request : requests) {
    std::set<std::string>& taken = request.kind == "move"      ? actions_
                                   : request.kind == "percept" ? percepts_
                                                               : globals_;
    const std::string written = text_.spelling(request.text);
    if (syntax::is_valid_name(written) && taken.insert(written).second) *request.name = written;
  }
  for (const Request& request : requests) {
    if (!request.name->empty()) continue;
    const std::string written = text_.spelling(request.text);
    *request.name = fresh(written);
    if (!request.kind.empty()) renamings_.push_back({request.kind, written, *request.name});
    if (request.kind == "symbol" || request.kind == "move" || request.kind == "percept") {
      kif_spellings_[*request.name] = request.text;
    }
  }
}

syntax::Node Naming::value(Value constant) const {
  return game::is_symbol(constant) ? syntax::make_name(symbols_.at(constant))
                                   : syntax::make_integer(constant);
}

const std::string& Naming::role(Value constant) const {
  return (special_roles_.contains(constant) ? special_roles_ : symbols_).at(constant);
}

Values Naming::symbols() const {
  std::vector<Value> values;
  values.reserve(symbols_.size());
  for (const auto& [value, name] : symbols_) values.push_back(value);
  return Values::of(std::move(values));
}

std::string Naming::local(std::string_view wish, Scope& scope) {
  const std::string stem = valid_name(text_.spelling(fmt::format("?{}", wish)).substr(1));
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
  while (globals_.contains(name) || actions_.contains(name) || percepts_.contains(name) ||
         locals_.contains(name)) {
    name = numbered(stem, ++last_suffix_[stem] + 1);
  }
  globals_.insert(name);
  return name;
}

}  // namespace gdlz::import
