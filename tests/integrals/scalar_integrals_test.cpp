#include "integrals/scalar_integrals.hpp"

#include <gtest/gtest.h>
#include <qd/dd_real.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "core/real.hpp"

namespace mcdelta::integrals {
namespace {

constexpr double kTop2 = 173.0 * 173.0;
constexpr double kBottom2 = 4.7 * 4.7;

struct Point {
  std::vector<double> p2;
  std::vector<double> m2;
  double mu2 = 1e4;
};

struct Reference {
  Point point;
  Laurent<dd_real> value;
  std::string line;
};

std::vector<Reference> read(const std::string& name) {
  std::ifstream file(std::string(MCDELTA_TEST_DATA) + "/" + name);
  std::vector<Reference> references;
  for (std::string line; std::getline(file, line);) {
    const nlohmann::json entry = nlohmann::json::parse(line);
    if (entry.contains("source")) continue;
    const auto coefficient = [&](const std::string& key) {
      const auto high = entry.at(key).get<std::array<double, 2>>();
      const auto low = entry.value(key + "_low", std::array<double, 2>{});
      return std::complex<dd_real>(dd_real(high[0], low[0]), dd_real(high[1], low[1]));
    };
    references.push_back(
        {{entry.at("p2"), entry.at("m2"), square(entry.at("mu").get<double>())},
         {coefficient("finite"), coefficient("single_pole"), coefficient("double_pole")},
         line});
  }
  return references;
}

template <class R>
Laurent<R> evaluate(const Point& point) {
  const auto& [p, m, mu2] = point;
  if (m.size() == 2) return bubble<R>(p[0], {m[0], m[1]}, mu2);
  if (m.size() == 3) return triangle<R>({p[0], p[1], p[2]}, {m[0], m[1], m[2]}, mu2);
  return box<R>({p[0], p[1], p[2], p[3], p[4], p[5]}, {m[0], m[1], m[2], m[3]}, mu2);
}

// Relative to the size of all coefficients together.
template <class R>
double error(const Laurent<R>& value, const Laurent<dd_real>& exact) {
  dd_real difference = 0.0;
  dd_real size = 0.0;
  const auto add = [&](const std::complex<R>& a, const std::complex<dd_real>& b) {
    difference += abs(a.real() - b.real()) + abs(a.imag() - b.imag());
    size += abs(b.real()) + abs(b.imag());
  };
  add(value.finite, exact.finite);
  add(value.single_pole, exact.single_pole);
  add(value.double_pole, exact.double_pole);
  return to_double(difference / size);
}

// The same integral, starting from the next propagator.
Point rotated(Point point) {
  const auto legs = static_cast<int>(std::min(point.p2.size(), point.m2.size()));
  std::rotate(point.p2.begin(), point.p2.begin() + 1, point.p2.begin() + legs);
  std::rotate(point.m2.begin(), point.m2.begin() + 1, point.m2.end());
  if (legs == 4) std::swap(point.p2[4], point.p2[5]);
  return point;
}

// And with the loop run backwards.
Point reflected(Point point) {
  const auto legs = static_cast<int>(std::min(point.p2.size(), point.m2.size()));
  std::reverse(point.p2.begin(), point.p2.begin() + legs);
  std::reverse(point.m2.begin() + 1, point.m2.end());
  return point;
}

template <class R>
void expect_in_every_order(const Reference& reference, double tolerance) {
  for (Point point : {reference.point, reflected(reference.point)}) {
    for (std::size_t i = 0; i < point.m2.size(); ++i, point = rotated(point)) {
      EXPECT_LT(error(evaluate<R>(point), reference.value), tolerance) << reference.line;
    }
  }
}

TEST(ScalarIntegrals, AgreeWithOneLOopInEveryOrderOfTheLegs) {
  const std::vector<Reference> references = read("scalar-integrals.jsonl");
  ASSERT_EQ(references.size(), 890U);
  for (const Reference& reference : references) {
    expect_in_every_order<double>(reference, 1e-9);
    EXPECT_LT(error(evaluate<dd_real>(reference.point), reference.value), 1e-13) << reference.line;
  }
}

// Some of QCDLoop's boxes with a light quark have only 20 digits; the next test has such a box.
TEST(ScalarIntegrals, GainDigitsInDoubleDouble) {
  const std::vector<Reference> references = read("scalar-integrals-quadruple.jsonl");
  ASSERT_EQ(references.size(), 196U);
  for (const Reference& reference : references) {
    expect_in_every_order<double>(reference, 1e-9);
    const Laurent<dd_real> value = evaluate<dd_real>(reference.point);
    EXPECT_LT(error(value, reference.value), 1e-20) << reference.line;
    expect_in_every_order<dd_real>({reference.point, value, reference.line}, 1e-25);
  }
}

// The value is a quadrature over Feynman parameters with 64 digits (mpmath).
TEST(ScalarIntegrals, LightQuarkBoxHasTwentySevenDigitsInDoubleDouble) {
  const Point point{{0, 6467.25, 0, 0, -2522.5, 14175.75}, std::vector<double>(4, kBottom2)};
  const std::complex<dd_real> exact(dd_real(-8.396143579767174e-07, -1.53286918416436e-23),
                                    dd_real(5.815223426042113e-08, -5.950582984224276e-25));
  expect_in_every_order<dd_real>({point, {exact}, ""}, 1e-27);
}

// Neither file has boxes with alternating massless and massive propagators.
TEST(ScalarIntegrals, AlternatingBoxIsTheLimitOfASmallThirdMass) {
  const std::vector<Point> points = {
      {{kBottom2, kBottom2, 396.0, kBottom2, 120.75, 114.85}, {0, kBottom2, 0, kBottom2}},
      {{kTop2, kTop2, 125734.6, kBottom2, 120506.0, 32701.4}, {0, kTop2, 0, kBottom2}},
      {{kTop2, 6467.2, 191683.9, kTop2, 67112.5, 122012.9}, {0, kTop2, 0, kTop2}},
      {{kTop2, -2e4, 6467.2, kTop2, -5e4, 3e5}, {0, kTop2, 0, kTop2}},
      {{15625, kTop2, 283473.2, kTop2, 107271.4, 107298.7}, {0, kTop2, 0, kTop2}}};
  for (const Point& point : points) {
    Point near = point;
    near.m2[2] = 1e-18;
    expect_in_every_order<double>({point, evaluate<dd_real>(near), ""}, 1e-8);
  }
}

// Box 14 of arXiv:0712.1851 is 2 log(x) / (s t beta) [1 / eps + log(mu^2 / -s)].
TEST(ScalarIntegrals, BoxWithTwoSoftGluonsIsALogarithm) {
  const double s = -3e4;
  const double t = 2e5;
  const double beta = sqrt(1 - 4 * kTop2 / t);
  const std::complex<double> pole =
      std::complex(log((1 - beta) / (1 + beta)), kPi) * (2 / (s * t * beta));
  const std::complex<double> finite = pole * log(1e4 / -s);
  expect_in_every_order<double>({{{kTop2, kTop2, kTop2, kTop2, s, t}, {0, kTop2, 0, kTop2}},
                                 {{finite.real(), finite.imag()}, {pole.real(), pole.imag()}},
                                 ""},
                                1e-14);
}

TEST(ScalarIntegrals, TrianglesAreSmoothWhereTheirGramDeterminantVanishes) {
  for (const double m2 : {0.0, kTop2}) {
    for (const double p2 : {-700.0, 9e4}) {
      const Point near{{0, p2, p2 * (1 + 1e-13)}, {0, 0, m2}};
      EXPECT_LT(error(evaluate<double>({{0, p2, p2}, {0, 0, m2}}), evaluate<dd_real>(near)), 1e-11);
    }
  }
  for (const double p2 : {-700.0, 9e4, 2e5}) {
    const std::vector<double> m2(3, kTop2);
    const Point near{{0, p2, p2 * (1 + 1e-13)}, m2};
    EXPECT_LT(error(evaluate<double>({{0, p2, p2}, m2}), evaluate<dd_real>(near)), 1e-11);
  }
  EXPECT_LT(error(evaluate<double>({{kTop2, 0, kTop2}, {0, kTop2, kTop2}}),
                  evaluate<dd_real>({{kTop2, -1e-9, kTop2}, {0, kTop2, kTop2}})),
            1e-12);
}

TEST(ScalarIntegrals, HeavyQuarkTriangleKeepsItsDigits) {
  for (const double p2 : {-1e-4, 0.0, 1e-4}) {
    const dd_real expansion = -(1.0 + p2 / (12 * kTop2)) / dd_real(2 * kTop2);
    expect_in_every_order<double>({{{0, 0, p2}, {kTop2, kTop2, kTop2}}, {expansion}, ""}, 1e-14);
  }
}

// Triangle 5 of arXiv:0712.1851.
TEST(ScalarIntegrals, TriangleWithOneScaleIsRational) {
  const Laurent<double> value = triangle<double>({0, 4, 4}, {0, 0, 4}, 4);
  EXPECT_NEAR(value.finite.real(), 0.25, 1e-15);
  EXPECT_NEAR(value.single_pole.real(), -0.125, 1e-15);
}

TEST(ScalarIntegrals, BubbleAtZeroMomentumIsADifferenceOfTadpoles) {
  for (const double light : {0.0, kBottom2}) {
    const auto difference = tadpole(kTop2, 50.0).finite - tadpole(light, 50.0).finite;
    EXPECT_NEAR(bubble(0.0, {light, kTop2}, 50.0).finite.real(),
                difference.real() / (kTop2 - light), 1e-14);
  }
  EXPECT_EQ(tadpole(kTop2, 50.0).single_pole, kTop2);
}

TEST(ScalarIntegrals, ScalelessOnesVanishAndSingularOnesAreNotFinite) {
  EXPECT_EQ(tadpole(0.0, 1.0).single_pole, 0.0);
  EXPECT_EQ(bubble(0.0, {0.0, 0.0}, 1.0).single_pole, 0.0);
  EXPECT_EQ(triangle<double>({0, 0, 0}, {0, 0, 0}, 1).double_pole, 0.0);
  const Laurent<double> at_threshold = triangle<double>({4, 16, 4}, {0, 4, 4}, 1);
  EXPECT_FALSE(std::isfinite(std::abs(at_threshold.finite)));
}

}  // namespace
}  // namespace mcdelta::integrals
