#pragma once

#if __has_include(<z3.h>)
#include <z3.h>

namespace gdlz::prove {

// clang-format off
#define GDLZ_Z3_FUNCTIONS(F)                                                                     \
  F(mk_config) F(del_config) F(mk_context) F(del_context) F(set_error_handler) F(get_error_code) \
  F(mk_bool_sort) F(mk_int_sort) F(mk_int_symbol) F(mk_string_symbol) F(mk_const) F(mk_numeral)  \
  F(mk_true) F(mk_not) F(mk_and) F(mk_implies) F(mk_eq) F(mk_le) F(mk_ite)                       \
  F(mk_add) F(mk_mul) F(mk_div) F(mk_mod)                                                        \
  F(mk_params) F(params_inc_ref) F(params_dec_ref) F(params_set_uint) F(params_set_bool)         \
  F(mk_simple_solver) F(solver_inc_ref) F(solver_dec_ref)                                        \
  F(solver_set_params) F(solver_assert) F(solver_check_assumptions)                              \
  F(solver_get_model) F(model_inc_ref) F(model_dec_ref) F(model_get_const_interp)                \
  F(to_app) F(get_app_decl) F(get_bool_value) F(get_numeral_int64)                               \
  F(solver_get_unsat_core) F(ast_vector_inc_ref) F(ast_vector_dec_ref) F(ast_vector_size)        \
  F(ast_vector_get) F(solver_get_statistics) F(stats_inc_ref) F(stats_dec_ref) F(stats_size)     \
  F(stats_get_key) F(stats_is_uint) F(stats_get_uint_value) F(stats_get_double_value)
// clang-format on

// Z3's C interface. Linking to it would slow every start of a program, so it is loaded on first
// use.
struct Z3Library {
#define GDLZ_Z3_MEMBER(name) decltype(&Z3_##name) name = nullptr;  // NOLINT(*-macro-parentheses)
  GDLZ_Z3_FUNCTIONS(GDLZ_Z3_MEMBER)
#undef GDLZ_Z3_MEMBER
};

// Throws Unsupported if Z3 is not installed.
const Z3Library& z3_library();

}  // namespace gdlz::prove

#endif
