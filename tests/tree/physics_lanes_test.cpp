// Trees against closed formulas, symmetries and limits. tests/run has the reference numbers.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "tree/fixture_lanes.hpp"

namespace mcdelta::tree::test {
namespace {

using model::kCA;
using model::kCF;

struct Mandelstam {
  explicit Mandelstam(const Point& p)
      : s(mass2(p[0] + p[1])), t(mass2(p[0] - p[2])), u(mass2(p[0] - p[3])) {}
  double s, t, u;
};

double fourth(double x) { return square(square(x)); }

// alpha_s / (3 pi v) for g_s = 1.
double heavy_top_coupling() { return 1 / (12 * kPi * kPi * heavy_top().vacuum_value()); }

TEST(ClosedFormula, TwoJets) {
  Tree gluons(standard_model(), "g g > g g");
  const Point p = gluons.point(500);
  const auto [s, t, u] = Mandelstam(p);
  const auto ratio = [&](const char* text, double expected) {
    return Tree(standard_model(), text).squared(p) / expected;
  };
  const double t_channel = 4.0 / 9 * (s * s + u * u) / (t * t);
  EXPECT_NEAR(ratio("g g > g g", 4.5 * (3 - t * u / (s * s) - s * u / (t * t) - s * t / (u * u))),
              1, 1e-12);
  EXPECT_NEAR(ratio("u u > u u",
                    t_channel + 4.0 / 9 * (s * s + t * t) / (u * u) - 8.0 / 27 * s * s / (t * u)),
              1, 1e-12);
  EXPECT_NEAR(ratio("u u~ > u u~",
                    t_channel + 4.0 / 9 * (t * t + u * u) / (s * s) - 8.0 / 27 * u * u / (s * t)),
              1, 1e-12);
  EXPECT_NEAR(ratio("u g > u g", (s * s + u * u) * (1 / (t * t) - 4.0 / 9 / (s * u))), 1, 1e-12);
}

// 2 p.q of massless momenta, from their directions, which is exact however collinear they are.
double invariant(const Vector& p, const Vector& q) {
  const Vector apart = 1 / p.e * p - 1 / q.e * q;
  return p.e * q.e * dot3(apart, apart);
}

// The Parke-Taylor formula, which is the whole of five gluons.
double five_gluons(const Point& p) {
  double numerator = 0;
  for (int i = 0; i < 5; ++i) {
    for (int j = 0; j < i; ++j) numerator += fourth(invariant(p[i], p[j]));
  }
  std::array order = {0, 1, 2, 3, 4};
  double sum = 0;
  for (bool more = true; more; more = std::next_permutation(order.begin() + 1, order.end())) {
    double chain = 1;
    for (int i = 0; i < 5; ++i) chain *= invariant(p[order[i]], p[order[(i + 1) % 5]]);
    sum += 1 / chain;
  }
  // Each chain has an even number of crossed invariants, so its sign is positive.
  return 2 * 27 * 8 * numerator * sum / 256;
}

constexpr double kCollinearAngle = 1.4e-4;  // 1 - cos = 1e-8

// For the last two legs, at a collision energy of 1000 GeV.
std::vector<Point> extreme_emissions() {
  const Vector hard = massless(120, 1.1, 0.4);
  return {{hard, massless(5e-4, 2.0, 2.5)},
          {hard, massless(80, kCollinearAngle, 1.0)},
          {hard, massless(80, kPi - kCollinearAngle, 1.0)},
          {hard, massless(80, 1.1 + 0.6 * kCollinearAngle, 0.4 + 0.9 * kCollinearAngle)},
          {hard, massless(5e-4, kCollinearAngle, 1.0)},
          {hard, massless(5e-4, 1.1 + kCollinearAngle, 0.4)}};
}

TEST(ClosedFormula, FiveGluonsKeepTheirDigitsWhenSoftOrCollinear) {
  Tree tree(standard_model(), "g g > g g g");
  EXPECT_NEAR(tree.squared(tree.point(1000)) / five_gluons(tree.point(1000)), 1, 1e-12);
  for (const Point& last : extreme_emissions()) {
    // The beams are chosen to put the remaining gluon on shell.
    const Vector recoil{0, -last[0].x - last[1].x, -last[0].y - last[1].y, 70};
    const Vector third{sqrt(dot3(recoil, recoil)), recoil.x, recoil.y, recoil.z};
    const Vector sum = third + last[0] + last[1];
    const Point p = {0.5 * (sum.e + sum.z) * Vector{1, 0, 0, 1},
                     0.5 * (sum.e - sum.z) * Vector{1, 0, 0, -1}, third, last[0], last[1]};
    EXPECT_NEAR(tree.squared(p) / five_gluons(p), 1, 1e-10);
  }
}

TEST(ClosedFormula, GluonFusionToHiggs) {
  Tree tree(heavy_top(), "g g > h");
  const double expected = square(heavy_top_coupling()) * fourth(125) / 64;
  EXPECT_NEAR(tree.squared(tree.point(125)) / expected, 1, 1e-12);
}

TEST(ClosedFormula, HiggsAndAJet) {
  Tree gluons(heavy_top(), "g g > h g");
  for (const double theta : {1.0, kCollinearAngle, kPi - kCollinearAngle}) {
    for (const double energy : {400.0, 125.0001}) {
      const Vector k = massless((square(energy) - square(125.0)) / (2 * energy), theta, 0.3);
      const Point p = gluons.point(gluons.beams(energy), {k});
      const double s = square(energy);
      const double t = invariant(p[0], k);
      const double u = invariant(p[1], k);
      const double scale = square(heavy_top_coupling());
      const double powers = square(fourth(125)) + fourth(s) + fourth(t) + fourth(u);
      EXPECT_NEAR(gluons.squared(p) / (scale * 24 / 256 * powers / (s * t * u)), 1, 1e-9);
      EXPECT_NEAR(Tree(heavy_top(), "u g > h u").squared(p) / (scale / 24 * (s * s + u * u) / t), 1,
                  1e-9);
    }
  }
}

TEST(ClosedFormula, HiggsRadiatedFromAZ) {
  const model::Model model = standard_model();
  Tree tree(model, "u u~ > z h");
  const Point p = tree.point(400);
  const auto [s, t, u] = Mandelstam(p);
  const double sin2 = model.sin2_weak();
  const double z2 = square(model.mass(model::kZ));
  const double g2 = 4 * kPi * model.alpha() / (sin2 * (1 - sin2));
  const double chiral = square(0.5 - 2.0 / 3 * sin2) + square(2.0 / 3 * sin2);
  const double expected = g2 * g2 * chiral / 12 * (s * z2 + (z2 - t) * (z2 - u)) / square(s - z2);
  EXPECT_NEAR(tree.squared(p) / expected, 1, 1e-12);
}

TEST(ClosedFormula, WFusionHasTheWidthInItsSpacelikePropagators) {
  const model::Model model({});
  Tree tree(model, "u s > d c h");
  const Point p = tree.point(800);
  const double w2 = square(model.mass(model::kW));
  const auto denominator = [&](const Vector& q) {
    return square(mass2(q) - w2) + w2 * square(2.0476);
  };
  const double g2 = 4 * kPi * model.alpha() / model.sin2_weak();
  const double expected = g2 * g2 * g2 * w2 * dot(p[0], p[1]) * dot(p[2], p[3]) /
                          (denominator(p[0] - p[2]) * denominator(p[1] - p[3]));
  EXPECT_NEAR(tree.squared(p) / expected, 1, 1e-12);
}

TEST(ClosedFormula, HiggsScattering) {
  Tree tree(standard_model(), "h h > h h");
  const Point p = tree.point(400);
  const auto [s, t, u] = Mandelstam(p);
  const double h2 = square(125.0);
  const double exchanges = 3 * h2 * (1 / (s - h2) + 1 / (t - h2) + 1 / (u - h2));
  const double expected = 3 * h2 / square(standard_model().vacuum_value()) * (1 + exchanges);
  EXPECT_NEAR(tree.squared(p) / square(expected), 1, 1e-12);
}

model::Model with_cabibbo_angle() {
  model::Parameters parameters;
  parameters.ckm = {{{0.96, 0.28, 0}, {-0.28, 0.96, 0}, {0, 0, 1}}};
  return model::Model(parameters, {model::kW, model::kZ, model::kHiggs});
}

TEST(QuarkMixing, ScalesAChargedCurrentAndCancelsInANeutralOne) {
  Tree diagonal(standard_model(), "u d~ > w+ g");
  const Point p = diagonal.point(300);
  EXPECT_NEAR(Tree(with_cabibbo_angle(), "u s~ > w+ g").squared(p) / diagonal.squared(p),
              square(0.28), 1e-14);
  Tree pair(standard_model(), "u u~ > w+ w-");
  const Point q = pair.point(300);
  EXPECT_NEAR(Tree(with_cabibbo_angle(), "u u~ > w+ w-").squared(q) / pair.squared(q), 1, 1e-12);
  EXPECT_EQ(Library(with_cabibbo_angle()).find(flavours_of("u c~ > w+ w-"), {0, 2}), nullptr);
}

// An amplitude with n legs goes as E^(4 - n), but only if the gauge, Higgs and Yukawa couplings are
// all in their right ratios. Otherwise its square grows by another factor of 16 or more here.
TEST(HighEnergy, LongitudinalBosonsDoNotMakeAnAmplitudeGrow) {
  for (const char* text :
       {"u u~ > w+ w-",  "u d~ > w+ z",   "e+ e- > w+ w-",  "t t~ > w+ w-",    "t t~ > z z",
        "t t~ > z h",    "t b~ > w+ h",   "w+ w- > w+ w-",  "w+ z > w+ z",     "w+ w- > h h",
        "z z > h h",     "w+ w- > z h",   "u u~ > w+ w- z", "u d~ > w+ w+ w-", "u u~ > z h h",
        "w+ w- > h h h", "g g > t t~ z",  "g g > t b~ w-",  "u b > d t h",     "u u > d d w+ w+",
        "u s > d c z z", "u s > d c h h", "z z > h h h h"}) {
    Tree tree(standard_model(), text);
    const auto scaled = [&](double energy) {
      return tree.squared(tree.point(energy)) * std::pow(energy, 2 * (tree.legs() - 4));
    };
    EXPECT_LT(scaled(80e3) / scaled(20e3), 1.1) << text;
  }
}

std::vector<std::pair<model::Model, std::string>> varied_processes() {
  std::vector<std::pair<model::Model, std::string>> all;
  for (const char* text :
       {"g g > t t~ g", "g g > t t~ g g", "g g > g g g g", "u u~ > u u~ u u~", "u g > u u u~ g",
        "g g > t t~ t t~", "u g > w+ z d g", "u d~ > w+ a a", "u d~ > w+ z a", "a a > w+ w-",
        "g g > t t~ h z", "g b > t w- g", "u u~ > e+ e- e+ e-", "u u > w+ d u g"}) {
    all.emplace_back(standard_model(), text);
  }
  for (const char* text : {"g g > h g g", "g g > h g g g", "u g > h u g", "g g > h u u~ g"}) {
    all.emplace_back(heavy_top(), text);
  }
  all.emplace_back(four_flavours(), "g g > e+ e- b b~");
  return all;
}

void expect_gauge_invariance(Tree& tree, const Point& p) {
  for (int leg = 0; leg < tree.legs(); ++leg) {
    if (tree.pdg(leg) != model::kGluon && tree.pdg(leg) != model::kPhoton) continue;
    EXPECT_LT(tree.gauge_violation(p, leg), 1e-11);
    const SpinCorrelation spin = tree.at(p).spin_correlated(leg);
    EXPECT_NEAR(first(spin.b11 + spin.b22) / tree.squared(p), 1, 1e-12);
  }
}

void expect_colour_conservation(Tree& tree, const Point& p) {
  const Evaluator& values = tree.at(p);
  for (int k = 0; k < tree.legs(); ++k) {
    double sum = 0;
    for (int l = 0; l < tree.legs(); ++l) sum += first(values.colour_correlated(k, l));
    EXPECT_NEAR(sum / first(values.squared()), 0, 1e-12);
    EXPECT_NEAR(first(values.colour_correlated(k, k) / values.squared()),
                model::casimir(tree.pdg(k)), 1e-12);
  }
}

TEST(Symmetry, GaugeAndLorentzInvarianceAndColourConservationHold) {
  for (const auto& [model, text] : varied_processes()) {
    SCOPED_TRACE(text);
    Tree tree(model, text);
    const Point p = tree.point(1000);
    EXPECT_NEAR(tree.squared(in_another_frame(p)) / tree.squared(p), 1, 1e-11);
    expect_gauge_invariance(tree, p);
    expect_colour_conservation(tree, p);
  }
}

TEST(Symmetry, AWidthShowsAsAViolationOfGaugeInvariance) {
  Tree tree(model::Model({}), "u d~ > e+ ve a");
  EXPECT_LT(tree.gauge_violation(tree.point(300), 4), 1e-12);
  Tree unstable(model::Model({}), "u d~ > w+ a");
  EXPECT_GT(unstable.gauge_violation(unstable.point(300), 3), 1e-5);
}

TEST(Symmetry, IdenticalParticlesCanChangePlaces) {
  for (const char* text : {"u u~ > u u~ u u~", "g g > t t~ t t~", "g g > g g g g",
                           "u u~ > e+ e- e+ e-", "u d~ > w+ w- w+"}) {
    Tree tree(standard_model(), text);
    Point p = tree.point(1000);
    const double before = tree.squared(p);
    std::swap(p[2], p[4]);
    EXPECT_NEAR(tree.squared(p) / before, 1, 1e-12) << text;
  }
}

TEST(Accuracy, NoFrameLosesDigitsWhenAPartonIsSoftOrCollinear) {
  for (const char* text :
       {"g g > t t~ g g", "u g > e+ ve d g", "g g > w+ z u~ d", "u u~ > t t~ u u~"}) {
    Tree tree(standard_model(), text);
    for (const Point& last : extreme_emissions()) {
      Point p = tree.point(tree.beams(1000), last);
      const double before = tree.squared(p);
      EXPECT_NEAR(tree.squared(in_another_frame(p)) / before, 1, 1e-9) << text;
      for (Vector& q : p) q = boost_along_z(q, 20.0);
      EXPECT_NEAR(tree.squared(p) / before, 1, 1e-9) << text;
    }
  }
}

std::vector<std::pair<model::Model, std::string>> borns() {
  return {{standard_model(), "g g > t t~"},   {standard_model(), "g g > g g g"},
          {standard_model(), "g u > w+ d g"}, {standard_model(), "g u > u u~ u"},
          {four_flavours(), "g g > h b b~"},  {heavy_top(), "g g > h g g"}};
}

TEST(Limit, ASoftGluonGivesTheColourCorrelatedBorn) {
  const Vector k = massless(5e-4, 2.0, 2.5);
  for (const auto& [model, text] : borns()) {
    Tree born(model, text);
    Tree real(model, text + " g");
    const Point p = born.point(1000);
    const Evaluator& values = born.at(p);
    double eikonal = 0;
    for (int i = 0; i < born.legs(); ++i) {
      for (int j = 0; j < born.legs(); ++j) {
        eikonal -=
            first(values.colour_correlated(i, j)) * dot(p[i], p[j]) / (dot(p[i], k) * dot(p[j], k));
      }
    }
    EXPECT_NEAR(real.squared(real.point(real.beams(1000), {k})) / eikonal, 1, 1e-4) << text;
  }
}

// The Born with that gluon polarised along the unit vector n.
double polarised(const Evaluator& values, int leg, const Vector& n) {
  const SpinCorrelation spin = values.spin_correlated(leg);
  const double a = dot3(lane(spin.e1, 0), n);
  const double b = dot3(lane(spin.e2, 0), n);
  return first(a * a * spin.b11 + b * b * spin.b22 + 2 * a * b * spin.b12);
}

TEST(Limit, AGluonAlongTheBeamGivesTheSpinCorrelatedBorn) {
  constexpr double z = 0.6;
  constexpr double phi = 0.7;
  const Vector k = massless(500 * (1 - z), 1e-5, phi);
  for (const auto& [model, text] : borns()) {
    Tree born(model, text);
    Tree real(model, text + " g");
    const Point beams = real.beams(1000);
    const Evaluator& values = born.at(born.point({z * beams[0], beams[1]}));
    const double kernel = 2 * kCA *
                          ((z / (1 - z) + z * (1 - z)) * first(values.squared()) +
                           2 * (1 - z) / z * polarised(values, 0, {0, cos(phi), sin(phi), 0}));
    const double expected = 2 * kernel / (z * invariant(beams[0], k));
    EXPECT_NEAR(real.squared(real.point(beams, {k})) / expected, 1, 2e-4) << text;
  }
}

TEST(Limit, ACollinearQuarkPairGivesTheSpinCorrelatedBorn) {
  constexpr double z = 0.3;
  Tree born(standard_model(), "u u~ > t t~ g");
  Tree real(standard_model(), "u u~ > t t~ d d~");
  for (const double theta : {1.1, 2.3}) {
    const Vector quark = massless(z * 200, theta + (1 - z) * 1e-5, 0.4);
    const Vector antiquark = massless((1 - z) * 200, theta - z * 1e-5, 0.4);
    const Evaluator& values = born.at(born.point(born.beams(1000), {massless(200, theta, 0.4)}));
    const double along = polarised(values, 4, massless(1, theta + kPi / 2, 0.4));
    const double expected =
        (first(values.squared()) - 4 * z * (1 - z) * along) / invariant(quark, antiquark);
    EXPECT_NEAR(real.squared(real.point(real.beams(1000), {quark, antiquark})) / expected, 1, 1e-4);
  }
}

TEST(ColourFlows, EachGluonOrderingHasThePoleOfItsOwnLines) {
  Tree tree(standard_model(), "g g > u u~");
  const Point p = tree.point(500);
  const auto [s, t, u] = Mandelstam(p);
  const Evaluator& values = tree.at(p);
  ASSERT_EQ(tree.amplitude().flows().size(), 2U);
  for (int i = 0; i < 2; ++i) {
    const auto& tags = tree.amplitude().flows()[i].tags;
    const bool quark_from_first = tags[2][0] == tags[0][0];
    const double expected =
        kCF / 8 * (quark_from_first ? u / t : t / u) * (t * t + u * u) / (s * s);
    EXPECT_NEAR(first(values.by_flow(i)) / expected, 1, 1e-12);
  }
}

}  // namespace
}  // namespace mcdelta::tree::test
