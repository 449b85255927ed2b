#include "gdlz/play.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "api/options.hpp"
#include "api/results.hpp"
#include "display/html.hpp"
#include "display/session.hpp"
#include "display/text.hpp"
#include "explore/eval.hpp"
#include "explore/why.hpp"
#include "syntax/words.hpp"

namespace gdlz {
namespace {

// A formula or a term, with the copy of the game that its bound names were added to.
struct PathQuestion {
  PathQuestion(const Game& asked, const std::string& expression)
      : game(asked.details()),
        limits(asked.limits()),
        text(decode("<formula>", expression, limits)),
        expr(game::load_expression(game, text, limits)) {}

  std::vector<Evaluation> answer(const explore::Path& path, std::size_t first, std::size_t last,
                                 bool why) const {
    explore::PathEvaluator evaluator(game, path, limits);
    std::vector<Evaluation> answers;
    for (std::size_t stage = first; stage <= last; ++stage) {
      Evaluation& answer = answers.emplace_back(Evaluation{stage, "undefined"});
      if (expr->type == game::Type::formula) {
        answer.value = evaluator.holds(*expr, stage) ? "true" : "false";
      } else if (const auto value = evaluator.value(*expr, stage)) {
        answer.value = game::show(game, *value);
      }
      if (why) answer.reasons = explore::why(game, path, stage, *expr, *text, limits);
    }
    return answers;
  }

  game::Game game;
  Limits limits;
  SourcePtr text;
  game::ExprPtr expr;
};

}  // namespace

Result<Replay> replay(const Game& game, const Input& play, const ReplayOptions& options) {
  return api::to_result<Replay>([&](Diagnostics& /*warnings*/) {
    explore::Model model(game.details(), game.limits());
    const display::Narrator narrator(model, options.viewer);
    const auto [path, fault] =
        explore::replay(model, api::to_source(play, game.limits()), game.limits());
    Diagnostics lines;
    std::string summary;
    if (fault) {
      const std::string move = explore::show(game.details(), fault->play.back());
      lines = explore::diagnose_places(game.details(), *fault);
      lines.push_back({.severity = Severity::note, .message = "the joint move at fault: " + move});
      summary = fmt::format("the next joint move, {}, has a fault: {}", move, fault->message);
    }
    const bool is_html = options.format == ReplayOptions::Format::html;
    return Replay{
        is_html ? display::play_html(narrator, path, summary) : display::play_text(narrator, path),
        api::to_messages(lines)};
  });
}

Result<std::vector<Evaluation>> evaluate(const Game& game, const std::string& expression,
                                         const EvaluateOptions& options) {
  return api::to_result<std::vector<Evaluation>>([&](Diagnostics& /*warnings*/) {
    const PathQuestion question(game, expression);
    explore::Path path{{game.details().initial}};
    if (options.play) {
      explore::Model model(game.details(), game.limits());
      path = explore::read_path(model, api::to_source(*options.play, game.limits()), game.limits());
    }
    const std::size_t last = path.moves.size();
    if (options.stage.value_or(0) > last) {
      throw Error(Error::Kind::usage,
                  fmt::format("the play has no stage {}", options.stage.value_or(0)),
                  options.play ? fmt::format("its stages are 0 to {}", last)
                               : "without a play there is only stage 0");
    }
    return question.answer(path, options.stage.value_or(0), options.stage.value_or(last),
                           options.why);
  });
}

struct Match::Details {
  Details(Game played, const MatchOptions& options)
      : game(std::move(played)),
        model(game.details(), game.limits()),
        narrator(model, options.viewer),
        session(narrator, options.seed, game.limits()) {}

  void tell(const std::string& text) {
    news += text;
    const auto mover = session.chooser();
    chooser = mover ? narrator.name(*mover) : "";
  }

  template <class Step>
  Result<std::uint64_t> take(const Step& step) {
    return api::to_result<std::uint64_t>([&](Diagnostics& faults) {
      tell(step(faults));
      return session.path().moves.size();
    });
  }

  Game game;
  explore::Model model;
  display::Narrator narrator;
  display::Session session;
  std::string news;
  std::string chooser;
};

Match::Match(std::unique_ptr<Details> details) : details_(std::move(details)) {}
Match::Match(Match&& other) noexcept = default;
Match& Match::operator=(Match&& other) noexcept = default;
Match::~Match() = default;

Result<Match> Match::start(const Game& game, const MatchOptions& options) {
  return api::to_result<Match>([&](Diagnostics& faults) {
    auto details = std::make_unique<Details>(game, options);
    details->tell(details->session.start(faults));
    return Match(std::move(details));
  });
}

std::string Match::take_news() { return std::exchange(details_->news, {}); }
const std::string& Match::chooser() const { return details_->chooser; }
std::uint64_t Match::stage() const { return details_->session.path().moves.size(); }

Result<std::vector<std::string>> Match::choices() const {
  return api::to_result<std::vector<std::string>>([&](Diagnostics& /*warnings*/) {
    std::vector<std::string> moves;
    for (const explore::Move& move : details_->session.choices()) {
      moves.push_back(explore::show(details_->game.details(), move));
    }
    return moves;
  });
}

Result<std::uint64_t> Match::choose(const std::string& move) {
  return details_->take(
      [&](Diagnostics& faults) { return details_->session.choose(move, faults); });
}

Result<std::uint64_t> Match::choose_at_random() {
  return details_->take(
      [&](Diagnostics& faults) { return details_->session.choose_at_random(faults); });
}

Result<std::uint64_t> Match::undo() {
  return details_->take([&](Diagnostics& /*faults*/) { return details_->session.undo(); });
}

Result<Evaluation> Match::evaluate(const std::string& expression, bool why) const {
  return api::to_result<Evaluation>([&](Diagnostics& /*warnings*/) {
    if (details_->narrator.has_secrets()) {
      throw Error(Error::Kind::input, "an agent with percepts cannot look at the state",
                  "play without --as to see everything");
    }
    const PathQuestion question(details_->game, expression);
    if (question.expr->reads.move || question.expr->reads.future) {
      throw Error(Error::Kind::input, question.text, question.expr->span,
                  "this reads the next move or the next state, and no move has been made here",
                  "make the move, `save` the play, and ask `gdlz eval` with --stage");
    }
    Evaluation answer = question.answer({{details_->session.state()}}, 0, 0, why).front();
    answer.stage = stage();
    return answer;
  });
}

std::string Match::play() const {
  return explore::write_play(details_->game.details(), details_->session.path().moves);
}

std::vector<std::string> Match::actions() const {
  std::vector<std::string> names;
  for (const game::Action& action : details_->game.details().actions) names.push_back(action.name);
  return names;
}

std::vector<std::string> Match::names() const {
  std::vector<std::string> names = actions();
  std::ranges::move(declared_names(details_->game.details()), std::back_inserter(names));
  for (const std::string_view word : syntax::reserved_words()) names.emplace_back(word);
  return names;
}

}  // namespace gdlz
