#include "report/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/figures.hpp"
#include "report/grid.hpp"

namespace gdlz::report {
namespace {

constexpr int chart_width = 820;
constexpr int curves_height = 420;
constexpr double label_height = 17;
constexpr double most_ticks = 9;
constexpr std::size_t most_markers = 60;

// From values to pixels.
struct Scale {
  double low = 0;
  double high = 1;
  double from = 0;
  double to = 1;

  double operator()(double value) const {
    return high == low ? (from + to) / 2 : from + (value - low) / (high - low) * (to - from);
  }
};

// Whole powers of ten around all the curves.
Scale decades_of(const std::vector<Curve>& curves, double from, double to) {
  std::vector<double> logs;
  for (const Curve& curve : curves) {
    for (const auto& log : curve.logs) {
      if (log) logs.push_back(*log);
    }
  }
  if (logs.empty()) return {0, 1, from, to};
  const auto [least, most] = std::ranges::minmax(logs);
  return {std::floor(least), std::floor(most) + 1, from, to};
}

std::vector<double> ticks_of(const Scale& decades) {
  const auto stride = static_cast<int>(std::ceil((decades.high - decades.low) / most_ticks));
  std::vector<double> powers;
  for (auto power = static_cast<int>(decades.low); power <= decades.high; power += stride) {
    powers.push_back(power);
  }
  return powers;
}

std::string power_label(double power) {
  if (power < 4) return fmt::format("{:.0f}", std::pow(10.0, power));
  return fmt::format(R"(10<tspan dy="-5" font-size="10">{:.0f}</tspan>)", power);
}

std::string svg_text(double x, double y, std::string_view anchor, const std::string& markup,
                     std::string_view colour = "#333333") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" fill=\"{}\">{}</text>\n",
                     x, y, anchor, colour, markup);
}

std::string grid_line(double x1, double y1, double x2, double y2) {
  return fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"#e2e2e2\"/>\n", x1, y1, x2,
                     y2);
}

// Inside HTML an image needs no namespace.
std::string svg_image(double height, const std::string& title, const std::string& body,
                      std::string_view attributes = "") {
  return fmt::format(
      "<svg{0} width=\"{1}\" height=\"{2}\" viewBox=\"0 0 {1} {2}\" role=\"img\" "
      "font-family=\"sans-serif\" font-size=\"13\">\n<title>{3}</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{4}</svg>\n",
      attributes, chart_width, height, escaped(title), body);
}

class CurveChart {
 public:
  explicit CurveChart(const Sweep& sweep) : sweep_(sweep), curves_(curves_of(sweep.rows)) {
    place_rows();
    const auto [least, most] = std::ranges::minmax(places_);
    x_ = {least, most, 70, chart_width - 230};
    y_ = decades_of(curves_, curves_height - 55, 40);
    order_.resize(places_.size());
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_sort(order_.begin(), order_.end(),
                     [&](std::size_t a, std::size_t b) { return places_[a] < places_[b]; });
  }

  std::string title() const {
    return fmt::format("{}: size as {} varies", name_of(sweep_.last), axis_name_);
  }

  std::string body() const {
    std::string text =
        svg_text(x_.from, 22, "start", escaped(title()) + ", on a log scale") + axes();
    for (const Curve& curve : curves_) text += line(curve);
    return text + labels();
  }

 private:
  // By the swept value, or for lists by μ.
  void place_rows() {
    const auto values = integer_values(sweep_);
    axis_name_ = !values ? "μ" : sweep_.varies_bounds ? "z_max" : sweep_.name;
    for (std::size_t i = 0; i < sweep_.rows.size(); ++i) {
      const std::uint64_t mu = sweep_.rows[i].interval.size();
      marks_.push_back(values ? sweep_.rows[i].file : std::to_string(mu));
      places_.push_back(values ? static_cast<double>((*values)[i]) : static_cast<double>(mu));
    }
    is_logarithmic_ = std::ranges::min(places_) > 0;
    if (!is_logarithmic_) return;
    for (double& place : places_) place = std::log10(place);
  }

  std::string axes() const {
    std::string text;
    for (const double power : ticks_of(y_)) {
      text += grid_line(x_.from, y_(power), x_.to, y_(power));
      text += svg_text(x_.from - 10, y_(power) + 4, "end", power_label(power));
    }
    double taken = 0;
    for (const std::size_t row : order_) {
      const double x = x_(places_[row]);
      const double half_width = 8 + 4.0 * static_cast<double>(marks_[row].size());
      if (x - half_width < taken) continue;
      taken = x + half_width;
      text += grid_line(x, y_.from, x, y_.to) + svg_text(x, y_.from + 20, "middle", marks_[row]);
    }
    return text + svg_text((x_.from + x_.to) / 2, y_.from + 42, "middle",
                           escaped(axis_name_) + (is_logarithmic_ ? " (log scale)" : ""));
  }

