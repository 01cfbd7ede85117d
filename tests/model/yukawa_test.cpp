#include "model/yukawa.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "core/real.hpp"
#include "model/model.hpp"

namespace mcdelta::model {
namespace {

Parameters with_running_bottom() {
  Parameters parameters;
  parameters.yukawa_scheme = YukawaScheme::msbar;
  parameters.yukawa_b = 4.18;
  return parameters;
}

RunningCoupling four_loop_alpha_s() {
  return RunningCoupling::evolved({.loops = 4,
                                   .reference_scale = 91.188,
                                   .reference_value = 0.118,
                                   .flavours = {.masses = {0, 0, 0, 1.27, 4.18}, .most = 5}});
}

// The solution as a series in alpha_s / pi for five flavours, which lacks terms of fourth order.
TEST(Yukawa, TheBottomMassFollowsTheFourLoopSeries) {
  const RunningCoupling alpha_s = four_loop_alpha_s();
  const auto series = [&](double scale) {
    const double a = alpha_s(square(scale)) / kPi;
    return std::pow(a, 12.0 / 23) * (1 + a * (1.17549 + a * (1.50071 + a * 0.172478)));
  };
  const RunningCoupling running = yukawa_running(with_running_bottom(), alpha_s, 5);
  EXPECT_NEAR(running(square(4.18)), 1, 1e-12);
  const double fourth_order = std::pow(alpha_s(square(10.0)) / kPi, 4);
  for (const double scale : {31.0, 125.0, 2000.0}) {
    EXPECT_NEAR(running(square(scale)) / running(square(10.0)), series(scale) / series(10),
                5 * fourth_order);
  }
}

TEST(Yukawa, TheCharmMassDoesNotDependOnWhetherTheBottomRunsToo) {
  Parameters both = with_running_bottom();
  both.yukawa_c = 0.986;
  both.yukawa_c_scale = 3;
  Parameters alone = both;
  alone.yukawa_b.reset();
  const auto charm_mass = [](const Parameters& parameters, double scale) {
    const RunningCoupling running = yukawa_running(parameters, four_loop_alpha_s(), 5);
    return Model(at_reference_scale(parameters, running)).yukawa_mass(kCharm) *
           running(square(scale));
  };
  EXPECT_NEAR(charm_mass(both, 3), 0.986, 1e-12);
  EXPECT_NEAR(charm_mass(both, 125), charm_mass(alone, 125), 1e-12);
}

TEST(Yukawa, OnlyTheGivenMassesOfBottomAndCharmRun) {
  Parameters parameters = with_running_bottom();
  parameters.light_flavours = 3;
  parameters.yukawa_t = 160;
  const Model model(parameters);
  for (const Vertex& vertex : model.vertices()) {
    EXPECT_EQ(vertex.runs, (vertex.legs == std::vector{-kBottom, kBottom, kHiggs}));
  }
  EXPECT_EQ(model.mass(kBottom), 4.7);
  EXPECT_EQ(model.yukawa_mass(kCharm), 1.55);
}

}  // namespace
}  // namespace mcdelta::model
