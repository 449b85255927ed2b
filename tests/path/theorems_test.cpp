// Theorems 1 and 2, in both directions: at each stage of a play a formula holds exactly if its
// translation does. The source's side is Algorithm 1, which shares no code with the translations.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <random>

#include "game/load.hpp"
#include "logic/attempt.hpp"
#include "logic/evaluate.hpp"
#include "logic/rewriter.hpp"
#include "logic/translate.hpp"
#include "path/measure.hpp"
#include "path/st_model.hpp"
#include "path/translate.hpp"
#include "support/files.hpp"
#include "support/random_game.hpp"

namespace gdlz::path {
namespace {

using game::Value;
using logic::Id;
using logic::Kind;

// The semantics of GDL formulas on the translated play, in Tr^m or Tr^m_f. It reads only that
// model.
class GdlTruth {
 public:
  GdlTruth(const logic::Pool& pool, const StModel& model, const explore::Play& moves)
      : pool_(pool), game_(pool.game()), model_(model), moves_(moves), states_{0} {
    for (const explore::JointMove& joint : moves) {
      const auto update = std::ranges::find_if(model.updates, [&](const StModel::Update& one) {
        return one.from == states_.back() && one.joint == joint;
      });
      if (update == model.updates.end()) throw std::logic_error("no path of the model");
      states_.push_back(update->to);
      percepts_.push_back(update->percepts);
    }
    for (const std::size_t id : states_)
      valuations_.push_back(valuation(game_, model.states[id].values));
  }

  bool all_hold(const logic::Ids& formulas, std::size_t stage) {
    return std::ranges::all_of(formulas, [&](Id formula) { return holds(formula, stage); });
  }

 private:
  const StModel::State& state(std::size_t stage) const { return model_.states[states_[stage]]; }

  bool holds(Id id, std::size_t stage) {
    if (const auto known = known_.find({id, stage}); known != known_.end()) return known->second;
    const logic::Node node = pool_[id];
    return known_[{id, stage}] = node.is_connective() ? connective(node, stage) : atom(node, stage);
  }

  bool connective(const logic::Node& node, std::size_t stage) {
    const auto now = [&](Id part) { return holds(part, stage); };
    switch (node.kind) {
      case Kind::negation:
        return !now(node[0]);
      case Kind::next:
        return stage == moves_.size() || holds(node[0], stage + 1);
      case Kind::conjunction:
        return std::ranges::all_of(node.parts(), now);
      case Kind::disjunction:
        return std::ranges::any_of(node.parts(), now);
      case Kind::implication:
        return !now(node[0]) || now(node[1]);
      default:
        return now(node[0]) == now(node[1]);
    }
  }

  bool atom(const logic::Node& node, std::size_t stage) {
    if (node.kind == Kind::has_value) {
      const logic::Node variable = pool_[node[0]];
      return pool_[node[1]].kind == Kind::value && has(variable, pool_[node[1]].payload, stage);
    }
    for (const Id part : node.parts()) {
      if (pool_[part].kind > Kind::undefined) throw std::logic_error("a term is left");
    }
    const auto values = logic::values_in(pool_, node.parts());
    if (!values) return false;
    const std::vector<Value>& v = *values;
    switch (node.kind) {
      case Kind::truth:
        return node.payload != 0;
      case Kind::proposition:
        return has(node, std::nullopt, stage);
      case Kind::initial:
        return states_[stage] == 0;
      case Kind::terminal:
        return state(stage).is_terminal;
      case Kind::smaller:
        return v[0] < v[1];
      case Kind::bigger:
        return v[0] > v[1];
      case Kind::same:
        return v[0] == v[1];
      case Kind::distinct:
        return v[0] != v[1];
      default:
        return agent_atom(node, v, stage);
    }
  }

  bool agent_atom(const logic::Node& node, const std::vector<Value>& values, std::size_t stage) {
    if (node.kind < Kind::wins || node.kind > Kind::score) throw std::logic_error("not GDL");
    const std::size_t mover = std::ranges::find(game_.movers, values[0]) - game_.movers.begin();
    if (mover == game_.movers.size()) return false;
    if (node.kind == Kind::wins) return state(stage).wins[mover];
    if (node.kind == Kind::score) return state(stage).goals[mover] == values[1];
    const explore::Move move{static_cast<std::uint32_t>(node.payload),
                             {values.begin() + 1, values.end()}};
    if (node.kind == Kind::sees)
      return stage < moves_.size() && std::ranges::count(percepts_[stage][mover], move) > 0;
    const auto has_move = [&](const StModel::State& one) {
      return one.legal[mover].contains(move);
    };
    if (model_.play && std::ranges::none_of(model_.states, has_move))
      throw std::logic_error("not in A′");
    if (node.kind == Kind::legal) return has_move(state(stage));
    return stage < moves_.size() && moves_[stage][mover] == move;
  }

  bool has(const logic::Node& fluent, std::optional<Value> value, std::size_t stage) {
    const auto indices = logic::values_in(pool_, fluent.parts());
    return std::ranges::any_of(valuations_[stage], [&](const Proposition& one) {
      return one.fluent == fluent.payload && one.value == value && one.indices == indices;
    });
  }

