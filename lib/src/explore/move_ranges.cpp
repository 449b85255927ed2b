#include "explore/move_ranges.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gdlz::explore {
namespace {

struct Stride {
  Value low = 0;
  Value high = 0;
  Value step = 1;

  bool operator==(const Stride&) const = default;
};

// All moves of one action whose arguments lie in these ranges.
struct MoveBox {
  std::uint32_t action = 0;
  std::vector<Stride> arguments;
  std::size_t count = 1;
};

// How far `second` lies past `first` in that column, if they differ only there; otherwise 0.
Value distance_in(const MoveBox& first, const MoveBox& second, std::size_t column) {
  if (first.action != second.action || column >= first.arguments.size()) return 0;
  for (std::size_t i = 0; i < first.arguments.size(); ++i) {
    if (i != column && first.arguments[i] != second.arguments[i]) return 0;
  }
  const Value from = first.arguments[column].low;
  Value distance = 0;
  const bool overflows = __builtin_sub_overflow(second.arguments[column].low, from, &distance);
  return game::is_symbol(from) || overflows ? 0 : distance;
}

std::vector<MoveBox> joined_in(std::vector<MoveBox> boxes, std::size_t column) {
  std::vector<MoveBox> joined;
  for (std::size_t first = 0, end = 0; first < boxes.size(); first = end) {
    end = first + 1;
    const Value step = end < boxes.size() ? distance_in(boxes[first], boxes[end], column) : 0;
    while (step > 0 && end < boxes.size() &&
           distance_in(boxes[end - 1], boxes[end], column) == step) {
      ++end;
    }
    // A shorter run reads better as a list.
    if (end - first < (step == 1 ? 3 : 4)) end = first + 1;
    MoveBox& box = boxes[first];
    if (end > first + 1) {
      box.arguments[column].high = boxes[end - 1].arguments[column].low;
      box.arguments[column].step = step;
      box.count *= end - first;
    }
    joined.push_back(std::move(box));
  }
  return joined;
}

std::string box_text(const game::Game& game, const MoveBox& box) {
  std::vector<std::string> parts;
  for (const auto& [low, high, step] : box.arguments) {
    parts.push_back(game::show(game, low));
    if (high != low) parts.back() += fmt::format("..{}", high);
    if (step != 1) parts.back() += fmt::format(" by {}", step);
  }
  const std::string& name = game.actions[box.action].name;
  return parts.empty() ? name : fmt::format("{}({})", name, fmt::join(parts, ", "));
}

}  // namespace

std::vector<MoveRange> move_ranges(const game::Game& game, std::span<const Move> moves) {
  std::vector<MoveBox> boxes;
  std::size_t columns = 0;
  for (const Move& move : moves) {
    MoveBox& box = boxes.emplace_back(MoveBox{move.action});
    for (const Value value : move.arguments) box.arguments.push_back({value, value});
    columns = std::max(columns, move.arguments.size());
  }
  while (columns-- > 0) boxes = joined_in(std::move(boxes), columns);
  std::vector<MoveRange> ranges;
  ranges.reserve(boxes.size());
  for (const MoveBox& box : boxes) ranges.push_back({box_text(game, box), box.count});
  return ranges;
}

}  // namespace gdlz::explore
