#include "import/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "gdl/graph.hpp"

namespace gdlz::import {

PredicateId Sheet::add(Predicate predicate) {
  predicates.push_back(std::move(predicate));
  return predicates.size() - 1;
}

bool calls_rules(const Sheet& sheet, const Literal& literal) {
  const Predicate& called = sheet[literal.atom.predicate];
  return !literal.played && called.kind != Predicate::Kind::fluent && !called.is_table();
}

std::vector<std::vector<PredicateId>> components(const Sheet& sheet) {
  std::vector<gdl::Edge> calls;
  for (const Predicate& predicate : sheet.predicates) {
    for (const Rule& rule : predicate.rules) {
      for (const Literal& literal : rule.body) {
        if (!calls_rules(sheet, literal)) continue;
        calls.emplace_back(rule.head.predicate, literal.atom.predicate);
      }
    }
  }
  return gdl::strong_components(sheet.predicates.size(), calls);
}

bool is_recursive(const Sheet& sheet, const std::vector<PredicateId>& component) {
  const auto calls_itself = [&](const Rule& rule) {
    return std::ranges::any_of(rule.body, [&](const Literal& literal) {
      return literal.atom.predicate == rule.head.predicate && calls_rules(sheet, literal);
    });
  };
  return component.size() > 1 || std::ranges::any_of(sheet[component[0]].rules, calls_itself);
}

std::vector<bool> needed_predicates(const Sheet& sheet) {
  std::vector<bool> needed(sheet.predicates.size());
  std::vector<PredicateId> open;
  const auto need = [&](PredicateId id) {
    if (!needed[id] && sheet[id].possible) open.push_back(id);
    needed[id] = sheet[id].possible;
  };
  for (PredicateId id = 0; id < needed.size(); ++id) {
    if (sheet[id].kind != Predicate::Kind::relation) need(id);
  }
  while (!open.empty()) {
    const Predicate& predicate = sheet[open.back()];
    open.pop_back();
    for (const Rule& rule : predicate.rules) {
      for (const Literal& literal : rule.body) need(literal.atom.predicate);
    }
  }
  return needed;
}

std::set<Value> used_symbols(const Sheet& sheet, const std::vector<bool>& needed) {
  std::set<Value> symbols(sheet.roles.begin(), sheet.roles.end());
  for (PredicateId id = 0; id < needed.size(); ++id) {
    if (!needed[id]) continue;
    for (const Domain& column : sheet[id].columns) {
      std::ranges::copy_if(column, std::inserter(symbols, symbols.end()), game::is_symbol);
    }
  }
  return symbols;
}

Error refusal(const SourcePtr& source, Span span, std::string_view reason, std::string hint) {
  return {Error::Kind::input, source, span, fmt::format("cannot import: {}", reason),
          std::move(hint)};
}

}  // namespace gdlz::import
