#include "simulate/simulate.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <exception>
#include <functional>
#include <random>
#include <system_error>
#include <thread>

#include "simulate/playout.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::simulate {
namespace {

using MakePlayout = std::function<std::unique_ptr<Playout>()>;

void add_counts(Histogram& total, const Histogram& part) {
  for (const auto& [value, count] : part) total[value] += count;
}

// A play depends only on the seed and its own number, and all tallies are sums of integers. So it
// does not matter which thread makes which play.
class Simulation {
 public:
  Simulation(const MakePlayout& make, const Options& options)
      : make_(make), options_(options), end_(options.plays) {}

  Statistics run() {
    std::vector<Worker> workers(std::max<std::uint64_t>(
        1, std::min({std::uint64_t{options_.threads}, options_.plays, most_threads})));
    workers[0].playout = make_();
    {
      std::vector<std::jthread> threads;
      try {
        for (Worker& worker : std::span(workers).subspan(1))
          threads.emplace_back([this, &worker] { work(worker, false); });
      } catch (const std::system_error&) {
        // Fewer threads make the same plays.
      }
      work(workers[0], true);
    }
    const Worker& first = *std::ranges::min_element(workers, {}, &Worker::failed_play);
    if (first.failure) std::rethrow_exception(first.failure);
    return merged(workers);
  }

 private:
  static constexpr std::uint64_t most_threads = 256;

  struct Worker {
    std::unique_ptr<Playout> playout;
    Statistics tally;
    std::uint64_t failed_play = UINT64_MAX;
    std::exception_ptr failure;
  };

  void work(Worker& worker, bool reports) {
    std::uint64_t number = 0;
    try {
      while ((number = next_++) < end_) {
        if (!worker.playout) worker.playout = make_();
        play(number, worker, reports);
      }
    } catch (...) {
      worker.failure = std::current_exception();
      worker.failed_play = number;
      // Earlier plays go on, since one of them may fail too.
      std::uint64_t end = end_;
      while (number < end && !end_.compare_exchange_weak(end, number)) continue;
    }
  }

  void play(std::uint64_t number, Worker& worker, bool reports) {
    Playout& playout = *worker.playout;
    const std::size_t agents = playout.agents().size();
    std::mt19937_64 random(options_.seed * 0x9E37'79B9'7F4A'7C15 + number);
    std::vector<std::size_t> picks;
    std::vector<std::size_t> choices;
    for (playout.restart(); !playout.is_over(); playout.make_moves(picks)) {
      if (reports && moves_ >= next_report_) report();
      if (number >= end_) return;
      if (choices.size() == options_.limits.max_states) {
        throw Error(
            Error::Kind::limit,
            "a random play has not ended after " + std::to_string(choices.size()) + " moves",
            "`gdlz check` looks for a play that never ends; --max-states raises the limit");
      }
      playout.count_moves(picks);
      choices.push_back(*std::max_element(picks.begin(), picks.begin() + agents));
      for (std::size_t& pick : picks) pick = random() % pick;
      moves_.fetch_add(1, std::memory_order_relaxed);
    }
    count(playout.scores(), choices, worker.tally);
    if (reports && choices.empty()) report();
  }

  void report() {
    next_report_ = moves_ + 64;
    if (!options_.progress || options_.progress(moves_)) return;
    interrupted_ = true;
    end_ = 0;
  }

  static void count(const std::vector<int>& scores, const std::vector<std::size_t>& choices,
                    Statistics& tally) {
    ++tally.plays;
    ++tally.lengths[choices.size()];
    for (const std::size_t choice : choices) ++tally.choices[choice];
    const int best = std::ranges::max(scores);
    const bool is_won = best == 100 || (scores.size() > 1 && std::ranges::count(scores, best) == 1);
    if (!is_won) ++tally.draws;
    tally.agents.resize(scores.size());
    for (std::size_t agent = 0; agent < scores.size(); ++agent) {
      ++tally.agents[agent].scores[scores[agent]];
      if (is_won && scores[agent] == best) ++tally.agents[agent].wins;
    }
  }

  Statistics merged(const std::vector<Worker>& workers) const {
    Statistics total{.interrupted = interrupted_};
    const Playout& first = *workers[0].playout;
    for (const std::string& name : first.agents()) total.agents.push_back({name});
    for (const Worker& worker : workers) {
      const Statistics& part = worker.tally;
      total.plays += part.plays;
      total.draws += part.draws;
      add_counts(total.lengths, part.lengths);
      add_counts(total.choices, part.choices);
      for (std::size_t agent = 0; agent < part.agents.size(); ++agent) {
        add_counts(total.agents[agent].scores, part.agents[agent].scores);
        total.agents[agent].wins += part.agents[agent].wins;
      }
    }
    // One rule of the text may have been split into several.
    std::map<std::pair<std::uint32_t, std::uint32_t>, bool> fired;
    for (const Worker& worker : workers) {
      if (!worker.playout) continue;
      for (const auto& [span, has_fired] : worker.playout->rules())
        fired[{span.begin, span.end}] |= has_fired;
    }
    for (const auto& [span, has_fired] : fired) {
      if (!has_fired) total.unfired_rules.push_back({span.first, span.second});
    }
    return total;
  }

  const MakePlayout& make_;
  const Options& options_;
  std::atomic<std::uint64_t> next_ = 0;  // play
  std::atomic<std::uint64_t> end_;
  std::atomic<std::uint64_t> moves_ = 0;
  std::uint64_t next_report_ = 0;
  bool interrupted_ = false;
};

Statistics run_simulation(const SourcePtr& source, const MakePlayout& make,
                          const Options& options) {
  Statistics statistics = Simulation(make, options).run();
  statistics.source = source;
  return statistics;
}

}  // namespace

Statistics simulate(const game::Game& game, const Options& options) {
  return run_simulation(
      game.source, [&] { return game_playout(game, options.limits); }, options);
}

Statistics simulate(const SourcePtr& rulesheet, const Options& options) {
  return run_simulation(
      rulesheet, [&] { return rulesheet_playout(rulesheet, options.limits); }, options);
}

Estimate estimate(const Histogram& values) {
  double count = 0;
  double total = 0;
  for (const auto& [value, times] : values) {
    count += static_cast<double>(times);
    total += static_cast<double>(value * times);
  }
  // One play says nothing of the spread.
  if (count < 2) return {total, 100};
  const double mean = total / count;
  double squares = 0;
  for (const auto& [value, times] : values) {
    const double deviation = static_cast<double>(value) - mean;
    squares += static_cast<double>(times) * deviation * deviation;
  }
  return {mean, 1.96 * std::sqrt(squares / (count - 1) / count)};
}

}  // namespace gdlz::simulate
