#include "shower/pythia_settings.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "shower/constants.hpp"

namespace mcdelta::shower {
namespace {

using testing::HasSubstr;

// The values are those of Pythia 8.318's final-state shower under our settings.
TEST(ShowerCoupling, IsPythiasOnBothSidesOfEachThreshold) {
  EXPECT_NEAR(alpha_s(kAlphaSAtZ, 0.5), 0.442071939415854, 1e-13);
  EXPECT_NEAR(alpha_s(kAlphaSAtZ, 9.0), 0.234818604284491, 1e-13);
  EXPECT_NEAR(alpha_s(kAlphaSAtZ, 400.0), 0.150981725491917, 1e-13);
  EXPECT_NEAR(alpha_s(kAlphaSAtZ, 1e6), 0.0877445343755807, 1e-13);
  EXPECT_EQ(alpha_s(kAlphaSAtZ, 0.0), alpha_s(kAlphaSAtZ, kCutoff * kCutoff));
}

TEST(PythiaSettings, ReadDipoleScalesOnlyIfEveryEventHasThem) {
  EXPECT_THAT(pythia_settings({.dipole_scales = true}), HasSubstr("StartingScalesFromLHEF = on\n"));
  EXPECT_THAT(pythia_settings({.dipole_scales = false}), testing::Not(HasSubstr("LHEF = on")));
}

TEST(PythiaSettings, CarryTheRunsMassesFlavoursAndBorn) {
  const std::string text = pythia_settings(
      {.coloured_born_particles = 2, .light_flavours = 4, .mass_t = 172.5, .mass_b = 4.75});
  for (const char* line : {"5:m0 = 4.75\n", "6:m0 = 172.5\n", "TimeShower:nGluonToQuark = 4\n",
                           "SpaceShower:nQuarkIn = 4\n", "TimeShower:nPartonsInBorn = 2\n"}) {
    EXPECT_THAT(text, HasSubstr(line));
  }
  EXPECT_THAT(pythia_settings({.light_flavours = 5, .mass_b = 4.75}), HasSubstr("5:m0 = 4.8\n"));
}

TEST(PythiaSettings, CarryAMassiveCharmAndATauThatCanDecay) {
  const std::string text = pythia_settings({.light_flavours = 3, .mass_c = 1.4, .mass_tau = 2});
  for (const char* line : {"\n4:m0 = 1.4\n", "\n5:m0 = 4.7\n", "\n15:m0 = 2\n", "nQuarkIn = 3\n"}) {
    EXPECT_THAT(text, HasSubstr(line));
  }
  const std::string light = pythia_settings({.light_flavours = 4, .mass_tau = 0.5});
  EXPECT_THAT(light, testing::Not(testing::AnyOf(HasSubstr("4:m0"), HasSubstr("15:m0"))));
}

TEST(PythiaSettings, LeaveTheFirstEmissionItsBareKernel) {
  const std::string text = pythia_settings({});
  for (const char* line : {"SpaceShower:pT0Ref force= 0\n", "TimeShower:recoilDeadCone = off\n",
                           "SpaceShower:phiIntAsym = off\n", "SpaceShower:phiPolAsym = off\n",
                           "TimeShower:phiPolAsym = off\n", "SpaceShower:MEcorrections = off\n",
                           "TimeShower:MEcorrections = off\n", "SpaceShower:pTmin = 0.5\n"}) {
    EXPECT_THAT(text, HasSubstr(line));
  }
}

}  // namespace
}  // namespace mcdelta::shower
