#include "report/plot.hpp"

#include <gmock/gmock.h>

#include "report/plot_axis.hpp"

namespace mcdelta::report {
namespace {

using testing::HasSubstr;

TEST(Plot, AxesPlaceValuesAndRoundTicks) {
  EXPECT_NEAR((PlotAxis{1, 100, true, 300, 100}).pixel(10), 200, 1e-9);
  std::vector<std::string> labels;
  for (const Tick& tick : (PlotAxis{-5, 5, false, 0, 1}).ticks(5)) labels.push_back(tick.label);
  EXPECT_THAT(labels, testing::ElementsAre("-4", "-2", "0", "2", "4"));
}

TEST(Plot, EmptyBinsGiveNoBrokenNumbersAndLabelsStayText) {
  analysis::Histogram empty;
  empty.edges = {0, 10, 20};
  empty.bins.resize(4);
  analysis::Histogram filled = empty;
  filled.bins[1] = filled.total = {.sum_w = 2, .sum_w2 = 1, .entries = 4};
  const std::string svg = plot_svg({"pt", {{"<b>&", &empty}, {"other", &filled, 1}}, true});
  EXPECT_THAT(svg, HasSubstr("&#60;b&#62;&#38;"));
  EXPECT_THAT(svg, testing::Not(testing::AnyOf(HasSubstr("nan"), HasSubstr("inf"))));
}

}  // namespace
}  // namespace mcdelta::report
