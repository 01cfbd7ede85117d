#include <gtest/gtest.h>

#include "core/pack_lanes.hpp"
#include "core/random.hpp"

namespace mcdelta {
namespace {

TEST(Pack, FunctionsAgreeWithTheirScalarVersionsInEveryLane) {
  RandomStream random({.seed = 1});
  PerLane<double> values;
  random.fill(values.data(), kLanes);
  const auto formula = [](const auto& x) {
    return only_if(x > 0.3 && !(x > 0.9), log(x) * exp(2.0 * x) + sin(x) * cos(x)) +
           atan2(x, 0.5 - x) + safe_sqrt(x - 0.5) + clamped(abs(-x), 0.2, 0.7);
  };
  const PerLane<double> results = lanes(formula(load(values)));
  for (int i = 0; i < kLanes; ++i) EXPECT_NEAR(results[i], formula(values[i]), 1e-14);
}

TEST(FourVector, BoostToRestUndoesBoostFromRest) {
  const FourVector<double> frame{13, 3, 4, 0};
  const FourVector<double> p{7, 1, -2, 5};
  const FourVector<double> moved = boost_from_rest(p, frame, 12.0);
  const FourVector<double> back = boost_to_rest(moved, frame, 12.0);
  EXPECT_NEAR(mass2(moved), mass2(p), 1e-12);
  EXPECT_NEAR(dot3(back - p, back - p), 0, 1e-24);
}

TEST(RandomStream, IsAFunctionOfItsKeyAlone) {
  RandomStream first({.seed = 1, .block = 7});
  RandomStream same({.seed = 1, .block = 7});
  RandomStream other({.seed = 1, .block = 8});
  const double value = first();
  EXPECT_EQ(value, same());
  EXPECT_NE(value, other());
}

}  // namespace
}  // namespace mcdelta
