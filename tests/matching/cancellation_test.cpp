#include "matching/cancellation.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "process/parser.hpp"

namespace mcdelta::matching {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;

constexpr std::array kShares = {0.9, 0.1};

// Bosons that differ only in their rapidity, each with one uncertainty weight.
class Cancellation : public testing::Test {
 protected:
  static plan::Plan two_processes() {
    plan::Request request;
    request.processes = process::parse_processes("u u~ > z; u d~ > w+", 5);
    request.collider_energy = 13000;
    request.next_to_leading_order = false;
    return plan::make_plan(request);
  }

  void add(int process, double rapidity, double sign, double ratio = 1) {
    HardEvent& event = events.emplace_back();
    event.family = &plan.families[process];
    event.legs = 3;
    event.momenta[2] = {std::cosh(rapidity), 0, 0, std::sinh(rapidity)};
    signs.push_back(sign);
    ratios.push_back(ratio);
    order.push_back(order.size());
  }

  Cancelled cancel() { return cancel_negative_events(events, signs, kShares, ratios, order); }

  plan::Plan plan = two_processes();
  std::vector<HardEvent> events;
  std::vector<double> signs, ratios;
  std::vector<std::size_t> order;
};

TEST_F(Cancellation, ANegativeEventTakesItsNearestFreeNeighbour) {
  for (const double rapidity : {-2.0, -1.0, 0.0, 1.0, 2.0}) add(0, rapidity, 1);
  add(0, 2.1, -1);
  add(0, 2.2, -1);
  EXPECT_EQ(cancel().moved, 2U);
  EXPECT_THAT(order, ElementsAre(0, 1, 2));
}

TEST_F(Cancellation, TheSumOfEachUncertaintyWeightStays) {
  add(0, -2.0, 1, 1.1);
  add(0, 1.0, 1, 1.2);
  add(0, 2.0, 1, 0.9);
  add(0, 2.1, -1, 1.4);
  cancel();
  EXPECT_THAT(order, ElementsAre(0, 1));
  EXPECT_THAT(ratios[0], DoubleEq(1.1));
  EXPECT_THAT(ratios[1], DoubleEq(1.2 + 0.9 - 1.4));
}

TEST_F(Cancellation, NoWeightMovesToAnotherProcess) {
  add(0, 0.0, 1);
  add(1, 0.0, -1);
  const Cancelled cancelled = cancel();
  EXPECT_EQ(cancelled.moved, 0U);
  EXPECT_EQ(cancelled.left_out, 1U);
  EXPECT_DOUBLE_EQ(cancelled.left_out_over_share, 10);
  EXPECT_THAT(order, ElementsAre(0));
}

}  // namespace
}  // namespace mcdelta::matching
