#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "explore/machine/shape.hpp"
#include "prove/encode/matching.hpp"

namespace gdlz::prove {

// A term of the language. Its value means nothing where it is not defined.
struct Partial {
  Term value = yes;
  Term defined = yes;
};

struct Tuple {
  std::vector<Term> values;
  Term defined = yes;
};

// The state at one stage of a play, and the joint move made in it.
struct Stage {
  struct Move {
    Term is_made = no;
    std::vector<Term> arguments;
  };

  std::vector<Term> slots;               // a formula for a prop, and an integer for a var
  std::vector<std::vector<Move>> moves;  // by mover and action
};

// Turns a game's expressions into terms over the stages of a play.
//
// Two things are not encoded exactly: a quantifier over a wide set, and a recursive definition.
// Each gets new free variables, of which some values give its true meaning. So every real play is a
// model, and "unsatisfiable" can be trusted; a model must be replayed before it is believed.
class Encoder {
 public:
  struct Row {
    std::uint64_t index;
    Term condition;
  };
  using Visit = std::function<void(Term condition)>;

  Encoder(const game::Game& game, Terms& terms);

  // Whatever an expression reads must be there before it is encoded.
  std::deque<Stage>& stages() { return stages_; }
  // Reads expressions at this stage from now on.
  Encoder& at(std::size_t stage);

  Term formula(const game::Expr& expr);
  Partial term(const game::Expr& expr);  // or a formula
  Tuple tuple(std::span<const game::ExprPtr> exprs);

  Term terminal();
  Term legal(std::uint32_t action, const std::vector<Term>& mover_and_arguments);
  Term has_move(game::Value mover);

  // Calls `visit` with the clause's names bound, for every instance whose conditions may hold. It
  // may meet an instance twice.
  void for_each_instance(const game::Clause& clause, const Visit& visit);
  // New free terms that can be any instance's arguments, and perhaps others. None if it has none.
  std::optional<std::vector<Term>> any_arguments(const game::Family& family, Wide most_listed);

  // The rows that the tuple may equal.
  std::vector<Row> select(const game::Set& set, std::span<const Term> tuple);
  Term member(std::span<const Term> tuple, const game::Set& set);
  Term is_integer(Term value);

 private:
  using Binders = std::span<const game::Binder>;

  struct Condition {
    const game::Expr* expr = nullptr;
    bool positive = true;
    std::optional<Term> equals;  // if the expression is a term
    std::size_t level = 0;       // how many binders it needs
  };
  // The bindings under which some conditions hold.
  struct Query {
    enum class Need { each_once, each, some };

    Binders binders;
    Need need = Need::each;
    std::vector<Condition> conditions;
    std::function<Term()> last_condition;  // reads all binders
  };
  // Unbinds the names that were bound during its life.
  class Scope {
   public:
    explicit Scope(Encoder& encoder) : names_(encoder.names_), size_(names_.size()) {}
    Scope(const Scope&) = delete;
    ~Scope() { names_.resize(size_); }

   private:
    Match& names_;
    std::size_t size_;
  };
  struct Recursion {
    const game::Definition* definition;
    std::vector<Term> arguments;
    std::size_t stage;
    Term flag;
  };

  Term atom(const game::Expr& expr);
  Term connective(const game::Expr& expr);
  Term comparison(const game::Expr& expr);
  Term does(std::uint32_t action, const std::vector<Term>& values);
  Term state_is(std::span<const Term> integers);
  Partial integer(const game::Expr& expr);
  Partial arithmetic(const game::Expr& expr);
  Partial fluent(const game::Expr& expr);
  Partial look_up(const game::Set& keys, const Tuple& key,
                  const std::function<Term(std::uint64_t)>& item);
  Term member(std::span<const Term> values, const game::SetExpr& set);
  Term in_range(Term value, Term low, Term high, Term step);
  Term equal(std::span<const Term> left, std::span<const Term> right);

  Term local(game::LocalId id) const;
  void bind(const game::Binder& binder, std::span<const Term> values);
  Term bind(const game::Family& family, std::span<const Term> arguments);
  Partial remembered(const void* subject, const std::vector<Term>& arguments,
                     const std::function<Partial()>& encode);
  Partial call(const game::Definition& definition, const std::vector<Term>& arguments);
  Term recursive_call(const game::Definition& definition, const std::vector<Term>& arguments);
  Term derived(game::Clause::Kind kind, std::uint32_t id, const game::Family* family,
               const std::vector<Term>& arguments);
  Partial quantified(const game::Expr& expr);

  static void add_condition(Query& query, Condition condition);
  Term condition(const Condition& condition);
  Term exists(const Query& query);
  void solve(const Query& query, const Visit& visit);
  void enumerate(const Query& query, const Match& match, std::size_t level, Term guard,
                 const Visit& visit);
  std::vector<Tuple> rows(const game::SetExpr& set);
  std::optional<std::vector<Tuple>> witnesses(const Query& query, const Match& match,
                                              std::size_t level);
  std::optional<Probe> bind_probes(Binders binders, const Match& match);
  Term conditions_from(const Query& query, std::size_t level);
  std::optional<std::vector<Term>> any_row(const game::SetExpr& set, Wide most_listed);

  const game::Game& game_;
  Terms& terms_;
  explore::Shapes shapes_;
  game::Set agents_;
  game::Set movers_;
  std::deque<Stage> stages_;
  std::size_t stage_ = 0;
  Match names_;  // the last binding of a name counts
  absl::flat_hash_map<std::tuple<const void*, std::size_t, std::vector<Term>>, Partial> known_;
  std::deque<Recursion> recursions_;  // that still lack their lemma
};

}  // namespace gdlz::prove
