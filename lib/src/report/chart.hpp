#pragma once

#include "report/sweep.hpp"

namespace gdlz::report {

// Images in SVG to put in an HTML page, with sizes on a logarithmic axis.
std::string curve_chart(const Sweep& sweep);
std::string bar_chart(const GameRow& game);

const char* colour_of(const Curve& curve);

}  // namespace gdlz::report
