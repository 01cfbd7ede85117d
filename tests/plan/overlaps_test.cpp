#include "plan/overlaps.hpp"

#include <gmock/gmock.h>

#include "plan/requests.hpp"

namespace mcdelta::plan {
namespace {

std::vector<Overlap> overlaps_of(const std::string& processes, double lepton_pair_mass = 30) {
  Request request = request_for(processes, 30);
  request.cuts.lepton_pair_mass = lepton_pair_mass;
  request.next_to_leading_order = false;
  return find_overlaps(make_plan(request));
}

TEST(Overlaps, InclusiveProcessHoldsThoseWithMoreJets) {
  for (const auto& [processes, jets] :
       {std::pair{"p p > z j; p p > z", 1}, std::pair{"p p > w+ j j; p p > w+", 2},
        std::pair{"p p > t t~ j; p p > t t~", 1}, std::pair{"g u > z u; u~ u > z", 1}}) {
    const std::vector<Overlap> overlaps = overlaps_of(processes);
    ASSERT_EQ(overlaps.size(), 1) << processes;
    EXPECT_EQ(overlaps[0].whole.process_id, 2) << processes;
    EXPECT_EQ(overlaps[0].extra_jets, jets) << processes;
  }
  EXPECT_EQ(overlaps_of("p p > z; p p > z j; p p > z j j").size(), 3);
}

TEST(Overlaps, FinalBosonHoldsItsDecays) {
  for (const char* processes :
       {"p p > z; p p > e+ e-", "p p > w+; p p > mu+ vm j", "p p > z h; p p > ve ve~ h",
        "p p > z j; p p > e+ e-", "p p > z; u u~ > d d~ QCD=0", "p p > z e+ ve; p p > w+ e+ e-"}) {
    const std::vector<Overlap> overlaps = overlaps_of(processes);
    ASSERT_EQ(overlaps.size(), 1) << processes;
    EXPECT_TRUE(overlaps[0].whole.resonance || overlaps[0].part.resonance) << processes;
  }
}

TEST(Overlaps, CutAboveThePeakSeparatesLeptonPairsFromTheBoson) {
  EXPECT_THAT(overlaps_of("p p > z; p p > e+ e-", 200), testing::IsEmpty());
}

TEST(Overlaps, OneBornCanBeAskedForInTwoWays) {
  const std::vector<Overlap> overlaps = overlaps_of("p p > t t~; g g > t t~ QED=0");
  ASSERT_EQ(overlaps.size(), 1);
  EXPECT_EQ(overlaps[0].extra_jets, 0);
}

TEST(Overlaps, DifferentFinalStatesFlavoursAndOrdersAreApart) {
  for (const char* processes :
       {"p p > e+ e-; p p > mu+ mu- j", "p p > e+ e-; p p > z h", "p p > w+; p p > w- j",
        "p p > w-; p p > e+ ve", "u u~ > z; d g > z d", "u u~ > z; u~ u > z",
        "p p > z; u d > z u d QCD=0", "p p > t t~; p p > t t~ QCD=0", "p p > z; p p > z t t~"}) {
    EXPECT_THAT(overlaps_of(processes), testing::IsEmpty()) << processes;
  }
}

}  // namespace
}  // namespace mcdelta::plan
