#pragma once

#include <stdexcept>

namespace gdlz {

// A bug in gdlz. It is not an Error, so that no code that allows for a refusal can swallow it. The
// public interface returns it as Status::internal_error.
class InternalError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace gdlz
