#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/error.hpp"
#include "loop/processes_lanes.hpp"

namespace mcdelta::loop {
namespace {

using testing::HasSubstr;

constexpr double kTolerance = 1e-6;
constexpr double kMu2 = 150.0 * 150.0;

model::Parameters four_flavours() {
  model::Parameters parameters;
  parameters.light_flavours = 4;
  return parameters;
}

model::Parameters heavy_top_theory() {
  model::Parameters parameters;
  parameters.heavy_top_vertex = true;
  return parameters;
}

model::Parameters mixed_quarks() {
  model::Parameters parameters;
  parameters.ckm = {{{0.8, 0.6, 0}, {-0.48, 0.64, 0.6}, {0.36, -0.48, 0.8}}};
  return parameters;
}

std::vector<Born> many_processes() {
  std::vector<Born> all;
  for (const char* reaction :
       {"u u~ > z",       "u u > u u",      "u u~ > u u~",     "g g > g g",      "g u > u g",
        "g g > d d~",     "g g > g g g",    "u u~ > g g g",    "u u~ > u u~ g",  "u g > u d d~",
        "g g > t t~ g",   "u g > t t~ u",   "g g > t t~ h",    "u u~ > t t~ h",  "g g > t t~ z",
        "u u~ > t t~ z",  "u u~ > z h",     "u d~ > w+ z",     "u u~ > z z",     "b b~ > w+ w-",
        "u u~ > w+ w- z", "d u~ > w- z z",  "u d~ > w+ w+ w-", "u u~ > z h h",   "u g > e+ ve d",
        "u u~ > e+ e- g", "u b > d t",      "u d~ > t b~",     "u b > t d h",    "u b > t d z",
        "g b > t w-",     "u u~ > w+ w- g", "u g > z z u",     "u g > z h u",    "u d~ > w+ h g",
        "u d~ > w+ g g",  "u u~ > z g g",   "u u > z u u",     "u d~ > w+ d d~", "u c > h u c"}) {
    all.emplace_back(reaction);
  }
  for (const char* reaction :
       {"g g > b b~", "u d~ > w+ b b~", "g g > z b b~", "u u~ > w+ w- g", "g b > h h b"}) {
    all.emplace_back(reaction, four_flavours());
  }
  for (const char* reaction : {"c b~ > w+ g", "d s~ > w+ w-", "s g > w+ w- d"}) {
    all.emplace_back(reaction, mixed_quarks());
  }
  all.emplace_back("g g > h", heavy_top_theory());
  return all;
}

Momenta<Pack> typical_points(const Born& born) {
  RandomStream random({.seed = 1});
  return random_points(born, 50.0 + 1000.0 * uniform(random), random);
}

Result evaluated(const Virtual& loops, const Momenta<Pack>& p, double mu2 = kMu2) {
  const Result result = Evaluator().evaluate(loops, p, Pack(mu2), everywhere(true));
  EXPECT_FALSE(any(result.failed));
  return result;
}

// u d~ > w+ g with the gluon at these angles to the beam.
Momenta<Pack> near_the_beam(const Born& born, const Pack& angle) {
  constexpr double kBeam = 200;
  const double energy = kBeam - square(born.mass(2)) / (4 * kBeam);
  const FourVector<Pack> first = broadcast({kBeam, 0, 0, kBeam});
  const FourVector<Pack> second = broadcast({kBeam, 0, 0, -kBeam});
  const FourVector<Pack> jet{Pack(energy), energy * sin(angle), Pack(0.0), energy * cos(angle)};
  return {first, second, first + second - jet, jet};
}

TEST(Loops, PolesAreThoseThatSubtractionPredicts) {
  for (const Born& born : many_processes()) {
    SCOPED_TRACE(model::reaction_name(born.flavours));
    const Momenta<Pack> p = typical_points(born);
    const Result result = evaluated(born.loops(Method::diagrams), p);
    const Poles expected = predicted_poles(born, p, Pack(kMu2));
    EXPECT_LT(difference(result.single_pole, expected.single_pole), kTolerance);
    EXPECT_LT(difference(result.double_pole, expected.double_pole), kTolerance);
  }
}

// No rational term with an external gluon is gauge invariant by itself, so this tests them all.
TEST(Loops, FinitePartsAreGaugeInvariant) {
  for (const Born& born : many_processes()) {
    SCOPED_TRACE(model::reaction_name(born.flavours));
    const Momenta<Pack> p = typical_points(born);
    EXPECT_LT(difference(evaluated(born.loops(Method::other_gauge), p).finite,
                         evaluated(born.loops(), p).finite),
              kTolerance);
  }
}

// Without the top, the anomaly of the b quark's triangles and boxes is left over.
TEST(Loops, FinitePartsStayGaugeInvariantWithoutTheTop) {
  for (const char* reaction : {"u u~ > z g", "u u~ > z g g", "u g > z a u"}) {
    SCOPED_TRACE(reaction);
    const Born born = Born(reaction).with({.filter = {{model::kTop}}});
    const Momenta<Pack> p = typical_points(born);
    EXPECT_LT(difference(evaluated(born.loops(Method::other_gauge), p).finite,
                         evaluated(born.loops(), p).finite),
              kTolerance);
  }
}

TEST(Loops, PolesOfSingletExchangeCancelOnlyWithoutItsInterference) {
  for (const Born& whole : {Born("u d > h u d"), Born("u u > h u u"), Born("u u~ > h u u~"),
                            Born("u g > d t b~", four_flavours())}) {
    SCOPED_TRACE(model::reaction_name(whole.flavours));
    const auto mismatch = [](const Born& born) {
      const Momenta<Pack> p = typical_points(born);
      return difference(evaluated(born.loops(), p).single_pole,
                        predicted_poles(born, p, Pack(kMu2)).single_pole);
    };
    EXPECT_LT(mismatch(whole.with({.separates_singlets = true})), kTolerance);
    EXPECT_GT(mismatch(whole), 1e-3);
  }
}

TEST(Loops, ScaleDependenceIsThatOfThePolesAndTheRunningCoupling) {
  constexpr double kLogarithm = 2;
  for (const Born& born :
       {Born("g g > t t~"), Born("u g > w+ d"), Born("u u~ > e+ e-"),
        Born("u u~ > h b b~", four_flavours()), Born("g g > h", heavy_top_theory())}) {
    SCOPED_TRACE(model::reaction_name(born.flavours));
    const Momenta<Pack> p = typical_points(born);
    const Result low = evaluated(born.loops(), p);
    const Result high = evaluated(born.loops(), p, kMu2 * std::exp(kLogarithm));
    const double running = born.orders.qcd * (5.5 - born.model.light_flavours() / 3.0);
    const Pack slope = low.single_pole + 0.5 * kLogarithm * low.double_pole + running;
    EXPECT_LT(difference(high.finite, low.finite + kLogarithm * slope), kTolerance);
  }
}

TEST(Loops, AHeavyTopDecouplesFromJets) {
  for (const char* reaction : {"g g > g g", "u g > u g", "u u > u u"}) {
    SCOPED_TRACE(reaction);
    RandomStream random({.seed = 2});
    const Momenta<Pack> p = random_points(Born(reaction), Pack(10.0), random);
    const auto with_top_mass = [&](double mass) {
      model::Parameters parameters;
      parameters.mass_t = mass;
      return evaluated(Born(reaction, parameters).loops(), p).finite;
    };
    // What is left falls as s / m^2.
    EXPECT_LT(difference(with_top_mass(1000), with_top_mass(3000)), square(10.0 / 1000));
  }
}

TEST(Loops, DoNotDependOnTheFrameOrTheOrderOfLegs) {
  const Born born("u g > t t~ u");
  const Momenta<Pack> p = typical_points(born);
  const FourVector<Pack> frame = broadcast({13, 3, 4, 0});
  Momenta<Pack> moved = {p[1], p[0], p[4], p[3], p[2]};
  for (int leg = 0; leg < born.legs(); ++leg) {
    moved[leg] = boost_from_rest(boost_along_z(moved[leg], Pack(20.0)), frame, Pack(12.0));
  }
  EXPECT_LT(difference(evaluated(Born("g u > u t~ t").loops(), moved).finite,
                       evaluated(born.loops(), p).finite),
            kTolerance);
}

TEST(FormFactors, ServeOneColourlessCurrentAndEqualItsDiagrams) {
  for (const char* reaction : {"u u~ > z", "d~ u > e+ ve", "d d~ > e+ e-", "u d~ > w+ h h"}) {
    SCOPED_TRACE(reaction);
    const Born born(reaction);
    const Momenta<Pack> p = typical_points(born);
    EXPECT_LT(born.loops().operations(), born.loops(Method::diagrams).operations());
    EXPECT_LT(difference(evaluated(born.loops(), p).finite,
                         evaluated(born.loops(Method::diagrams), p).finite),
              1e-10);
  }
}

// With the -C_A pi^2 / 3 of soft emission, it is the
// (pi^2 + 11 / 2) alpha_s / pi of the inclusive cross section.
TEST(FormFactors, GluonFusionIncludesTheWilsonCoefficient) {
  const Born born("g g > h", heavy_top_theory());
  const Result result = evaluated(born.loops(), typical_points(born), square(born.mass(2)));
  EXPECT_LT(difference(result.finite - kPi * kPi, Pack(2 * (kPi * kPi + 5.5))), 1e-12);
}

TEST(Accuracy, EstimateCoversTheErrorOfDoublePrecision) {
  const Born born("u d~ > w+ t t~");
  const Virtual loops = born.loops();
  Evaluator never_rescues(HUGE_VAL);
  Evaluator always_rescues(0);
  RandomStream random({.seed = 3});
  for (int points = 0; points < 64; points += kLanes) {
    const Momenta<Pack> p = random_points(born, 1000.0 * exp(-12.0 * uniform(random)), random);
    const Result plain = never_rescues.evaluate(loops, p, Pack(kMu2), everywhere(true));
    const Result precise = always_rescues.evaluate(loops, p, Pack(kMu2), everywhere(true));
    const Pack error = abs(plain.finite - precise.finite) / max(Pack(1.0), abs(precise.finite));
    EXPECT_TRUE(all(precise.rescued && !precise.failed && !plain.rescued));
    EXPECT_TRUE(all(error < 10.0 * plain.accuracy + 1e-12));
  }
}

TEST(Accuracy, APointNearTheBeamIsRescued) {
  const Born born("u d~ > w+ g");
  const Momenta<Pack> p = near_the_beam(born, Pack(1e-6));
  const Result result = evaluated(born.loops(), p);
  EXPECT_TRUE(all(result.rescued));
  EXPECT_LT(difference(result.double_pole, Pack(-2 * model::kCF - model::kCA)), 1e-10);
}

TEST(Accuracy, ASingularPointFailsAndAnInactiveLaneIsIgnored) {
  const Born born("u d~ > w+ g");
  const Virtual loops = born.loops();
  PerLane<double> angles;
  angles.fill(1);
  const Result alone = evaluated(loops, near_the_beam(born, load(angles)));
  const auto expect_first_lane_zero = [&](const Result& result) {
    EXPECT_EQ(lanes(result.finite)[0], 0);
    EXPECT_EQ(lanes(result.finite)[1], lanes(alone.finite)[1]);
  };
  Evaluator evaluator;
  angles[0] = 0;
  const Result singular =
      evaluator.evaluate(loops, near_the_beam(born, load(angles)), Pack(kMu2), everywhere(true));
  EXPECT_TRUE(all(singular.failed == (load(angles) == 0.0)));
  expect_first_lane_zero(singular);
  angles[0] = std::nan("");
  const Result inactive =
      evaluator.evaluate(loops, near_the_beam(born, load(angles)), Pack(kMu2), load(angles) > 0.0);
  EXPECT_FALSE(any(inactive.failed || inactive.rescued));
  expect_first_lane_zero(inactive);
}

std::string cause(const Born& born) {
  return why_unsupported(born.model, born.flavours, born.orders).value_or("supported");
}

TEST(Support, NamesWhatALoopWouldNeedInsideIt) {
  EXPECT_THAT(cause(Born("u u~ > z g").with({.filter = {{5}}})), HasSubstr("takes b out"));
  EXPECT_THAT(cause(Born("g g > t t~").with({.filter = {{6}}})), HasSubstr("takes t out"));
  EXPECT_THAT(cause(Born("g g > h g", heavy_top_theory())), HasSubstr("ggH"));
  EXPECT_THAT(cause(Born("u c > h u c", heavy_top_theory())), HasSubstr("ggH"));
  EXPECT_THAT(cause(Born("g g > t t~ h", heavy_top_theory())), HasSubstr("ggH"));
  EXPECT_THAT(cause(Born("u u~ > t t~ g g")), HasSubstr("4 final particles"));
  EXPECT_THROW(Born("g g > h g", heavy_top_theory()).loops(), InputError);
  for (const Born& born : many_processes()) EXPECT_EQ(cause(born), "supported");
}

TEST(Support, FlavoursWithTheSameTreesAndSignatureHaveTheSameLoops) {
  for (const auto& [first, second] :
       {std::pair("u u~ > d d~ g", "d d~ > b b~ g"), std::pair("u u~ > t t~ h", "s s~ > t t~ h"),
        std::pair("u g > e+ e- u", "c g > e+ e- c")}) {
    const Born a(first);
    const Born b(second);
    const Momenta<Pack> p = typical_points(a);
    EXPECT_EQ(loop_signature(a.flavours, a.orders), loop_signature(b.flavours, b.orders));
    EXPECT_LT(difference(evaluated(a.loops(), p).finite, evaluated(b.loops(), p).finite), 1e-9);
  }
}

}  // namespace
}  // namespace mcdelta::loop
