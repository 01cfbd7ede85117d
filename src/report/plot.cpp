#include "report/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "report/markup.hpp"
#include "report/plot_axis.hpp"

namespace mcdelta::report {
namespace {

// In pixels.
constexpr double kPlotWidth = 460;
constexpr double kFrameLeft = 68;
constexpr double kFrameRight = 444;
constexpr double kLegendRow = 16;
constexpr double kMainHeight = 230;
constexpr double kRatioHeight = 90;
constexpr double kPanelGap = 12;
constexpr double kFootHeight = 44;

// Okabe and Ito's, which colour-blind readers tell apart.
constexpr std::array kColours = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                 "#e69f00", "#56b4e9", "#000000"};
constexpr std::array kDashes = {"none", "6 3", "2 2"};

struct Step {
  double low = 0;
  double high = 0;
  double value = 0;  // NaN where there is none
  double error = 0;
};
using Steps = std::vector<Step>;

Steps densities(const Curve& curve) {
  const analysis::Histogram& histogram = *curve.histogram;
  Steps steps;
  for (std::size_t i = 1; i < histogram.edges.size(); ++i) {
    const double width = histogram.edges[i] - histogram.edges[i - 1];
    const analysis::Bin& bin = histogram.bins[i];
    steps.push_back({histogram.edges[i - 1], histogram.edges[i], curve.sign * bin.sum_w / width,
                     std::sqrt(bin.sum_w2) / width});
  }
  return steps;
}

Steps ratios(Steps steps, const Steps& reference) {
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const double below = reference[i].value != 0 ? reference[i].value : NAN;
    steps[i].value /= below;
    steps[i].error /= std::abs(below);
  }
  return steps;
}

// Bins that grow get a logarithmic axis, on which one from 0 starts at half its upper edge.
PlotAxis horizontal_axis(const std::vector<Steps>& curves) {
  const Steps& first = curves.front();
  PlotAxis axis{first.front().low, first.back().high, false, kFrameLeft, kFrameRight};
  double lowest_drawn = axis.high;
  for (const Steps& steps : curves) {
    axis.low = std::min(axis.low, steps.front().low);
    axis.high = std::max(axis.high, steps.back().high);
    lowest_drawn =
        std::min(lowest_drawn, steps.front().low > 0 ? steps.front().low : steps.front().high / 2);
  }
  const auto width = [](const Step& step) { return step.high - step.low; };
  axis.logarithmic = axis.low >= 0 && width(first.back()) > 3 * width(first.front()) &&
                     axis.high > 4 * lowest_drawn;
  if (axis.logarithmic) axis.low = lowest_drawn;
  return axis;
}

PlotAxis density_axis(const std::vector<Steps>& curves, bool may_be_logarithmic, double top) {
  double lowest = 0;
  double highest = 0;
  double least_positive = std::numeric_limits<double>::max();
  for (const Steps& steps : curves) {
    for (const Step& step : steps) {
      lowest = std::min(lowest, step.value - step.error);
      highest = std::max(highest, step.value + step.error);
      if (step.value > 0) least_positive = std::min(least_positive, step.value);
    }
  }
  if (may_be_logarithmic && highest / 30 > least_positive) {
    return {std::max(least_positive / 3, 1e-10 * highest), 2 * highest, true, top + kMainHeight,
            top};
  }
  return {1.1 * lowest, highest > 0 ? 1.1 * highest : 1, false, top + kMainHeight, top};
}

// Wide enough for the bins that are well measured.
PlotAxis ratio_axis(const std::vector<Steps>& curves, bool has_bands, double top) {
  double reach = has_bands ? 0.3 : 0.06;
  for (const Steps& steps : curves) {
    for (const Step& step : steps) {
      if (step.error < 0.15) reach = std::max(reach, 1.1 * (std::abs(step.value - 1) + step.error));
    }
  }
  reach = std::min(reach, 1.0);
  return {1 - reach, 1 + reach, false, top + kRatioHeight, top};
}

