#include "syntax/shape.hpp"

#include <array>
#include <string_view>

namespace gdlz::test {
namespace {

using syntax::Kind;

std::string shape_of(const std::vector<syntax::Binder>& binders) {
  std::string text;
  for (const syntax::Binder& binder : binders) {
    text += " [";
    for (const syntax::Name& name : binder.names) text += name.text + " ";
    text += shape(binder.set);
    for (const syntax::Node& condition : binder.where) text += " where " + shape(condition);
    text += "]";
  }
  return text;
}

}  // namespace

std::string shape(const syntax::Node& node) {
  constexpr std::array<std::string_view, 23> labels = {"",
                                                       "",
                                                       "^",
                                                       "[]",
                                                       "'",
                                                       "neg",
                                                       "!",
                                                       "next",
                                                       "",
                                                       "forall",
                                                       "exists",
                                                       "sum",
                                                       "count",
                                                       "minimum",
                                                       "maximum",
                                                       "if",
                                                       "values",
                                                       "tuple",
                                                       "list",
                                                       ":",
                                                       "range",
                                                       "set",
                                                       "comprehension"};
  static_assert(labels.size() == static_cast<std::size_t>(Kind::comprehension) + 1);
  if (node.kind == Kind::integer) return std::to_string(node.value);
  if (node.kind == Kind::name && node.args.empty()) return node.text;
  std::string text = "(" + node.text;
  text.append(labels.at(static_cast<std::size_t>(node.kind))).append(shape_of(node.binders));
  for (std::size_t i = 0; i < node.args.size(); ++i) {
    if (node.kind != Kind::chain || i > 0) text += ' ';
    if (node.kind == Kind::chain && i > 0) text.append(ascii_sign(node.operators[i - 1])) += ' ';
    text += shape(node.args[i]);
  }
  return text + ")";
}

std::string shape(const syntax::File& file) {
  std::string text;
  for (const syntax::Item& item : file) {
    text += std::to_string(static_cast<int>(item.kind)) + ": " + shape(item.node);
    for (const syntax::Declaration& declaration : item.declarations) {
      text += declaration.name.text + shape_of(declaration.binders) + " " + declaration.spelling;
      for (const syntax::Node& value : declaration.value) text += shape(value);
      for (const syntax::Node& initial : declaration.initial) text += " = " + shape(initial);
    }
    text += '\n';
  }
  return text;
}

SourcePtr text_source(const std::string& text) { return decode("t", text); }

}  // namespace gdlz::test
