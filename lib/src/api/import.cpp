#include "import/import.hpp"

#include "api/results.hpp"
#include "gdlz/rulesheet.hpp"

namespace gdlz {

Result<Import> Rulesheet::to_gdlz(const ImportOptions& options) const {
  return api::to_result<Import>([&](Diagnostics& warnings) {
    import::Imported imported =
        import::import_rulesheet(source_, limits_, options.check, &warnings);
    Import result{.text = std::move(imported.text)};
    for (const import::Renaming& renaming : imported.renamings) {
      result.renamings.push_back(describe(renaming));
    }
    return result;
  });
}

}  // namespace gdlz
