// Decayed events at fixed points of their production. Several tests are faults that MadSpin has
// had.
#include <gtest/gtest.h>

#include <map>

#include "decay/fixture.hpp"

namespace mcdelta::decay::test {
namespace {

const std::vector<std::string> kLeptonicTops = {"t > w+ b, w+ > e+ ve", "t~ > w- b~, w- > e- ve~"};

Settings on_shell(const std::vector<std::string>& lines) {
  Settings settings = settings_of(lines);
  settings.window = 0;
  return settings;
}

// The mean of an operator, given by its action on the pure states of all outgoing legs.
template <class Operator>
double expectation(const Process& process, const Momenta<double>& momenta, const Operator& act) {
  double sum = 0;
  double norm = 0;
  const SpinTree tree(*process.amplitude, (1U << process.flavours.size()) - 4);
  for_each_state(tree, momenta, [&](std::span<const Complex> state, const Helicities&) {
    norm += squared_norm(state);
    for (std::size_t i = 0; i < state.size(); ++i) sum += (conj(state[i]) * act(state, i)).real();
  });
  return sum / norm;
}

// A charged lepton follows the spin of a top, and opposes that of an antitop. The product of two
// spins is twice their exchange, less one.
TEST(Decayer, KeepsTheLegsOfFourTopsApart) {
  const Process process("u u~ > t t t~ t~");
  const auto momenta = process.point({{0, 90, 10, 160}, {0, -120, 40, -20}, {0, 70, -30, 130}});
  const auto events = decayed_events(process, momenta, on_shell(kLeptonicTops), 20000);
  const auto lepton = [](const Particles& particles, int top) {
    const int sign = particles[2 + top].pdg > 0 ? 1 : -1;
    return sign * 1.0 *
           direction_in(particles[2 + top], *descendant(particles, 2 + top, -11 * sign));
  };
  double largest = 0;
  for (int a = 0; a < 4; ++a) {
    for (int b = 0; b < a; ++b) {
      const double expected = expectation(process, momenta, [&](auto state, std::size_t i) {
        const bool differ = (i >> a & 1) != (i >> b & 1);
        return 2.0 * state[differ ? i ^ (1U << a | 1U << b) : i] - state[i];
      });
      Mean found;
      for (const Particles& event : events) found.add(9 * dot3(lepton(event, a), lepton(event, b)));
      EXPECT_NEAR(found.value(), expected, found.tolerance()) << a << b;
      largest = std::max(largest, abs(expected) / found.tolerance());
    }
  }
  EXPECT_GT(largest, 3);
}

// A Z that is polarised along an axis gives its fermions a mean squared cosine of 1/5, and else
// 2/5.
TEST(Decayer, GivesEachOfTwoZWithDifferentLinesItsOwnSpin) {
  const Process process("d d~ > z z g");
  const auto momenta = process.point({{0, -10, 0, 70}, {0, 10, 170, -170}});
  const auto events =
      decayed_events(process, momenta, on_shell({"z > e+ e-", "z > ve ve~"}), 40000);
  std::array<double, 2> along_x{};
  for (const int z : {0, 1}) {
    along_x[z] = expectation(process, momenta, [&](auto state, std::size_t i) {
      return (z == 0 ? i : i / 3) % 3 == 0 ? state[i] : Complex(0);
    });
    std::map<int, Mean> by_product;
    for (const Particles& event : events) {
      const int pdg = descendant(event, 2 + z, 11) != nullptr ? 11 : 12;
      ASSERT_EQ(descendant(event, 3 - z, pdg), nullptr);
      by_product[pdg].add(2 -
                          5 * square(direction_in(event[2 + z], *descendant(event, 2 + z, pdg)).x));
    }
    for (const int pdg : {11, 12}) {
      EXPECT_NEAR(by_product[pdg].value(), along_x[z], by_product[pdg].tolerance());
    }
  }
  EXPECT_GT(abs(along_x[0] - along_x[1]), 0.1);
}

// In small batches, whose random numbers must not repeat.
TEST(Decayer, MakesTwoZIntoMixedAndLikeLeptonsAsTwoToOneToOne) {
  const Process process("u u~ > z z");
  for (const double window : {0.0, 15.0}) {
    Settings settings = settings_of({"z > l+ l-"});
    settings.window = window;
    std::array<Mean, 3> shares;
    for (int batch = 0; batch < 40; ++batch) {
      for (const Particles& event :
           decayed_events(process, process.point({{0, 60, 0, 50}}), settings, 500, batch)) {
        const auto pairs = std::ranges::count(event, 11, &event::Particle::pdg);
        for (int n = 0; n < 3; ++n) shares[n].add(pairs == n ? 1 : 0);
      }
    }
    for (int n = 0; n < 3; ++n) {
      EXPECT_NEAR(shares[n].value(), n == 1 ? 0.5 : 0.25, shares[n].tolerance());
    }
  }
}

TEST(Decayer, GivesTheWOfATopItsHelicityFractions) {
  const Process process("g g > t t~");
  const auto momenta = process.point({{0, 60, 0, 50}});
  const double longitudinal = 1 / (1 + 2 * square(process.library.model().mass(24) / 173));
  Mean by_angle;
  Mean forward;
  for (const Particles& event : decayed_events(process, momenta, on_shell(kLeptonicTops), 20000)) {
    const event::Particle& w = *descendant(event, 2, 24);
    const double cosine =
        -dot3(direction_in(w, *descendant(event, 2, -11)), direction_in(w, event[2]));
    by_angle.add(2 - 5 * square(cosine));
    forward.add(2 * cosine);
  }
  EXPECT_NEAR(by_angle.value(), longitudinal, by_angle.tolerance());
  EXPECT_NEAR(forward.value(), longitudinal - 1, forward.tolerance());
  Mean by_record;
  for (const Particles& event : decayed_events(process, momenta, on_shell({"t > w+ b"}), 5000)) {
    by_record.add(descendant(event, 2, 24)->helicity == 0 ? 1 : 0);
    ASSERT_NE(descendant(event, 2, 24)->helicity, 1);
    ASSERT_EQ(descendant(event, 2, 5)->helicity, -1);
  }
  EXPECT_NEAR(by_record.value(), longitudinal, by_record.tolerance());
}

TEST(Decayer, CorrelatesThreeProductsUnlessAskedNotTo) {
  const Process process("u b > t d");
  const auto momenta = process.point({{0, 60, 0, -200}});
  for (const bool correlated : {true, false}) {
    Settings settings = on_shell({"t > b e+ ve"});
    settings.spin_correlations = correlated;
    Mean along_quark;
    for (const Particles& event : decayed_events(process, momenta, settings, 4000)) {
      along_quark.add(3 * dot3(direction_in(event[2], *descendant(event, 2, -11)),
                               direction_in(event[2], event[3])));
    }
    EXPECT_NEAR(along_quark.value(), correlated ? 1 : 0, along_quark.tolerance());
  }
}

TEST(Decayer, DrawsThePairMassOfADalitzDecayByItsWidth) {
  model::Parameters parameters;
  parameters.heavy_top_vertex = true;
  const Process process("g g > h", parameters);
  Settings settings = on_shell({"h > e+ e- a"});
  const auto ratio_below = [&](double mass) {
    settings.cuts.most_mass = mass;
    return table_of(settings).choices({25}).shares.total();
  };
  const std::map<double, double> expected = {
      {0.01, ratio_below(0.01)}, {1, ratio_below(1)}, {60, ratio_below(60)}};
  const double whole = ratio_below(100);
  std::map<double, Mean> found;
  for (const Particles& event : decayed_events(process, process.point({}), settings, 10000)) {
    const double mass2_of_pair =
        mass2(descendant(event, 2, 11)->momentum + descendant(event, 2, -11)->momentum);
    ASSERT_LT(mass2_of_pair, square(100.0));
    for (const auto& [mass, ratio] : expected)
      found[mass].add(mass2_of_pair < square(mass) ? 1 : 0);
  }
  for (const auto& [mass, ratio] : expected) {
    EXPECT_NEAR(found[mass].value(), ratio / whole, found[mass].tolerance()) << mass;
  }
}

TEST(Decayer, DrawsHelicitiesThatTheVerticesAllow) {
  Settings alone;
  alone.helicities = true;
  const Process compton("u g > u g");
  for (const Particles& e : decayed_events(compton, compton.point({{0, 50, 9, -20}}), alone, 200)) {
    ASSERT_EQ(e[0].helicity, e[2].helicity);
    ASSERT_EQ(e[1].helicity, e[3].helicity);
  }
  model::Parameters parameters;
  parameters.mass_tau = 1.777;
  parameters.heavy_top_vertex = true;
  const Process tau("u d~ > ta+ vt", parameters);
  Mean right_handed;
  for (const Particles& e : decayed_events(tau, tau.point({{0, 20, 30, -10}}), alone, 1000)) {
    ASSERT_EQ(std::vector({e[0].helicity, e[1].helicity, e[3].helicity}), std::vector({-1, 1, -1}));
    right_handed.add(e[2].helicity);
  }
  EXPECT_GT(right_handed.value(), 0.99);
  const Process higgs("g g > h", parameters);
  for (const Particles& e : decayed_events(higgs, higgs.point({}), on_shell({"h > z a"}), 200)) {
    ASSERT_EQ(e[0].helicity, e[1].helicity);
    ASSERT_EQ(e[3].helicity, e[4].helicity);
  }
}

void expect_consistent(const Particles& particles) {
  std::vector<Vector> balance(particles.size() + 1);  // by the position of the mother
  for (const event::Particle& particle : particles) {
    ASSERT_NEAR(mass2(particle.momentum), square(particle.mass), 1e-7);
    const int own = static_cast<int>(&particle - particles.data()) + 1;
    if (particle.status != -1)
      balance[particle.mothers[0]] = balance[particle.mothers[0]] + particle.momentum;
    Vector& as_mother = balance[particle.status == -1 ? 1 : own];
    if (particle.status != 1) as_mother = as_mother - particle.momentum;
  }
  for (const Vector& p : balance) ASSERT_LT(square(p.e) + dot3(p, p), 1e-16);
}

// Its diagrams have several t channels, which the masses must not care about.
TEST(Decayer, SmearsMassesAlongTheDirectionsOfTheProduction) {
  const Process process("u b > t z d");
  const auto momenta = process.point({{0, 200, 0, -300}, {0, -30, 250, 40}});
  const Settings settings = settings_of({"t > w+ b, w+ > j j", "z > all all"});
  Mean in_peak;
  for (const Particles& event : decayed_events(process, momenta, settings, 20000)) {
    expect_consistent(event);
    ASSERT_EQ(event[0].momentum.e, momenta[0].e);
    for (int leg = 2; leg < 5; ++leg) {
      ASSERT_NEAR(dot3(direction(event[leg].momentum), direction(momenta[leg])), 1, 1e-12);
    }
    ASSERT_LT(abs(event[3].mass - 91.188), 15 * 2.441404);
    in_peak.add(abs(square(event[3].mass) - square(91.188)) < 91.188 * 2.441404 ? 1 : 0);
  }
  const auto angle = [](double mass) {
    return atan((square(mass) - square(91.188)) / (91.188 * 2.441404));
  };
  EXPECT_NEAR(in_peak.value(),
              kPi / 2 / (angle(91.188 + 15 * 2.441404) - angle(91.188 - 15 * 2.441404)),
              in_peak.tolerance());
}

TEST(Decayer, LosesNoEventAtThreshold) {
  const Process process("u d~ > t t~ w+");
  Settings settings = settings_of({kLeptonicTops[0], kLeptonicTops[1], "w+ > j j"});
  settings.window = 1000;
  const auto momenta = process.point({{0, 1e-3, 0, 0}, {0, 0, 2e-3, 1e-3}});
  for (const Particles& event : decayed_events(process, momenta, settings, 5000)) {
    ASSERT_EQ(event.size(), 15U);
    expect_consistent(event);
  }
}

TEST(Decayer, GivesALoneBosonItsMassFromTheBeams) {
  const Process process("u d~ > w+");
  auto momenta = process.point({});
  for (Vector& p : momenta) p = boost_along_z(p, 159.0);  // x is 0.98
  Mean above;
  for (const Particles& event :
       decayed_events(process, momenta, settings_of({"w+ > e+ ve"}), 2000)) {
    ASSERT_LE(event[0].momentum.e, 6500);
    ASSERT_NEAR(sqrt(4 * event[0].momentum.e * event[1].momentum.e), event[2].mass, 1e-7);
    ASSERT_NEAR(event[0].momentum.e / event[1].momentum.e / square(159.0), 1, 1e-9);
    above.add(event[2].mass > 80.419 ? 1 : 0);
  }
  EXPECT_GT(above.value(), 0.3);
}

}  // namespace
}  // namespace mcdelta::decay::test
