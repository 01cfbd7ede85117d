#include "matching/schemes.hpp"

#include <gtest/gtest.h>

namespace mcdelta::matching {
namespace {

TEST(Schemes, EachIsFoundByItsName) {
  for (std::size_t i = 0; i < kSchemes.size(); ++i) EXPECT_EQ(scheme_index(kSchemes[i].name), i);
  EXPECT_FALSE(scheme_named("fixed-order").makes_events);
  EXPECT_TRUE(scheme_named("of a later version").is_matched());
}

// An own emission takes its cutoff and its test of the beam's partons from Delta.
TEST(Schemes, AnOwnEmissionNeedsDeltaAndDeltaAShower) {
  for (const Scheme& scheme : kSchemes) {
    EXPECT_TRUE(scheme.has_delta || !scheme.has_own_emission) << scheme.name;
    EXPECT_TRUE(scheme.is_matched() || !scheme.has_delta) << scheme.name;
  }
}

}  // namespace
}  // namespace mcdelta::matching
