#include <doctest/doctest.h>
#include <fmt/format.h>

#include <set>

#include "logic/attempt.hpp"
#include "logic/closed_form.hpp"
#include "logic/measure.hpp"
#include "logic/rewriter.hpp"
#include "logic/signature.hpp"
#include "logic/spelt_out.hpp"
#include "logic/translate.hpp"
#include "support/files.hpp"
#include "support/random_game.hpp"
#include "support/samples.hpp"

namespace gdlz::logic {
namespace {

constexpr std::uint64_t ample_steps = 2'000'000;
constexpr std::uint64_t report_steps = 8'000'000;  // what a full report gives the closed forms

Growth growth_of(game::Game game, const std::string& formula) {
  const std::array rules{game::Rule{formula_over(game, formula)}};
  return measure(game, rules, interval_of(game), {ample_steps, ample_steps, ample_steps}).total;
}

Count counted(const Natural& number) { return {number.str(), number.str()}; }

TEST_CASE("the counts of the paper's examples hold for any bounds") {
  const std::vector<Interval> intervals{
      {0, 1}, {0, 5}, {-3, 10}, {0, 1'000'000}, {-(1LL << 61), 1LL << 61}};
  for (const Interval& interval : intervals) {
    const game::Game game = small_signature(interval.low, interval.high);
    const Natural mu = interval.size();
    const Growth move = growth_of(game, "does(a, take(heap(1), add(1, 0)))");
    const Growth order = growth_of(game, "heap(1) < heap(2)");
    const Growth values = growth_of(game, "<5, 3>");
    const std::vector<std::pair<Count, Natural>> counts{{move.source.subformulas, 1},
                                                        {move.translated.atoms, 2 * mu},
                                                        {move.translated.subformulas, 7 * mu - 4},
                                                        {move.eta, 1},
                                                        {move.estimate, 2 * (mu - 1)},
                                                        {order.source.subformulas, 1},
                                                        {order.translated.atoms, mu * (2 * mu + 1)},
                                                        {order.eta, 2},
                                                        {order.estimate, 2 * (mu - 1) * (mu - 1)},
                                                        {values.source.subformulas, 1},
                                                        {values.translated.atoms, 2},
                                                        {values.translated.subformulas, 3},
                                                        {values.estimate, 0}};
    for (const auto& [found, expected] : counts) {
      CHECK(found.low + ".." + found.high == expected.str() + ".." + expected.str());
    }
  }
}

TEST_CASE("I holds the bounds, every variable and every integer parameter") {
  const std::vector<std::tuple<std::string, Value, Value>> cases{
      {"var x: 2..4; action go;", 2, 4},
      {"bounds -3..3; var x: 2..4; action go;", -3, 4},
      {"var x: 2..4; action go, bid(n in 10..30 by 15);", 2, 25},
      {"var x: 2..4; prop far(i in 1..99); action go, name(r in agents);", 2, 4},
      {"var x: 2..4; action go, cut(i in 1..3, j in 1..i * (4 - i) + 1);", 1, 5}};
  for (const auto& [declarations, low, high] : cases) {
    const Interval interval = interval_of(load_text(
        "agents a; " + declarations + " initial -> x = 2; terminal <-> x = 3; legal(a, go);"));
    CHECK(interval.low == low);
    CHECK(interval.high == high);
  }
}

// Counts what was really built, by a plain walk.
class Built {
 public:
  explicit Built(Pool& pool) : pool_(pool) {}

  void add(Id formula) {
    const Id core = spelt_out(pool_, formula, spelt_);
    visit(core);
    // A node's parts come before it.
    for (Id id = atoms_by_node_.size(); id <= core; ++id) {
      Natural atoms = pool_[id].is_connective() ? 0 : 1;
      for (const Id part : pool_[id].parts()) {
        if (pool_[id].is_connective()) atoms += atoms_by_node_[part];
      }
      atoms_by_node_.push_back(atoms);
    }
    atoms_ += atoms_by_node_[core];
  }

