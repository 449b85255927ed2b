#pragma once

#include <cstddef>
#include <functional>
#include <memory>

namespace gdlz::cli {

// Up to `wanted` threads: fewer when the system has no room for that many, but at least one.
// Destroying it drops the tasks that have not started, and waits for the others.
class Workers {
 public:
  explicit Workers(std::size_t wanted);
  ~Workers();

  void post(std::function<void()> task);

 private:
  struct Pool;
  std::unique_ptr<Pool> pool_;
};

}  // namespace gdlz::cli
