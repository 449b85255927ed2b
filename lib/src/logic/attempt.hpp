#pragma once

#include "logic/work.hpp"
#include "source/diagnostic.hpp"

namespace gdlz::logic {

// Does the job as far as the work and the limits allow. Counting goes on without what it misses.
template <class Job>
void attempt(const Job& job) {
  try {
    job();
  } catch (const OutOfWork&) {
    return;
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::limit) throw;
  }
}

}  // namespace gdlz::logic
