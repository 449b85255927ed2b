#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "prove/smt/backends.hpp"
#include "prove/smt/z3_library.hpp"

namespace gdlz::prove {

#if __has_include(<z3.h>)

namespace {

// Holds one of Z3's counted objects.
template <class Pointer>
auto counted_object(Z3_context context, Pointer object, void (*keep)(Z3_context, Pointer),
                    void (*drop)(Z3_context, Pointer)) {
  if (object == nullptr) throw Unsupported{"Z3 failed on it"};
  keep(context, object);
  const auto release = [=](Pointer held) { drop(context, held); };
  return std::unique_ptr<std::remove_pointer_t<Pointer>, decltype(release)>(object, release);
}

}  // namespace

class Z3Backend::Context {
 public:
  explicit Context(const Terms& terms) : terms_(terms) {
    Z3_config config = z3_.mk_config();
    context_ = z3_.mk_context(config);
    z3_.del_config(config);
    z3_.set_error_handler(context_, nullptr);  // the default one exits
  }
  Context(const Context&) = delete;
  ~Context() { z3_.del_context(context_); }

  Reply ask(const Question& question) {
    const auto& [formula, assumptions, cone, steps] = question;
    asts_.resize(terms_.size());
    for (const Term term : cone) {
      if (asts_[node_of(term)] == nullptr) asts_[node_of(term)] = sound(translate(term));
    }
    const auto solver = counted_object(context_, z3_.mk_simple_solver(context_), z3_.solver_inc_ref,
                                       z3_.solver_dec_ref);
    configure(solver.get(), steps);
    for (const Term term : cone) state_facts(solver.get(), term);
    state(solver.get(), ast(formula));
    std::vector<Z3_ast> switches;
    for (const Term assumption : assumptions) {
      const std::string label = fmt::format("assumption{}", switches.size());
      switches.push_back(z3_.mk_const(context_, name(label.c_str()), z3_.mk_bool_sort(context_)));
      state(solver.get(), z3_.mk_implies(context_, switches.back(), ast(assumption)));
    }
    const Z3_lbool result =
        z3_.solver_check_assumptions(context_, solver.get(), switches.size(), switches.data());
    const bool failed = z3_.get_error_code(context_) != Z3_OK;
    Reply reply{.steps = count_steps(solver.get())};
    if (!failed && result == Z3_L_TRUE) read_model(solver.get(), cone, reply);
    if (!failed && result == Z3_L_FALSE) read_core(solver.get(), switches, reply);
    return reply;
  }

 private:
  static Z3_ast sound(Z3_ast made) {
    if (made == nullptr) throw Unsupported{"Z3 failed on it"};
    return made;
  }
  Z3_symbol name(const char* text) { return z3_.mk_string_symbol(context_, text); }
  Z3_ast numeral(Wide value) {
    return z3_.mk_numeral(context_, fmt::format("{}", value).c_str(), z3_.mk_int_sort(context_));
  }
  Z3_ast ast(Term term) {
    Z3_ast node = asts_[node_of(term)];
    return is_negated(term) ? z3_.mk_not(context_, node) : node;
  }
  void state(Z3_solver solver, Z3_ast fact) { z3_.solver_assert(context_, solver, sound(fact)); }

  Z3_ast translate(Term term) {
    const Node& node = terms_[term];
    std::vector<Z3_ast> args;
    for (const Term arg : node.args) args.push_back(ast(arg));
    switch (node.kind) {
      case Node::Kind::flag:
      case Node::Kind::input: {
        Z3_sort sort = node.is_formula() ? z3_.mk_bool_sort(context_) : z3_.mk_int_sort(context_);
        return z3_.mk_const(context_, z3_.mk_int_symbol(context_, node_of(term)), sort);
      }
      case Node::Kind::conjunction:
        return args.empty() ? z3_.mk_true(context_)
                            : z3_.mk_and(context_, args.size(), args.data());
      case Node::Kind::is_zero:
        return z3_.mk_eq(context_, args[0], numeral(0));
      case Node::Kind::at_most_zero:
        return z3_.mk_le(context_, args[0], numeral(0));
      case Node::Kind::choice:
        return z3_.mk_ite(context_, args[0], args[1], args[2]);
      case Node::Kind::product:
        return z3_.mk_mul(context_, 2, args.data());
      case Node::Kind::quotient:
        return z3_.mk_div(context_, args[0], args[1]);
      case Node::Kind::remainder:
        return z3_.mk_mod(context_, args[0], args[1]);
      case Node::Kind::linear:
        break;
    }
    for (std::size_t i = 0; i < args.size(); ++i) {
      const Z3_ast pair[] = {numeral(node.factors[i]), args[i]};
      if (node.factors[i] != 1) args[i] = z3_.mk_mul(context_, 2, pair);
    }
    args.push_back(numeral(node.constant));
    return args.size() == 1 ? args[0] : z3_.mk_add(context_, args.size(), args.data());
  }

