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

unsigned legs(std::initializer_list<int> list) {
  unsigned mask = 0;
  for (const int leg : list) mask |= 1U << leg;
  return mask;
}

// Unless a test says otherwise, the legs are Higgs bosons with these masses, so that none is cut.
BornSpace space_of(const std::vector<double>& masses,
                   const std::vector<Propagator>& propagators = {}) {
  const Cuts cuts({}, std::vector<int>(masses.size(), 25), masses, 0);
  return born_space(kEnergy, cuts, propagators, Cover::passing_borns);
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
  const int packs = 3200000 / kLanes / (1 + static_cast<int>(space.channels.size()));
  const double points = packs * kLanes;
  RandomStream random({.seed = 1});
  Estimate total;
  for (int channel = 0; channel < std::ssize(space.channels); ++channel) {
    double sum = 0;
    double sum2 = 0;
    for (int i = 0; i < packs; ++i) {
      const BornPoint born = draw(space, channel, random);
      for (const double value : lanes(only_if(born.valid, born.volume * function(born, random)))) {
        sum += value;
        sum2 += value * value;
      }
    }
    total.mean += sum / points;
    total.variance += (sum2 / points - square(sum / points)) / points;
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
  const std::vector<Propagator> z = {{legs({2, 3}), 100, 30, true}};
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
    expect_equal(
        integrate(born_space(kEnergy, cuts, {{legs({2, 3}), 100, 30, true}}, cover), passing),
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
  const BornSpace several =
      space_of(masses, {{legs({2, 3}), 200, 60}, {legs({2, 3}), 0, 0}, {legs({3, 4}), 0, 0}});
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

// Phi_n = (s / 16 pi^2)^(n - 2) / (8 pi (n - 1)! (n - 2)!). The weight leaves the constant, times a
// function of x1 x2 that averages to one and fades at both ends, where the points are few.
void expect_massless_volume(const BornSpace& space) {
  const int n = space.legs() - 2;
  const auto weight = [&](const BornPoint& born, RandomStream& /*random*/) {
    const Pack root = sqrt(born.point.x[0] * born.point.x[1]);
    const Pack fading = root * square(1.0 - root) / (4.0 / 9 - 1.0 / 2 + 4.0 / 25);
    return fading * pow(16 * kPi * kPi / born.point.s, Pack(n - 2.0));
  };
  expect_equal(integrate(space, weight), {1 / (8 * kPi * std::tgamma(n) * std::tgamma(n - 1))});
}

BornSpace only(BornSpace space, int channel) {
  space.channels = {space.channels[channel]};
  return space;
}

// For four final particles: two pairs, the two from one mother, a chain, and a decay to three.
std::vector<std::vector<Propagator>> nested_resonances() {
  const Propagator first{legs({2, 3}), 150, 90, true};
  const Propagator second{legs({4, 5}), 100, 80, true};
  const Propagator triple{legs({2, 3, 4}), 300, 150, true};
  const Propagator all{legs({2, 3, 4, 5}), 400, 200, true};
  return {{first, second}, {first, second, all}, {first, triple}, {first, triple, all}, {triple}};
}

TEST(BornSpace, EveryTreeOfFourParticlesHasTheKnownVolume) {
  for (const std::vector<Propagator>& propagators : nested_resonances()) {
    const BornSpace space = space_of(std::vector<double>(6), propagators);
    ASSERT_EQ(space.channels.size(), 1);
    expect_massless_volume(space);
  }
}

TEST(BornSpace, EveryTreeOfFiveParticlesHasTheKnownVolume) {
  if (kMostLegs < 7) GTEST_SKIP() << "a point holds too few legs";
  for (std::vector<Propagator> propagators : nested_resonances()) {
    expect_massless_volume(space_of(std::vector<double>(7), propagators));
    propagators.push_back({legs({2, 3, 4, 5, 6}), 500, 300, true});
    expect_massless_volume(space_of(std::vector<double>(7), propagators));
  }
}

TEST(BornSpace, TreesOfMassiveParticlesShareTheVolumeBetweenThem) {
  const std::vector<double> masses = {0, 0, 10, 30, 5, 80};
  const BornSpace several = space_of(masses, {{legs({2, 3}), 150, 90, true},
                                              {legs({2, 3, 4}), 0, 0},
                                              {legs({4, 5}), 200, 80},
                                              {legs({2, 3, 4, 5}), 300, 200}});
  ASSERT_EQ(several.channels.size(), 7);
  expect_equal(integrate(several, one), integrate(space_of(masses), one));
}

TEST(BornSpace, AResonanceOfAllThreeParticlesIsFollowedOnlyIfEveryDiagramHasIt) {
  for (const bool everywhere : {false, true}) {
    const BornSpace space = space_of(
        {0, 0, 0, 0, 80}, {{legs({2, 3}), 80, 2, true}, {legs({2, 3, 4}), 125, 0.004, everywhere}});
    ASSERT_EQ(space.channels.size(), 1);
    EXPECT_EQ(space.channels[0].size(), everywhere ? 1 : 2);
  }
}

// H -> Z Z -> 4 l. Either Z is on its peak as often as the other, and one channel sees only one.
TEST(BornSpace, ALightMotherHasAChannelForThePeakOfEitherDaughter) {
  const BornSpace space =
      space_of(std::vector<double>(6), {{legs({2, 3}), 91, 2.5, true},
                                        {legs({4, 5}), 91, 2.5, true},
                                        {legs({2, 3, 4, 5}), 125, 0.004, true}});
  ASSERT_EQ(space.channels.size(), 2);
  for (const int channel : {0, 1}) {
    const auto on_peak = [&](const BornPoint& born, RandomStream& /*random*/) {
      const Pack mass = sqrt(mass2(born.point.p[2 + 2 * channel] + born.point.p[3 + 2 * channel]));
      return only_if(abs(mass - 91.0) < Pack(5.0), 1.0 / born.volume);
    };
    EXPECT_GT(integrate(only(space, channel), on_peak).mean, 0.8);
  }
}

Cuts four_lepton_cuts() {
  CutSettings settings;
  settings.lepton_pt = 45;
  settings.lepton_eta = 0.9;
  return {settings, {2, -2, -11, 11, -13, 13}, std::vector<double>(6), 0};
}

// Without the cut on |eta|, the limits on p_T are at work; with it, the central channels are.
TEST(BornSpace, CutsOnTheLegsOfTreesLeaveTheVolumeOfThePointsThatPass) {
  Cuts cuts = four_lepton_cuts();
  cuts.settings.lepton_eta.reset();
  const auto passing = [&](const BornPoint& born, RandomStream& /*random*/) {
    return only_if(passes(cuts, born.point, born.valid), 1e10 / square(born.point.s));
  };
  const Estimate expected = integrate(born_space(kEnergy, cuts, {}, Cover::passing_borns), passing);
  for (const std::vector<Propagator>& propagators : nested_resonances()) {
    expect_equal(integrate(born_space(kEnergy, cuts, propagators, Cover::passing_borns), passing),
                 expected);
  }
  const BornSpace central =
      born_space(kEnergy, four_lepton_cuts(), nested_resonances()[1], Cover::failing_borns);
  expect_equal(integrate(central, passing), expected);
}

void expect_round_trips(const BornSpace& space) {
  RandomStream random({.seed = 4});
  std::vector<Pack> u(space.dimensions());
  std::vector<Pack> back(u.size());
  for (int i = 0; i < 40 * std::ssize(space.channels); ++i) {
    const int channel = i / 40;
    for (Pack& coordinate : u) coordinate = 0.01 + 0.98 * uniform(random);
    BornPoint born = born_point(space, channel, u);
    expect_physical(born.point, space.masses, born.valid);
    const auto [sine, cosine] = xsimd::sincos(2 * kPi * uniform(random));
    for (int leg = 2; leg < space.legs(); ++leg) {
      FourVector<Pack>& p = born.point.p[leg];
      p = {p.e, cosine * p.x - sine * p.y, sine * p.x + cosine * p.y, p.z};
    }
    born_coordinates(space, channel, born.point, back);
    for (std::size_t d = 0; d < u.size(); ++d) {
      ASSERT_FALSE(any(born.valid & !(abs(back[d] - u[d]) < Pack(1e-7))))
          << "channel " << channel << ", coordinate " << d;
    }
  }
}

TEST(BornSpace, TheInverseOfEveryChannelUndoesItAtAnyAzimuth) {
  expect_round_trips(space_of({0, 0, 125}));
  expect_round_trips(space_of({0, 0, 173, 173}));
  CutSettings settings = four_lepton_cuts().settings;
  settings.jet_pt = 30;
  settings.leading_jet_pt = 100;
  settings.jet_eta = 0.6;
  const Cuts one_jet(settings, {2, -2, -11, 11, 21}, std::vector<double>(5), 1);
  for (const Cover cover : {Cover::passing_borns, Cover::failing_borns, Cover::hard_reals}) {
    expect_round_trips(born_space(kEnergy, one_jet, {{legs({2, 3}), 91, 2.5, true}}, cover));
  }
  for (const std::vector<Propagator>& propagators : nested_resonances()) {
    expect_round_trips(space_of({0, 0, 10, 0, 5, 80}, propagators));
    expect_round_trips(born_space(kEnergy, four_lepton_cuts(), propagators, Cover::failing_borns));
    if (kMostLegs >= 7) expect_round_trips(space_of({0, 0, 10, 0, 5, 80, 0}, propagators));
  }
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
  EXPECT_EQ(Cuts({}, {2, -2, -11, 11}, masses, 0).lowest_mass(legs({2, 3})), 30);
  EXPECT_EQ(Cuts({}, {2, -1, -11, 12}, masses, 0).lowest_mass(legs({2, 3})), 0);
}

TEST(Cuts, TheMassesOfSeparatePairsAddUp) {
  const Cuts cuts({}, {2, -2, -11, -11, 11, 11}, std::vector<double>(6), 0);
  EXPECT_EQ(cuts.lowest_mass(legs({2, 3})), 0);
  EXPECT_EQ(cuts.lowest_mass(legs({2, 3, 4})), 30);
  EXPECT_EQ(cuts.lowest_mass(legs({2, 3, 4, 5})), 60);
}

}  // namespace
}  // namespace mcdelta::phase_space
