#include "syntax/print.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace gdlz::syntax {
namespace {

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

// A quantifier and an `if` reach to the right, and so stand bare only where nothing follows.
bool needs_parentheses(const Node& node, Level loosest, bool is_last) {
  switch (node.kind) {
    case Kind::chain:
      return level_of(node.operators[0]) < loosest;
    case Kind::negation:
    case Kind::next:
      return Level::prefix < loosest;
    case Kind::forall:
    case Kind::exists:
      return !is_last || Level::prefix < loosest;
    case Kind::if_then_else:
      return !is_last || Level::sum < loosest;
    case Kind::negate:
    case Kind::prime:
    case Kind::integer:
      return Level::sign < loosest;
    default:
      return false;
  }
}

std::string in_quotes(std::string_view text) {
  std::string result = "\"";
  for (const char byte : text) result.append(byte == '"' ? 2 : 1, byte);
  return result + '"';
}

class Printer {
 public:
  explicit Printer(std::string& out) : out_(out) {}

  void item(const Item& item) {
    constexpr std::array<std::string_view, 15> keywords = {
        "game ", "const ",  "set ",     "agents ",  "prop ",   "var ",    "action ", "define ",
        "kif ",  "chance ", "percept ", "include ", "bounds ", "assert ", ""};
    out_ += keywords.at(static_cast<std::size_t>(item.kind));
    if (item.declarations.empty()) {
      node(item.node);
    } else {
      with_commas(item.declarations, [&](const Declaration& one) { declaration(item.kind, one); });
    }
    out_ += ";\n";
  }

 private:
  void node(const Node& shown, Level loosest = Level::equivalence, bool is_last = true) {
    if (!needs_parentheses(shown, loosest, is_last)) return bare(shown, is_last);
    out_ += "(";
    bare(shown, true);
    out_ += ")";
  }

  template <typename Parts, typename Show>
  void with_commas(const Parts& parts, const Show& show) {
    for (const auto& part : parts) {
      if (&part != parts.data()) out_ += ", ";
      show(part);
    }
  }

  void enclosed(std::string_view open, std::span<const Node> nodes, std::string_view close) {
    const Level loosest = open == "<" ? Level::sum : Level::equivalence;
    out_ += open;
    with_commas(nodes, [&](const Node& part) { node(part, loosest); });
    out_ += close;
  }

  void binders(const std::vector<Binder>& all) {
    with_commas(all, [&](const Binder& binder) {
      const bool is_tuple = binder.names.size() > 1;
      out_ += is_tuple ? "(" : "";
      with_commas(binder.names, [&](const Name& name) { out_ += name.text; });
      out_ += is_tuple ? ") in " : " in ";
      node(binder.set, Level::sum);
      if (binder.where.empty()) return;
      out_ += " where ";
      node(binder.where[0], Level::equivalence, false);
    });
  }

  void declaration(Item::Kind kind, const Declaration& declared) {
    out_ += kind == Item::Kind::include ? in_quotes(declared.name.text) : declared.name.text;
    if (!declared.binders.empty()) {
      out_ += "(";
      binders(declared.binders);
      out_ += ")";
    }
    if (kind == Item::Kind::kif) out_ += " = " + in_quotes(declared.spelling);
    if (kind == Item::Kind::define) {
      out_ += " := ";
    } else if (!declared.value.empty()) {
      out_ += kind == Item::Kind::var ? ": " : " = ";
    }
    if (!declared.value.empty()) node(declared.value[0]);
    if (!declared.initial.empty()) {
      out_ += " = ";
      node(declared.initial[0], Level::sum);
    }
  }

  void bare(const Node& shown, bool is_last) {
    const std::span<const Node> args = shown.args;
    switch (shown.kind) {
      case Kind::integer:
        out_ += std::to_string(shown.value);
        return;
      case Kind::name:
      case Kind::action_of:
        return reference(shown);
      case Kind::index:
        out_ += shown.text;
        for (const Node& index : args) enclosed("[", {&index, 1}, "]");
        return;
      case Kind::entry:
        out_ += shown.text + ": ";
        return node(args[0]);
      case Kind::comprehension:
        out_ += "{";
        binders(shown.binders);
        out_ += "}";
        return;
      case Kind::prime:
        node(args[0], Level::atom, false);
        out_ += "'";
        return;
      case Kind::negate:
        out_ += "-";
        // `-3` would be read as one integer.
        return node(args[0], args[0].kind == Kind::integer ? Level::atom : Level::sign, false);
      case Kind::negation:
      case Kind::next:
        out_ += shown.kind == Kind::next ? "next " : "!";
        return node(args[0], args[0].kind == Kind::chain ? Level::atom : Level::prefix, is_last);
      case Kind::chain:
        return chain(shown, is_last);
      case Kind::if_then_else:
        return conditional(shown);
      case Kind::values:
        return enclosed("<", args, ">");
      case Kind::tuple:
        return enclosed("(", args, ")");
      case Kind::list:
        return enclosed("[", args, "]");
      case Kind::set:
        return enclosed("{", args, "}");
      case Kind::range:
        return range(args);
      default:
        return binding(shown);
    }
  }

  void reference(const Node& shown) {
    std::span<const Node> args = shown.args;
    out_ += shown.text;
    if (shown.kind == Kind::action_of) {
      const bool is_plain = args[0].kind == Kind::name && args[0].args.empty();
      enclosed(is_plain ? "^" : "^(", args.first(1), is_plain ? "" : ")");
      args = args.subspan(1);
    }
    if (!args.empty()) enclosed("(", args, ")");
  }

  void chain(const Node& shown, bool is_last) {
    const Level level = level_of(shown.operators[0]);
    for (std::size_t i = 0; i < shown.args.size(); ++i) {
      const bool ends = i + 1 == shown.args.size();
      node(shown.args[i], tighter(level), is_last && ends);
      if (!ends) out_.append(" ").append(ascii_sign(shown.operators[i])).append(" ");
    }
  }

  void conditional(const Node& shown) {
    const Node* rest = &shown;
    for (; rest->kind == Kind::if_then_else; rest = &rest->args[2]) {
      out_ += "if ";
      node(rest->args[0], Level::equivalence, false);
      out_ += " then ";
      node(rest->args[1], Level::sum, false);
      out_ += " else ";
    }
    node(*rest, Level::sum);
  }

  void range(std::span<const Node> ends) {
    for (std::size_t i = 0; i < ends.size(); ++i) {
      if (i > 0) out_ += i == 1 ? ".." : " by ";
      node(ends[i], Level::sum, false);
    }
  }

  void binding(const Node& shown) {
    const bool is_total = shown.kind != Kind::forall && shown.kind != Kind::exists;
    if (shown.kind == Kind::minimum || shown.kind == Kind::maximum) {
      out_ += shown.kind == Kind::minimum ? "min(" : "max(";
    } else if (is_total) {
      out_ += shown.kind == Kind::sum ? "sum(" : "count(";
    } else {
      out_ += shown.kind == Kind::forall ? "forall " : "exists ";
    }
    binders(shown.binders);
    out_ += ": ";
    node(shown.args[0]);
    out_ += is_total ? ")" : "";
  }

  std::string& out_;
};

}  // namespace

std::string print(const File& file) {
  std::string text;
  for (const Item& item : file) {
    if (item.starts_paragraph && !text.empty()) text += '\n';
    for (std::string comment : item.comments) {
      std::replace_if(
          comment.begin(), comment.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
      text += (comment.empty() ? "//" : "// ") + comment + '\n';
    }
    Printer(text).item(item);
  }
  return text;
}

}  // namespace gdlz::syntax