std::string stroke(int style) {
  const std::size_t colours = kColours.size();
  return fmt::format(R"(fill="none" stroke="{}" stroke-dasharray="{}")", kColours[style % colours],
                     kDashes[style / colours % kDashes.size()]);
}

std::string text_at(double x, double y, const char* anchor, const std::string& markup) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor,
                     markup);
}

struct Panel {
  PlotAxis x;
  PlotAxis y;

  [[nodiscard]] std::string frame(const std::string& title, int ticks, bool labels_x) const {
    std::string path = fmt::format("M{} {}H{}V{}H{}Z", x.low_pixel, y.low_pixel, x.high_pixel,
                                   y.high_pixel, x.low_pixel);
    std::string labels;
    for (const Tick& tick : x.ticks(6)) {
      const double at = x.pixel(tick.value);
      path += fmt::format("M{:.1f} {}v{}", at, y.low_pixel, tick.label.empty() ? -3 : -6);
      if (labels_x && !tick.label.empty())
        labels += text_at(at, y.low_pixel + 15, "middle", tick.label);
    }
    for (const Tick& tick : y.ticks(ticks)) {
      const double at = y.pixel(tick.value);
      path += fmt::format("M{} {:.1f}h{}", x.low_pixel, at, tick.label.empty() ? 3 : 6);
      if (!tick.label.empty()) labels += text_at(x.low_pixel - 5, at + 4, "end", tick.label);
    }
    return fmt::format(
        "<path fill=\"none\" stroke=\"#444\" d=\"{}\"/>\n{}"
        "<text transform=\"translate(14 {}) rotate(-90)\" text-anchor=\"middle\">{}</text>\n",
        path, labels, (y.low_pixel + y.high_pixel) / 2, as_markup(title));
  }

  // A bin beyond the panel gets an arrowhead at its edge. `place` keeps error bars apart.
  [[nodiscard]] std::string curve(const Steps& steps, int style, double place) const {
    std::string line;
    std::string marks;
    bool joined = false;
    for (const Step& step : steps) {
      const double left = x.pixel(step.low);
      const double right = x.pixel(step.high);
      const double at = left + place * (right - left);
      const bool inside = step.value >= y.low && step.value <= y.high;
      if (inside) {
        line += fmt::format("{}{:.1f} {:.1f}H{:.1f}", joined ? 'L' : 'M', left, y.pixel(step.value),
                            right);
        marks += fmt::format("M{:.1f} {:.1f}V{:.1f}", at, y.pixel(step.value - step.error),
                             y.pixel(step.value + step.error));
      } else if (std::isfinite(step.value) && step.error > 0) {
        const int back = step.value < y.low ? -5 : 5;
        marks += fmt::format("M{:.1f} {:.1f}l3 {}l3 {}", at - 3, y.pixel(step.value) + back, -back,
                             back);
      }
      joined = inside;
    }
    return fmt::format(
        "<path class=\"curve\" {} stroke-width=\"1.5\" d=\"{}\"/>\n"
        "<path class=\"errors\" {} d=\"{}\"/>\n",
        stroke(style), line, stroke(style % static_cast<int>(kColours.size())), marks);
  }

  // `unit` is the value that stands at 1 in each bin, if the panel shows ratios.
  [[nodiscard]] std::string uncertainties(const Curve& curve, const Steps* unit) const {
    std::string svg;
    const std::vector<double>& edges = curve.histogram->edges;
    for (const analysis::Band& band : curve.bands) {
      std::string path;
      for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
        const double below = (edges[i + 1] - edges[i]) * (unit != nullptr ? (*unit)[i].value : 1);
        if (below == 0) continue;
        path += fmt::format("M{0:.1f} {1:.1f}H{2:.1f}V{3:.1f}H{0:.1f}Z", x.pixel(edges[i]),
                            y.pixel(band.low[i] / below), x.pixel(edges[i + 1]),
                            y.pixel(band.high[i] / below));
      }
      svg += fmt::format(
          "<path class=\"band\" fill=\"{}\" opacity=\"0.16\" d=\"{}\"><title>{}</title></path>\n",
          kColours[curve.style % kColours.size()], path, as_markup(band.name));
    }
    return svg;
  }

  [[nodiscard]] std::string band(const Steps& steps) const {
    std::string path;
    for (const Step& step : steps) {
      if (!std::isfinite(step.value)) continue;
      path += fmt::format("M{0:.1f} {1:.1f}H{2:.1f}V{3:.1f}H{0:.1f}Z", x.pixel(step.low),
                          y.pixel(1 - step.error), x.pixel(step.high), y.pixel(1 + step.error));
    }
    return fmt::format("<path fill=\"#dde6ee\" d=\"{}\"/>\n", path);
  }
};

