#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <utility>

#include "support/random/effects.hpp"

namespace gdlz::test {
namespace {

std::string in_the_papers_signs(std::string text) {
  const std::vector<std::pair<std::string, std::string>> signs = {
      {" <-> ", " ↔ "}, {" -> ", " → "}, {" & ", " ∧ "},  {" | ", " ∨ "},
      {" <= ", " ≤ "},  {" >= ", " ≥ "}, {" != ", " ≠ "}, {"!", "¬"},
      {" in ", " ∈ "},  {"next ", "○"},  {"'", "′"},      {"forall ", "∀"},
      {"exists ", "⋁"}, {" - ", " − "},  {"true", "⊤"},   {"false", "⊥"}};
  for (const auto& [ascii, sign] : signs) boost::replace_all(text, ascii, sign);
  return text;
}

// Writes a game of one item a line, so that a failing one is easy to cut down.
class GameWriter {
 public:
  GameWriter(std::uint64_t seed, const RandomGameOptions& options)
      : dice_(seed), signature_(dice_, options), make_(dice_, signature_) {
    text_ = "/* A random game. */ game seed_" + std::to_string(seed) + ";\n";
  }

  std::string run() {
    declare();
    write_initial();
    write_conditions();
    write_scores();
    if (!dice_.one_in(4)) write_windows();
    make_.reads_does = true;
    write_defines();
    write_effects();
    write_assertions();
    return dice_.one_in(6) ? in_the_papers_signs(text_) : text_;
  }

 private:
  void item(const std::string& text) {
    text_ += text + ";\n";
    make_.forget_names();
  }

  // `name(i1 in side)`
  std::string declared(const std::string& name, const Binders& binders) const {
    return binders.text.empty() ? name : fill("$($)", {name, binders.text});
  }

  void declare() {
    for (const std::string& declaration : signature_.declarations) item(declaration);
    for (const Family& variable : signature_.variables) {
      const Binders binders = make_.bind(*variable.shape);
      const Domain* range = variable.values;
      const std::string set =
          variable.own_range.empty() ? range->set : fill(variable.own_range, {binders.names[0]});
      const bool implied = range == signature_.bounds || range == signature_.unbounded;
      item(fill(implied ? "var $" : "var $: $", {declared(variable.name, binders), set}));
    }
    for (const Family& prop : signature_.propositions) {
      item("prop " + declared(prop.name, make_.bind(*prop.shape)));
    }
    Texts actions = {"noop"};
    for (const Family& action : signature_.actions) {
      actions.push_back(declared(action.name, make_.bind(*action.shape)));
      make_.forget_names();
    }
    item("action " + joined(actions));
  }

  // `<...>` with this value for the clock.
  std::string random_tuple(const std::string& clock) {
    Texts values;
    for (const Family& variable : signature_.variables) {
      if (variable.values->kind != Domain::integers) continue;
      for (std::size_t i = 0; i < variable.shape->instances.size(); ++i) {
        values.push_back(values.empty() ? clock : dice_.pick(variable.values->values));
      }
    }
    return fill("<$>", {joined(values)});
  }

  void write_initial() {
    const bool tuple = dice_.one_in(3);
    Texts facts = {tuple ? random_tuple("0") : "clock = 0"};
    for (const Family& variable : signature_.variables) {
      if (variable.name == "clock" || (tuple && variable.values->kind == Domain::integers))
        continue;
      const Texts& values = variable.values->values;
      if (dice_.one_in(3)) {
        const Binders binders = make_.bind(*variable.shape);
        const std::string fact =
            fill("$ = $", {applied(variable.name, binders.names), dice_.pick(values)});
        facts.push_back(fill("($)", {for_all(binders.text, fact)}));
        continue;
      }
      for (const Texts& instance : variable.shape->instances) {
        facts.push_back(fill("$ = $", {applied(variable.name, instance), dice_.pick(values)}));
      }
    }
    for (const Family& prop : signature_.propositions) {
      for (const Texts& instance : prop.shape->instances) {
        if (dice_.one_in(2))
          facts.push_back(dice_.word({"", "", "!"}) + applied(prop.name, instance));
      }
    }
    item(dice_.one_in(2) ? "initial <-> " + joined(facts, " & ")
                         : "initial -> " + joined(facts, ";\ninitial -> "));
  }