  std::size_t subformulas() const { return sub_.size(); }

  void check_against(const SizeBounds& size) const {
    INFO(fmt::format("built {} atoms and {} subformulas; closed forms {} and {}..{}", atoms_.str(),
                     sub_.size(), size.atoms.str(), size.least.str(), size.most.str()));
    CHECK((atoms_ == size.atoms && size.least <= sub_.size() && sub_.size() <= size.most));
  }

 private:
  void visit(Id formula) {
    if (!sub_.insert(formula).second || !pool_[formula].is_connective()) return;
    for (const Id part : pool_[formula].parts()) visit(part);
  }

  Pool& pool_;
  Memo spelt_;
  std::set<Id> sub_;
  std::vector<Natural> atoms_by_node_;
  Natural atoms_;
};

// Returns how many rules were small enough to build.
std::size_t check_closed_forms(const game::Game& game) {
  const Interval interval = interval_of(game);
  Pool schemas(game);
  const auto forms = closed_forms(schemas, game.rules, interval, report_steps).rules;
  std::size_t checked = 0;
  for (std::size_t rule = 0; rule < game.rules.size(); ++rule) {
    INFO(game.source->text(game.rules[rule].span));
    REQUIRE(forms[rule].has_value());
    Pool pool(game);
    pool.work().allow(20'000);
    attempt([&] {
      const Ids members = Rewriter(pool, interval).members(*game.rules[rule].formula);
      Built source(pool);
      for (const Id member : members) source.add(member);
      CHECK(forms[rule]->members == members.size());
      source.check_against(forms[rule]->source);
      Translated done;
      Built translated(pool);
      for (const Id member : members) translated.add(tr_phi_f(pool, member, interval, done));
      translated.check_against(forms[rule]->translated);
      const auto holds = [](const Count& count, std::size_t built) {
        return Natural(count.low) <= built && built <= Natural(count.high);
      };
      // Exactly; then bounded from the schemas alone; and from the source, where that fits.
      for (const std::uint64_t most : {ample_steps, std::uint64_t{1}, source.subformulas()}) {
        INFO("at most ", most);
        const Growth growth =
            measure(game, {&game.rules[rule], 1}, interval, {ample_steps, 200'000, most}).total;
        CHECK(holds(growth.source.subformulas, source.subformulas()));
        CHECK(holds(growth.translated.subformulas, translated.subformulas()));
        if (most == ample_steps) CHECK(growth.translated.subformulas.exact());
      }
      ++checked;
    });
  }
  return checked;
}

TEST_CASE("the closed forms agree with what is built, in the samples and in random games") {
  std::size_t checked = 0;
  for (const auto& sample : test::sample_games()) {
    const game::Game game = test::load_file(sample);
    if (std::ranges::none_of(game.fluents, &game::Fluent::is_unbounded)) {
      checked += check_closed_forms(game);
    }
  }
  for (std::uint64_t seed = 1; seed <= 100; ++seed) {
    INFO("seed ", seed);
    checked += check_closed_forms(load_text(test::random_game(seed)));
  }
  CHECK(checked > 1000);
}

TEST_CASE("bounds hold the exact count, whatever work is allowed") {
  const game::Game game = load_text(test::read_file(test::project_path("samples/centipede.gdlz")));
  const auto measured = [&](std::uint64_t steps, std::uint64_t most) {
    return measure(game, game.rules, interval_of(game), {ample_steps, steps, most})
        .total.translated;
  };
  const Size exact = measured(ample_steps, 318'945);
  REQUIRE(exact.subformulas == counted(318'945));  // as found by building every formula
  const auto check_bounds = [&](const Size& size, std::uint64_t at_least) {
    CHECK(size.atoms == exact.atoms);
    CHECK((at_least <= Natural(size.subformulas.low) && Natural(size.subformulas.low) <= 318'945));
    CHECK(318'945 <= Natural(size.subformulas.high));
    CHECK(!size.subformulas.exact());
  };
  for (const std::uint64_t steps : {0, 500, 5'000, 50'000})
    check_bounds(measured(steps, ample_steps), 1);
  // What is past the limit is said to be, so bounds never fall below an exact count before them.
  for (const std::uint64_t most : {1, 3'000, 300'000})
    check_bounds(measured(ample_steps, most), most + 1);
}

TEST_CASE("80 definitions that each use the one before twice are counted exactly") {
  std::string text = "agents a; prop p; var x: 0..2; action go; define d0 := x > 0;";
  for (int i = 1; i <= 80; ++i) text += fmt::format("define d{0} := d{1} & !d{1};\n", i, i - 1);
  const Growth growth =
      growth_of(load_text(text + "initial -> x = 0; terminal <-> p; legal(a, go); p';"), "d80");
  const Natural copies = Natural(1) << 80;
  CHECK(growth.source.atoms == counted(copies));
  CHECK(growth.source.subformulas == counted(1 + 2 * 80));
  CHECK(growth.translated.atoms == counted(2 * 3 * copies));
  CHECK(growth.translated.subformulas == counted(7 * 3 - 4 + 2 * 80));
}

TEST_CASE("doubling definitions that shift their arguments are counted too") {
  std::string text = "agents a; prop p(i in 0..200); action go; define d0(i in 0..200) := p(i);";
  for (int n = 1; n <= 80; ++n) {
    text += fmt::format("define d{0}(i in 0..{2}) := d{1}(i + 1) & d{1}(i + 2);\n", n, n - 1,
                        200 - 2 * n);
  }
  const game::Game game = load_text(text + "terminal <-> p(0); legal(a, go); p(0)';");
  CHECK(growth_of(game, "forall i in 0..3: d80(i)").translated.atoms == counted(Natural(4) << 80));
}

TEST_CASE("a recursive definition has as many rounds as instances") {
  const game::Game game = load_text(R"(
    agents a; prop p(i in 1..5); action go;
    define reach(i in 1..5) := p(i) | reach(i % 5 + 1) & reach(i);
    terminal <-> reach(1); legal(a, go); p(1)';)");
  // Round 0 is ⊥, and round n has 1 + 2 * (those of round n - 1) atoms: 1, 3, 7, 15, 31, 63.
  CHECK(growth_of(game, "reach(1)").source.atoms == counted(63));
}

TEST_CASE("Theorem 3's sum has each of its terms") {
  // Sub: two atoms with variables, one ⟨z̄⟩, p, ¬p and three ∧.
  const Growth growth =
      growth_of(small_signature(0, 9), "heap(1) < heap(2) & heap(1) = 3 & <1, 0> & !p");
  const Theorem3& sum = *growth.theorem_3;
  CHECK(sum.unchanged == counted(5));
  CHECK((sum.mu == 9 && sum.length == 2));
  CHECK((sum.kappa == counted(2) && sum.k == counted(1)));
  CHECK(sum.variable_term == counted(2 * 9 * 9 * 2));
  CHECK(sum.list_term == counted(2));
  CHECK(sum.total == counted(5 + 324 + 2));
}

TEST_CASE("a formula with 50,000 disjuncts is counted exactly") {
  std::string formula = "0 = 1";
  for (int i = 2; i <= 50'000; ++i) formula += fmt::format(" | 0 = {}", i);
  const Growth growth = growth_of(small_signature(), formula);
  CHECK(growth.translated.atoms == counted(50'000));
  CHECK(growth.translated.subformulas == counted(5 * 50'000 - 4));
}

TEST_CASE("a count of very many summands ends in a lower bound, not in a deep recursion") {
  const Growth growth = growth_of(small_signature(), "count(i in 1..3000: heap(1) = i) > 0");
  CHECK(growth.translated.atoms.high.empty());
}

}  // namespace
}  // namespace gdlz::logic