std::string legend(const Plot& plot) {
  std::string svg;
  double y = 12;
  for (const Curve& curve : plot.curves) {
    svg += fmt::format("<path {} stroke-width=\"2\" d=\"M{} {}h22\"/>\n", stroke(curve.style),
                       kFrameLeft, y);
    svg += text_at(kFrameLeft + 28, y + 4, "start", as_markup(curve.label));
    y += kLegendRow;
  }
  return svg;
}

double error_bar_place(std::size_t index, std::size_t count) {
  return 0.25 + 0.5 * (static_cast<double>(index) + 0.5) / static_cast<double>(count);
}

std::string ratio_panel(const Plot& plot, const std::vector<Steps>& curves, const PlotAxis& x,
                        double top) {
  std::vector<Steps> quotients;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    const bool comparable = plot.curves[i].histogram->edges == plot.curves[0].histogram->edges;
    quotients.push_back(comparable ? ratios(curves[i], curves[0]) : Steps());
  }
  const bool has_bands =
      std::ranges::any_of(plot.curves, [](const Curve& curve) { return !curve.bands.empty(); });
  const Panel panel{x, ratio_axis(quotients, has_bands, top)};
  std::string svg = "<g class=\"ratio\">\n" + panel.band(quotients[0]);
  for (Step& step : quotients[0]) step.error = 0;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    if (!quotients[i].empty()) svg += panel.uncertainties(plot.curves[i], curves.data());
    svg += panel.curve(quotients[i], plot.curves[i].style, error_bar_place(i, curves.size()));
  }
  return svg + panel.frame("Ratio to the first", 4, /*labels_x=*/true) + "</g>\n";
}

}  // namespace

std::string plot_svg(const Plot& plot) {
  std::vector<Steps> curves;
  for (const Curve& curve : plot.curves) curves.push_back(densities(curve));
  const analysis::Histogram& first = *plot.curves.front().histogram;
  const bool has_unit = !first.unit.empty();
  const double top = 10 + kLegendRow * static_cast<double>(curves.size());
  const Panel main{horizontal_axis(curves), density_axis(curves, has_unit, top)};

  std::string body = legend(plot);
  for (std::size_t i = 0; i < curves.size(); ++i) {
    body += main.uncertainties(plot.curves[i], nullptr);
    body += main.curve(curves[i], plot.curves[i].style, error_bar_place(i, curves.size()));
  }
  body +=
      main.frame(has_unit ? "dσ/dx [pb/" + first.unit + "]" : "dσ/dx [pb]", 6, !plot.has_ratios);
  double bottom = top + kMainHeight;
  if (plot.has_ratios) {
    body += ratio_panel(plot, curves, main.x, bottom + kPanelGap);
    bottom += kPanelGap + kRatioHeight;
  }
  body += text_at((kFrameLeft + kFrameRight) / 2, bottom + 34, "middle",
                  as_markup(first.label + (has_unit ? " [" + first.unit + "]" : "")));
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" width=\"{0}\" height=\"{1}\" "
      "viewBox=\"0 0 {0} {1}\" font-family=\"sans-serif\" font-size=\"12\">\n<title>{2}</title>\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{3}</svg>\n",
      kPlotWidth, bottom + kFootHeight, as_markup(first.label), body);
}

}  // namespace mcdelta::report
