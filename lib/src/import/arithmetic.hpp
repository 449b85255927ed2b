#pragma once

#include <optional>
#include <vector>

#include "game/arithmetic.hpp"
#include "import/flat_program.hpp"

namespace gdlz::import {

// A formula that picks exactly a table's rows out of the product of its columns.
struct Arithmetic {
  enum class Form {
    offset,  // b = a + constant
    mirror,  // b = constant - a
    scale,   // b = a * constant
    less,
    less_equal,
    different,
    operation,  // c = a op b
    distance,
  };

  Form form = Form::offset;
  std::vector<std::size_t> places;  // the columns of a, b and c
  Value constant = 0;
  game::Op op = game::Op::add;  // or multiply, min or max

  bool is_comparison() const {
    return form == Form::less || form == Form::less_equal || form == Form::different;
  }
  // The last of a, b and c from the others. Not for a comparison.
  Value result(Value a, Value b = 0) const;
};

std::optional<Arithmetic> recognise(const Table& table);

}  // namespace gdlz::import
