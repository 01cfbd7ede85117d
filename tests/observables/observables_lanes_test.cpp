#include <gtest/gtest.h>

#include "core/pack_lanes.hpp"
#include "observables/quantities.hpp"

namespace mcdelta::observables {
namespace {

FourVector<double> at(double pt, double y, double phi, double mass) {
  const double mt = std::hypot(pt, mass);
  return {mt * std::cosh(y), pt * cos(phi), pt * sin(phi), mt * std::sinh(y)};
}

TEST(Observables, QuantitiesGiveTheColliderCoordinatesOnNumbersAndOnLanes) {
  const FourVector<double> a = at(30, 1.5, 3, 40);
  const FourVector<double> b = at(20, -0.5, -3, 0);
  const double phi = 2 * kPi - 6;
  const std::array expected = {
      30.0, 40.0, 1.5, std::asinh(50 * std::sinh(1.5) / 30), phi, 2.0, std::hypot(2, phi)};
  for (std::size_t q = 0; q < expected.size(); ++q) {
    const auto quantity = static_cast<Quantity>(q);
    EXPECT_NEAR(evaluate(quantity, a, a, b), expected[q], 1e-12) << text_of(quantity).key;
    const Pack on_lanes = evaluate(quantity, broadcast(a), broadcast(a), broadcast(b));
    EXPECT_NEAR(lanes(on_lanes)[0], expected[q], 1e-12) << text_of(quantity).key;
  }
  EXPECT_TRUE(is_within_eta(b, 0.501));
  EXPECT_FALSE(is_within_eta(b, 0.499));
  EXPECT_NEAR(half_ht<double>(std::array{a, b}, std::array{40.0}), 35, 1e-12);
}

TEST(Observables, TheTestsBuildChecksPreconditions) {
  EXPECT_THROW(evaluate<double>(Quantity::jet_count, {}, {}, {}), std::logic_error);
}

}  // namespace
}  // namespace mcdelta::observables
