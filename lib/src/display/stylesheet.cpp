#include "display/stylesheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "display/html.hpp"
#include "encode/names.hpp"
#include "report/grid.hpp"
#include "source/unicode.hpp"

namespace gdlz::display {
namespace {

// There is no XML declaration, since ggp-base's repository puts a DOCTYPE in front.
constexpr std::string_view sheet_form =
    R"xsl(<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<xsl:output method="html" encoding="US-ASCII" indent="no"/>
<xsl:variable name="facts" select="(//state)[last()]/fact"/>
<xsl:template match="/">
<html><head><title>{title}</title><style>{style}</style></head><body><h1>{title}</h1>
{boards}<ul class="facts">
{listed}</ul></body></html>
</xsl:template>
<xsl:template name="value"><xsl:param name="kif"/><xsl:choose>
<xsl:when test="not($kif)">?</xsl:when>
{symbols}<xsl:otherwise><xsl:value-of select="$kif"/></xsl:otherwise>
</xsl:choose></xsl:template>
{templates}</xsl:stylesheet>
)xsl";

// Loops keep the templates small: Java cannot compile one that has a part for each cell.
constexpr std::string_view board_form = R"xsl(<xsl:template name="rows{id}"><xsl:param name="rest"/>
<xsl:if test="$rest"><xsl:variable name="y" select="substring-before($rest, ' ')"/>
<tr><th><xsl:value-of select="$y"/></th><xsl:call-template name="cells{id}">
<xsl:with-param name="y" select="$y"/><xsl:with-param name="rest" select="'{columns} '"/>
</xsl:call-template></tr><xsl:call-template name="rows{id}">
<xsl:with-param name="rest" select="substring-after($rest, ' ')"/></xsl:call-template>
</xsl:if></xsl:template>
<xsl:template name="cells{id}"><xsl:param name="y"/><xsl:param name="rest"/>
<xsl:if test="$rest"><xsl:variable name="x" select="substring-before($rest, ' ')"/>
<td>{cell}</td><xsl:call-template name="cells{id}"><xsl:with-param name="y" select="$y"/>
<xsl:with-param name="rest" select="substring-after($rest, ' ')"/></xsl:call-template>
</xsl:if></xsl:template>
)xsl";

// ggp-base passes the sheet on a byte at a time.
std::string in_ascii(std::string_view xml) {
  std::string ascii;
  for (const std::uint32_t code : characters_of(xml)) {
    ascii += code < 0x80 ? std::string(1, static_cast<char>(code)) : fmt::format("&#{};", code);
  }
  return ascii;
}

// The KIF fluents of a program, by name and arity.
std::set<std::pair<std::string, std::size_t>> state_relations(const gdl::Program& program) {
  const gdl::Terms& terms = program.terms;
  std::set<std::pair<gdl::TermId, std::size_t>> found;
  gdl::for_each_rule(program, [&](const gdl::Rule& rule) {
    const gdl::TermId head = terms.functor(rule.head);
    if (head != gdl::keyword::init && head != gdl::keyword::next) return;
    const gdl::TermId fluent = terms.arguments(rule.head)[0];
    found.emplace(terms.functor(fluent), terms.arity(fluent));
  });
  std::set<std::pair<std::string, std::size_t>> named;
  for (const auto& [name, arity] : found) named.emplace(terms.name(name), arity);
  return named;
}

class SheetWriter {
 public:
  SheetWriter(const game::Game& game, const gdl::Program& program)
      : game_(game), names_(game), relations_(state_relations(program)) {}

