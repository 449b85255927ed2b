#include "encode/compact/graph/print.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <utility>

namespace gdlz::encode::compact {
namespace {

class ClausePrinter {
 public:
  explicit ClausePrinter(const Spelling& spelling) : spelling_(spelling) {}

  std::string print(const Clause& clause) {
    const Nodes parts = parts_of(clause.body);
    for (const Node part : parts) {
      for (const Node arg : part->args) ++uses_[arg];
    }
    const std::string head = call(spelling_.relation(clause.relation), clause.head);
    const std::string body = bare(clause.body);
    return fmt::format("{} :- {}{}.\n", head, body, shared_);
  }

 private:
  std::string join(const Nodes& nodes, std::string_view separator) {
    std::vector<std::string> texts;
    for (const Node node : nodes) texts.push_back(operand(node));
    return fmt::format("{}", fmt::join(texts, separator));
  }

  std::string call(const std::string& name, const Nodes& args) {
    return args.empty() ? name : fmt::format("{}({})", name, join(args, ", "));
  }

  std::string operand(Node node) {
    constexpr std::size_t longest_repeated = 40;
    if (const auto found = texts_.find(node); found != texts_.end()) return found->second;
    std::string text = bare(node);
    const bool is_call = node->kind == Kind::atom || node->kind == Kind::lookup;
    if (uses_[node] > 1 && text.size() > longest_repeated) {
      const std::string name = fmt::format("${}", ++names_["$"]);
      shared_ += fmt::format("\n  where {} = {}", name, std::exchange(text, name));
    } else if (!is_simple(node) && !is_call && node->kind != Kind::negation) {
      text = "(" + text + ")";
    }
    return texts_[node] = text;
  }

  std::string sum(Node node) {
    std::string text;
    for (std::size_t i = 0; i < node->args.size(); ++i) {
      const Value factor = node->factors[i];
      text += factor < 0 ? (i == 0 ? "-" : " - ") : (i == 0 ? "" : " + ");
      if (std::abs(factor) != 1) text += fmt::format("{} * ", std::abs(factor));
      text += operand(node->args[i]);
    }
    if (node->value == 0) return text;
    return fmt::format("{} {} {}", text, node->value < 0 ? '-' : '+', std::abs(node->value));
  }

  std::string operation(Node node) {
    const Op op = op_of(node);
    if (op == Op::min || op == Op::max) return call(op == Op::min ? "min" : "max", node->args);
    return join(node->args, op == Op::multiply ? " * " : op == Op::divide ? " / " : " % ");
  }

  std::string bare(Node node) {
    const Nodes& args = node->args;
    switch (node->kind) {
      case Kind::constant:
        return spelling_.value(node->value);
      case Kind::undefined:
        return "undefined";
      case Kind::variable:
        return "?" + node->name + std::string(names_[node->name]++, '\'');
      case Kind::read:
        // All but the first of several values after the keys say which they are.
        return call(spelling_.relation(node->relation), args) +
               (node->value == std::ssize(args) ? "" : fmt::format(".{}", node->value + 1));
      case Kind::lookup:
      case Kind::atom:
        return call(spelling_.relation(node->relation), args);
      case Kind::sum:
        return sum(node);
      case Kind::operation:
        return operation(node);
      case Kind::abs:
        return call("abs", args);
      case Kind::digit:
        return fmt::format("{} / {} % {}", operand(args[0]), node->value, node->factors[0]);
      case Kind::choose: {
        const std::string condition = operand(args[0]);
        return fmt::format("if {} then {}", condition, join({args[1], args[2]}, " else "));
      }
      case Kind::truth:
        return is_true(node) ? "true" : "false";
      case Kind::equal:
        return join(args, " = ");
      case Kind::at_most_zero:
        return operand(args[0]) + " <= 0";
      case Kind::defined:
        return call("defined", args);
      case Kind::negation:
        return "!" + operand(args[0]);
      case Kind::exists: {
        const std::string variables = join(bound_by(node), ", ");
        return fmt::format("exists {}: {}", variables, operand(args[0]));
      }
      case Kind::tabulated:
        return call("table", args);
      default:
        return join(args, node->kind == Kind::conjunction ? " & " : " | ");
    }
  }

  const Spelling& spelling_;
  std::map<Node, int> uses_;
  std::map<Node, std::string> texts_;
  std::map<std::string, std::size_t> names_;  // how often each has been given
  std::string shared_;
};

}  // namespace

std::string print(const Clause& clause, const Spelling& spelling) {
  return ClausePrinter(spelling).print(clause);
}

}  // namespace gdlz::encode::compact
