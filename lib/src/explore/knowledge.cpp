#include "explore/knowledge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "explore/joint_moves.hpp"
#include "explore/machine/machine.hpp"
#include "explore/search/inspector.hpp"
#include "explore/search/state_store.hpp"

namespace gdlz::explore {
namespace {

constexpr std::uint64_t members_for_each_state = 16;
constexpr std::size_t states_in_a_sample = 8;
constexpr std::size_t longest_sampled_play = 1000;

// Goes through one agent's information sets: the states that are not terminal, and that the plays
// of one view lead to. What can follow depends on the set alone, so each is visited once.
class InformationSets {
 public:
  InformationSets(Model& model, std::size_t agent, const CheckOptions& options,
                  const CheckResult& result)
      : model_(model),
        agent_(agent),
        options_(options),
        result_(result),
        store_(model.game()),
        capacity_(store_.capacity(options.limits.max_states)) {}

  // Breadth first, so that the plays of a fault are shortest. Throws OutOfSteps if memory is full.
  std::optional<Fault> search() {
    std::vector<Members> queue = {start()};
    std::set<std::vector<StateId>> seen = {{0}};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Members members = std::move(queue[next]);
      if (auto fault = compare_choices(members)) return fault;
      for (const auto& [view, reached] : successors(members)) {
        std::vector<StateId> states;
        for (const auto& entry : reached) states.push_back(entry.first);
        if (seen.insert(std::move(states)).second) queue.push_back(keep(reached));
      }
    }
    return std::nullopt;
  }

  // Follows one view at random, with a few of its states.
  std::optional<Fault> sample(std::mt19937_64& random) {
    Members members = start();
    for (std::size_t length = 0; length < longest_sampled_play; ++length) {
      if (auto fault = compare_choices(members)) return fault;
      const std::map<View, Reached> views = successors(members);
      if (views.empty()) break;
      members = keep(std::next(views.begin(), random() % views.size())->second);
      while (members.size() > states_in_a_sample)
        members.erase(members.begin() + random() % members.size());
    }
    return std::nullopt;
  }

 private:
  // A state, and how one play of the view comes to it.
  struct Member {
    StateId state = 0;
    std::uint32_t parent = 0;  // in `members_`, whose first is the initial state
    std::uint64_t joint = 0;   // counted as JointMoves lists them
  };
  using Members = std::vector<std::uint32_t>;
  using View = std::vector<Move>;  // of one step: the percepts, and then the agent's own move
  using Reached = std::map<StateId, Member>;

  Members start() {
    store_.restart();
    members_.assign(1, {});
    is_terminal_.assign(1, model_.terminal(model_.initial()));
    model_.machine().charge(100);
    return is_terminal_[0] ? Members{} : Members{0};
  }

  Members keep(const Reached& reached) {
    if (members_.size() > members_for_each_state * capacity_) throw OutOfSteps{};
    Members members;
    for (const auto& entry : reached) {
      members.push_back(members_.size());
      members_.push_back(entry.second);
    }
    return members;
  }

  std::map<View, Reached> successors(const Members& members) {
    if (options_.progress && !options_.progress(result_.states)) throw Interrupted{};
    std::map<View, Reached> views;
    for (const std::uint32_t index : members) {
      const StateId from = members_[index].state;
      store_.read(from, state_);
      std::uint64_t joint = 0;
      for (bool more = moves_.start(model_, state_); more; more = moves_.advance(), ++joint) {
        model_.machine().charge(60 + state_.size() / 4);
        if (model_.find_changes(moves_.joint(), changes_)) continue;  // a fault of another kind
        if (store_.size() == capacity_) throw OutOfSteps{};
        const StateId to = store_.insert(from, changes_).first;
        model_.percepts(state_, moves_.joint(), percepts_);
        percepts_[agent_].push_back(moves_.joint()[agent_]);
        views[percepts_[agent_]].try_emplace(to, Member{to, index, joint});
      }
    }
    while (is_terminal_.size() < store_.size()) {
      store_.read(is_terminal_.size(), state_);
      is_terminal_.push_back(model_.terminal(state_));
    }
    for (auto& entry : views) {
      std::erase_if(entry.second,
                    [&](const auto& reached) -> bool { return is_terminal_[reached.first]; });
    }
    std::erase_if(views, [](const auto& entry) { return entry.second.empty(); });
    return views;
  }

