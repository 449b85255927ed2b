#include "fuzz/targets.hpp"

#include <stdexcept>
#include <string>

#include "encode/encode.hpp"
#include "explore/check.hpp"
#include "explore/play.hpp"
#include "game/load.hpp"
#include "gdl/read.hpp"
#include "gdl/validate.hpp"
#include "gdl/write.hpp"
#include "import/import.hpp"
#include "lint/load.hpp"
#include "report/report.hpp"
#include "support/files.hpp"
#include "syntax/parse.hpp"
#include "syntax/print.hpp"

namespace gdlz::test {
namespace {

// Low, so that the fuzzer's time goes to many small inputs and the limits themselves are met.
constexpr Limits fuzz_limits{
    .max_nesting = 100, .max_instances = 5000, .max_rules = 5000, .max_states = 100};

void demand(bool holds, const std::string& otherwise) {
  if (!holds) throw std::logic_error(otherwise);
}

// An InternalError is no refusal, and passes through.
template <class Work>
void allow_refusal(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    demand(!error.diagnostics().empty(), "a refusal has no message");
  }
}

// What gdlz wrote, it must read: here a refusal is a bug, unless it is for size.
template <class Read>
void read_back(const std::string& text, const Read& read) {
  try {
    read(decode("written", text));
  } catch (const Error& error) {
    demand(error.kind() == Error::Kind::limit, text + error.what());
  }
}

int with_source(const std::uint8_t* bytes, std::size_t size, void (*work)(const SourcePtr&)) {
  allow_refusal([&] { work(decode("input", {reinterpret_cast<const char*>(bytes), size})); });
  return 0;
}

game::Game load_and_render(const SourcePtr& source) {
  Diagnostics warnings;
  game::Game game = game::load(source, {.limits = fuzz_limits}, &warnings);
  render(warnings);
  return game;
}

void try_game(const SourcePtr& source) {
  allow_refusal([&] { load_and_render(source); });
  const std::string printed = syntax::print(syntax::parse(source, fuzz_limits));
  read_back(printed, [&](const SourcePtr& again) {
    demand(syntax::print(syntax::parse(again)) == printed, "printing is not stable:\n" + printed);
  });
}

struct PlayedSample {
  explicit PlayedSample(const char* path)
      : game(game::load(decode(path, read_file(project_path(path))))) {}

  game::Game game;
  explore::Model model{game};
};

void try_play(const SourcePtr& source) {
  static PlayedSample samples[] = {PlayedSample("samples/nim.gdlz"),
                                   PlayedSample("samples/tictactoe.gdlz")};
  for (PlayedSample& sample : samples) {
    allow_refusal([&] {
      const explore::Play play = explore::replay(sample.model, source, fuzz_limits).path.moves;
      if (play.empty()) return;
      read_back(explore::write_play(sample.game, play), [&](const SourcePtr& again) {
        demand(explore::replay(sample.model, again).path.moves == play, "the saved play differs");
      });
    });
  }
}

void try_kif(const SourcePtr& source) {
  const gdl::Program program = gdl::read(source, fuzz_limits);
  gdl::validate(program, fuzz_limits);
  gdl::write(program);
  Diagnostics warnings;
  lint::load(source, fuzz_limits, warnings);
  render(warnings);
}

void try_encoding(const game::Game& game, const encode::Options& options) {
  allow_refusal([&] {
    const std::string kif = gdl::write(encode::encode(game, options));
    read_back(kif, [&](const SourcePtr& again) {
      const std::vector<gdl::Finding> findings = gdl::validate(gdl::read(again));
      if (!findings.empty()) throw std::logic_error(kif + gdl::describe(findings.front()));
    });
  });
}

// A game with a fault goes on to the encoders too, as it does with --no-check.
void try_translation(const SourcePtr& source) {
  const game::Game game = explore::infer_ranges(load_and_render(source), fuzz_limits);
  allow_refusal([&] {
    const explore::CheckResult result =
        explore::check(game, {.limits = fuzz_limits, .search_steps = 20000, .random_steps = 5000});
    for (const explore::Fault& fault : result.faults) render(explore::diagnose(game, fault));
  });
  try_encoding(game, {.encoding = encode::Encoding::expand, .limits = fuzz_limits});
  try_encoding(game, {.encoding = encode::Encoding::paper, .limits = fuzz_limits});
  // The input's length also picks the size of table past which arithmetic goes by digit.
  try_encoding(
      game, {.limits = fuzz_limits, .max_table_rows = source->text().size() % 2 == 0 ? 400U : 16U});
  report::summary(
      report::measure(game, logic::Description(game),
                      {.limits = fuzz_limits, .max_subformulas = 100000, .is_quick = true}));
}

void try_import(const SourcePtr& source) {
  read_back(import::import_rulesheet(source, fuzz_limits).text, load_and_render);
}

}  // namespace
}  // namespace gdlz::test

using namespace gdlz::test;

int fuzz_game(const std::uint8_t* bytes, std::size_t size) {
  return with_source(bytes, size, try_game);
}
int fuzz_play(const std::uint8_t* bytes, std::size_t size) {
  return with_source(bytes, size, try_play);
}
int fuzz_kif(const std::uint8_t* bytes, std::size_t size) {
  return with_source(bytes, size, try_kif);
}
int fuzz_translate(const std::uint8_t* bytes, std::size_t size) {
  return with_source(bytes, size, try_translation);
}
int fuzz_import(const std::uint8_t* bytes, std::size_t size) {
  return with_source(bytes, size, try_import);
}
