#include "framework/terminal.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <mutex>
#include <system_error>
#include <utility>

#include "framework/failure.hpp"

namespace gdlz::cli {
namespace {

std::mutex terminal_mutex;
bool status_shown = false;

bool can_show_status() {
  const char* const type = std::getenv("TERM");
  return isatty(STDERR_FILENO) && (type == nullptr || std::string_view(type) != "dumb");
}

void erase_status() {
  if (std::exchange(status_shown, false)) write_all(STDERR_FILENO, "\r\033[K");
}

}  // namespace

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno == EAGAIN) {  // a pipe that our parent made non-blocking
      pollfd writable{.fd = descriptor, .events = POLLOUT};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

void print(std::string_view text) {
  const std::lock_guard lock(terminal_mutex);
  erase_status();
  if (!write_all(STDOUT_FILENO, text)) {
    throw usage_error("cannot write to standard output: " + std::generic_category().message(errno));
  }
}

void print_error(std::string_view text) {
  if (text.empty()) return;
  const std::lock_guard lock(terminal_mutex);
  erase_status();
  write_all(STDERR_FILENO, text);
}

void show_status(std::string_view line) {
  static const bool possible = can_show_status();
  if (!possible) return;
  const std::lock_guard lock(terminal_mutex);
  if (line.empty()) return erase_status();
  write_all(STDERR_FILENO, fmt::format("\r{}\033[K", line));
  status_shown = true;
}

SearchMeter::SearchMeter(std::string label) : label_(std::move(label)) {}

SearchMeter::~SearchMeter() {
  if (!label_.empty()) show_status("");
}

Progress SearchMeter::progress() const {
  using Clock = std::chrono::steady_clock;
  constexpr auto interval = std::chrono::milliseconds(200);
  return [label = label_, interval, due = Clock::now() + interval](std::uint64_t states) mutable {
    if (!label.empty() && Clock::now() >= due) {
      show_status(fmt::format("{}: {} states (Ctrl-C shows what is known)", label, states));
      due = Clock::now() + interval;
    }
    return !stop_requested();
  };
}

}  // namespace gdlz::cli
