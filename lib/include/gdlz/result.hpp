#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace gdlz {

// The values are the exit codes of the gdlz program.
enum class Status { ok = 0, wrong_input = 1, wrong_usage = 2, past_limit = 3, internal_error = 70 };

struct Message {
  enum class Level { error, warning, note };

  Level level = Level::error;
  std::string file;          // empty when the message has no place
  std::uint32_t line = 0;    // from 1
  std::uint32_t column = 0;  // from 1, in characters
  std::string text;
  std::string hint;
  std::string rendered;  // all of the above as a compiler prints it, with the source line
  // Just past the text that it is about.
  std::uint32_t end_line = 0;
  std::uint32_t end_column = 0;
};

// A value and its warnings, or the errors that say why there is none.
template <class T>
struct [[nodiscard]] Result {
  Status status = Status::ok;
  std::vector<Message> messages;
  std::optional<T> value;  // present exactly when `status` is ok

  explicit operator bool() const { return value.has_value(); }
  // These throw std::bad_optional_access when there is no value.
  const T& operator*() const { return value.value(); }
  const T* operator->() const { return &value.value(); }

  std::string rendered() const {
    std::string text;
    for (const Message& message : messages) text += message.rendered;
    return text;
  }
};

}  // namespace gdlz
