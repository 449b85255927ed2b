#include "support/random/twins.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "support/random/dice.hpp"

namespace gdlz::test {
namespace {

constexpr int places = 4;

Twins alike(const std::string& text) { return {text, text}; }

// Puts the parts for `@1`, `@2` and so on.
Twins spelled(Twins pattern, const std::vector<Twins>& parts) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    boost::replace_all(pattern.concise, "@" + std::to_string(i + 1), parts[i].concise);
    boost::replace_all(pattern.plain, "@" + std::to_string(i + 1), parts[i].plain);
  }
  return pattern;
}

class TwinWriter {
 public:
  explicit TwinWriter(std::uint64_t seed) : dice_(seed), has_chance_(dice_.one_in(2)) {}

  Twins run() {
    declare();
    write_recursion("reach");
    if (dice_.one_in(2)) write_recursion("hold");
    write_conditions();
    reads_does_ = true;
    if (dice_.one_in(3)) write_recursion("spread");
    write_effects();
    return text_;
  }

 private:
  void item(const Twins& pattern, const std::vector<Twins>& parts = {}) {
    const Twins made = spelled(pattern, parts);
    text_.concise += made.concise + ";\n";
    text_.plain += made.plain + ";\n";
  }
  Twins digit(int low, int high) { return alike(number(dice_.between(low, high))); }

  void declare() {
    item(alike(has_chance_ ? "agents a, b; chance die; action roll(n in 1..2)" : "agents a, b"));
    item({"const cost = [[@1, @2], [], [@3], [@4, @5, @6]]; const grid = [[@6, @1], [@2, @5]];\n"
          "const price = [tea: @3, cake: @4]; const duel = [tea: [cake: @1, tea: @6], cake: [tea: "
          "@2]]",
          "set drinks = {tea, cake}; const flat = [@1, @2, @3, @4, @5, @6];\n"
          "const starts = [0, 2, 2, 3]; const lengths = [2, 0, 1, 3]; const square = [@6, @1, @2, "
          "@5];\n"
          "define cost(i in 1..4, j in 1..lengths[i]) := flat[starts[i] + j];\n"
          "define grid(i in 1..2, j in 1..2) := square[2 * i + j - 2];\n"
          "define price(d in drinks) := if d = tea then @3 else @4;\n"
          "define duel((d, e) in {(tea, tea), (tea, cake), (cake, tea)}) :=\n"
          "  if d = cake then @2 else if e = tea then @6 else @1"},
         {digit(0, 4), digit(0, 4), digit(0, 4), digit(0, 4), digit(0, 4), digit(0, 4)});
    item({"set side = {n in 0..4 where n > 0}", "set side = 1..4"});
    item({"var clock: 0..3 = 0, wish: {tea, cake} = tea, v(i in side): 0..4 = (i + @1) % 5;\n"
          "initial -> v(2) = @2",
          "var clock: 0..3, wish: {tea, cake}, v(i in side): 0..4;\n"
          "initial -> clock = 0 & wish = tea & forall i in side: v(i) = if i = 2 then @2 else (i + "
          "@1) % 5"},
         {digit(0, 4), digit(0, 4)});
    item(alike("prop p(i in side), link(i in side, j in side)"));
    item(alike("initial -> p(@1) & link(@2, @3) & link(@3, @1)"),
         {digit(1, 4), digit(1, 4), digit(1, 4)});
    item({"action put(i in side, j in 1..2 where i != j)",
          "action put((i, j) in {(1, 2), (2, 1), (3, 1), (3, 2), (4, 1), (4, 2)})"});
    item(alike("action noop, show(k in 1..4, n in 0..9)"));
  }