  std::vector<Move> choices(std::uint32_t member) {
    store_.read(members_[member].state, state_);
    const std::span<const Move> moves = model_.legal(state_, agent_);
    model_.machine().charge(moves.size());
    return {moves.begin(), moves.end()};
  }

  std::optional<Fault> compare_choices(const Members& members) {
    if (members.size() < 2) return std::nullopt;
    const std::vector<Move> first = choices(members[0]);
    for (const std::uint32_t other : std::span(members).subspan(1)) {
      const std::vector<Move> second = choices(other);
      std::vector<Move> apart;
      std::set_symmetric_difference(first.begin(), first.end(), second.begin(), second.end(),
                                    std::back_inserter(apart));
      if (apart.empty()) continue;
      const bool is_in_first = std::binary_search(first.begin(), first.end(), apart[0]);
      return is_in_first ? fault(apart[0], members[0], other) : fault(apart[0], other, members[0]);
    }
    return std::nullopt;
  }

  Fault fault(const Move& move, std::uint32_t allows, std::uint32_t forbids) {
    const game::Game& game = model_.game();
    const std::string name = game::show(game, game.agents[agent_]);
    Fault found{.kind = Fault::Kind::knowledge,
                .message = fmt::format(
                    "{} cannot tell two plays apart, but {} is legal only after the first", name,
                    show(game, move)),
                .hint = fmt::format("an agent knows only its own moves and its percepts: let {} "
                                    "see what its legal moves depend on",
                                    name),
                .play = play_to(allows),
                .other_play = play_to(forbids)};
    store_.read(members_[allows].state, state_);
    found.spans = model_.heads_about(state_, agent_, game::Clause::Kind::legal, move.action);
    return found;
  }

  Play play_to(std::uint32_t index) {
    model_.machine().allow_steps(UINT64_MAX / 4);
    Play play;
    for (; index != 0; index = members_[index].parent) {
      store_.read(members_[members_[index].parent].state, state_);
      moves_.start(model_, state_);
      for (std::uint64_t joint = 0; joint < members_[index].joint; ++joint) moves_.advance();
      play.push_back(moves_.joint());
    }
    std::reverse(play.begin(), play.end());
    return play;
  }

  Model& model_;
  std::size_t agent_;
  const CheckOptions& options_;
  const CheckResult& result_;
  StateStore store_;
  StateId capacity_;
  std::vector<bool> is_terminal_;  // by state
  std::vector<Member> members_;
  State state_;
  JointMoves moves_;
  Changes changes_;
  std::vector<Percepts> percepts_;
};

}  // namespace

void check_knowledge(Model& model, const CheckOptions& options, CheckResult& result) {
  const std::size_t agents = model.game().percepts.empty() ? 0 : model.game().agents.size();
  for (std::size_t agent = 0; agent < agents; ++agent) {
    InformationSets sets(model, agent, options, result);
    std::optional<Fault> fault;
    try {
      model.machine().allow_steps(options.search_steps / agents);
      fault = sets.search();
    } catch (const OutOfSteps&) {
      result.exhaustive = false;
      model.machine().allow_steps(options.random_steps / agents);
      std::mt19937_64 random(options.seed);
      try {
        while (!fault) fault = sets.sample(random);
      } catch (const OutOfSteps&) {
        continue;
      }
    }
    if (fault) result.add(std::move(*fault));
  }
}

}  // namespace gdlz::explore
