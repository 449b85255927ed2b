#include "encode/names.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <memory>

#include "gdl/keywords.hpp"
#include "source/unicode.hpp"

namespace gdlz::encode {
namespace {

// Case folded, and with accents taken off.
std::string folded(std::string_view name) {
  utf8proc_uint8_t* bytes = nullptr;
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT |
                                                      UTF8PROC_STRIPMARK | UTF8PROC_CASEFOLD);
  const auto size = utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(name.data()),
                                 static_cast<utf8proc_ssize_t>(name.size()), &bytes, options);
  const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(bytes, &std::free);
  if (size < 0) return std::string(name);
  return {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(size)};
}

std::string spelled_out(char32_t code) {
  static constexpr std::array greek = {
      "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
      "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};
  if (code >= U'α' && code <= U'ω') return greek.at(code - U'α');
  return fmt::format("u{:04x}", static_cast<std::uint32_t>(code));
}

bool is_plain_letter(char32_t code) { return code >= 'a' && code <= 'z'; }

}  // namespace

std::string plain_name(std::string_view name) {
  const std::string text = folded(name);
  std::string plain;
  for (std::string_view rest = text; !rest.empty();) {
    const Character next = first_character(rest);
    rest.remove_prefix(next.bytes);
    if (is_plain_letter(next.code) || (next.code >= '0' && next.code <= '9')) {
      plain += static_cast<char>(next.code);
    } else {
      plain += next.code < 0x80 ? "_" : spelled_out(next.code);
    }
  }
  return !plain.empty() && is_plain_letter(plain.front()) ? plain : "x" + plain;
}

Names::Names(const game::Game& game)
    : symbols_(game.symbols.size()),
      actions_(game.actions.size()),
      percepts_(game.percepts.size()),
      fluents_(game.fluents.size()),
      definitions_(game.definitions.size()) {
  const gdl::Terms keywords;
  for (gdl::TermId id = 0; gdl::is_keyword(id); ++id) taken_.emplace(keywords.name(id));

  const std::vector<Claim> claims = list_claims(game);
  // No name that can stay as it is loses out to another's suffix.
  for (const Claim& claim : claims) {
    if (taken_.insert(claim.wish).second) *claim.name = claim.wish;
  }
  for (const Claim& claim : claims) {
    if (claim.name->empty()) *claim.name = fresh(claim.wish);
    if (*claim.name != lower_case(claim.written)) {
      changes_.push_back(
          fmt::format("{} {} is written {}", claim.kind, claim.written, *claim.name));
    }
  }
  for (const auto& [name, taken] : shared_) *name = *taken;
  if (!game.chance) return;
  const std::size_t chance = game::symbol_index(*game.chance);
  symbols_[chance] = keywords.name(gdl::keyword::random);
  if (game.symbols[chance] != symbols_[chance]) {
    changes_.push_back(fmt::format("chance {} is written random", game.symbols[chance]));
  }
}

// In order of their right to a name.
std::vector<Names::Claim> Names::list_claims(const game::Game& game) {
  const auto spelled = [&](const std::string& written) {
    const auto found = game.spellings.find(written);
    return plain_name(found == game.spellings.end() ? written : found->second);
  };
  absl::flat_hash_map<std::string, std::size_t> symbol_named;
  for (std::size_t i = 0; i < game.symbols.size(); ++i) symbol_named[game.symbols[i]] = i;

  std::vector<Claim> claims;
  std::vector<bool> listed(game.symbols.size());
  const auto claim_symbol = [&](std::size_t index, std::string_view kind) {
    if (listed[index]) return;
    listed[index] = true;
    claims.push_back({game.symbols[index], spelled(game.symbols[index]), kind, &symbols_[index]});
  };
  if (game.chance) listed[game::symbol_index(*game.chance)] = true;
  for (const game::Value agent : game.agents) claim_symbol(game::symbol_index(agent), "agent");
  // Those of one name and one arity are the same term, so none of them need give way.
  absl::flat_hash_map<std::pair<std::string, std::size_t>, const std::string*> terms;
  const auto claim_term = [&](const game::Family& family, std::string_view kind,
                              std::string& name) {
    const auto symbol = symbol_named.find(family.name);
    const auto [same, is_new] = terms.try_emplace({family.name, family.parameters.size()}, &name);
    if (!is_new) {
      shared_.emplace_back(&name, same->second);
    } else if (symbol != symbol_named.end() && family.parameters.empty() &&
               game::symbol_value(symbol->second) != game.chance) {
      claim_symbol(symbol->second, kind);
      shared_.emplace_back(&name, &symbols_[symbol->second]);
    } else {
      claims.push_back({family.name, spelled(family.name), kind, &name});
    }
  };
  for (std::size_t id = 0; id < actions_.size(); ++id) {
    claim_term(game.actions[id], "action", actions_[id]);
  }
  for (std::size_t index = 0; index < game.symbols.size(); ++index) claim_symbol(index, "symbol");
  for (std::size_t id = 0; id < percepts_.size(); ++id) {
    claim_term(game.percepts[id], "percept", percepts_[id]);
  }
  for (std::size_t id = 0; id < game.fluents.size(); ++id) {
    const game::Fluent& fluent = game.fluents[id];
    claims.push_back({fluent.name, plain_name(fluent.name),
                      fluent.is_prop() ? "proposition" : "variable", &fluents_[id]});
  }
  for (std::size_t id = 0; id < game.definitions.size(); ++id) {
    const std::string& written = game.definitions[id].name;
    claims.push_back({written, plain_name(written), "definition", &definitions_[id]});
  }
  return claims;
}

std::string Names::value(game::Value value) const {
  return game::is_symbol(value) ? symbols_[game::symbol_index(value)] : std::to_string(value);
}

std::string Names::fresh(std::string_view wish) {
  std::string stem = plain_name(wish);
  if (taken_.insert(stem).second) return stem;
  unsigned& suffix = last_suffix_.try_emplace(stem, 1).first->second;
  while (true) {
    std::string name = fmt::format("{}_{}", stem, ++suffix);
    if (taken_.insert(name).second) return name;
  }
}

}  // namespace gdlz::encode
