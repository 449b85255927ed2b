#include "verify/census.hpp"

#include <fmt/format.h>

#include <boost/multiprecision/cpp_int.hpp>
#include <map>

#include "gdl/read.hpp"
#include "gdl/varint.hpp"
#include "verify/game_side.hpp"
#include "verify/rulesheet_side.hpp"
#include "verify/state_store.hpp"

namespace gdlz::verify {
namespace {

using Plays = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                            boost::multiprecision::et_off>;

// The states that plays of one length reach, and how many plays reach each. If views are counted,
// a state starts with the number of each agent's view.
struct Layer {
  StateStore states;
  std::vector<Plays> plays;
  std::vector<StateStore> views;  // by agent: its view one move earlier, and what it learnt then
};

class CensusTaker {
 public:
  CensusTaker(Side& side, const CensusOptions& options) : side_(side), options_(options) {
    for (std::size_t role = 0; role < side.roles() && options.views; ++role) {
      if (!side.is_chance(role)) viewers_.push_back(role);
    }
  }

  bool run(const CensusSink& sink) {
    Layer layer = empty_layer();
    for (StateStore& views : layer.views) gdl::put_number(state_, views.add({}));
    side_.append_initial(state_);
    reach(layer, 1);
    for (; layer.states.size() > 0; ++length_) {
      Layer following = empty_layer();
      if (!count(layer, following, sink)) return false;
      layer = std::move(following);
    }
    return true;
  }

 private:
  Layer empty_layer() const {
    const StateStore none(options_.limits.max_states);
    return {none, {}, std::vector(viewers_.size(), none)};
  }

  // A layer's line goes out even if the next layer is too large to keep.
  bool count(const Layer& layer, Layer& following, const CensusSink& sink) {
    Plays total = 0;
    std::map<std::string, Plays> endings;
    overflowed_ = false;
    for (std::uint32_t number = 0; number < layer.states.size(); ++number, ++seen_) {
      if (!go_on()) return false;
      total += layer.plays[number];
      enter(layer.states[number]);
      if (side_.terminal()) {
        if (!options_.views) endings[outcome()] += layer.plays[number];
      } else if (length_ < options_.depth && !overflowed_) {
        if (!expand(following, layer.plays[number])) return false;
      }
    }
    std::string line = std::to_string(length_);
    if (!options_.views) line += ' ' + total.str();
    for (const StateStore& views : layer.views) line += fmt::format(" {}", views.size());
    for (const auto& [goals, plays] : endings) line += fmt::format(" {}={}", goals, plays.str());
    sink(line + '\n');
    if (!overflowed_) return true;
    throw limit_error(nullptr, {}, fmt::format("the number of states at length {}", length_ + 1),
                      options_.limits.max_states, "--max-states");
  }

  bool expand(Layer& following, const Plays& plays) {
    const std::vector<std::size_t> counts = count_moves();
    Choice choice(counts.size());
    do {
      if (!go_on()) return false;
      state_.clear();
      if (options_.views && !append_views(following, choice)) break;
      side_.append_next(choice, state_);
      reach(following, plays);
    } while (!overflowed_ && next_choice(choice, counts));
    return true;
  }

  void enter(std::string_view state) {
    const char* at = state.data();
    views_.assign(side_.roles(), {});
    for (const std::size_t role : viewers_) gdl::put_number(views_[role], gdl::take_number(at));
    side_.enter(state.substr(at - state.data()));
  }

  // Whether there is room for them.
  bool append_views(Layer& following, const Choice& choice) {
    std::vector<std::string> longer = views_;
    side_.append_views(choice, longer);
    for (std::size_t i = 0; i < viewers_.size() && !overflowed_; ++i) {
      const std::uint32_t view = following.views[i].add(longer[viewers_[i]]);
      overflowed_ = view == no_id;
      gdl::put_number(state_, view);
    }
    return !overflowed_;
  }

  std::vector<std::size_t> count_moves() {
    std::vector<std::size_t> counts;
    double joint_moves = 1;
    for (std::size_t role = 0; role < side_.roles(); ++role) {
      counts.push_back(side_.list_moves(role));
      if (counts.back() == 0) refuse(role, "has no legal move in a state that is not terminal");
      joint_moves *= static_cast<double>(counts.back());
    }
    if (joint_moves > static_cast<double>(options_.limits.max_instances)) {
      throw limit_error(nullptr, {}, "the number of joint moves in one state",
                        options_.limits.max_instances, "--max-instances");
    }
    return counts;
  }

  void reach(Layer& layer, const Plays& plays) {
    const std::uint32_t number = layer.states.add(state_);
    overflowed_ = number == no_id;
    if (overflowed_) return;
    layer.plays.resize(layer.states.size());
    layer.plays[number] += plays;
  }

  std::string outcome() {
    std::vector<std::string> values;
    for (std::size_t role = 0; role < side_.roles(); ++role) {
      std::vector<std::string> goals = side_.goals(role);
      if (goals.empty() && side_.is_chance(role)) goals = {"0"};
      if (goals.empty()) refuse(role, "has no goal in a terminal state");
      if (goals.size() > 1) {
        refuse(role, fmt::format("has the goals {} in one state", fmt::join(goals, " and ")));
      }
      values.push_back(goals.front());
    }
    return fmt::to_string(fmt::join(values, ","));
  }

  [[noreturn]] void refuse(std::size_t role, std::string_view trouble) const {
    throw Error(Error::Kind::input, fmt::format("{} {}, at the end of a play of length {}",
                                                side_.role_name(role), trouble, length_));
  }

  bool go_on() const { return !options_.progress || options_.progress(seen_); }

  Side& side_;
  const CensusOptions& options_;
  std::vector<std::size_t> viewers_;  // the roles whose views are counted
  std::vector<std::string> views_;    // by role, in the state at hand
  std::uint64_t length_ = 0;
  std::uint64_t seen_ = 0;
  bool overflowed_ = false;
  std::string state_;
};

}  // namespace

bool census(const game::Game& game, const CensusOptions& options, const CensusSink& sink) {
  GameSide side(game, options.limits);
  try {
    return CensusTaker(side, options).run(sink);
  } catch (const FaultMet& met) {
    Diagnostics diagnostics = explore::diagnose_places(game, met.fault);
    diagnostics.push_back(
        {.severity = Severity::note, .message = "`gdlz check` finds a play that shows it"});
    throw Error(Error::Kind::input, std::move(diagnostics));
  }
}

bool census(const SourcePtr& rulesheet, const CensusOptions& options, const CensusSink& sink) {
  RulesheetSide side(gdl::read(rulesheet, options.limits), options.limits);
  return CensusTaker(side, options).run(sink);
}

}  // namespace gdlz::verify
