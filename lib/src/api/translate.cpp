// The pipeline, from a checked game to text.

#include "api/check.hpp"
#include "api/options.hpp"
#include "api/results.hpp"
#include "encode/compact/pipeline.hpp"
#include "encode/encode.hpp"
#include "explore/check.hpp"
#include "gdl/write.hpp"
#include "gdlz/game.hpp"
#include "logic/listing.hpp"
#include "path/path.hpp"
#include "report/report.hpp"

namespace gdlz {
namespace {

bool names_a_pass(const TranslateOptions& options) {
  return !options.skip_passes.empty() || !options.dump_after.empty();
}

class Pipeline {
 public:
  Pipeline(const TranslateOptions& options, const Limits& limits, Diagnostics& warnings)
      : options_(options), limits_(limits), warnings_(warnings) {}

  void translate_game(const game::Game& source_game) {
    const game::Game game = explore::infer_ranges(source_game, limits_);
    if (options_.emit == Emit::formulas) {
      put(logic::list_formulas(game, limits_));
    } else {
      if (options_.check) {
        translation.verdict =
            api::to_verdict(game, explore::quick_check(game, limits_, &warnings_));
      }
      const bool expand = options_.encoding == TranslateOptions::Encoding::expand;
      put_kif(expand ? "expand" : "compact", encode::encode(game, encoder_options()));
    }
    if (const auto effort = report_effort()) keep(report::measure(game, *effort));
  }

  void translate_play(const game::Game& game, const SourcePtr& play) {
    if (options_.check) warnings_ = path::false_assertions(game, play, limits_);
    if (options_.emit == Emit::formulas) {
      put(path::list_formulas(game, play, limits_));
    } else if (options_.emit == Emit::model) {
      put(path::list_model(game, play, limits_));
    } else {
      put_kif("path", path::encode_path(game, play, limits_));
    }
    if (const auto effort = report_effort()) {
      keep(report::measure_path(game, play, *effort, limits_));
    }
  }

  Translation translation;
  std::optional<report::Report> measured;

 private:
  using Emit = TranslateOptions::Emit;
  using Measure = TranslateOptions::Measure;

  encode::Options encoder_options() {
    return {.encoding = api::to_encoding(options_.encoding),
            .limits = limits_,
            .skipped_passes = options_.skip_passes,
            .dumped_passes = options_.dump_after,
            .dump = [this](std::string_view text) { translation.dump += text; },
            .verify_passes = names_a_pass(options_)};
  }

  void put(std::string_view text) {
    translation.bytes += text.size();
    if (options_.sink) {
      options_.sink(text);
    } else {
      translation.text += text;
    }
  }

  void put_kif(std::string name, const gdl::Program& program) {
    const gdl::Size size = gdl::write(program, [this](std::string_view text) { put(text); });
    translation.rules = size.rules;
    translation.facts = size.facts;
    sizes_.push_back({std::move(name), size.rules, size.facts, size.bytes});
  }

  std::optional<report::Effort> report_effort() const {
    if (options_.measure == Measure::none) return std::nullopt;
    return options_.measure == Measure::quick ? report::Effort::quick : report::Effort::full;
  }

  void keep(report::Report report) {
    report.kif = sizes_;
    measured = std::move(report);
  }

  const TranslateOptions& options_;
  const Limits& limits_;
  Diagnostics& warnings_;
  std::vector<report::KifSize> sizes_;
};

}  // namespace

std::vector<PassInfo> compact_passes() {
  std::vector<PassInfo> all;
  for (const encode::compact::Pass& pass : encode::compact::passes()) {
    all.push_back({std::string(pass.name), std::string(pass.purpose),
                   pass.use == encode::compact::Pass::Use::required});
  }
  return all;
}

Result<Translation> Game::translate(const TranslateOptions& options) const {
  return api::to_result<Translation>([&](Diagnostics& warnings) {
    const bool is_compact = options.encoding == TranslateOptions::Encoding::compact &&
                            options.emit != TranslateOptions::Emit::formulas && !options.play;
    if (names_a_pass(options) && !is_compact) {
      throw Error(Error::Kind::usage, "only the compact encoding has passes",
                  "leave out --skip-pass and --dump-after");
    }
    Pipeline pipeline(options, limits_, warnings);
    if (options.play) {
      pipeline.translate_play(*details_, api::to_source(*options.play, limits_));
    } else if (options.emit == TranslateOptions::Emit::model) {
      throw Error(Error::Kind::usage, "the model is that of one play, and none is given",
                  "add --path PLAY");
    } else {
      pipeline.translate_game(*details_);
    }
    if (pipeline.measured) pipeline.translation.report = Report(std::move(*pipeline.measured));
    return std::move(pipeline.translation);
  });
}

}  // namespace gdlz
