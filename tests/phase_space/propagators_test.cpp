#include "phase_space/propagators.hpp"

#include <gtest/gtest.h>

namespace mcdelta::phase_space {
namespace {

using Masks = std::vector<std::vector<unsigned>>;

Masks masks_of_forests(const std::vector<Propagator>& propagators) {
  Masks masks;
  for (const Forest& forest : forests(propagators)) {
    masks.emplace_back();
    for (const Propagator& propagator : forest) masks.back().push_back(propagator.legs);
  }
  return masks;
}

TEST(Forests, PropagatorsThatShareSomeOrAllLegsExcludeEachOther) {
  EXPECT_EQ(masks_of_forests({{0b01100, 0}, {0b01100, 91}, {0b11000}}),
            (Masks{{0b01100}, {0b01100}, {0b11000}, {}}));
}

TEST(Forests, APropagatorOfEveryDiagramIsInAllThatHaveRoomForIt) {
  EXPECT_EQ(masks_of_forests({{0b01100, 80, 2, true}, {0b11000}, {0b11100}}),
            (Masks{{0b01100, 0b11100}, {0b01100}, {0b11000, 0b11100}, {0b11000}}));
}

TEST(Forests, IdenticalLeptonsPairInBothWays) {
  EXPECT_EQ(masks_of_forests({{0b010100, 91, 2, true},
                              {0b011000, 91, 2, true},
                              {0b100100, 91, 2, true},
                              {0b101000, 91, 2, true}}),
            (Masks{{0b010100, 0b101000}, {0b011000, 0b100100}}));
}

}  // namespace
}  // namespace mcdelta::phase_space
