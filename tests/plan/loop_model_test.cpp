#include <gtest/gtest.h>

#include "loop/plan.hpp"
#include "plan/requests.hpp"

namespace mcdelta::plan {
namespace {

TEST(LoopModel, AHiggsBosonThatOnlyALoopPutsOnShellHasItsWidth) {
  Request request = request_for("u u~ > ta+ ta- g", 30);
  request.parameters.mass_tau = 1.777;
  const Plan plan = make_plan(request);
  int propagators = 0;
  for (const loop::Current& current : plan.born_classes[0].loops->parts()[0].plan->currents) {
    if (current.mass != request.parameters.mass_h) continue;
    EXPECT_EQ(current.width, request.parameters.width_h);
    ++propagators;
  }
  EXPECT_GT(propagators, 0);
}

}  // namespace
}  // namespace mcdelta::plan