  // The plain form has a definition for each round.
  void write_recursion(const std::string& name) {
    const std::string body =
        dice_.word({"@1 & (@2 | exists d in {-1, 1}: SELF(x + d))",
                    "@2 | exists y in side: link(x, y) & SELF(y)", "@1 & (x = 1 | SELF(x - 1))",
                    "@2 | forall y in side: link(x, y) -> SELF(y)",
                    "@2 | @1 & SELF(x % 4 + 1) | SELF(x - 1) & SELF(x + 1)", "@2 | SELF(v(x))",
                    "x = 4 | x != 1 & SELF(x + 1)", "@2 | @1 & SELF(x) | p(x) & SELF(x % 4 + 1)",
                    "p(x) | (exists y in side: v(y) > 1 & SELF(y) & link(y, 3))"});
    names_ = {"x"};
    Twins all = {
        fill("define $(x in side) := $", {name, boost::replace_all_copy(body, "SELF", name)}),
        fill("define $0(x in side) := false", {name})};
    for (int round = 1; round <= places; ++round) {
      all.plain += fill(";\ndefine $$(x in side) := $",
                        {name, round == places ? "" : number(round),
                         boost::replace_all_copy(body, "SELF", name + number(round - 1))});
    }
    item(all, {formula(1), spelled(alike("(p(x) & @1)"), {formula(0)})});
    names_.clear();
    recursive_.push_back(name);
  }

  void write_conditions() {
    item(alike("terminal <-> clock = 3"));
    item({"wins(a) <-> @1;\n" +
              dice_.word({"wins(b) <-> !wins(a) & @2",
                          "define lost(r in agents) := !wins(r); lost(-b) & @2 -> wins(b)",
                          "wins(b) <-> @2 & forall o in agents where o != b: !wins(o)"}),
          "wins(a) <-> @1; wins(b) <-> !@1 & @2"},
         {formula(2), formula(1)});
    item(alike("forall r in agents: legal(r, noop)"));
    if (has_chance_) item(alike("legal(die, roll(1)) & (@1 -> legal(die, roll(2)))"), {formula(1)});
    names_ = {"i", "j"};
    item({"forall i in side, j in 1..2 where clock < 2 & (i > j | @1): legal(a, put(i, j))",
          "forall i in side, j in 1..2: clock < 2 & (i > j | @1) -> legal(a, put(i, j))"},
         {formula(1)});
    // Moves that show values, so that no wrong one stays hidden.
    names_ = {"i"};
    item(alike(
             "forall i in side: clock = 2 -> legal(b, show(i, @1)) & (@2 -> legal(a, show(i, 0)))"),
         {term(2), formula(2)});
    names_.clear();
  }

  void write_effects() {
    item(alike("clock' = clock + 1 & wish' = if @1 then tea else cake"), {formula(1)});
    item({"forall i in side where does(a, put(i, _)): p(i)' <-> !p(i)",
          "forall i in side: (exists j in 1..2: does(a, put(i, j))) -> (p(i)' <-> !p(i))"});
    names_ = {"i", "j"};
    item(alike("forall i in side, j in 1..2: does(a, put(i, j)) -> link(i, j)' & (@1 in 0..4 -> "
               "v(j)' = @1)"),
         {term(1)});
    names_ = {"i"};
    if (dice_.one_in(2)) return;
    item(alike("percept told(i in side, n in 0..3), ping;\n"
               "forall i in side: @1 -> sees(@2, told(i, @3));\n"
               "sees(b, ping) <-> does(a, noop)"),
         {formula(1), alike(dice_.word({"a", "b", "(if p(1) then a else b)"})), term(1)});
  }

  // A term that is in `side` at least now and then.
  Twins place() {
    if (!names_.empty() && !dice_.one_in(4)) return alike(dice_.pick(names_));
    return alike(fill("v($)", {number(dice_.between(1, places))}));
  }

  // The pattern binds `@1`, which the condition `@2` and the body `@3` may read. `@4` is a place,
  // and `@5` one that does not read the state.
  Twins binding(const Twins& pattern, int depth, bool has_term) {
    const Twins outer = place();
    const Twins fixed = names_.empty() ? digit(1, places) : alike(dice_.pick(names_));
    names_.push_back("n" + number(++names_made_));
    Twins made = spelled(pattern, {alike(names_.back()), formula(depth - 1),
                                   has_term ? term(depth - 1) : formula(depth - 1), outer, fixed});
    names_.pop_back();
    return made;
  }