  void write_defines() {
    for (int count = dice_.between(-1, 1); count > 0; --count) {
      Family define = {signature_.fresh_name(), signature_.random_shape(6)};
      const std::string head = declared(define.name, make_.bind(*define.shape));
      if (dice_.one_in(2)) {
        item(fill("define $ := $", {head, make_.formula(2)}));
        make_.formulas.push_back(define);
        continue;
      }
      const bool symbol = dice_.one_in(4);
      define.total = symbol || dice_.one_in(2);
      define.values = symbol ? &signature_.agents : signature_.variables.front().values;
      item(fill("define $ := $",
                {head, symbol ? make_.value_in(signature_.agents, 1, Defined::always)
                              : make_.integer_term(
                                    2, define.total ? Defined::always : Defined::sometimes)}));
      define.cost = make_.cost();
      make_.terms.push_back(define);
    }
  }

  // The rules for `terminal`, `wins` and each action come in any order, and may read earlier ones.
  void write_conditions() {
    const int actions = static_cast<int>(signature_.actions.size());
    const int terminal_at = dice_.between(0, actions);
    const int wins_at = dice_.between(0, actions);
    for (int place = 0; place <= actions; ++place) {
      write_defines();
      if (place == terminal_at) write_terminal();
      if (place == wins_at) write_wins();
      if (place < actions) write_legal(signature_.actions[place]);
    }
    write_noop();
  }

  void write_terminal() {
    const std::string early = fill("clock > 1 & $", {make_.formula(2)});
    item(fill(dice_.word({"terminal <-> clock = steps", "terminal <-> clock >= steps | $",
                          "clock = steps -> terminal;\n$ -> terminal"}),
              {early}));
    make_.formulas.push_back({"terminal", signature_.variables.front().shape});
  }

  void write_wins() {
    if (dice_.one_in(2)) {
      const std::string agent = make_.bind(signature_.agents);
      item(fill("forall $ in agents: wins($) <-> $", {agent, agent, make_.formula(2)}));
    } else {
      for (int count = dice_.between(0, 2); count > 0; --count) {
        item(fill("$ -> wins($)",
                  {make_.formula(2), make_.value_in(signature_.agents, 1, Defined::sometimes)}));
      }
    }
    make_.formulas.push_back({"wins", &by_agent_});
  }

  void write_legal(const Family& action) {
    const int rules = dice_.between(1, 2);
    for (int rule = 0; rule < rules; ++rule) {
      const bool to_mover = signature_.take_turns && dice_.one_in(2);
      const std::string agent = to_mover ? "mover" : make_.bind(signature_.agents);
      const bool computed = rule > 0 && dice_.one_in(2);
      const Binders binders = computed ? Binders{} : make_.bind(*action.shape);
      const std::string head = make_.move_atom(
          "legal", agent, action.name,
          computed ? make_.arguments(*action.shape, 1, Defined::sometimes) : binders.names);
      // A move that is seldom legal would leave little to compare.
      std::string condition =
          dice_.one_in(5)
              ? "true"
              : fill(dice_.word({"$", "($ | initial)", "($ | clock % 2 = 0)"}), {make_.formula(2)});
      if (signature_.take_turns && !to_mover) condition += fill(" & $ = mover", {agent});
      const std::string text =
          for_all(binders.text, condition == "true" ? head
                                : rules == 1        ? fill("$ <-> $", {head, condition})
                                                    : fill("$ -> $", {condition, head}));
      item(to_mover ? text : for_all(agent + " in agents", text));
    }
    make_.legal_actions.push_back(action);
  }

