// The pipeline, from a checked game to text.

#include "api/check.hpp"
#include "api/options.hpp"
#include "api/results.hpp"
#include "display/stylesheet.hpp"
#include "editor/description.hpp"
#include "encode/compact/pipeline.hpp"
#include "encode/encode.hpp"
#include "explore/check.hpp"
#include "gdl/write.hpp"
#include "gdlz/game.hpp"
#include "logic/listing.hpp"
#include "path/path.hpp"
#include "path/st_model.hpp"
#include "report/report.hpp"
#include "source/messages.hpp"

namespace gdlz {
namespace {

bool names_a_pass(const TranslateOptions& options) {
  return !options.skip_passes.empty() || !options.dump_after.empty();
}

bool writes_rulesheet(const TranslateOptions& options) {
  using enum TranslateOptions::Emit;
  return (options.emit == kif || options.emit == infix) && !options.formula;
}

class Pipeline {
 public:
  Pipeline(const TranslateOptions& options, const Limits& limits, Diagnostics& warnings)
      : options_(options), limits_(limits), warnings_(warnings) {}

  void run(game::Game game) {
    if (options_.play) {
      play_ = api::to_source(*options_.play, limits_);
      if (options_.check) warnings_ = path::false_assertions(game, play_, limits_);
    } else {
      game = explore::infer_ranges(std::move(game), limits_);
    }
    const logic::Description sigma =
        options_.formula
            ? logic::Description(game, decode("--formula", *options_.formula, limits_), limits_)
            : logic::Description(game);
    if (options_.emit == Emit::model || options_.emit == Emit::dot) {
      put_model(game);
    } else if (writes_rulesheet(options_)) {
      put_rulesheet(game);
    } else {
      put_formulas(game, sigma);
    }
    if (options_.measure == Measure::none) return;
    report::Report measured = report::measure(game, sigma,
                                              {.play = play_,
                                               .limits = limits_,
                                               .max_subformulas = options_.max_subformulas,
                                               .is_quick = options_.measure == Measure::quick});
    measured.kif = sizes_;
    measured.is_written = true;
    measured.listing = listing_;
    translation.report = Report(std::move(measured));
  }

  Translation translation;

 private:
  using Emit = TranslateOptions::Emit;
  using Measure = TranslateOptions::Measure;

  void put_rulesheet(const game::Game& game) {
    if (play_) return put_kif(game, "path", path::encode_path(game, play_, limits_));
    if (options_.check) {
      translation.verdict = api::to_verdict(game, explore::quick_check(game, limits_, &warnings_));
    }
    const encode::Options options = encoder_options();
    const report::Encoded encoded = report::encode_and_predict(game, options);
    warn_of_size(game.source, encoded.network, warnings_);
    put_kif(game, std::string(name_of(options.encoding)), encoded.program);
    sizes_.back().network = encoded.network;
  }

  void put_formulas(const game::Game& game, const logic::Description& sigma) {
    const auto notation =
        options_.emit == Emit::latex ? logic::Notation::latex : logic::Notation::text;
    put(play_ ? path::list_formulas(game, sigma, play_, notation, limits_)
              : logic::list_formulas(game, sigma, notation, limits_));
    listing_ = sigma.is_formula ? "the translation of one formula" : "the translated formulas";
  }

  void put_model(const game::Game& game) {
    const path::StModel model = play_ ? path::st_model_of(path::read_model(game, play_, limits_))
                                      : path::tr_m_f(game, limits_);
    put(options_.emit == Emit::dot ? path::draw_model(game, model) : path::list_model(game, model));
    listing_ = "the " + counted(model.states.size(), "state") + (play_ ? " of one play" : "");
  }

  encode::Options encoder_options() {
    using Tune = TranslateOptions::Tune;
    return {.encoding = api::to_encoding(options_.encoding),
            .limits = limits_,
            .skipped_passes = options_.skip_passes,
            .dumped_passes = options_.dump_after,
            .dump = [this](std::string_view text) { translation.dump += text; },
            .verify_passes = names_a_pass(options_),
            .tune = options_.tune == Tune::both     ? encode::Tune::both
                    : options_.tune == Tune::prover ? encode::Tune::prover
                                                    : encode::Tune::network};
  }

  void put(std::string_view text) {
    translation.bytes += text.size();
    if (options_.sink) {
      options_.sink(text);
    } else {
      translation.text += text;
    }
  }

  void put_kif(const game::Game& game, std::string name, const gdl::Program& program) {
    const gdl::Syntax syntax = options_.emit == Emit::infix ? gdl::Syntax::infix : gdl::Syntax::kif;
    const gdl::Size size = gdl::write(
        program, [this](std::string_view text) { put(text); }, syntax);
    translation.rules = size.rules;
    translation.facts = size.facts;
    sizes_.push_back({std::move(name), size.rules, size.facts, size.bytes});
    if (!options_.for_server) return;
    translation.description = editor::first_comment(*game.source, limits_);
    translation.stylesheet = display::stylesheet(game, program);
  }

  const TranslateOptions& options_;
  const Limits& limits_;
  Diagnostics& warnings_;
  SourcePtr play_;
  std::vector<report::KifSize> sizes_;
  std::string listing_;  // what was written, if not a rulesheet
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
                            writes_rulesheet(options) && !options.play;
    if (names_a_pass(options) && !is_compact) {
      throw Error(Error::Kind::usage, "only the compact encoding has passes",
                  "leave out --skip-pass and --dump-after");
    }
    using enum TranslateOptions::Emit;
    if (options.formula && (options.emit == model || options.emit == dot)) {
      throw Error(Error::Kind::usage, "a formula has no model of its own",
                  "leave out --formula, or --emit");
    }
    Pipeline pipeline(options, limits_, warnings);
    pipeline.run(*details_);
    return std::move(pipeline.translation);
  });
}

}  // namespace gdlz
