#include "matching/hard_event.hpp"

#include <gtest/gtest.h>

#include <map>

#include "matching/scale_range.hpp"
#include "model/particles.hpp"

namespace mcdelta::matching {
namespace {

// u g > W d, where the line 1 joins the u to the gluon and the line 2 the gluon to the d.
const process::Flavours kBorn = {2, 21, 24, 1};
const process::ColourFlow kFlow = {{{{1, 0}, {2, 1}, {0, 0}, {2, 0}}}};

ScaleMatrix numbered_scales() {
  ScaleMatrix scales{};
  for (int k = 0; k < 4; ++k) {
    for (int p = 0; p < 4; ++p) scales[k][p] = 10 * (k + 1) + p + 1;
  }
  return scales;
}

HardEvent branched(const process::Flavours& real, int sister, bool takes_colour) {
  HardEvent event;
  event.legs = 5;
  std::ranges::copy(real, event.flavours.begin());
  branch_colours({.emitted = 4, .sister = sister}, kFlow, numbered_scales(), takes_colour, event);
  return event;
}

void expect_valid_colours(const HardEvent& event) {
  std::map<int, std::array<int, 2>> ends;  // of each tag: outgoing colours and anticolours
  for (int leg = 0; leg < event.legs; ++leg) {
    const int pdg = event.flavours[leg];
    for (int end = 0; end < 2; ++end) {
      const int tag = event.colours.tags[leg][end];
      EXPECT_EQ(tag != 0, pdg == 21 || (model::is_quark(pdg) && (pdg > 0) == (end == 0)));
      if (tag != 0) ++ends[tag][leg < 2 ? 1 - end : end];
    }
  }
  for (const auto& [tag, count] : ends) EXPECT_EQ(count, (std::array{1, 1}));
}

TEST(HEventColours, EveryBranchingConservesColour) {
  const model::Model model({});
  int count = 0;
  for (const int leg : {0, 1, 3}) {
    for (const process::Flavours& real : process::splittings(model, kBorn, leg)) {
      for (const bool takes_colour : {false, true})
        expect_valid_colours(branched(real, leg, takes_colour));
      ++count;
    }
  }
  EXPECT_EQ(count, 2 + 11 + 1);
}

TEST(HEventScales, FollowTheBrokenLine) {
  // The incoming gluon emits on its line to the d, which the new gluon then lies in.
  const HardEvent event = branched({2, 21, 24, 1, 21}, 1, false);
  const auto partners = plan::colour_partners(event.colours);
  ASSERT_EQ(partners[3][0], 4);
  EXPECT_EQ(event.dipole_scales[0][1], 12);  // (Ht2)
  EXPECT_EQ(event.dipole_scales[3][4], 42);  // (Ht3)
  EXPECT_EQ(event.dipole_scales[4][3], 24);  // (Ht4)
  EXPECT_EQ(event.dipole_scales[4][1], 24);
  EXPECT_EQ(event.dipole_scales[1][0], 24);                                   // (Ht5)
  EXPECT_EQ(branched({2, 21, 24, 1, 21}, 3, false).dipole_scales[1][0], 21);  // (Ht1)
}

TEST(HardEvent, ExchangingTheBeamsKeepsInvariantsAndHandedness) {
  HardEvent event = branched({2, 21, 24, 1, 21}, 1, false);
  event.momenta = {{{9, 0, 0, 9}, {5, 0, 0, -5}, {7, 1, 2, 3}, {4, -3, 1, 2}, {3, 2, -3, -1}}};
  HardEvent turned = event;
  orient(turned, 0.7, true);
  expect_valid_colours(turned);
  EXPECT_GT(turned.momenta[0].z, 0);
  EXPECT_NEAR(dot(turned.momenta[1], turned.momenta[2]), dot(event.momenta[0], event.momenta[2]),
              1e-12);
  const auto handedness = [](const Momenta<double>& p, int quark) {
    return p[quark].z * (p[2].x * p[3].y - p[2].y * p[3].x);
  };
  EXPECT_NEAR(handedness(turned.momenta, 1), handedness(event.momenta, 0), 1e-12);
  EXPECT_EQ(turned.dipole_scales[1][0], event.dipole_scales[0][1]);
}

TEST(ScaleRange, DrawInvertsDAndKeepsTheFloors) {
  const auto range = ScaleRange<double>::around(300, {});
  for (const double r : {0.01, 0.4, 0.9}) EXPECT_NEAR(range.starts_above(range.draw(r)), r, 1e-12);
  EXPECT_EQ(range.starts_above(30), 1);
  EXPECT_EQ(range.starts_above(300), 0);
  EXPECT_EQ(ScaleRange<double>::around(5, {}).mu1, 10);
  EXPECT_EQ(ScaleRange<double>::around(5, {}).mu2, 30);
}

}  // namespace
}  // namespace mcdelta::matching