  // No agent is ever stuck.
  void write_noop() {
    if (dice_.one_in(2)) return item("forall r in agents: legal(r, noop)");
    Texts others;
    for (const Family& action : signature_.actions) {
      const Binders binders = make_.bind(*action.shape);
      const std::string legal = make_.move_atom("legal", "r", action.name, binders.names);
      others.push_back(binders.text.empty() ? legal : fill("(exists $: $)", {binders.text, legal}));
    }
    item(fill("forall r in agents: legal(r, noop) <-> !($)", {joined(others, " | ")}));
  }

  void write_scores() {
    if (dice_.one_in(2)) return;
    const std::string agent = make_.bind(signature_.agents);
    const auto score = [&] {
      return fill(dice_.word({"score($) = $ % 101", "score($) = max(0, min(50 + $, 100))"}),
                  {agent, make_.integer_term(2, Defined::always)});
    };
    const std::string condition = make_.formula(1);
    const std::string rule =
        dice_.one_in(2) ? fill("($ -> $) & (!$ -> $)", {condition, score(), condition, score()})
                        : dice_.word({"", "terminal -> "}).append(score());
    item(for_all(agent + " in agents", rule));
  }

  // Moves that show the state before the last step, so that no wrong value stays hidden.
  void write_windows() {
    int count = 0;
    for (const auto* fluents : {&signature_.variables, &signature_.propositions}) {
      for (const Family& fluent : *fluents) {
        if (fluent.name != "clock") write_window(fluent, "show" + number(++count));
      }
    }
  }

  void write_window(const Family& fluent, const std::string& action) {
    const Binders binders = make_.bind(*fluent.shape);
    const std::string read = applied(fluent.name, binders.names);
    Texts parameters = binders.text.empty() ? Texts{} : Texts{binders.text};
    Texts arguments = binders.names;
    std::string condition = "clock = steps - 1";
    if (fluent.values == nullptr) {
      condition += " & " + read;
    } else if (fluent.values->size > 40) {
      parameters.emplace_back("shown in 0..12");
      arguments.push_back(read + " % 13");
    } else {
      parameters.push_back("shown in " + fluent.values->set);
      arguments.push_back(read);
    }
    item("action " + applied(action, parameters));
    item(for_all(binders.text,
                 fill("$ -> legal(white, $)", {condition, applied(action, arguments)})));
  }

  void write_effects() {
    item("clock' = clock + 1");
    if (signature_.take_turns) write_turns();
    const bool jumps = dice_.one_in(6);
    if (jumps) {
      item("define jump := clock = 0 & " + make_.formula(1));
      item("jump -> next " + random_tuple("1"));
    }
    for (const auto* fluents : {&signature_.variables, &signature_.propositions}) {
      for (const Family& fluent : *fluents) {
        if (fluent.name == "clock" || fluent.name == "mover" || dice_.one_in(20)) continue;
        const bool guarded =
            jumps && fluent.values != nullptr && fluent.values->kind == Domain::integers;
        for (const std::string& rule : random_effects(fluent, signature_, make_, dice_)) {
          item(guarded ? fill("!jump -> ($)", {rule}) : rule);
        }
      }
    }
  }

  void write_turns() {
    if (dice_.one_in(4)) {
      item("mover' = " + make_.value_in(signature_.agents, 2, Defined::always));
    } else if (signature_.agents.size == 2) {
      item("mover' = -mover");
    } else {
      item("mover' = if mover = white then black else if mover = black then random else white");
    }
  }

  void write_assertions() {
    if (dice_.one_in(3)) item("assert clock' > clock & next next clock >= 2");
    if (!dice_.one_in(3)) return;
    const std::string formula = make_.formula(1);
    item(fill("assert (next $) | (next !$)", {formula, formula}));
  }

  Dice dice_;
  Signature signature_;
  Expressions make_;
  const Shape by_agent_ = {.columns = {&signature_.agents}};
  std::string text_;
};

}  // namespace

std::string random_game(std::uint64_t seed, const RandomGameOptions& options) {
  return GameWriter(seed, options).run();
}

}  // namespace gdlz::test
