#include "phase_space/maps_lanes.hpp"

#include <gtest/gtest.h>

namespace mcdelta::phase_space {
namespace {

// The density is for a unit of `variable(value)`.
void expect_consistent(const auto& map, const auto& variable) {
  constexpr double kStep = 1e-6;
  for (const double u : {0.02, 0.2, 0.45, 0.55, 0.8, 0.98}) {
    const Pack value = map.value(Pack(u));
    EXPECT_NEAR(lanes(map.inverse(value))[0], u, 1e-10);
    const Pack change = variable(map.value(Pack(u + kStep))) - variable(map.value(Pack(u - kStep)));
    EXPECT_NEAR(lanes(map.density(value) * change)[0] / (2 * kStep), 1, 1e-6) << "at " << u;
  }
}

Pack itself(const Pack& value) { return value; }

TEST(Maps, OfMassesHaveTheirInverseAndDensity) {
  expect_consistent(InverseSquare(900.0, 1e6, 400), itself);
  expect_consistent(BreitWigner({30, 91, 2.5}, 1e6), itself);
  expect_consistent(BreitWigner({10, 91, 2.5}, Pack(1000.0)), itself);
}

TEST(Maps, OfTransverseMomentaHaveTheirInverseAndDensity) {
  for (const Cluster& cluster : {Cluster{{}, 0, 20}, Cluster{{}, 50, 0, 50}, Cluster{{}, 0, 50, 50},
                                 Cluster{{}, 0, 91, 0, {200, 100}}}) {
    expect_consistent(PtMap(cluster, Pack(8000.0), 1e6), itself);
  }
}

TEST(Maps, OfRapiditiesAndAnglesHaveTheirInverseAndDensity) {
  for (const double width : {1.0, 0.3}) {
    expect_consistent(Logistic{width}, [](const Pack& value) { return log(value); });
  }
  for (const double width : {0.0, 0.5}) {
    expect_consistent(DecayCosine{width}, [](const Pack& value) { return 0.5 * value; });
  }
  const auto [sine, cosine] = Azimuth::value(Pack(0.3));
  EXPECT_NEAR(lanes(Azimuth::inverse({Pack(1.0), cosine, sine, Pack(0.0)}))[0], 0.3, 1e-14);
}

}  // namespace
}  // namespace mcdelta::phase_space
