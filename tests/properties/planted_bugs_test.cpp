// The property tests are worth something only if a wrong encoder fails them. Here each encoder is
// made wrong, in how it reads a game or in what it writes, and the usual seeds must show it.

#include <doctest/doctest.h>

#include <boost/algorithm/string/replace.hpp>
#include <functional>

#include "gdl/write.hpp"
#include "seeds.hpp"
#include "support/random_game.hpp"
#include "verify/verify.hpp"

namespace gdlz::test {
namespace {

using WrongEncoder = std::function<gdl::Program(const std::string& text, const encode::Options&)>;

bool is_caught(const WrongEncoder& wrong, const encode::Options& options) {
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    const std::string text = random_game(seed, {.products = false});
    const SourcePtr kif = decode("wrong.kif", gdl::write(wrong(text, options)));
    if (verify::verify_translation(loaded(text), kif).difference) return true;
  }
  return false;
}

void expect_caught(const std::string& bug, const WrongEncoder& wrong) {
  CHECK_MESSAGE(is_caught(wrong, {encode::Encoding::expand}), bug, ", in expand");
  CHECK_MESSAGE(is_caught(wrong, {encode::Encoding::compact}), bug, ", in compact");
}

TEST_CASE("an encoder that takes one operation for another is caught") {
  const std::vector<std::pair<std::string, std::string>> mistakes = {
      {" < ", " <= "},          {" > ", " >= "},    {"sub(", "add("}, {"abs(", "("},
      {"(exists ", "(forall "}, {" / ", " % "},     {"(-(", "(("},    {"initial)", "false)"},
      {" | (", " & ("},         {"-mover", "mover"}};
  for (const auto& mistake : mistakes) {
    expect_caught(mistake.first, [&](const std::string& text, const encode::Options& options) {
      return encode::encode(loaded(boost::replace_all_copy(text, mistake.first, mistake.second)),
                            options);
    });
  }
}

TEST_CASE("an encoder that loses a rule, a literal or a sign is caught") {
  const auto plant = [](const std::string& bug, gdl::TermId head, const auto& spoil) {
    expect_caught(bug, [&](const std::string& text, const encode::Options& options) {
      gdl::Program program = encode::encode(loaded(text), options);
      gdl::unpack(program);
      std::vector<gdl::Rule>& rules = program.rules;
      const auto last = std::find_if(rules.rbegin(), rules.rend(), [&](const gdl::Rule& rule) {
        return program.terms.functor(rule.head) == head;
      });
      if (last != rules.rend()) spoil(rules, std::prev(last.base()));
      return program;
    });
  };
  const auto lose_rule = [](auto& rules, auto rule) { rules.erase(rule); };
  const auto lose_negations = [](auto& /*rules*/, auto rule) {
    std::erase_if(rule->body, [](gdl::Literal literal) { return literal.negated; });
  };
  const auto lose_signs = [](auto& /*rules*/, auto rule) {
    for (gdl::Literal& literal : rule->body) literal.negated = false;
  };
  for (const gdl::TermId head : {gdl::keyword::base, gdl::keyword::input, gdl::keyword::init,
                                 gdl::keyword::legal, gdl::keyword::next, gdl::keyword::goal}) {
    plant("a lost rule for " + gdl::Terms().text(head), head, lose_rule);
  }
  plant("a lost negation in `next`", gdl::keyword::next, lose_negations);
  plant("a lost sign in `goal`", gdl::keyword::goal, lose_signs);
}

}  // namespace
}  // namespace gdlz::test
