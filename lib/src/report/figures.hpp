#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/report.hpp"

// The figures that are worked out from counts, and how counts are written.
namespace gdlz::report {

// Every digit: "42", "between 40 and 90" or "at least 40".
std::string in_full(const logic::Count& count);
// For a table: "42", "1.21e24", "40..90" or "≥ 40".
std::string in_short(const logic::Count& count);

// None unless the count is exact and above 0.
std::optional<double> log10_of(const logic::Count& count);

// Translated atoms for each atom of the source; none unless both are known. It may be infinite.
std::optional<double> blow_up(const logic::Growth& growth);
std::string blow_up_text(const logic::Growth& growth);  // "" if there is none

// Along a play: the same for its first stage alone, which is the paper's comparison.
std::string stage_blow_up_text(const logic::Growth& growth, const logic::Size& stage);

// The rule's part of the translated atoms, from 0 to 1.
double share_of(const RuleRow& rule, const Report& report);
// The few rules with the most translated atoms, the most first.
std::vector<const RuleRow*> costliest(const Report& report);

std::uint32_t line_of(const RuleRow& rule, const Report& report);
// The game's file, or the included one that has the rule.
const std::string& file_of(const RuleRow& rule, const Report& report);
std::string text_of(const RuleRow& rule, const Report& report);  // all of it
std::string excerpt_of(const RuleRow& rule, const Report& report);
const std::string& name_of(const Report& report);  // its title, or else its file

// Why the counts of a recursive game are so large.
std::string unrolling_note(const Report& report);
std::string prolog_note(const std::string& definition);

// The terms of Theorem 3's sum, by their JSON keys.
std::vector<std::pair<std::string, logic::Count>> terms_of(const logic::Theorem3& sum);

// Null when the list has none of that name.
const KifSize* find_kif(const std::vector<KifSize>& sizes, std::string_view name);

}  // namespace gdlz::report