  // An input needs its bounds. Those of other terms spare the solver some splitting.
  void state_facts(Z3_solver solver, Term term) {
    for (const Term lemma : terms_.lemmas(term)) state(solver, ast(lemma));
    const Node& node = terms_[term];
    if (node.is_formula() || node.kind == Node::Kind::linear) return;
    if (node.low > -infinite) state(solver, z3_.mk_le(context_, numeral(node.low), ast(term)));
    if (node.high < infinite) state(solver, z3_.mk_le(context_, ast(term), numeral(node.high)));
  }

  void configure(Z3_solver solver, std::uint64_t effort) {
    const auto params =
        counted_object(context_, z3_.mk_params(context_), z3_.params_inc_ref, z3_.params_dec_ref);
    const auto set = [&](const char* key, std::uint64_t value) {
      z3_.params_set_uint(context_, params.get(), name(key), static_cast<unsigned>(value));
    };
    set("rlimit", std::clamp<std::uint64_t>(effort, 1, UINT32_MAX));
    z3_.params_set_bool(context_, params.get(), name("ctrl_c"), false);
    // The older simplex counts its work well, where the newer one can run long past a limit.
    set("arith.solver", 2);
    set("relevancy", 0);
    z3_.solver_set_params(context_, solver, params.get());
    if (z3_.get_error_code(context_) != Z3_OK) throw Unsupported{"this Z3 takes no limit on steps"};
  }

  std::uint64_t count_steps(Z3_solver solver) {
    const auto stats = counted_object(context_, z3_.solver_get_statistics(context_, solver),
                                      z3_.stats_inc_ref, z3_.stats_dec_ref);
    for (unsigned i = 0; i < z3_.stats_size(context_, stats.get()); ++i) {
      if (std::string_view(z3_.stats_get_key(context_, stats.get(), i)) != "rlimit count") continue;
      const auto count =
          z3_.stats_is_uint(context_, stats.get(), i)
              ? z3_.stats_get_uint_value(context_, stats.get(), i)
              : static_cast<std::uint64_t>(z3_.stats_get_double_value(context_, stats.get(), i));
      return count - std::exchange(counted_, count);
    }
    return 0;
  }

  void read_model(Z3_solver solver, const std::vector<Term>& cone, Reply& reply) {
    const auto model = counted_object(context_, z3_.solver_get_model(context_, solver),
                                      z3_.model_inc_ref, z3_.model_dec_ref);
    for (const Term term : cone) {
      const Node& node = terms_[term];
      if (node.kind != Node::Kind::flag && node.kind != Node::Kind::input) continue;
      Z3_func_decl variable = z3_.get_app_decl(context_, z3_.to_app(context_, ast(term)));
      Z3_ast given = z3_.model_get_const_interp(context_, model.get(), variable);
      if (given == nullptr) continue;
      std::int64_t value = 0;
      if (node.is_formula()) {
        value = z3_.get_bool_value(context_, given) == Z3_L_TRUE ? 1 : 0;
      } else if (!z3_.get_numeral_int64(context_, given, &value)) {
        return;
      }
      reply.model[node_of(term)] = value;
    }
    reply.answer = Answer::satisfiable;
  }

  void read_core(Z3_solver solver, const std::vector<Z3_ast>& switches, Reply& reply) {
    reply.answer = Answer::unsatisfiable;
    if (switches.empty()) return;
    const auto core = counted_object(context_, z3_.solver_get_unsat_core(context_, solver),
                                     z3_.ast_vector_inc_ref, z3_.ast_vector_dec_ref);
    for (unsigned i = 0; i < z3_.ast_vector_size(context_, core.get()); ++i) {
      const auto place = std::ranges::find(switches, z3_.ast_vector_get(context_, core.get(), i));
      if (place == switches.end()) throw Unsupported{"Z3 failed on it"};
      reply.core.push_back(place - switches.begin());
    }
    std::ranges::sort(reply.core);
  }

  const Z3Library& z3_ = z3_library();
  const Terms& terms_;
  Z3_context context_ = nullptr;
  std::vector<Z3_ast> asts_;  // by node; they live as long as the context
  std::uint64_t counted_ = 0;
};

Reply Z3Backend::ask(const Question& question) { return context_->ask(question); }
Z3Backend::Z3Backend(const Terms& terms) : context_(std::make_unique<Context>(terms)) {}

#else

class Z3Backend::Context {};
Reply Z3Backend::ask(const Question& /*question*/) { return {}; }
Z3Backend::Z3Backend(const Terms& /*terms*/) { throw Unsupported{"gdlz was built without Z3"}; }

#endif

Z3Backend::~Z3Backend() = default;

}  // namespace gdlz::prove