  std::string run() const {
    const Scene scene(game_);
    std::string boards;
    std::string templates;
    for (std::size_t id = 0; id < scene.boards.size(); ++id) {
      const Board& board = scene.boards[id];
      boards += fmt::format(
          "<table class=\"board\"><xsl:call-template name=\"rows{}\"><xsl:with-param name=\"rest\" "
          "select=\"'{} '\"/></xsl:call-template>\n{}</table>\n{}",
          id, fmt::join(board.rows, " "), column_names_html(board), legend_html(board));
      std::string cell;
      for (const Layer& layer : board.layers) cell += layer_marks(board, layer);
      templates +=
          fmt::format(board_form, fmt::arg("id", id), fmt::arg("cell", cell),
                      fmt::arg("columns", fmt::format("{}", fmt::join(board.columns, " "))));
    }
    std::string listed;
    for (const std::size_t id : scene.listed) listed += list_items(id);
    std::string symbols;
    for (std::size_t i = 0; i < game_.symbols.size(); ++i) {
      const std::string kif = names_.value(game::symbol_value(i));
      if (kif == game_.symbols[i]) continue;
      symbols += fmt::format("<xsl:when test=\"$kif = {}\">{}</xsl:when>\n", literal(kif),
                             report::escaped(game_.symbols[i]));
    }
    return in_ascii(fmt::format(sheet_form, fmt::arg("title", report::escaped(title_of(game_))),
                                fmt::arg("style", state_style()), fmt::arg("boards", boards),
                                fmt::arg("listed", listed), fmt::arg("symbols", symbols),
                                fmt::arg("templates", templates)));
  }

 private:
  // The KIF fluents that hold one of the author's, by what each is worth: itself, or its digits.
  using Stores = std::map<Value, std::string>;

  static std::string literal(const std::string& text) { return "'" + report::escaped(text) + "'"; }

  // The fluent in which the compact encoding keeps two variables, if it does.
  std::optional<std::string> pair_of(std::size_t first, std::size_t second) const {
    const std::string name = names_.fluent(first) + "_" + names_.fluent(second);
    const std::size_t keys = game_.fluents[first].parameters.size();
    if (!relations_.contains({name, keys + 2})) return std::nullopt;
    for (std::size_t id = 0; id < game_.fluents.size(); ++id) {
      if (names_.fluent(id) == name) return std::nullopt;
    }
    return name;
  }

  Stores stores_of(std::size_t id) const {
    const game::Fluent& fluent = game_.fluents[id];
    const std::size_t arity = fluent.parameters.size() + (fluent.is_prop() ? 0 : 1);
    const std::string& name = names_.fluent(id);
    if (relations_.contains({name, arity})) return {{1, name}};
    for (std::size_t other = 0; other < game_.fluents.size(); ++other) {
      if (const auto pair = pair_of(std::min(id, other), std::max(id, other))) return {{1, *pair}};
    }
    const auto digit = [&](Value worth) { return fmt::format("{}_{}", name, worth); };
    constexpr Value largest_base = 100;
    Value base = 2;
    while (base < largest_base && !relations_.contains({digit(base), arity})) ++base;
    Stores digits;
    for (Value worth = 1;
         fluent.type == game::Type::integer && relations_.contains({digit(worth), arity});) {
      digits[worth] = digit(worth);
      if (__builtin_mul_overflow(worth, base, &worth)) break;
    }
    return digits.size() > 1 ? digits : Stores{};
  }

  bool is_constant(std::size_t id) const {
    return std::ranges::none_of(game_.clauses, [&](const game::Clause& clause) {
      return clause.kind == game::Clause::Kind::effect && clause.id == id;
    });
  }

