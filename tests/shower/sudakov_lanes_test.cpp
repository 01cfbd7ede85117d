#include "shower/sudakov_lanes.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <vector>

#include "core/error.hpp"
#include "shower/constants.hpp"
#include "shower/emission_rate.hpp"

namespace mcdelta::shower {
namespace {

using model::kCA;
using model::kCF;
using model::kGluon;
using model::kTR;

constexpr double kEnergy = 13000;
constexpr double kMassT = 173;

const SudakovTables& tables() {
  static const SudakovTables instance({kEnergy, kMassT, 5});
  return instance;
}

SudakovRow row_of(DipoleType type, int pdg, double dipole_mass2) {
  PerLane<int> pdgs;
  pdgs.fill(pdg);
  return sudakov_row(tables(), type, pdgs, Pack(dipole_mass2));
}

double delta(const SudakovRow& row, double t) { return lanes(exponent(row, Pack(log(t))))[0]; }

// The midpoint rule in log(z / (1 - z)).
template <class Kernel>
double over_z(const Kernel& kernel) {
  constexpr int kSteps = 200000;
  constexpr double kRange = 40;
  double sum = 0;
  for (int i = 0; i < kSteps; ++i) {
    const double z = 1 / (1 + exp(kRange * (0.5 - (i + 0.5) / kSteps)));
    sum += kernel(z) * z * (1 - z);
  }
  return sum * kRange / kSteps;
}

bool final_allows(double t, double z, double dipole2, double emitter2, double partner2) {
  const double radiator2 = emitter2 + t / (z * (1 - z));
  return radiator2 < square(sqrt(dipole2) - sqrt(partner2)) &&
         radiator2 * dipole2 < z * (1 - z) * square(dipole2 + radiator2 - partner2);
}

double p_qq(double z) { return kCF * (1 + z * z) / (1 - z); }
double p_qg(double z) { return kTR * (z * z + square(1 - z)); }
double p_gg(double z) { return 2 * kCA * square(1 - z * (1 - z)) / (z * (1 - z)); }

// A step in the integrand costs the midpoint rule up to 1e-4 of the integrand's height.
constexpr double kQuadratureError = 2e-3;

TEST(EmissionRate, InitialRatesAreTheKernelsWeightedByZ) {
  const double dipole2 = 8000;
  for (const double t : {0.3, 30.0, 3000.0, 3e5}) {
    const auto weight = [&](double z) { return t * z < dipole2 * square(1 - z) ? z : 0.0; };
    EXPECT_NEAR(initial_quark_rate(t, dipole2),
                over_z([&](double z) { return weight(z) * (p_qq(z) + p_qq(1 - z)); }),
                kQuadratureError);
    EXPECT_NEAR(initial_gluon_rate(t, dipole2, 4),
                over_z([&](double z) { return weight(z) * (p_gg(z) + 8 * p_qg(z)); }),
                kQuadratureError);
  }
}

TEST(EmissionRate, FinalRatesAreTheKernelsWithinPythiasLimits) {
  const double dipole2 = 1e5;
  for (const double t : {0.25, 0.3, 2.0, 20.0, 30.0, 3000.0, 1.7e4, 2.4e4, 3e4}) {
    for (const double mass2 : {0.0, square(kMassT)}) {
      const auto quark = [&](double z) {
        return final_allows(t, z, dipole2, mass2, 0) ? p_qq(z) : 0;
      };
      EXPECT_NEAR(final_quark_rate(t, dipole2, mass2), over_z(quark), kQuadratureError) << t;
    }
    const auto gluon = [&](double z) {
      double sum = kCA * (1 + z * z * z) / (1 - z);
      for (int quark = 1; quark <= 5; ++quark) {
        sum += p_qg(z) * safe_sqrt(1 - 4 * square(quark_mass(quark)) * z * (1 - z) / t);
      }
      return final_allows(t, z, dipole2, 0, 0) ? sum : 0;
    };
    EXPECT_NEAR(final_gluon_rate(t, dipole2, 5), over_z(gluon), kQuadratureError) << t;
  }
}

TEST(EmissionRate, EquivalentDipoleRadiatesAsOneWithAMassivePartner) {
  const double mass2 = square(kMassT);
  const double t = 4;
  for (const double dipole2 : {4.5 * mass2, 30 * mass2}) {
    const double equivalent = lanes(equivalent_dipole_mass2(Pack(dipole2), kMassT, kMassT))[0];
    const auto quark = [&](double z) {
      return final_allows(t, z, dipole2, mass2, mass2) ? p_qq(z) : 0;
    };
    EXPECT_NEAR(final_quark_rate(t, equivalent, mass2), over_z(quark), kQuadratureError);
  }
}

template <class Rate>
double integrated(const Rate& rate, double t) {
  constexpr int kSteps = 4000;
  const double step = log(square(kEnergy) / t) / kSteps;
  double sum = 0;
  for (int i = 0; i < kSteps; ++i) {
    const double scale2 = t * exp((i + 0.5) * step);
    sum += step * alpha_s(kAlphaSAtZ, scale2) / (2 * kPi) * rate(scale2);
  }
  return sum;
}

TEST(SudakovTables, InterpolateTheIntegralOfTheRate) {
  for (const double dipole2 : {70.0, 8315.0, 1.9e5, 1.5e8}) {
    for (const double t : {0.26, 3.0, 410.0, 5e4, 1e7}) {
      const auto expect = [&](DipoleType type, int pdg, const auto& rate) {
        const double exact = integrated(rate, t);
        EXPECT_NEAR(delta(row_of(type, pdg, dipole2), t), exact, 1e-3 * (2 + exact))
            << pdg << " " << dipole2 << " " << t;
      };
      expect(DipoleType::initial_initial, -5,
             [&](double x) { return initial_quark_rate(x, dipole2); });
      expect(DipoleType::initial_final, kGluon,
             [&](double x) { return initial_gluon_rate(x, dipole2, 5); });
      expect(DipoleType::final_final, kGluon,
             [&](double x) { return final_gluon_rate(x, dipole2, 5); });
      for (const int pdg : {2, 4, -5, 6}) {
        const double mass2 = pdg == 2 ? 0.0 : square(quark_mass(pdg));
        expect(DipoleType::final_initial, pdg,
               [&](double x) { return final_quark_rate(x, dipole2, mass2); });
      }
    }
  }
}

// From Pythia 8.318's noEmissionProbability under our settings, with pdfMode = 1 and without
// uncertainty variations. It starts at the dipole's mass, and showers both ends of a final pair.
TEST(SudakovTables, AgreeWithPythiasTrialShowers) {
  struct Trial {
    DipoleType type;
    int pdg;
    double dipole_mass;
    double stopping_scale;
    double probability;
  };
  const std::vector<Trial> trials = {{DipoleType::initial_initial, 2, 91, 20, 0.88125},
                                     {DipoleType::initial_initial, 2, 91, 5, 0.62135},
                                     {DipoleType::initial_initial, 21, 400, 100, 0.81471},
                                     {DipoleType::initial_initial, 21, 400, 15, 0.31932},
                                     {DipoleType::initial_final, 21, 400, 15, 0.31821},
                                     {DipoleType::initial_initial, 21, 60, 5, 0.42519},
                                     {DipoleType::final_final, 2, 91, 10, 0.73110},
                                     {DipoleType::final_final, 2, 500, 50, 0.76330},
                                     {DipoleType::final_final, 21, 500, 90, 0.77350},
                                     {DipoleType::final_final, 21, 30, 6, 0.72860},
                                     {DipoleType::final_initial, 2, 500, 8, 0.47960},
                                     {DipoleType::final_initial, 21, 200, 12, 0.50590},
                                     {DipoleType::final_initial, 21, 8, 1.2, 0.67070}};
  for (const auto& [type, pdg, dipole_mass, stopping_scale, probability] : trials) {
    const SudakovRow row = row_of(type, pdg, square(dipole_mass));
    const double one_end = delta(row, square(stopping_scale)) - delta(row, square(dipole_mass));
    const double radiators = type == DipoleType::final_final ? 2 : 1;
    const double showers = has_initial_emitter(type) ? 5e5 : 1e4;
    EXPECT_NEAR(exp(-radiators * one_end), probability,
                4 * sqrt(probability * (1 - probability) / showers))
        << pdg << " " << dipole_mass;
  }
}

TEST(SudakovTables, ExponentFallsContinuouslyToZero) {
  for (const DipoleType type : {DipoleType::initial_initial, DipoleType::final_final}) {
    const SudakovRow row = row_of(type, kGluon, 1e4);
    double before = delta(row, exp(-8.0));
    for (int i = 1; i < 3000; ++i) {
      const double now = delta(row, exp(-8 + 0.01 * i));
      ASSERT_LE(now, before);
      ASSERT_LT(before - now, 0.04);
      before = now;
    }
    EXPECT_EQ(before, 0.0);
  }
}

TEST(SudakovTables, EachLaneReadsItsOwnDipoleAndIdleLanesDoNoHarm) {
  PerLane<int> pdgs{};
  PerLane<double> dipoles2;
  PerLane<double> logs;
  dipoles2.fill(std::numeric_limits<double>::quiet_NaN());
  logs.fill(-std::numeric_limits<double>::infinity());
  pdgs[1] = -6;
  dipoles2[1] = 2e5;
  logs[1] = log(30.0);
  const DipoleType type = DipoleType::final_final;
  const auto values =
      lanes(exponent(sudakov_row(tables(), type, pdgs, load(dipoles2)), load(logs)));
  EXPECT_EQ(values[1], delta(row_of(type, 6, 2e5), 30));
  EXPECT_GT(values[1], 0.1);
  EXPECT_TRUE(std::isfinite(values[0]));
}

TEST(SudakovTables, AcceptOnlyValuesThatFillTheGridAndFall) {
  std::vector<double> values = tables().exponents();
  EXPECT_EQ(SudakovTables(tables().grid(), values).exponents(), values);
  values[7] = values[6] + 0.1;
  EXPECT_THROW(SudakovTables(tables().grid(), values), InputError);
  values.resize(3);
  EXPECT_THROW(SudakovTables(tables().grid(), values), InputError);
}

}  // namespace
}  // namespace mcdelta::shower
