#include "logic/latex.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <map>

#include "source/unicode.hpp"

namespace gdlz::logic {
namespace {

// The command for math mode, or "".
std::string_view math_command(char32_t code) {
  static const std::map<char32_t, std::string_view> commands{{U'¬', "\\neg"},
                                                             {U'○', "\\bigcirc"},
                                                             {U'◯', "\\bigcirc"},
                                                             {U'∧', "\\land"},
                                                             {U'∨', "\\lor"},
                                                             {U'→', "\\to"},
                                                             {U'↔', "\\leftrightarrow"},
                                                             {U'⊤', "\\top"},
                                                             {U'⊥', "\\bot"},
                                                             {U'⟨', "\\langle"},
                                                             {U'⟩', "\\rangle"},
                                                             {U'≤', "\\leq"},
                                                             {U'≥', "\\geq"},
                                                             {U'≠', "\\neq"},
                                                             {U'∈', "\\in"},
                                                             {U'∀', "\\forall"},
                                                             {U'∃', "\\exists"},
                                                             {U'⋀', "\\bigwedge"},
                                                             {U'⋁', "\\bigvee"},
                                                             {U'−', "-"},
                                                             {U'′', "{}'"},
                                                             {U'’', "{}'"},
                                                             {U'×', "\\times"},
                                                             {U'Γ', "\\Gamma"},
                                                             {U'Δ', "\\Delta"},
                                                             {U'Θ', "\\Theta"},
                                                             {U'Λ', "\\Lambda"},
                                                             {U'Ξ', "\\Xi"},
                                                             {U'Π', "\\Pi"},
                                                             {U'Σ', "\\Sigma"},
                                                             {U'Φ', "\\Phi"},
                                                             {U'Ψ', "\\Psi"},
                                                             {U'Ω', "\\Omega"}};
  static constexpr std::array<std::string_view, 25> greek{
      "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\epsilon", "\\zeta", "\\eta",
      "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",      "\\nu",   "\\xi",
      "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",   "\\tau",  "\\upsilon",
      "\\varphi", "\\chi",  "\\psi",   "\\omega"};
  if (code >= U'α' && code <= U'ω') return greek.at(code - U'α');
  const auto found = commands.find(code);
  return found == commands.end() ? "" : found->second;
}

// Such as \"{o}, or "".
std::string accented_letter(char32_t code) {
  static const std::map<utf8proc_int32_t, char> accents{
      {0x300, '`'}, {0x301, '\''}, {0x302, '^'}, {0x303, '~'}, {0x304, '='}, {0x306, 'u'},
      {0x307, '.'}, {0x308, '"'},  {0x30A, 'r'}, {0x30B, 'H'}, {0x30C, 'v'}, {0x327, 'c'}};
  if (code == U'ß') return "\\ss{}";
  std::array<utf8proc_int32_t, 2> parts{};
  int boundary = 0;
  const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(code), parts.data(),
                                             parts.size(), UTF8PROC_DECOMPOSE, &boundary);
  const auto accent = accents.find(parts[1]);
  if (count != 2 || parts[0] >= 0x80 || accent == accents.end()) return "";
  return fmt::format("\\{}{{{}}}", accent->second, static_cast<char>(parts[0]));
}

std::string ascii_text(char byte) {
  const auto is_in = [&](std::string_view bytes) { return bytes.find(byte) != bytes.npos; };
  if (is_in("#%&_{}")) return {'\\', byte};
  if (is_in("<>|")) return fmt::format("${}$", byte);
  if (is_in("\\$^~\"`")) return fmt::format("\\texttt{{\\char{}}}", int{byte});
  // These would join a neighbour in a ligature, or be an argument of the \\ before them.
  return is_in("-[*") ? fmt::format("{{{}}}", byte) : std::string(1, byte);
}

std::string character_text(char32_t code) {
  if (code >= ' ' && code < 0x7F) return ascii_text(static_cast<char>(code));
  if (const auto command = math_command(code); !command.empty()) {
    return fmt::format("${}$", command);
  }
  const std::string letter = accented_letter(code);
  return letter.empty() ? fmt::format("{{[}}U+{:04X}]", std::uint32_t{code}) : letter;
}

}  // namespace

std::string latex_text(std::string_view text) {
  std::string result;
  for (const char32_t code : characters_of(text)) result += character_text(code);
  return result;
}

std::string latex_signs(std::string_view signs) {
  std::string result;
  for (const char32_t code : characters_of(signs)) {
    result += code < 0x80 ? std::string(1, static_cast<char>(code))
                          : fmt::format("{} ", math_command(code));
  }
  return result;
}

std::string latex_name(std::string_view name) {
  const bool is_ascii = count_characters(name) == name.size();
  return fmt::format("\\{}{{{}}}", is_ascii ? "mathit" : "textit", latex_text(name));
}

}  // namespace gdlz::logic
