#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "loop/evaluator_lanes.hpp"
#include "loop/processes_lanes.hpp"

namespace mcdelta::loop {
namespace {

using model::YukawaScheme;

constexpr double kYukawaMu2 = 90.0 * 90.0;
constexpr double kBottomMass = 4.7;

model::Parameters with_bottom_coupling(int light_flavours, YukawaScheme scheme) {
  model::Parameters parameters;
  parameters.light_flavours = light_flavours;
  parameters.yukawa_b = kBottomMass;
  parameters.yukawa_scheme = scheme;
  return parameters;
}

Momenta<Pack> points_for(const Born& born) {
  RandomStream random({.seed = 5});
  return random_points(born, 50.0 + 500.0 * uniform(random), random);
}

Result loop_of(const Born& born, Method method = Method::diagrams, double running = 1) {
  return Evaluator().evaluate(born.loops(method), points_for(born), Pack(kYukawaMu2),
                              everywhere(true), Pack(running));
}

TEST(YukawaLoops, HaveThePredictedPolesAndAreGaugeInvariant) {
  model::Parameters light = with_bottom_coupling(5, YukawaScheme::msbar);
  light.yukawa_c = 1.27;
  model::Parameters heavy = light;
  heavy.light_flavours = 3;
  heavy.mass_tau = 1.777;
  std::vector<Born> all;
  for (const char* reaction : {"b b~ > h", "b g > h b", "c c~ > h g", "g g > h b b~", "b c > h b c",
                               "b g > h h b", "b g > z h b"}) {
    all.emplace_back(reaction, light);
  }
  for (const char* reaction : {"g g > c c~", "g g > h c c~", "s g > w- c", "u g > ta+ ta- u"}) {
    all.emplace_back(reaction, heavy);
  }
  for (const Born& born : all) {
    SCOPED_TRACE(model::reaction_name(born.flavours));
    const Result result = loop_of(born);
    const Poles expected = predicted_poles(born, points_for(born), Pack(kYukawaMu2));
    EXPECT_LT(difference(result.single_pole, expected.single_pole), 1e-6);
    EXPECT_LT(difference(result.double_pole, expected.double_pole), 1e-6);
    EXPECT_LT(difference(loop_of(born, Method::other_gauge).finite, result.finite), 1e-6);
  }
}

TEST(YukawaLoops, TheScalarFormFactorEqualsItsDiagrams) {
  const Born born("b b~ > h", with_bottom_coupling(5, YukawaScheme::msbar));
  EXPECT_LT(born.loops().operations(), born.loops(Method::diagrams).operations());
  EXPECT_LT(difference(loop_of(born, Method::fastest).finite, loop_of(born).finite), 1e-10);
  EXPECT_LT(difference(loop_of(born, Method::fastest).single_pole, loop_of(born).single_pole),
            1e-10);
}

// m(pole) = m(mu) [1 + alpha_s / (4 pi) C_F (4 + 3 log(mu^2 / m^2))]
TEST(YukawaLoops, TheSchemesDifferByTheRelationOfTheMasses) {
  const double shift = model::kCF * (4 + 3 * std::log(kYukawaMu2 / square(kBottomMass)));
  for (const auto& [reaction, light_flavours] :
       {std::pair("u u~ > h b b~", 4), {"b b~ > h", 5}, {"b g > h b", 5}}) {
    SCOPED_TRACE(reaction);
    const Born running(reaction, with_bottom_coupling(light_flavours, YukawaScheme::msbar));
    const Born on_shell(reaction, with_bottom_coupling(light_flavours, YukawaScheme::on_shell));
    EXPECT_LT(difference(loop_of(running).finite, loop_of(on_shell).finite + shift), 1e-7);
  }
}

TEST(YukawaLoops, TheRunningFactorChangesTheBottomsCouplingAndNotTheTops) {
  const model::Parameters whole = with_bottom_coupling(4, YukawaScheme::msbar);
  model::Parameters halved = whole;
  halved.yukawa_b = 0.5 * kBottomMass;
  for (const char* reaction : {"u u~ > h b b~", "u u~ > h t t~"}) {
    SCOPED_TRACE(reaction);
    const Born born(reaction, whole);
    const Pack expected = loop_of(Born(reaction, halved)).finite;
    EXPECT_LT(difference(loop_of(born, Method::diagrams, 0.5).finite, expected), 1e-8);
    EXPECT_GT(difference(loop_of(born).finite, expected), 1e-6);
  }
}

TEST(YukawaLoops, WithoutTheTopsCouplingAllHaveTheBornsPower) {
  model::Parameters parameters = with_bottom_coupling(4, YukawaScheme::msbar);
  EXPECT_EQ(Born("u u~ > h b b~", parameters).loops().parts().back().excess_power, -1);
  parameters.yukawa_t = 0;
  EXPECT_EQ(Born("u u~ > h b b~", parameters).loops().parts().size(), 1U);
}

}  // namespace
}  // namespace mcdelta::loop
