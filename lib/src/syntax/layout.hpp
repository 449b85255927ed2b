#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace gdlz::syntax {

// Text with gaps at which a line may break. A group that fits its line is not broken.
class Layout {
 public:
  enum class Breaks : std::uint8_t {
    all,        // if the group does not fit, every gap of its own is a line break
    as_needed,  // only those before a part that does not fit
  };

  void text(std::string_view piece);
  void gap();
  // Lines that the group breaks are indented by `indent` more than the line where it starts.
  void open(Breaks breaks, std::size_t indent);
  void close();

  std::string broken_at(std::size_t columns) const;

 private:
  struct Mark {
    enum class Kind : std::uint8_t { gap, open, close } kind;
    Breaks breaks = Breaks::all;
    std::size_t indent = 0;
    std::size_t offset = 0;  // in `flat_`
    std::size_t column = 0;  // the same in characters
  };

  std::vector<std::size_t> reaches() const;

  std::string flat_;
  std::size_t characters_ = 0;
  std::vector<Mark> marks_;
};

}  // namespace gdlz::syntax
