#include "model/model.hpp"

#include <gtest/gtest.h>

#include "core/error.hpp"

namespace mcdelta::model {
namespace {

TEST(Model, TheWMassAndAlphaCanEachBeTheInput) {
  const Model usual({});
  EXPECT_NEAR(usual.mass(-kW), 80.41900244575616, 1e-11);
  EXPECT_NEAR(1 / Model({.inverse_alpha = 1, .mass_w = usual.mass(kW)}).alpha(), 132.507, 1e-10);
}

TEST(Model, InputsWithoutAMixingAngleAreRefused) {
  EXPECT_THROW(Model({.mass_w = 95.0}), InputError);
  EXPECT_THROW(Model({.inverse_alpha = 80, .mass_w = {}}), InputError);
}

double bottom_yukawa(const Model& model) {
  for (const Vertex& vertex : model.vertices()) {
    if (vertex.legs == std::vector{-kBottom, kBottom, kHiggs}) return vertex.coupling;
  }
  return 0;
}

TEST(Model, TheBottomQuarkHasAMassAndAYukawaCouplingWithFourFlavoursOnly) {
  const Model five({});
  const Model four({.light_flavours = 4, .mass_w = {}});
  EXPECT_EQ(five.mass(kBottom), 0);
  EXPECT_EQ(bottom_yukawa(five), 0);
  EXPECT_FALSE(four.is_light_parton(-kBottom));
  EXPECT_DOUBLE_EQ(bottom_yukawa(four), -4.7 / four.vacuum_value());
}

TEST(Model, OnlyTheNamedBosonLosesItsWidth) {
  const Model model({}, {-kW});
  EXPECT_EQ(model.width(kW), 0);
  EXPECT_EQ(model.width(kZ), 2.441404);
}

}  // namespace
}  // namespace mcdelta::model
