#include "plan/opened_processes.hpp"

#include <gmock/gmock.h>

#include "model/particles.hpp"
#include "plan/requests.hpp"

namespace mcdelta::plan {
namespace {

std::vector<OpenedProcess> opened_by(const std::string& processes, int light_flavours) {
  return find_opened_processes(make_plan(request_for(processes, 30, light_flavours)));
}

TEST(OpenedProcesses, SChannelTopOpensTheTChannel) {
  for (const auto& [processes, light_flavours] :
       {std::pair{"p p > t b~", 4}, std::pair{"p p > t~ b", 4}, std::pair{"p p > t b~", 5},
        std::pair{"u d~ > t b~ h", 4}}) {
    const std::vector<OpenedProcess> opened = opened_by(processes, light_flavours);
    ASSERT_EQ(opened.size(), 1) << processes;
    EXPECT_FALSE(opened[0].is_resonant);
    EXPECT_EQ(model::species(opened[0].boson), model::kW);
    EXPECT_THAT(opened[0].born, testing::Contains(testing::AnyOf(5, -5)));
    EXPECT_EQ(opened[0].born.size() + 1, opened[0].real.size());
  }
}

TEST(OpenedProcesses, TopWithAJetOpensTopWithAW) {
  const std::vector<OpenedProcess> opened = opened_by("p p > t j", 5);
  ASSERT_EQ(opened.size(), 1);
  EXPECT_TRUE(opened[0].is_resonant);
  EXPECT_THAT(opened[0].born, testing::UnorderedElementsAre(21, 5, 6, -24));
}

TEST(OpenedProcesses, PlainCorrectionsOpenNothing) {
  for (const char* processes :
       {"p p > e+ e-", "p p > e+ ve j", "p p > w+ w-", "p p > z h", "p p > b b~", "p p > h b b~"}) {
    EXPECT_THAT(opened_by(processes, 4), testing::IsEmpty()) << processes;
  }
}

}  // namespace
}  // namespace mcdelta::plan
