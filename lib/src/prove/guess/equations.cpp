#include <fmt/format.h>

#include <algorithm>
#include <boost/integer/mod_inverse.hpp>

#include "game/arithmetic.hpp"
#include "prove/guess/guesses.hpp"

namespace gdlz::prove {
namespace {

using game::Value;
using game::Wide;
using Equation = std::vector<Value>;  // a factor for each measure

// Elimination modulo a prime cannot overflow. Small factors are read back from their residues.
constexpr Value prime = 2'147'483'647;
constexpr Value largest_factor = 100'000;
constexpr Value largest_denominator = 120;

Value residue(Wide number) { return static_cast<Value>((number % prime + prime) % prime); }

// Karr's method: starts from "no measure ever changes", and weakens that by each sample. Each
// equation that is left gives one measure in terms of simpler ones.
std::vector<Equation> nullspace(const Observations& seen) {
  const std::size_t size = seen.measures.size();
  std::vector<Equation> equations(size, Equation(size));
  for (std::size_t i = 0; i < size; ++i) equations[i][i] = 1;
  Equation changes(size);
  for (std::size_t sample = 1; sample < seen.samples.states().size(); ++sample) {
    for (std::size_t i = 0; i < size; ++i)
      changes[i] = residue(Wide{seen.values[i][sample]} - seen.values[i][0]);
    std::vector<Value> errors;
    for (const Equation& equation : equations) {
      Wide error = 0;
      for (std::size_t i = 0; i < size; ++i) error += equation[i] * changes[i];
      errors.push_back(residue(error));
    }
    const std::size_t pivot =
        std::ranges::find_if(errors, [](Value error) { return error != 0; }) - errors.begin();
    if (pivot == errors.size()) continue;
    const Value inverse = boost::integer::mod_inverse(errors[pivot], prime);
    for (std::size_t other = pivot + 1; other < equations.size(); ++other) {
      const Value ratio = prime - errors[other] * inverse % prime;
      for (std::size_t i = 0; i < size; ++i)
        equations[other][i] = (equations[other][i] + ratio * equations[pivot][i]) % prime;
    }
    equations.erase(equations.begin() + pivot);
  }
  return equations;
}

std::optional<Equation> with_small_factors(const Equation& residues) {
  for (Value scale = 1; scale <= largest_denominator; ++scale) {
    Equation factors;
    for (const Value each : residues)
      factors.push_back((each * scale + prime / 2) % prime - prime / 2);
    if (std::ranges::all_of(factors, [](Value each) { return std::abs(each) <= largest_factor; }))
      return factors;
  }
  return std::nullopt;
}

// Puts a family's sum in the place of its instances, where they all have one factor.
void gather_sums(const std::vector<Measure>& measures, Equation& factors) {
  for (std::size_t total = 0; total < measures.size(); ++total) {
    const Measure& sum = measures[total];
    if (sum.kind != Measure::Kind::total || sum.counted || sum.parts.size() < 3) continue;
    std::vector<std::size_t> members;
    for (std::size_t i = 0; i < total; ++i) {
      if (measures[i].kind == Measure::Kind::variable &&
          std::ranges::count(sum.parts, measures[i].parts[0].slot, &Measure::Part::slot) > 0)
        members.push_back(i);
    }
    if (members.size() != sum.parts.size()) continue;
    const Value factor = factors[members[0]];
    if (std::ranges::any_of(members, [&](std::size_t i) { return factors[i] != factor; })) continue;
    for (const std::size_t i : members) factors[i] = 0;
    factors[total] += factor;
  }
}

// Empty if it says nothing.
std::string equation_text(const Observations& seen, const Equation& factors) {
  std::vector<std::string> sides[2];
  Wide constant = 0;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    if (factors[i] == 0) continue;
    const Value size = std::abs(factors[i]);
    const std::string& text = seen.measures[i].text;
    sides[factors[i] < 0 ? 1 : 0].push_back(size == 1 ? text : fmt::format("{} * {}", size, text));
    constant += Wide{factors[i]} * seen.values[i][0];
  }
  if (sides[0].empty()) return "";
  if (sides[1].empty()) return fmt::format("{} = {}", fmt::join(sides[0], " + "), constant);
  if (constant != 0)
    sides[constant < 0 ? 0 : 1].push_back(fmt::format("{}", constant < 0 ? -constant : constant));
  return fmt::format("{} = {}", fmt::join(sides[0], " + "), fmt::join(sides[1], " + "));
}

}  // namespace

Observations::Observations(const std::vector<Measure>& all, const Samples& from)
    : measures(all), samples(from) {
  for (const Measure& measure : measures) {
    std::vector<Value>& own = values.emplace_back();
    for (const game::State* state : samples.states()) own.push_back(measure.of(*state));
  }
}

void guess_equations(const Observations& seen, Guesses& guesses) {
  for (const Equation& residues : nullspace(seen)) {
    std::optional<Equation> factors = with_small_factors(residues);
    if (!factors) continue;
    gather_sums(seen.measures, *factors);
    if (std::string text = equation_text(seen, *factors); !text.empty())
      guesses.push_back(std::move(text));
  }
}

}  // namespace gdlz::prove
