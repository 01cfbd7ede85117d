#include "matching/folds_lanes.hpp"

#include <gtest/gtest.h>

#include <set>

#include "core/random.hpp"

namespace mcdelta::matching {
namespace {

constexpr std::array kUnevenEdges = {0.0, 0.1, 0.3, 0.6, 1.0};

Folds folds_at(const std::array<int, 3>& slices, const std::array<double, 3>& randoms) {
  Folds folds;
  for (int v = 0; v < 3; ++v) folds[v] = {slices[v], Pack(randoms[v]), kUnevenEdges};
  return folds;
}

// Of xi y^2 phi, whose integral is 1/12.
double folded_sum(const SectorFolds& folds) {
  Pack sum(0.0);
  for (int e = 0; e < folds.energies(); ++e) {
    const Fold energy = folds.energy(e);
    for (int d = 0; d < folds.directions(); ++d) {
      const auto [angle, azimuth] = folds.direction(e, d);
      sum += energy.weight * angle.weight * azimuth.weight * energy.coordinate *
             square(angle.coordinate) * azimuth.coordinate;
    }
  }
  return lanes(sum)[0];
}

TEST(Folds, EverySectorIntegratesWithoutBias) {
  constexpr int kPoints = 100000;
  RandomStream random({.seed = 5});
  for (const int sector : {0, 1, 2, 3}) {
    double sum = 0;
    double sum2 = 0;
    for (int i = 0; i < kPoints; ++i) {
      const Folds folds = folds_at({3, 2, 2}, {random(), random(), random()});
      const double value = 12 * folded_sum({folds, sector});
      sum += value;
      sum2 += value * value;
    }
    const double error = sqrt(sum2 - sum * sum / kPoints) / kPoints;
    EXPECT_LT(error, 0.003);
    EXPECT_NEAR(sum / kPoints, 1, 4 * error) << "sector " << sector;
  }
}

TEST(Folds, NoTwoFoldsOfTheBeamsShareAnAngle) {
  const Folds folds = folds_at({2, 2, 1}, {0.3, 0.7, 0.2});
  std::set<double> angles;
  std::set<double> azimuths;
  for (int fold = 0; fold < 8; ++fold) {
    const auto [angle, azimuth] = SectorFolds(folds, fold / 4).direction(fold / 2 % 2, fold % 2);
    angles.insert(lanes(angle.coordinate)[0]);
    azimuths.insert(lanes(azimuth.coordinate)[0]);
  }
  EXPECT_EQ(angles.size(), 8U);
  EXPECT_EQ(azimuths.size(), 8U);
}

TEST(Folds, WithoutFoldingAllSectorsShareOnePoint) {
  const Folds folds = folds_at({1, 1, 1}, {0.3, 0.7, 0.2});
  EXPECT_EQ(folded_sum({folds, 0}), folded_sum({folds, 3}));
}

}  // namespace
}  // namespace mcdelta::matching
