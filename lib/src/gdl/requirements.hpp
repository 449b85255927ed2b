#pragma once

#include "gdl/validate.hpp"

// What the validator holds a program to, as docs/players.md has it.
namespace gdlz::gdl::requirement {

// Relations.
constexpr Requirement used = {"a relation is never used",
                              "ggp-base's network builder can crash on it"};
constexpr Requirement defined = {"a relation has no fact or rule",
                                 "ggp-base's network builder can crash on it", true};
constexpr Requirement complete = {"a relation that players need is missing", "players ask for it"};
constexpr Requirement has_lists = {
    "a list of all fluents or moves is missing",
    "a network's builder must then work them out, which can be slow"};
constexpr Requirement no_mutual_recursion = {"mutual recursion", "network builders can hang on it"};
constexpr Requirement no_ground_cycle = {
    "recursion through the state has a cycle among its ground rules",
    "a network gets a loop, and a Prolog player hangs; count the rounds in an argument"};
constexpr Requirement stratified = {"a relation depends on itself through `not`",
                                    "players order relations by name alone"};
constexpr Requirement restricted = {"a recursive call breaks the recursion restriction",
                                    "ggp-base's validator refuses it"};
constexpr Requirement static_lists = {"a relation must be static",
                                      "networks are built before play"};
constexpr Requirement before_move = {"a relation may not depend on `does`",
                                     "players ask for it before any move is made"};

// Rules.
constexpr Requirement plain_head = {"a keyword cannot be a head", "servers keep it for themselves"};
constexpr Requirement facts = {"`init` and `role` must be facts",
                               "some players read them without a prover"};
constexpr Requirement no_or = {"a rule has `or`",
                               "players multiply it out, so k of them make 2^k rules"};
constexpr Requirement plain_literal = {
    "a literal is not one plain sentence",
    "ggp-base gets `and` and `not` around `or` wrong, and its validator refuses `not distinct`"};
constexpr Requirement unread_heads = {"a body reads `init`, `next` or `sees`",
                                      "GDL allows them only as heads"};
constexpr Requirement negated_helper = {
    "`legal`, `goal` or `terminal` stands under `not`, with no helper",
    "players order relations by name alone"};
constexpr Requirement bound_tests = {"`not` or `distinct` comes before its variables are bound",
                                     "Prolog players keep the order, and so play another game"};
constexpr Requirement bound_head = {"a head has a variable that the body does not bind",
                                    "GDL does not allow it", true};
constexpr Requirement no_repeat = {"a literal repeats a variable",
                                   "ggp-base's network builder has mishandled repeats"};
constexpr Requirement no_bare_fact = {"a fact has no arguments",
                                      "ggplib's reader stops at it; give it a body"};

// Names.
constexpr Requirement keyword_arity = {"a keyword has the wrong number of arguments",
                                       "players take it for GDL's own relation"};
constexpr Requirement one_arity = {"a name has two arities", "players tell terms apart by name",
                                   true};
constexpr Requirement one_kind = {"relations, fluents and moves share a name",
                                  "players tell them apart by name"};
constexpr Requirement flat = {"a term is not flat",
                              "networks are slower to build, and ggplib refuses it in a fact"};
constexpr Requirement plain_variable = {"a variable is not lower-case alphanumeric",
                                        "readers differ on other signs"};
constexpr Requirement unreserved = {"a reserved word is used as a name",
                                    "servers do not scramble it, and validators refuse it"};
constexpr Requirement plain_name = {"a name is neither [a-z][a-z0-9_]* nor a plain integer",
                                    "readers differ on other signs, and `07` is not `7`"};

// The game.
constexpr Requirement goal_range = {"a goal is not in 0..100", "players read it as such a number"};
constexpr Requirement has_goal = {"a role has no goal", "players ask for it"};
constexpr Requirement has_move = {"a role has no move", "ggplib and Sancho crash as they load"};
constexpr Requirement known_role = {"a move or a goal belongs to no role",
                                    "ggplib crashes as it loads"};
constexpr Requirement produced = {"a fluent is tested but never produced",
                                  "ggp-base's network builder can lose legal moves", true};
constexpr Requirement in_base = {"`base` lacks a fluent", "a network has no node for it"};
constexpr Requirement in_input = {"`input` lacks a move", "a network has no node for it"};
constexpr Requirement true_start = {
    "with no fluent true and no move made, `next` derives a fluent that `init` lacks",
    "ggplib adds it to the initial state; let the rule test a fluent or a move"};
constexpr Requirement no_lone_copy = {
    "the only `next` rule of a fluent that changes just copies it",
    "ggp-base's network builder takes the fluent for static; give it a second rule"};
constexpr Requirement no_covered_fact = {
    "a fact is also an instance of a rule's head",
    "ggp-base's network builder forgets the fact; give it a body"};

}  // namespace gdlz::gdl::requirement