  // An XPath for the value of the instance with these arguments, as KIF spells it; 1 or 0 for a
  // prop.
  std::string value_of(std::size_t id, const Stores& stores,
                       const std::vector<std::string>& arguments) const {
    std::string tests;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      tests += fmt::format("[argument[{}] = {}]", i + 1, arguments[i]);
    }
    std::vector<std::string> parts;
    for (const auto& [worth, name] : stores) {
      const std::string facts = fmt::format("$facts[relation = {}]{}", literal(name), tests);
      if (game_.fluents[id].is_prop()) return fmt::format("string(count({}))", facts);
      bool is_second = false;
      for (std::size_t other = 0; other < id; ++other) is_second |= pair_of(other, id) == name;
      const std::string value =
          fmt::format("{}/argument[{}]", facts, arguments.size() + (is_second ? 2 : 1));
      if (stores.size() == 1) return fmt::format("string({})", value);
      parts.push_back(fmt::format("{}.0 * {}", worth, value));
    }
    return fmt::format("format-number({}, '0')", fmt::join(parts, " + "));
  }

  // The same for a layer that no rule changes, which an encoding need not keep in the state.
  std::string constant_value(const Board& board, const Layer& layer) const {
    std::string table = " ";
    for (std::size_t cell = 0; cell < layer.slots.size(); ++cell) {
      const std::optional<std::size_t>& slot = layer.slots[cell];
      if (!slot || game_.initial[*slot] == layer.blank) continue;
      table +=
          fmt::format("{},{}={} ", board.columns[cell % board.columns.size()],
                      board.rows[cell / board.columns.size()], names_.value(game_.initial[*slot]));
    }
    return fmt::format("substring-before(substring-after({}, concat(' ', $x, ',', $y, '=')), ' ')",
                       literal(table));
  }

  std::string layer_marks(const Board& board, const Layer& layer) const {
    const Stores stores = stores_of(layer.fluent);
    if (stores.empty() && !is_constant(layer.fluent)) return "";
    std::vector<std::string> arguments;
    for (const Value argument : layer.arguments)
      arguments.push_back(literal(names_.value(argument)));
    arguments[layer.column] = "$x";
    arguments[layer.row] = "$y";
    std::string cases = R"(<xsl:when test="$value = '' or $value = 'NaN'"/>)";
    const auto add_case = [&](Value value, const std::string& html) {
      cases += fmt::format("\n<xsl:when test=\"$value = {}\">{}</xsl:when>",
                           literal(names_.value(value)), html);
    };
    if (layer.blank) add_case(*layer.blank, "");
    for (const auto& [value, mark] : layer.marks)
      add_case(value, mark_html(mark, report::escaped(mark.text)));
    if (const std::optional<Mark>& mark = layer.number) {
      cases += fmt::format(
          "\n<xsl:otherwise>{}</xsl:otherwise>",
          mark_html(*mark, report::escaped(mark->text) + "<xsl:value-of select=\"$value\"/>"));
    }
    return fmt::format(
        "<xsl:if test=\"true()\"><xsl:variable name=\"value\" "
        "select=\"{}\"/>\n<xsl:choose>{}</xsl:choose></xsl:if>\n",
        stores.empty() ? constant_value(board, layer) : value_of(layer.fluent, stores, arguments),
        cases);
  }

  std::string list_items(std::size_t id) const {
    const game::Fluent& fluent = game_.fluents[id];
    const Stores stores = stores_of(id);
    if (stores.empty()) return is_constant(id) ? constant_items(fluent) : "";
    const auto shown = [](const std::string& kif) {
      return fmt::format(
          R"(<xsl:call-template name="value"><xsl:with-param name="kif" select="{}"/></xsl:call-template>)",
          kif);
    };
    std::vector<std::string> arguments;
    std::string order;
    std::string text = report::escaped(fluent.name);
    for (std::size_t i = 1; i <= fluent.parameters.size(); ++i) {
      arguments.push_back(fmt::format("current()/argument[{}]", i));
      order += fmt::format(
          R"(<xsl:sort select="argument[{0}]" data-type="number"/><xsl:sort select="argument[{0}]"/>)",
          i);
      text += (i == 1 ? "(" : ", ") + shown(fmt::format("string(argument[{}])", i));
    }
    if (!arguments.empty()) text += ')';
    if (!fluent.is_prop()) text += " = " + shown(value_of(id, stores, arguments));
    // A proposition with no arguments is a fact's bare text.
    const bool is_bare = fluent.is_prop() && arguments.empty();
    return fmt::format("<xsl:for-each select=\"$facts[{} = {}]\">{}\n<li>{}</li></xsl:for-each>\n",
                       is_bare ? "." : "relation", literal(stores.begin()->second), order, text);
  }

  std::string constant_items(const game::Fluent& fluent) const {
    constexpr std::size_t most_items = 100;
    std::vector<std::string> facts;
    explore::list_facts(game_, fluent, game_.initial, facts);
    if (facts.size() > most_items) {
      facts.resize(most_items);
      facts.emplace_back("...");
    }
    std::string html;
    for (const std::string& fact : facts) html += "<li>" + report::escaped(fact) + "</li>\n";
    return html;
  }

  const game::Game& game_;
  encode::Names names_;
  std::set<std::pair<std::string, std::size_t>> relations_;
};

}  // namespace

std::string stylesheet(const game::Game& game, const gdl::Program& program) {
  return SheetWriter(game, program).run();
}

}  // namespace gdlz::display
