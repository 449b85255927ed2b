#include "gdl/domains.hpp"

#include <algorithm>

#include "gdl/keywords.hpp"

namespace gdlz::gdl {
namespace {

// Past this the analysis gives up, and finds nothing. Real rulesheets take a hundredth of it.
constexpr std::uint64_t max_flow_steps = 20'000'000;

// Stands for all symbols: nothing is known of what an unsafe rule gives.
constexpr Symbol any_symbol = {no_id, 0};

// `true` reads what `init` and `next` give, and `does` what `legal` gives.
TermId reader_of(TermId name) {
  if (name == keyword::init || name == keyword::next) return keyword::true_;
  return name == keyword::legal ? keyword::does : name;
}

}  // namespace

Symbol symbol_of(const Terms& terms, TermId term) {
  return {terms.functor(term), terms.arity(term)};
}

// Visits each term inside this one, outermost first, with its column.
template <class Visit>
void Domains::for_each_part(TermId term, const Visit& visit) const {
  const auto parts = terms_.arguments(term);
  for (std::uint32_t place = 0; place < parts.size(); ++place) {
    visit(Column{reader_of(terms_.functor(term)), parts.size(), place}, parts[place]);
    for_each_part(parts[place], visit);
  }
}

Domains::Domains(const Program& program) : terms_(program.terms) {
  absl::flat_hash_set<TermId> read;
  for (const Rule& rule : program.rules) {
    for (const Literal& literal : rule.body) read.insert(terms_.functor(literal.atom));
  }
  std::vector<Flow> flows;
  for (const Rule& rule : program.rules) {
    const TermId name = terms_.functor(rule.head);
    if (!is_game_relation(name) && !read.contains(name)) continue;
    Columns targets;
    for_each_part(rule.head, [&](const Column& column, TermId part) {
      if (!terms_.is_variable(part)) return add(column, symbol_of(terms_, part));
      targets[part].push_back(column);
    });
    if (targets.empty()) continue;
    Columns sources = binders(rule);
    for (auto& [variable, columns] : targets) {
      if (!sources.contains(variable)) {
        for (const Column& column : columns) add(column, any_symbol);
      }
      flows.push_back({std::move(sources[variable]), std::move(columns)});
    }
  }
  propagate(flows);
}

void Domains::propagate(const std::vector<Flow>& flows) {
  absl::flat_hash_map<Column, std::vector<const Flow*>> readers;
  for (const Flow& flow : flows) {
    for (const Column& source : flow.sources) readers[source].push_back(&flow);
  }
  std::uint64_t steps = 0;
  while (!added_.empty()) {
    const auto [column, symbol] = added_.back();
    added_.pop_back();
    for (const Flow* flow : readers[column]) {
      steps += flow->sources.size() + flow->targets.size();
      if (symbol != any_symbol && !all_hold(flow->sources, symbol)) continue;
      for (const Column& target : flow->targets) add(target, symbol);
    }
    if (steps > max_flow_steps) return symbols_.clear();
  }
}

Domains::Columns Domains::binders(const Rule& rule) const {
  Columns columns;
  for (const Literal& literal : rule.body) {
    if (!binds(terms_, literal)) continue;
    for_each_part(literal.atom, [&](const Column& column, TermId part) {
      if (terms_.is_variable(part)) columns[part].push_back(column);
    });
  }
  return columns;
}

const absl::flat_hash_set<Symbol>& Domains::at(const Column& column) const {
  static const absl::flat_hash_set<Symbol> none;
  const auto found = symbols_.find(column);
  return found == symbols_.end() ? none : found->second;
}

bool Domains::all_hold(const std::vector<Column>& columns, Symbol symbol) const {
  return std::ranges::all_of(columns, [&](const Column& each) {
    return at(each).contains(symbol) || at(each).contains(any_symbol);
  });
}

void Domains::add(const Column& column, Symbol symbol) {
  if (symbols_[column].insert(symbol).second) added_.emplace_back(column, symbol);
}

// A column that is empty has its cause in another rule.
std::optional<Domains::Stranger> Domains::find_stranger(TermId sentence) const {
  std::optional<Stranger> found;
  for_each_part(sentence, [&](const Column& column, TermId part) {
    if (found || terms_.is_variable(part)) return;
    const auto& symbols = at(column);
    if (symbols.empty() || all_hold({column}, symbol_of(terms_, part))) return;
    found = {part, {symbols.begin(), symbols.end()}};
    std::ranges::sort(found->expected);
  });
  return found;
}

std::optional<TermId> Domains::find_empty_variable(const Rule& rule) const {
  for (const auto& entry : binders(rule)) {
    const std::vector<Column>& columns = entry.second;
    const auto& fewest =
        at(std::ranges::min(columns, {}, [&](const Column& column) { return at(column).size(); }));
    const auto fits = [&](Symbol symbol) {
      return symbol == any_symbol || all_hold(columns, symbol);
    };
    if (!fewest.empty() && std::none_of(fewest.begin(), fewest.end(), fits)) return entry.first;
  }
  return std::nullopt;
}

}  // namespace gdlz::gdl
