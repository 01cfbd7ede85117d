#include <gtest/gtest.h>

#include "fks/eikonal_integrals.hpp"
#include "fks/splitting_kernels.hpp"

namespace mcdelta::fks {
namespace {

using Vector = FourVector<double>;

Vector in_plane(double mass, double momentum, double angle) {
  return {std::hypot(mass, momentum), momentum * sin(angle), 0, momentum * cos(angle)};
}

TEST(Dilogarithm, HasItsKnownValuesOnEveryBranch) {
  const double golden = (sqrt(5.0) + 1) / 2;
  const double pi2 = kPi * kPi;
  EXPECT_NEAR(dilogarithm(1.0), pi2 / 6, 1e-15);
  EXPECT_NEAR(dilogarithm(1 / golden), pi2 / 10 - square(log(golden)), 1e-15);
  EXPECT_NEAR(dilogarithm(0.5), pi2 / 12 - 0.5 * square(log(2.0)), 1e-15);
  EXPECT_EQ(dilogarithm(0.0), 0);
  EXPECT_NEAR(dilogarithm(-1.0), -pi2 / 12, 1e-15);
  EXPECT_NEAR(dilogarithm(-golden), -pi2 / 10 - square(log(golden)), 1e-15);
}

// The mean over directions n of f(n) (L + 2 log|n_y|) is the finite part of an angular integral
// without collinear poles, for momenta in the x-z plane.
template <class Function>
double finite_part(const Function& f, double scale_log) {
  constexpr int kSteps = 1000;
  double sum = 0;
  for (int i = 0; i < kSteps; ++i) {
    const double u = (i + 0.5) / kSteps;
    const double y = u * u * u;
    for (int j = 0; j < kSteps; ++j) {
      const double angle = 2 * kPi * (j + 0.5) / kSteps;
      const double across = sqrt(1 - y * y);
      sum += 3 * u * u * f(Vector{1, across * sin(angle), y, across * cos(angle)}) *
             (scale_log + 2 * log(y));
    }
  }
  return sum / (kSteps * kSteps);
}

double eikonal(const Vector& k, const Vector& l, const Vector& n) {
  return dot(k, l) / (dot(k, n) * dot(l, n));
}

TEST(EikonalIntegrals, MassiveOnesEqualTheAngularIntegral) {
  const Vector k = in_plane(100, 150, 0);
  const Vector l = in_plane(173, 120, 2);
  EXPECT_NEAR(massive_eikonal(k, l, 100, 173, 0.7).finite,
              finite_part([&](const Vector& n) { return eikonal(k, l, n); }, 0.7), 1e-4);
  EXPECT_NEAR(massive_eikonal(l, k, 173, 100, 0.7).finite,
              massive_eikonal(k, l, 100, 173, 0.7).finite, 1e-12);
  EXPECT_NEAR(self_eikonal(k, 100, 0.7).finite,
              finite_part([&](const Vector& n) { return eikonal(k, k, n); }, 0.7), 1e-4);
}

// Against a particle at rest, the massless one's integral is elementary:
// 1 / (2 eps^2) - L / (2 eps) + L^2 / 4 - pi^2 / 12.
TEST(EikonalIntegrals, MasslessOnesDifferFromThatWithAPartnerAtRestByTheAngularIntegral) {
  const Vector k = in_plane(0, 90, 0);
  const Vector rest = in_plane(1, 0, 0);
  const double at_rest = 0.25 * 0.7 * 0.7 - kPi * kPi / 12;
  const Vector heavy = in_plane(173, 200, 1);
  EXPECT_NEAR(
      mixed_eikonal(k, heavy, 173, 0.7).finite - at_rest,
      finite_part([&](const Vector& n) { return eikonal(k, heavy, n) - eikonal(k, rest, n); }, 0.7),
      5e-3);
  const Vector light = in_plane(0, 40, 0.4 * kPi);
  EXPECT_NEAR(massless_eikonal(k, light, 0.7).finite - 2 * at_rest,
              finite_part(
                  [&](const Vector& n) {
                    return eikonal(k, light, n) - eikonal(k, rest, n) - eikonal(light, rest, n);
                  },
                  0.7),
              5e-3);
}

TEST(SplittingKernels, TheTwoGluonsOfAFinalBranchingShareTheWholeKernel) {
  for (const double z : {0.1, 0.5, 0.77}) {
    const double whole = kernel(plan::Branching::gluon_emits_gluon, true, z);
    EXPECT_NEAR(kernel(plan::Branching::gluon_emits_gluon, false, z), whole * gluon_share(z),
                1e-14);
    EXPECT_NEAR(gluon_share(z) + gluon_share(1 - z), 1, 1e-15);
  }
}

}  // namespace
}  // namespace mcdelta::fks