  // It has a gap where a size is not known.
  std::string line(const Curve& curve) const {
    const bool is_estimate = curve.name == "estimate";
    std::string points;
    std::string markers;
    bool is_joined = false;
    for (const std::size_t row : order_) {
      const auto log = curve.logs[row];
      if (log)
        points += fmt::format("{}{:.1f} {:.1f}", is_joined ? 'L' : 'M', x_(places_[row]), y_(*log));
      if (log && !is_estimate && order_.size() <= most_markers) {
        markers +=
            fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="3"/>)", x_(places_[row]), y_(*log));
      }
      is_joined = log.has_value();
    }
    if (points.empty()) return "";
    return fmt::format(
        "<g fill=\"{0}\"><path d=\"{1}\" fill=\"none\" stroke=\"{0}\" "
        "stroke-width=\"2\"{2}/>{3}</g>\n",
        colour_of(curve), points, is_estimate ? " stroke-dasharray=\"5 4\"" : "", markers);
  }

  // Beside the end of each curve, moved apart where they would meet.
  std::string labels() const {
    std::vector<std::pair<double, const Curve*>> ends;
    for (const Curve& curve : curves_) {
      const auto last = std::find_if(order_.rbegin(), order_.rend(),
                                     [&](std::size_t row) { return curve.logs[row].has_value(); });
      if (last == order_.rend() && curve.name == "estimate") continue;
      ends.emplace_back(last == order_.rend() ? y_.to : y_(*curve.logs[*last]), &curve);
    }
    std::sort(ends.begin(), ends.end());
    std::string text;
    double y = 0;
    for (const auto& [end, curve] : ends) {
      y = std::max(y + label_height, end + 4);
      text += svg_text(x_.to + 12, y, "start", escaped(curve->label), colour_of(*curve));
      if (curve->logs[order_.back()] || !sweep_.rows[order_.back()].total) continue;
      y += label_height;
      text +=
          svg_text(x_.to + 12, y, "start", "(too large to build at the end)", colour_of(*curve));
    }
    return text;
  }

  const Sweep& sweep_;
  std::vector<Curve> curves_;
  std::string axis_name_;
  bool is_logarithmic_ = false;
  std::vector<double> places_;  // by row
  std::vector<std::string> marks_;
  std::vector<std::size_t> order_;  // the rows from left to right
  Scale x_;
  Scale y_;
};

}  // namespace

// Colours that stay apart for colour-blind readers.
const char* colour_of(const Curve& curve) {
  if (curve.name == "source") return "#0072b2";
  if (curve.name == translated_curve) return "#d55e00";
  if (curve.name == "estimate") return "#777777";
  return curve.name == "expand" ? "#a8457f" : curve.name == "original" ? "#946800" : "#00835f";
}

std::string curve_chart(const Sweep& sweep) {
  const CurveChart chart(sweep);
  return svg_image(curves_height, chart.title(), chart.body());
}

std::string to_svg(const Sweep& sweep) {
  const CurveChart chart(sweep);
  return svg_image(curves_height, chart.title(), chart.body(),
                   R"( xmlns="http://www.w3.org/2000/svg")");
}

std::string bar_chart(const GameRow& game) {
  constexpr double row_height = 28;
  std::vector<Curve> bars = curves_of({&game, 1});
  std::erase_if(bars, [](const Curve& bar) { return bar.name == "estimate"; });
  Scale x = decades_of(bars, 220, chart_width - 40);
  x.low = 0;
  const double bottom = 10 + row_height * static_cast<double>(bars.size());
  std::string body;
  for (const double power : ticks_of(x)) {
    body += grid_line(x(power), 6, x(power), bottom);
    body += svg_text(x(power), bottom + 18, "middle", power_label(power));
  }
  double y = 10;
  for (const Curve& bar : bars) {
    body += svg_text(x.from - 10, y + 15, "end", escaped(bar.label), colour_of(bar));
    body += bar.logs[0]
                ? fmt::format("<path d=\"M{} {}H{:.1f}\" stroke=\"{}\" stroke-width=\"20\"/>\n",
                              x.from, y + 10, x(*bar.logs[0]), colour_of(bar))
                : svg_text(x.from + 6, y + 15, "start", "too large to build");
    y += row_height;
  }
  return svg_image(bottom + 28, "Sizes, on a log scale", body);
}

}  // namespace gdlz::report
