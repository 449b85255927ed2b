#include "gdlz/parts.hpp"

#include "api/options.hpp"
#include "api/results.hpp"
#include "game/parts.hpp"

namespace gdlz {

Result<Outline> outline(const Input& input, const Limits& limits) {
  return api::to_result<Outline>([&](Diagnostics& /*warnings*/) {
    Outline found;
    for (const syntax::Item& item :
         syntax::parse_with_recovery(api::to_source(input, limits), limits).items) {
      if (item.kind == syntax::Item::Kind::agents) found.declares_agents = true;
      if (item.kind != syntax::Item::Kind::include) continue;
      found.included_paths.push_back(
          game::included_path(input.name, item.declarations[0].name.text));
    }
    return found;
  });
}

}  // namespace gdlz
