#include "syntax/grammar.hpp"

#include "syntax/combinators.hpp"

// One grammar reads formulas and terms, and the checker tells them apart. Each choice is made on
// the next few tokens, and what follows a choice is required, so nothing is ever read twice.
namespace gdlz::syntax {
namespace grammar {

using namespace combinators;

template <typename Subject>
constexpr auto node(Kind kind, Subject subject) {
  return build(subject, &Builder::node, kind);
}
template <typename Subject>
constexpr auto named(Kind kind, Subject subject) {
  return build(subject, &Builder::named, kind);
}
template <typename Subject>
constexpr auto chain(Subject subject) {
  return build(subject, &Builder::chain);
}
template <typename Subject>
constexpr auto declare(Subject subject) {
  return build(subject, &Builder::declaration);
}
template <typename Start, typename Subject>
constexpr auto item_of(Item::Kind kind, Start start, Subject subject) {
  return build(start >> subject, &Builder::item, kind);
}

// Rules whose definitions always match or throw.
const x3::rule<struct FormulaId> formula = "formula";
const x3::rule<struct PrefixedId> prefixed = "operand";
const x3::rule<struct TermId> term = "term";
const x3::rule<struct SignedId> signed_term = "factor";
const x3::rule<struct PrimaryId> primary = "atom";
const x3::rule<struct ReferenceId> reference = "name";
const x3::rule<struct FormulasId> formulas = "formulas";
const x3::rule<struct SetId> set = "set";
const x3::rule<struct BindersId> binders = "binders";
const x3::rule<struct ValueId> value = "value";
const x3::rule<struct ItemId> item = "item";

const auto comma = token(Tok::comma);
const auto open = token(Tok::open_round);
const auto close = need(Tok::close_round, "')'");
const auto colon = need(Tok::colon, "':'");
const auto new_name = build(need(Tok::name, "a name"), &Builder::name);

// Formulas, from loosest to tightest.
const auto conjunction = chain(prefixed % infix(Tok::conjunction, Operator::conjunction));
const auto disjunction = chain(conjunction % infix(Tok::disjunction, Operator::disjunction));
const auto implication = chain(disjunction % infix(Tok::implication, Operator::implication));
const auto formula_def = chain(implication % infix(Tok::equivalence, Operator::equivalence));
const auto formulas_def = formula % comma;

const auto comparator =
    infix(Tok::equal, Operator::equal) | infix(Tok::not_equal, Operator::not_equal) |
    infix(Tok::less, Operator::less) | infix(Tok::less_equal, Operator::less_equal) |
    infix(Tok::greater, Operator::greater) | infix(Tok::greater_equal, Operator::greater_equal);
const auto comparison =
    chain(term >> *(comparator >> term) >> -(infix(Tok::in, Operator::member) >> set));
const auto prefixed_def = node(Kind::negation, token(Tok::negation) >> nested(prefixed)) |
                          node(Kind::next, token(Tok::next) >> nested(prefixed)) | comparison;

// Terms.
const auto product =
    chain(signed_term % (infix(Tok::times, Operator::times) | infix(Tok::divide, Operator::divide) |
                         infix(Tok::modulo, Operator::modulo)));
const auto term_def =
    chain(product % (infix(Tok::plus, Operator::plus) | infix(Tok::minus, Operator::minus)));
const auto signed_term_def = build(-token(Tok::minus) >> token(Tok::integer), &Builder::integer) |
                             node(Kind::negate, token(Tok::minus) >> nested(signed_term)) |
                             build(primary >> -token(Tok::prime), &Builder::primed);

const auto arguments = open >> nested(formulas) >> close;
const auto parenthesised = build(arguments, &Builder::group, Kind::tuple);
const auto bare_name = named(Kind::name, need(Tok::name, "an agent"));
const auto agent = parenthesised | node(Kind::negate, token(Tok::minus) >> bare_name) | bare_name;
const auto any_name =
    token(Tok::name) | token(Tok::builtin) | token(Tok::agents) | token(Tok::bounds);
const auto reference_def =
    named(Kind::index, token(Tok::name) >> +(token(Tok::open_square) >> nested(formula) >>
                                             need(Tok::close_square, "']'"))) |
    named(Kind::action_of, token(Tok::name) >> token(Tok::caret) >> agent >> -arguments) |
    named(Kind::name, any_name >> -arguments);

const auto bound_body = nested(binders >> colon >> formula);
const auto total = need(Tok::open_round, "'('") >> bound_body >> close;
const auto at_binder =
    &(((open >> token(Tok::name) % comma >> token(Tok::close_round)) | token(Tok::name)) >>
      token(Tok::in));
const auto over_binders = open >> at_binder >> bound_body >> close;
const auto extreme = node(Kind::minimum, word("min", Tok::builtin) >> over_binders) |
                     node(Kind::maximum, word("max", Tok::builtin) >> over_binders);
const auto branches = formula >> need(Tok::then, "'then'") >> formula >>
                      need(Tok::else_, "'else'") >> term;
const auto close_values = token(Tok::greater) | token(Tok::close_angle);
const auto values = (token(Tok::less) | token(Tok::open_angle)) >>
                    (close_values | (nested(term % comma) >> (close_values | expected("'>'"))));
const auto primary_def =
    extreme | reference | parenthesised | node(Kind::forall, token(Tok::forall) >> bound_body) |
    node(Kind::exists, token(Tok::exists) >> bound_body) |
    node(Kind::sum, token(Tok::sum) >> total) | node(Kind::count, token(Tok::count) >> total) |
    node(Kind::if_then_else, token(Tok::if_) >> nested(branches)) | node(Kind::values, values) |
    expected("a formula or a term");

// Sets and binders.
const auto range = term >> -(token(Tok::dots) >> term >> -(token(Tok::by) >> term));
const auto set_def =
    node(Kind::comprehension,
         token(Tok::open_curly) >> at_binder >> nested(binders) >> need(Tok::close_curly, "'}'")) |
    node(Kind::set,
         token(Tok::open_curly) >>
             (token(Tok::close_curly) | (nested(formulas) >> need(Tok::close_curly, "'}'")))) |
    build(range, &Builder::group, Kind::range);
const auto binder = ((open >> new_name % comma >> close) | new_name) >> need(Tok::in, "'in'") >> set
                    >> -(word("where") >> nested(formula));
const auto binders_def = build(binder, &Builder::binder) % comma;

// Items.
const auto list_item = named(Kind::entry, token(Tok::name) >> token(Tok::colon) >> value) | value;
const auto value_def =
    node(Kind::list, token(Tok::open_square) >>
                         (token(Tok::close_square) |
                          (nested(list_item % comma) >> need(Tok::close_square, "']'")))) |
    formula;
const auto equals = need(Tok::equal, "'='");
const auto family = new_name >> -(open >> binders >> close);
const auto initial_value = build(token(Tok::equal) >> term, &Builder::initial_value);
const auto item_def =
    item_of(Item::Kind::game, token(Tok::game), declare(new_name)) |
    item_of(Item::Kind::constant, token(Tok::constant), declare(new_name >> equals >> value)) |
    item_of(Item::Kind::set, token(Tok::set), declare(new_name >> equals >> set)) |
    item_of(Item::Kind::agents, token(Tok::agents), declare(new_name) % comma) |
    item_of(Item::Kind::bounds, token(Tok::bounds), set) |
    item_of(Item::Kind::prop, token(Tok::prop), declare(family) % comma) |
    item_of(Item::Kind::var, token(Tok::var),
            declare(family >> -(token(Tok::colon) >> set) >> -initial_value) % comma) |
    item_of(Item::Kind::action, token(Tok::action), declare(family) % comma) |
    item_of(Item::Kind::define, token(Tok::define),
            declare(family >> need(Tok::defined_as, "':='") >> formula)) |
    item_of(Item::Kind::kif, word("kif") >> &(token(Tok::name) >> token(Tok::equal)),
            declare(new_name >> equals >> need(Tok::string, "a text in double quotes"))) |
    item_of(Item::Kind::chance, word("chance") >> &token(Tok::name), declare(new_name)) |
    item_of(Item::Kind::percept, word("percept") >> &token(Tok::name), declare(family) % comma) |
    item_of(Item::Kind::include, word("include"),
            declare(build(token(Tok::string), &Builder::name))) |
    item_of(Item::Kind::assertion, token(Tok::assertion), formula) |
    build(formula, &Builder::item, Item::Kind::rule);

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wunused-parameter"
BOOST_SPIRIT_DEFINE(formula, formulas, prefixed, term, signed_term, primary, reference, set,
                    binders, value, item)
#pragma GCC diagnostic pop

}  // namespace grammar

const Token* read(Start start, const Token* first, Builder& builder) {
  namespace x3 = boost::spirit::x3;
  const Token* const no_last = nullptr;  // the `end` token stops every rule
  const auto run = [&](const auto& rule) {
    x3::parse(first, no_last, x3::with<Builder>(builder)[rule]);
  };
  if (start == Start::item) run(grammar::item);
  if (start == Start::value) run(grammar::value);
  if (start == Start::expressions) run(grammar::formulas);
  return first;
}

}  // namespace gdlz::syntax
