#include <gtest/gtest.h>

#include <functional>

#include "core/random.hpp"
#include "phase_space/born_lanes.hpp"
#include "phase_space/cuts_lanes.hpp"
#include "phase_space/radiation_lanes.hpp"

namespace mcdelta::phase_space {
namespace {

constexpr double kEnergy = 1000;

Pack uniform(RandomStream& random) {
  PerLane<double> values;
  random.fill(values.data(), kLanes);
  return load(values);
}

// Unless a test says otherwise, the legs are Higgs bosons with these masses, so that none is cut.
BornSpace space_of(const std::vector<double>& masses,
                   const std::vector<PairPropagator>& pairs = {}) {
  const Cuts cuts({}, std::vector<int>(masses.size(), 25), masses, 0);
  return born_space(kEnergy, cuts, pairs, Cover::passing_borns);
}

BornPoint draw(const BornSpace& space, int channel, RandomStream& random) {
  std::vector<Pack> coordinates(space.dimensions());
  for (Pack& u : coordinates) u = uniform(random);
  return born_point(space, channel, coordinates);
}

struct Estimate {
  double mean = 0, variance = 0;
};

using Function = std::function<Pack(const BornPoint&, RandomStream&)>;

Estimate integrate(const BornSpace& space, const Function& function) {
  constexpr int kPacks = 1600000 / kLanes;
  constexpr double kPoints = kPacks * kLanes;
  RandomStream random({.seed = 1});
  Estimate total;
  for (int channel = 0; channel < std::ssize(space.channels); ++channel) {
    double sum = 0;
    double sum2 = 0;
    for (int i = 0; i < kPacks; ++i) {
      const BornPoint born = draw(space, channel, random);
      for (const double value : lanes(only_if(born.valid, born.volume * function(born, random)))) {
        sum += value;
        sum2 += value * value;
      }
    }
    total.mean += sum / kPoints;
    total.variance += (sum2 / kPoints - square(sum / kPoints)) / kPoints;
  }
  return total;
}

void expect_equal(const Estimate& a, const Estimate& b) {
  const double error = sqrt(a.variance + b.variance);
  EXPECT_NEAR(a.mean, b.mean, 4 * error);
  EXPECT_LT(error, 0.02 * b.mean);
}

Pack one(const BornPoint& /*born*/, RandomStream& /*random*/) { return Pack(1.0); }

// Limits and edges change the channels and nothing else.
TEST(BornSpace, CutsLeaveTheVolumeOfThePointsThatPassOrFail) {
  const std::vector<double> masses(5, 0.0);
  const std::vector<PairPropagator> z = {{{2, 3}, 100, 30, true}};
  CutSettings settings;
  settings.lepton_pt = 70;
  settings.jet_pt = 50;
  const Cuts cuts(settings, {2, -2, -11, 11, 21}, masses, 1);
  const auto passing = [&](const BornPoint& born, RandomStream& /*random*/) {
    return only_if(passes(cuts, born.point, born.valid), Pack(1.0));
  };
  const Estimate expected = integrate(space_of(masses), passing);
  for (const Cover cover : {Cover::passing_borns, Cover::failing_borns}) {
    expect_equal(integrate(born_space(kEnergy, cuts, z, cover), passing), expected);
  }
  const auto heavy_pair = [&](const BornPoint& born, RandomStream& /*random*/) {
    return only_if(passes_regulators(cuts, born.point, born.valid), Pack(1.0));
  };
  expect_equal(integrate(born_space(kEnergy, cuts, z, Cover::failing_borns), heavy_pair),
               integrate(space_of(masses), heavy_pair));
}

TEST(BornSpace, TightRapidityCutsLeaveTheVolumeOfThePointsThatPass) {
  const std::vector<double> masses(5, 0.0);
  CutSettings settings;
  settings.jet_pt = 50;
  settings.jet_eta = 0.6;
  settings.lepton_eta = 0.8;
  const Cuts cuts(settings, {2, -2, -11, 11, 21}, masses, 1);
  // It falls with the energy, as a cross section does.
  const auto passing = [&](const BornPoint& born, RandomStream& /*random*/) {
    return only_if(passes(cuts, born.point, born.valid), 1e10 / square(born.point.s));
  };
  const Estimate expected = integrate(space_of(masses), passing);
  for (const Cover cover : {Cover::passing_borns, Cover::failing_borns}) {
    expect_equal(integrate(born_space(kEnergy, cuts, {{{2, 3}, 100, 30, true}}, cover), passing),
                 expected);
  }
}

// Phi_2 = 1 / 8 pi and Phi_3 = s / 256 pi^3, and x1 x2 averages to a quarter.
TEST(BornSpace, MasslessParticlesHaveTheKnownVolumes) {
  expect_equal(integrate(space_of({0, 0, 0, 0}), one), {1 / (8 * kPi)});
  expect_equal(integrate(space_of({0, 0, 0, 0, 0}), one),
               {square(kEnergy) / (1024 * kPi * kPi * kPi)});
}

TEST(BornSpace, OneParticleHasTheVolumeOfItsRapidityRange) {
  const double expected = 2 * kPi / square(kEnergy) * log(square(kEnergy / 125));
  EXPECT_NEAR(integrate(space_of({0, 0, 125}), one).mean, expected, 1e-10 * expected);
}

TEST(BornSpace, ChannelsShareTheVolumeBetweenThem) {
  const std::vector<double> masses = {0, 0, 10, 30, 80};
  const BornSpace several = space_of(masses, {{{2, 3}, 200, 60}, {{2, 3}, 0, 0}, {{3, 4}, 0, 0}});
  ASSERT_EQ(several.channels.size(), 4);
  expect_equal(integrate(several, one), integrate(space_of(masses), one));
}

void expect_physical(const Point& point, const std::vector<double>& masses, const Mask& valid) {
  FourVector<Pack> rest = point.p[0] + point.p[1];
  Pack error(0.0);
  for (int leg = 2; leg < point.legs; ++leg) {
    rest = rest - point.p[leg];
    error += abs(mass2(point.p[leg]) - (leg < std::ssize(masses) ? square(masses[leg]) : 0.0));
  }
  error += sqrt(point.s * (square(rest.e) + dot3(rest, rest)));
  EXPECT_FALSE(any(valid & !(error < 1e-9 * point.s)));
}

// Returns the Jacobian from the unit cube to s xi dxi dy dphi / 64 pi^3.
Pack emit(const Point& born, int leg, double mass, RandomStream& random, Emission& emission,
          Point& real) {
  const Emitter emitter(born, leg, mass);
  const Pack one_minus_y = 2.0 * uniform(random);
  const Pack range = emitter.largest_xi(one_minus_y);
  emission = emitter.radiate(range * uniform(random), one_minus_y,
                             emitter.transverse(2 * kPi * uniform(random)), real);
  return born.s * emission.xi * range / (16 * kPi * kPi);
}

TEST(Radiation, EveryMapIsPhysicalAndItsInverseUndoesIt) {
  const std::vector<double> masses = {0, 0, 80, 173, 0};
  const BornSpace space = space_of(masses);
  RandomStream random({.seed = 2});
  for (int i = 0; i < 100; ++i) {
    const BornPoint born = draw(space, 0, random);
    expect_physical(born.point, masses, born.valid);
    for (const int leg : {0, 1, 3, 4}) {
      Emission emission;
      Point real;
      emit(born.point, leg, masses[leg], random, emission, real);
      expect_physical(real, masses, born.valid);
      Point back;
      const Emission undone = merge(real, 5, leg, masses[leg], back);
      Pack error = abs(undone.xi - emission.xi) + abs(undone.one_minus_y - emission.one_minus_y) +
                   abs(dot3(undone.transverse, emission.transverse) - 1.0) +
                   abs(2.0 * dot(real.p[5], real.p[leg]) - emission.virtuality) / real.s +
                   abs(back.x[0] - born.point.x[0]) + abs(back.x[1] - born.point.x[1]);
      for (int k = 0; k < 5; ++k) {
        const FourVector<Pack> difference = back.p[k] - born.point.p[k];
        error += sqrt((square(difference.e) + dot3(difference, difference)) / real.s);
      }
      EXPECT_FALSE(any(born.valid & !(error < Pack(1e-6)))) << "leg " << leg;
    }
  }
}

TEST(Radiation, EveryMapFillsTheRealPhaseSpaceOnce) {
  const std::vector<double> masses = {0, 0, 100, 0};
  const auto shape = [](const Point& real) {
    return real.x[0] *
           (1.0 + 8.0 * dot(real.p[2], real.p[4]) * dot(real.p[0], real.p[3]) / square(real.s));
  };
  const Estimate direct =
      integrate(space_of({0, 0, 100, 0, 0}),
                [&](const BornPoint& born, RandomStream&) { return shape(born.point); });
  for (int leg = 0; leg < 4; ++leg) {
    const Estimate mapped =
        integrate(space_of(masses), [&](const BornPoint& born, RandomStream& random) {
          Emission emission;
          Point real;
          const Pack jacobian = emit(born.point, leg, masses[leg], random, emission, real);
          return jacobian * square(real.s / born.point.s) * shape(real);
        });
    expect_equal(mapped, direct);
  }
}

int count_jets(const CutSettings& cuts, std::span<const FourVector<double>> partons) {
  return static_cast<int>(std::ranges::count_if(
      find_jets(cuts.jet_definition(), partons, cuts.jet_pt), [&](const auto& jet) {
        return abs(std::asinh(jet.z / std::hypot(jet.x, jet.y))) < cuts.jet_eta;
      }));
}

TEST(Cuts, JetsAreThoseOfFastJetForEveryAlgorithm) {
  const std::vector<double> masses(5, 0.0);
  RandomStream random({.seed = 3});
  using observables::JetAlgorithm;
  for (const JetAlgorithm algorithm :
       {JetAlgorithm::anti_kt, JetAlgorithm::kt, JetAlgorithm::cambridge}) {
    CutSettings settings;
    settings.jet_pt = 20;
    settings.jet_eta = 2.5;
    settings.jet_radius = 1.2;
    settings.jet_algorithm = algorithm;
    CutSettings leading = settings;
    leading.jet_pt = settings.leading_jet_pt = 35;
    const Cuts cuts(settings, {21, 21, 21, 21, 21}, masses, 3);
    int passed = 0;
    for (int i = 0; i < 8000 / kLanes; ++i) {
      const BornPoint born = draw(space_of(masses), 0, random);
      Emission emission;
      Point real;
      emit(born.point, i % 5, 0, random, emission, real);
      const PerLane<double> result = lanes(passes(cuts, real, born.valid));
      for (int l = 0; l < kLanes; ++l) {
        if (lanes(born.valid)[l] == 0) continue;
        std::vector<FourVector<double>> partons;
        for (int leg = 2; leg < 6; ++leg)
          partons.push_back(lane(boost_along_z(real.p[leg], real.to_collider()), l));
        ASSERT_EQ(result[l] != 0,
                  count_jets(settings, partons) >= 3 && count_jets(leading, partons) >= 1);
        passed += static_cast<int>(result[l]);
      }
    }
    EXPECT_GT(passed, 100);
  }
}

TEST(Cuts, OnlyOppositeLeptonsOfOneFlavourNeedAMass) {
  const std::vector<double> masses(4, 0.0);
  EXPECT_EQ(Cuts({}, {2, -2, -11, 11}, masses, 0).lowest_pair_mass(2, 3), 30);
  EXPECT_EQ(Cuts({}, {2, -1, -11, 12}, masses, 0).lowest_pair_mass(2, 3), 0);
}

}  // namespace
}  // namespace mcdelta::phase_space
