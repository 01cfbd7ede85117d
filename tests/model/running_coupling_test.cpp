#include "model/running_coupling.hpp"

#include <gtest/gtest.h>

#include "core/real.hpp"
#include "model/names.hpp"

namespace mcdelta::model {
namespace {

constexpr double kMassZ = 91.188;
constexpr FlavourThresholds kFiveFlavours{.fewest = 5, .most = 5};
constexpr FlavourThresholds kVariableFlavours{.masses = {0, 0, 0, 1.5, 4.5, 173}};

RunningCoupling from_z(int loops, const FlavourThresholds& flavours) {
  return RunningCoupling::evolved(
      {.loops = loops, .reference_scale = kMassZ, .reference_value = 0.119, .flavours = flavours});
}

TEST(RunningCoupling, SolvesTheTwoLoopEquation) {
  // The equation integrates to b0 log Q^2 = 1/a + c log(a / (1 + c a)) + constant.
  const double b0 = 23 / (12 * kPi);
  const double c = 29 / (23 * kPi);
  const auto integral = [&](double a) { return (1 / a + c * std::log(a / (1 + c * a))) / b0; };
  const RunningCoupling alpha = from_z(2, kFiveFlavours);
  for (const double q : {1.0, 2.0, 4.7, 30.0, kMassZ, 173.0, 6500.0, 1e6}) {
    EXPECT_NEAR(integral(alpha(q * q)) - integral(0.119), 2 * std::log(q / kMassZ), 1e-7) << q;
  }
}

TEST(RunningCoupling, OneLoopRunningChangesItsSlopeAtEachThreshold) {
  const RunningCoupling alpha = from_z(1, kVariableFlavours);
  const auto run = [](int n, double from, double to) {
    return (33 - 2 * n) / (6 * kPi) * std::log(to / from);
  };
  EXPECT_NEAR(1 / alpha(1), 1 / 0.119 + run(5, kMassZ, 4.5) + run(4, 4.5, 1.5) + run(3, 1.5, 1),
              1e-7);
  EXPECT_NEAR(1 / alpha(1e6), 1 / 0.119 + run(5, kMassZ, 173) + run(6, 173, 1e3), 1e-7);
}

TEST(RunningCoupling, ThreeLoopRunningStepsAtAThreshold) {
  const RunningCoupling alpha = from_z(3, kVariableFlavours);
  const double above = alpha(square(4.5));
  EXPECT_NEAR(alpha(square(4.5) - 1e-9) / above, 1 + 11.0 / 72 * square(above / kPi), 1e-9);
}

TEST(RunningCoupling, ExpansionApproachesTheSolutionAsLoopsAreAdded) {
  double previous = 1;
  for (const int loops : {2, 3, 4}) {
    const auto series = RunningCoupling::expanded(
        {.loops = loops, .lambdas = {0, 0, 0, 0, 0, 0.2, 0}, .flavours = kFiveFlavours});
    const auto solution = RunningCoupling::evolved({.loops = loops,
                                                    .reference_scale = 1e6,
                                                    .reference_value = series(1e12),
                                                    .flavours = kFiveFlavours});
    const double difference = std::abs(series(1e8) / solution(1e8) - 1);
    EXPECT_LT(difference, previous / 3) << loops;
    previous = difference;
  }
  EXPECT_LT(previous, 2e-5);
}

TEST(RunningCoupling, IsFrozenWhereItWouldDiverge) {
  const RunningCoupling alpha = from_z(2, kFiveFlavours);
  EXPECT_LE(alpha(1e-3), RunningCoupling::kLargestValue);
  EXPECT_EQ(alpha(1e-3), alpha(0));
}

TEST(RunningCoupling, TableKeepsThresholdsAndContinuesAsAPower) {
  const auto alpha = RunningCoupling::interpolated({1, 4, 16, 16, 64}, {0.4, 0.3, 0.2, 0.25, 0.15});
  EXPECT_NEAR(alpha(8), 0.25, 1e-14);
  EXPECT_NEAR(alpha(32), 0.2, 1e-14);
  EXPECT_NEAR(alpha(0.25), 0.4 * 0.4 / 0.3, 1e-14);
  EXPECT_EQ(alpha(1e3), 0.15);
}

TEST(Names, EveryNameLeadsBackToItself) {
  for (const std::string& name : particle_names()) {
    EXPECT_EQ(particle_name(particle_code(name).value()), name);
  }
  EXPECT_EQ(reaction_name(std::vector{2, -1, -11, 12}), "u d~ > e+ ve");
}

}  // namespace
}  // namespace mcdelta::model