  const logic::Pool& pool_;
  const game::Game& game_;
  const StModel& model_;
  const explore::Play& moves_;
  std::vector<std::size_t> states_;  // by stage
  std::vector<std::vector<explore::Percepts>> percepts_;
  std::vector<std::vector<Proposition>> valuations_;
  std::map<std::pair<Id, std::size_t>, bool> known_;
};

bool contains(const game::Expr& expr, bool (*is_it)(const game::Expr&)) {
  return is_it(expr) ||
         std::ranges::any_of(expr.args, [&](const auto& part) { return contains(*part, is_it); });
}

bool is_score(const game::Expr& expr) { return expr.op == game::Op::score; }

// The paper's idiom stands for such an atom only where it stores a value of I.
bool is_stored(const game::Expr& expr) {
  return expr.op == game::Op::equal ? expr.args[0]->primed
                                    : expr.op == game::Op::proposition && expr.primed;
}

void add_closed_subformulas(const game::Expr& expr, std::vector<const game::Expr*>& formulas) {
  if (expr.type == game::Type::formula && expr.free_locals.empty()) formulas.push_back(&expr);
  for (const game::ExprPtr& part : expr.args) add_closed_subformulas(*part, formulas);
}

explore::Path random_play(explore::Model& model, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  explore::Path path{{model.initial()}};
  while (!model.terminal(path.states.back())) {
    const game::State state = path.states.back();
    explore::JointMove& joint = path.moves.emplace_back();
    for (std::size_t agent = 0; agent < model.game().movers.size(); ++agent) {
      const auto moves = model.legal(state, agent);
      joint.push_back(moves[random() % moves.size()]);
    }
    REQUIRE(!model.update(state, joint, path.states.emplace_back(state)));
  }
  return path;
}

// Checks formulas on one play, and counts the cases by their truth.
class Trial {
 public:
  Trial(const game::Game& game, std::uint64_t seed, std::array<int, 2>& cases)
      : source_(game),
        model_(tr_m(source_, random_play(source_, seed))),
        evaluator_(game, model_.path),
        cases_(cases) {}

  void theorem_1(const game::Expr& formula) {
    logic::Pool pool(source_.game());
    Translator translator(pool, model_);
    const StModel along = st_model_of(model_);
    GdlTruth truth(pool, along, model_.path.moves);
    compare(formula, [&](std::size_t stage) {
      return truth.all_hold(translator.tr_phi_of_members(formula, stage), stage);
    });
  }

