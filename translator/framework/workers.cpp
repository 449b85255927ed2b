#include "framework/workers.hpp"

#include <algorithm>
#include <boost/asio/post.hpp>
#include <boost/asio/thread_pool.hpp>
#include <system_error>
#include <thread>
#include <vector>

#include "framework/failure.hpp"
#include "framework/process.hpp"

namespace gdlz::cli {

// The threads are ours, since Asio's constructor hangs when one of its own cannot be started.
struct Workers::Pool {
  ~Pool() { tasks.stop(); }

  boost::asio::thread_pool tasks{0};
  std::vector<std::jthread> threads;
};

Workers::Workers(std::size_t wanted) : pool_(std::make_unique<Pool>()) {
  try {
    while (pool_->threads.size() < std::min(wanted, affordable_threads())) {
      pool_->threads.emplace_back([&tasks = pool_->tasks] { tasks.attach(); });
    }
  } catch (const std::system_error& error) {
    if (!pool_->threads.empty()) return;
    throw failure(exit_limit, "cannot start a thread: " + error.code().message(),
                  "raise the system's limits on processes and memory, or lower --max-nesting");
  }
}

Workers::~Workers() = default;

void Workers::post(std::function<void()> task) { boost::asio::post(pool_->tasks, std::move(task)); }

}  // namespace gdlz::cli
