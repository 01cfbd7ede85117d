#include "plan/plan.hpp"

#include <gmock/gmock.h>

#include <map>

#include "core/error.hpp"
#include "plan/requests.hpp"

namespace mcdelta::plan {
namespace {

using testing::HasSubstr;

std::string refusal(const Request& request) {
  try {
    make_plan(request);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Plan, DrellYanHasOneClassForEachQuarkCharge) {
  const Plan plan = make_plan(request_for("p p > e+ e-"));
  ASSERT_EQ(plan.born_classes.size(), 2);
  EXPECT_EQ(plan.born_classes[0].members.size() + plan.born_classes[1].members.size(), 5);
  EXPECT_TRUE(plan.born_classes[0].with_mirror);
  ASSERT_EQ(plan.families.front().resonances.size(), 1);
  EXPECT_EQ(plan.families.front().resonances[0].pdg, 23);
}

// If each real process is to be counted once, its labelled copies must add up to its own symmetry
// factor times the number of its histories.
TEST(Plan, EveryHistoryOfEveryRealProcessIsSampledOnce) {
  for (const char* processes : {"p p > j j", "p p > w+ j", "p p > t t~", "p p > j j QCD=0"}) {
    Request request = request_for(processes, 50);
    request.equal_beams = false;
    const Plan plan = make_plan(request);
    std::map<Flavours, double> covered;
    for (const RealClass& real : plan.real_classes) {
      for (const Flavours& member : real.members) {
        covered[process::canonical(plan.model(), member)] +=
            real.multiplicity() / static_cast<double>(real.real->histories.size());
      }
    }
    for (const auto& [flavours, sum] : covered) {
      EXPECT_NEAR(sum, process::symmetry_factor(flavours), 1e-12) << processes;
    }
    std::size_t with_diagrams = 0;
    for (const Flavours& real :
         process::real_assignments(plan.model(), request.processes.front())) {
      const process::Orders orders = plan.families.front().orders + process::Orders{.qcd = 1};
      with_diagrams += plan.libraries.front()->find(real, orders) != nullptr ? 1 : 0;
    }
    EXPECT_EQ(covered.size(), with_diagrams) << processes;
  }
}

TEST(Plan, FinalBosonLosesItsWidthOnlyInItsOwnLine) {
  const Plan plan = make_plan(request_for("p p > e+ e-; p p > z h"));
  ASSERT_EQ(plan.families.size(), 2);
  EXPECT_EQ(plan.model(plan.families[0]).width(23), model::Parameters{}.width_z);
  EXPECT_EQ(plan.model(plan.families[1]).width(23), 0);
}

TEST(Plan, FinalBosonKeepsItsWidthBesideItsOwnResonance) {
  const Plan plan = make_plan(request_for("p p > e+ e- z; p p > e+ e- w+"));
  EXPECT_GT(plan.model(plan.families[0]).width(23), 0);
  EXPECT_EQ(plan.model(plan.families[0]).width(25), 0);
  EXPECT_EQ(plan.model(plan.families[1]).width(24), 0);
}

TEST(Plan, LeptonPairIsCutAtItsOwnThreshold) {
  Request request = request_for("define l+ = l+ ta+; define l- = l- ta-; p p > l+ l-");
  request.cuts.lepton_pair_mass = 0.1;
  const Plan plan = make_plan(request);
  std::map<int, double> cuts;
  for (const BornClass& born : plan.born_classes) {
    cuts[std::abs(born.members.front()[2])] = born.family->cuts.settings.lepton_pair_mass;
  }
  EXPECT_EQ(cuts[11], 0.1);
  EXPECT_NEAR(cuts[13], 0.2114, 1e-3);
  EXPECT_NEAR(cuts[15], 3.554, 1e-3);
}

TEST(Plan, RefusalsNameTheirCause) {
  EXPECT_THAT(refusal(request_for("p p > w+ j")), HasSubstr("cuts.jet_pt"));
  EXPECT_THAT(refusal(request_for("p p > h")), HasSubstr("no tree-level Born"));
  EXPECT_THAT(refusal(request_for("p p > w+ w-")), HasSubstr("coloured resonance"));
  EXPECT_THAT(refusal(request_for("p p > z a")), HasSubstr("cuts.photon_pt"));
  EXPECT_THAT(refusal(request_for("p p > z j j QCD=0")), HasSubstr("cuts.jet_pt"));
  EXPECT_EQ(refusal(request_for("u d > z u d QCD=0", 30)), "accepted");
  EXPECT_THAT(refusal(request_for("p p > e+ e- / a z")), HasSubstr("its filters keep"));
  for (const char* process :
       {"p p > e+ e- / b", "p p > t t~ $$ t", "p p > t t~ $$ g", "p p > g > t t~"}) {
    EXPECT_THAT(refusal(request_for(process)), HasSubstr("do not cancel")) << process;
  }
  Request free_jet = request_for("p p > t j");
  EXPECT_EQ(refusal(free_jet), "accepted");
  free_jet.cuts.jet_eta = 4;
  EXPECT_THAT(refusal(free_jet), HasSubstr("not infrared safe"));
  Request unremoved = request_for("p p > t w-");
  EXPECT_EQ(refusal(unremoved), "accepted");
  unremoved.parameters.diagram_removal = false;
  EXPECT_THAT(refusal(unremoved), HasSubstr("model.diagram_removal = true"));
  EXPECT_THAT(refusal(request_for("p p > t t~ QED=2")), HasSubstr("several coupling orders"));
  EXPECT_THAT(refusal(request_for("p p > j j", 7000)), HasSubstr("collider.energy"));
  Request uncut = request_for("p p > e+ e-");
  uncut.cuts.lepton_pair_mass = 0;
  EXPECT_THAT(refusal(uncut), HasSubstr("cuts.lepton_pair_mass"));
}

}  // namespace
}  // namespace mcdelta::plan
