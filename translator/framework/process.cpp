#include "framework/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <malloc.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <future>
#include <mutex>
#include <set>
#include <thread>

#include "framework/failure.hpp"

namespace gdlz::cli {
namespace {

constexpr int work_done = SIGURG;  // ignored by default, so a stray one does no harm

std::atomic<int> stoppable_count = 0;
std::atomic<bool> stop_flag = false;
std::mutex temporaries_mutex;
std::set<std::filesystem::path> temporaries;
std::atomic<unsigned> temporaries_made = 0;

std::uint64_t address_space() { return memory_limit().value_or(RLIM_INFINITY); }

// Only the pages that are touched cost memory, but under `ulimit -v` all of them count.
std::size_t stack_bytes(const Limits& limits) {
  constexpr std::uint64_t per_level = 16 << 10;
  const std::uint64_t least = std::min<std::uint64_t>(256 << 20, address_space() / 32);
  return std::max(least, std::min(limits.max_nesting, std::uint64_t{1} << 32) * per_level);
}

void set_thread_stacks(std::size_t bytes) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, bytes);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
}

// Leaves out what our parent made us ignore, as nohup does.
sigset_t watched_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, work_done);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&signals, signal);
  }
  return signals;
}

[[noreturn]] void die_of(int signal, const sigset_t& blocked) {
  temporaries_mutex.lock();  // for good: no other is made from here on
  for (const auto& path : temporaries) unlink(path.c_str());
  pthread_sigmask(SIG_UNBLOCK, &blocked, nullptr);
  raise(signal);
  _exit(128 + signal);
}

}  // namespace

void prepare_process() {
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
#ifdef M_ARENA_MAX
  // glibc reserves 128 MB to make a thread's heap, and if it cannot, maps each allocation apart.
  if (address_space() < std::uint64_t{1} << 30) mallopt(M_ARENA_MAX, 1);
  // A thread's heap would otherwise grow by a system call for each page.
  mallopt(M_TOP_PAD, 1 << 22);
#endif
  // Otherwise a file that we open could take a closed stream's place.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

ExitCode supervise(const Limits& limits, const std::function<ExitCode()>& work) {
  const sigset_t signals = watched_signals();
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  set_thread_stacks(stack_bytes(limits));

  std::packaged_task<ExitCode()> task(work);
  std::future<ExitCode> result = task.get_future();
  std::jthread worker;
  try {
    worker = std::jthread([&task, supervisor = pthread_self()] {
      task();
      pthread_kill(supervisor, work_done);
    });
  } catch (const std::system_error&) {
    throw failure(exit_limit,
                  fmt::format("there is no memory for a stack of {} MB", stack_bytes(limits) >> 20),
                  "lower --max-nesting");
  }
  while (result.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
    int signal = 0;
    sigwait(&signals, &signal);
    if (signal == work_done) continue;
    if (signal != SIGINT || stoppable_count == 0 || stop_flag.exchange(true)) {
      die_of(signal, signals);
    }
  }
  const ExitCode code = result.get();
  return stop_flag ? exit_stopped : code;
}

std::optional<std::uint64_t> memory_limit() {
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur == RLIM_INFINITY) return std::nullopt;
  return space.rlim_cur;
}

std::size_t affordable_threads() {
  pthread_attr_t attributes;
  pthread_getattr_default_np(&attributes);
  std::size_t stack = 0;
  pthread_attr_getstacksize(&attributes, &stack);
  pthread_attr_destroy(&attributes);
  constexpr std::size_t heap = 64 << 20;  // that malloc reserves for each thread
  return std::max<std::size_t>(1, address_space() / 4 / (stack + heap));
}

Stoppable::Stoppable() { ++stoppable_count; }
Stoppable::~Stoppable() { --stoppable_count; }

bool stop_requested() { return stop_flag; }

TemporaryFile::TemporaryFile(const std::filesystem::path& folder) {
  const std::lock_guard lock(temporaries_mutex);
  do {
    path_ = folder / fmt::format(".gdlz-{}-{}.tmp", getpid(), temporaries_made++);
    descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  } while (descriptor_ < 0 && errno == EEXIST);
  if (descriptor_ >= 0) temporaries.insert(path_);
}

TemporaryFile::~TemporaryFile() {
  const std::lock_guard lock(temporaries_mutex);
  if (temporaries.erase(path_) > 0) unlink(path_.c_str());
}

bool TemporaryFile::rename(const std::filesystem::path& target) {
  if (std::rename(path_.c_str(), target.c_str()) != 0) return false;
  const std::lock_guard lock(temporaries_mutex);
  temporaries.erase(path_);
  return true;
}

}  // namespace gdlz::cli
