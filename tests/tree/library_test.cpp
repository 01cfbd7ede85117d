#include "tree/library.hpp"

#include <gmock/gmock.h>

#include <map>
#include <vector>

namespace mcdelta::tree {
namespace {

TEST(Library, FlavoursShareAnAmplitudeOnlyIfTheirCouplingsAndMassesAreEqual) {
  Library library(model::Model({}));
  const auto drell_yan = [&](int q) { return library.find({q, -q, -11, 11}, {0, 2}); };
  EXPECT_EQ(drell_yan(2), drell_yan(4));
  EXPECT_NE(drell_yan(2), drell_yan(1));
  EXPECT_NE(drell_yan(2), drell_yan(-2));
  const auto strong = [&](const std::vector<int>& all) { return library.find(all, {2, 0}); };
  EXPECT_EQ(strong({2, -2, 1, -1}), strong({3, -3, 5, -5}));
  EXPECT_NE(strong({2, -2, 1, -1}), strong({2, -2, 6, -6}));
  EXPECT_NE(strong({2, -2, 1, -1}), strong({2, -2, 2, -2}));
  EXPECT_EQ(strong({2, -2, 2, -4}), nullptr);
}

TEST(Library, TheHiggsLeavesTheColourOfGluonsAlone) {
  Library library(model::Model({.heavy_top_vertex = true, .mass_w = {}}));
  EXPECT_EQ(library.find({21, 21, 25}, {2, 1})->flows().size(), 1U);
  EXPECT_EQ(library.find({21, 21, 25, 21}, {3, 1})->flows().size(), 2U);
}

TEST(ColourFlows, AGluonExchangesTheColoursOfTwoQuarksAndAWLeavesThem) {
  Library library(model::Model({}));
  const auto& strong = library.find({2, 3, 2, 3}, {2, 0})->flows();
  ASSERT_EQ(strong.size(), 1U);
  EXPECT_EQ(strong[0].tags[0], strong[0].tags[3]);
  EXPECT_EQ(strong[0].tags[0][1], 0);
  const auto& weak = library.find({2, 3, 1, 4}, {0, 2})->flows();
  ASSERT_EQ(weak.size(), 1U);
  EXPECT_EQ(weak[0].tags[0], weak[0].tags[2]);
}

TEST(ColourFlows, EveryOrderingOfTheGluonsIsAFlow) {
  Library library(model::Model({}));
  EXPECT_EQ(library.find({-11, 11, 13, -13}, {0, 2})->flows().size(), 1U);
  EXPECT_EQ(library.find({21, 21, 6, -6, 21}, {3, 0})->flows().size(), 6U);
  EXPECT_EQ(library.find({2, -2, 6, -6, 21}, {3, 0})->flows().size(), 2U);
  EXPECT_EQ(library.find({21, 21, 21, 21, 21}, {3, 0})->flows().size(), 24U);
}

TEST(ColourFlows, EveryLineThatComesInGoesOut) {
  Library library(model::Model({}));
  for (const process::ColourFlow& flow : library.find({-2, 21, 6, -6, -2, 21}, {4, 0})->flows()) {
    std::map<int, int> balance;
    for (int leg = 0; leg < 6; ++leg) {
      balance[flow.tags[leg][0]] += leg < 2 ? 1 : -1;
      balance[flow.tags[leg][1]] -= leg < 2 ? 1 : -1;
    }
    EXPECT_THAT(balance,
                testing::AllOf(testing::SizeIs(5), testing::Each(testing::Pair(testing::_, 0))));
    EXPECT_EQ(flow.tags[0][0], 0);
    EXPECT_EQ(flow.tags[2][1], 0);
  }
}

}  // namespace
}  // namespace mcdelta::tree