  // Where the closed forms give a stage's atoms, they are those of the formulas that are built.
  void counts(const game::Rule& rule) {
    const Measure closed = measure(source_.game(), {&rule, 1}, model_, {.closed_forms = 100'000});
    logic::Pool pool(source_.game());
    Translator translator(pool, model_);
    const std::function<std::size_t(Id)> atoms_in = [&](Id id) -> std::size_t {
      if (!pool[id].is_connective()) return 1;
      std::size_t atoms = 0;
      for (const Id part : pool[id].parts()) atoms += atoms_in(part);
      return pool[id].kind == Kind::equivalence ? 2 * atoms : atoms;
    };
    for (std::size_t stage = 0; stage < model_.stages(); ++stage) {
      const logic::Count& atoms = closed.stages[stage].atoms;
      ++cases_[atoms.exact() ? 1 : 0];
      if (!atoms.exact()) continue;
      std::size_t built = 0;
      for (const Id id : translator.tr_phi_of_members(*rule.formula, stage)) built += atoms_in(id);
      CHECK(atoms.low == std::to_string(built));
    }
  }

  // It leaves out a formula whose translation is large.
  void theorem_2(const game::Expr& formula) {
    logic::Pool pool(source_.game());
    pool.work().allow(30'000);
    logic::attempt([&] {
      const game::Interval interval = logic::interval_of(source_.game());
      logic::Translated done;
      const logic::Ids members =
          tr_phi_f(pool, logic::Rewriter(pool, interval).members(formula), interval, done);
      if (!finite_) finite_ = tr_m_f(source_.game());
      GdlTruth truth(pool, *finite_, model_.path.moves);
      compare(formula, [&](std::size_t stage) { return truth.all_hold(members, stage); });
    });
  }

 private:
  void compare(const game::Expr& formula, const std::function<bool(std::size_t)>& translation) {
    const bool has_score = contains(formula, is_score);
    for (std::size_t stage = 0; stage < model_.stages(); ++stage) {
      // Only a whole rule has a score here, and in a game without faults that holds.
      const bool expected = has_score || evaluator_.holds(formula, stage);
      ++cases_[expected ? 1 : 0];
      INFO("stage ", stage, " of ", model_.stages() - 1);
      CHECK(translation(stage) == expected);
    }
  }

  explore::Model source_;
  PlayModel model_;
  std::optional<StModel> finite_;
  explore::PathEvaluator evaluator_;
  std::array<int, 2>& cases_;
};

// Calls `check` on each rule of some random games, and on each closed formula inside them.
void for_random_formulas(
    const test::RandomGameOptions& options,
    const std::function<void(Trial&, const game::Expr&, bool is_rule)>& check) {
  std::array<int, 2> cases{};
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const game::Game game = game::load(decode("random.gdlz", test::random_game(seed, options)));
    Trial trial(game, seed, cases);
    std::vector<const game::Expr*> formulas;
    for (const game::Rule& rule : game.rules) add_closed_subformulas(*rule.formula, formulas);
    for (const auto& one : game.assertions) add_closed_subformulas(*one.formula, formulas);
    for (const game::Expr* formula : formulas) {
      const bool is_rule = std::ranges::any_of(
          game.rules, [&](const game::Rule& rule) { return rule.formula.get() == formula; });
      INFO("seed ", seed, ": ", game.source->text(formula->span));
      if (is_rule || !contains(*formula, is_score)) check(trial, *formula, is_rule);
    }
  }
  CHECK(std::min(cases[0], cases[1]) > 2000);
}

TEST_CASE("Theorem 1 holds on random games, with unbounded variables too") {
  for (const bool unbounded : {false, true}) {
    for_random_formulas({.unbounded = unbounded},
                        [](Trial& trial, const game::Expr& formula, bool /*is_rule*/) {
                          trial.theorem_1(formula);
                        });
  }
}

TEST_CASE("Theorem 2 holds on random games") {
  for_random_formulas({}, [](Trial& trial, const game::Expr& formula, bool is_rule) {
    if (is_rule || !contains(formula, is_stored)) trial.theorem_2(formula);
  });
}

TEST_CASE("the atoms along a play are known without building") {
  std::array<int, 2> cases{};
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const game::Game game = game::load(decode("random.gdlz", test::random_game(seed)));
    Trial trial(game, seed, cases);
    INFO("seed ", seed);
    for (const game::Rule& rule : game.rules) trial.counts(rule);
  }
  CHECK(cases[1] > 5 * cases[0]);
}

TEST_CASE("both theorems hold for recursion, chance and percepts") {
  game::Game game = game::load(
      decode("ring.gdlz", test::read_file(test::project_path("tests/path/games/ring.gdlz"))));
  std::vector<game::ExprPtr> formulas;
  for (const char* text : {"wet(2)", "wet(turn)", "!wet(3)", "count(i in 0..3: wet(i)) = 2",
                           "next wet(1)", "sees(a, gust(turn))", "sees(b, through)",
                           "does(wind, blow(turn))", "legal(wind, blow(turn))"}) {
    formulas.push_back(game::load_formula(game, decode("formula", text)));
  }
  for (const game::Rule& rule : game.rules) formulas.push_back(rule.formula);
  std::array<int, 2> cases{};
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    Trial trial(game, seed, cases);
    for (const game::ExprPtr& formula : formulas) {
      trial.theorem_1(*formula);
      trial.theorem_2(*formula);
    }
  }
  CHECK(std::min(cases[0], cases[1]) > 500);
}

TEST_CASE("both theorems hold where the paper needs care") {
  game::Game game = game::load(decode("care.gdlz", R"(
    agents a;
    var x: 0..3, y: 0..3;
    action step(n in 1..2), never;
    initial -> <0, 3>;
    terminal <-> x = 3;
    wins(a) <-> x < 3;
    forall n in 1..2: legal(a, step(n)) <-> x + n <= 3;
    forall n in 1..2: does(a, step(n)) -> x' = x + n & y' = y - n;
  )"));
  std::vector<std::pair<std::string, game::ExprPtr>> formulas;
  for (const char* text : {"add(x, 1) < y",
                           "x + x = x * x",  // inside terms
                           "x + 100 > y",
                           "sub(x, 9) = -9",
                           "!(x + 9 < y + 9)",  // outside the interval
                           "max(x, y) = 3",
                           "min(x, y) = 0",  //
                           "next false",
                           "next next x = 3",
                           "!next !terminal",  // past the end
                           "!legal(a, never)",
                           "!legal(a, step(2))",                     // not played, and illegal
                           "legal(a, step(1)) & legal(a, step(2))",  // not played, but legal
                           "wins(a)",                                // before the end
                           "<3, 0>",
                           "<y, x>",
                           "<0, 0>",  // each with its own value
                           "!does(a, never)",
                           "does(a, step(y))",  // never played
                           "x' > x",
                           "x + 1 = x'",
                           "x' != 9",
                           "does(a, step(x' - x))",
                           "y' in 1..2",
                           "3 / x = 3",
                           "!(3 % y != 0)",
                           "count(n in 1..2: legal(a, step(n))) = 1"}) {
    formulas.emplace_back(text, game::load_formula(game, decode("formula", text)));
  }
  std::array<int, 2> cases{};
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    Trial trial(game, seed, cases);
    for (const auto& formula : formulas) {
      INFO(formula.first);
      trial.theorem_1(*formula.second);
      trial.theorem_2(*formula.second);
    }
  }
  CHECK(std::min(cases[0], cases[1]) > 300);
}

}  // namespace
}  // namespace gdlz::path
