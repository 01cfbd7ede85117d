#include "event/copies.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "core/random.hpp"
#include "event/inspect.hpp"
#include "event/lhe_writer.hpp"
#include "support/scratch.hpp"

namespace mcdelta::event {
namespace {

Event lone_quark(double pz, double weight) {
  Event event;
  event.weight = weight;
  event.particles = {{2, 1, {0, 0}, {501, 0}, {100, 0, 0, pz}, 0}};
  return event;
}

TEST(Copies, AreCountedAnywhereInTheFileAndLowerTheEffectiveEvents) {
  Event recoloured = lone_quark(1, 1);
  recoloured.particles[0].colours[0] = 502;
  recoloured.particles[0].momentum.x = -0.0;
  recoloured.scalup = 30;
  Event other_flavour = lone_quark(1, 1);
  other_flavour.particles[0].pdg = 1;
  std::string text = lhe_opening({.processes = {{1, 1, 0, 1}}});
  for (const Event& event : {lone_quark(1, 1), lone_quark(2, 1), recoloured, other_flavour,
                             lone_quark(2, -1), lone_quark(1, 1), lone_quark(1 + 1e-9, 1)}) {
    append_event(text, event);
  }
  const test::Scratch scratch;
  const Inspection found = inspect(scratch.write("e.lhe", text + lhe_closing()));
  EXPECT_EQ(found.copies, 3);
  EXPECT_EQ(found.most_copies, 3);
  EXPECT_EQ(found.effective_events, 25.0 / 7);
  EXPECT_DOUBLE_EQ(found.effective_distinct_events.value_or(0), 25.0 / (9 + 0 + 1 + 1));
  EXPECT_THAT(inspection_text(found), testing::HasSubstr("3 (42.86%); one event appears 3 times"));
  EXPECT_THAT(inspection_json(found), testing::HasSubstr("\"most_copies\": 3"));
}

TEST(Copies, AreFoundAcrossTheBlocksOfTheTemporaryFile) {
  constexpr int kEvents = 30'000;
  RandomStream random({.seed = 3});
  CopyCounter counter(/*events_in_block=*/8);
  std::map<int, int> times;
  for (int i = 0; i < kEvents; ++i) {
    const auto pz = static_cast<int>(kEvents * random() * random());
    counter.add(lone_quark(pz, 0.5));
    ++times[pz];
  }
  int most = 0;
  double squares = 0;
  for (const auto& [pz, count] : times) {
    most = std::max(most, count);
    squares += 0.25 * count * count;
  }
  const Copies found = counter.copies();
  EXPECT_EQ(found.count, kEvents - times.size());
  EXPECT_EQ(found.most, most);
  EXPECT_EQ(found.sum_of_squares, squares);
}

}  // namespace
}  // namespace mcdelta::event