  Twins formula(int depth) {
    if (depth > 0 && !dice_.one_in(4)) {
      if (dice_.one_in(3))
        return spelled(alike(dice_.word({"(@1 < @2)", "(@1 = @2)"})), {term(depth), term(0)});
      return binding(
          dice_.pick<Twins>({{"(exists @1 in side where @2: @3)", "(exists @1 in side: @2 & @3)"},
                             {"(forall @1 in side where @2: @3)", "(forall @1 in side: @2 -> @3)"},
                             {"(exists @1 in {z@1 in side where z@1 != @5}: @3)",
                              "(exists @1 in side: @1 != @5 & @3)"},
                             {"(@4 in {@1 in 1..@5 where @1 != 2})", "(@4 in 1..@5 & @4 != 2)"}}),
          depth, false);
    }
    std::vector<Twins> atoms = {alike("p(@1)"),
                                alike("!p(@1)"),
                                alike("(v(@1) > 1)"),
                                {"link(@1, _)", "(exists w in side: link(@1, w))"},
                                {"(!link(_, @1))", "(!exists w in side: link(w, @1))"},
                                {"(v(_) = @1)", "(exists w in side: v(w) = @1)"},
                                {"(cost[@1][_] = 2)", "(exists w in 1..3: cost(@1, w) = 2)"}};
    for (const std::string& name : recursive_) atoms.insert(atoms.end(), 3, alike(name + "(@1)"));
    if (reads_does_)
      atoms.push_back({"does(_, put(@1, _))", "(exists w in 1..2: does(a, put(@1, w)))"});
    if (reads_does_ && has_chance_) atoms.push_back(alike("does(die, roll(2))"));
    const Twins atom = dice_.pick(atoms);
    return spelled(atom, {place()});
  }

  Twins term(int depth) {
    if (depth > 0 && !dice_.one_in(4)) {
      return binding(
          dice_.pick<Twins>(
              {{"sum(@1 in side where @2: @3)", "sum(@1 in side: if @2 then @3 else 0)"},
               {"count(@1 in side where @2: @3 > 1)", "count(@1 in side: @2 & @3 > 1)"},
               {"min(@1 in side where @2: v(@1))", extreme("side", "@2", "<=")},
               {"max(@1 in side where @2: v(@1))", extreme("side", "@2", ">=")},
               {"max(@1 in 2..@5: v(@1))", extreme("2..@5", "true", ">=")},
               {"min(@1 in side where @1 > @5: v(@1))", extreme("side", "@1 > @5", "<=")}}),
          depth, true);
    }
    const Twins leaf = dice_.pick<Twins>(
        {alike("v(@1)"),
         {"cost[@1][v(1)]", "cost(@1, v(1))"},
         {"grid[v(3)][v(@1)]", "grid(v(3), v(@1))"},
         {"(price[wish] + cost[4][2])", "(price(wish) + cost(4, 2))"},
         {"duel[wish][if p(@1) then tea else cake]", "duel(wish, if p(@1) then tea else cake)"},
         {"(len(cost[@1]) + len(grid))", "(lengths[@1] + 2)"}});
    return spelled(leaf, {place()});
  }

  // The one value of `v` that is reached and that compares so with all others.
  static std::string extreme(const std::string& set, const std::string& condition,
                             const std::string& sign) {
    return fill(
        "(if (exists @1 in $: $) then sum(m@1 in 0..4: if (exists @1 in $: $ & v(@1) = m@1) & "
        "(forall @1 in $: $ -> m@1 $ v(@1)) then m@1 else 0) else 1 / 0)",
        {set, condition, set, condition, set, condition, sign});
  }

  Dice dice_;
  bool has_chance_;
  bool reads_does_ = false;
  Texts names_;  // that are bound, each over a part of `side`
  Texts recursive_;
  int names_made_ = 0;
  Twins text_;
};

}  // namespace

Twins random_twins(std::uint64_t seed) { return TwinWriter(seed).run(); }

}  // namespace gdlz::test
