#include "pythia/config.hpp"

#if MCDELTA_HAVE_PYTHIA

#include <gtest/gtest.h>

#include "api/cards.hpp"
#include "mcdelta/pythia.hpp"

namespace mcdelta::test {
namespace {

TEST(PythiaFeed, TellsTheBranchingRatioOfForcedDecays) {
  Generator generator = Generator::from_text(card_of("p p > z", 1) +
                                             "matching.scheme = 'born'\nshower.decays = true");
  Pythia8::Pythia pythia(MCDELTA_PYTHIA_XMLDOC, /*printBanner=*/false);
  PythiaFeed feed(generator, pythia);
  for (const char* line : {"Print:quiet = on", "23:onMode = off", "23:onIfAny = 13"}) {
    pythia.readString(line);
  }
  ASSERT_TRUE(pythia.init());
  Event event;
  ASSERT_TRUE(generator.next(event));
  ASSERT_TRUE(feed.shower(event));
  EXPECT_NEAR(feed.branching_ratio(), pythia.particleData.resOpenFrac(23), 1e-6);
  EXPECT_NEAR(feed.branching_ratio(), 0.0337, 0.0005);
}

}  // namespace
}  // namespace mcdelta::test

#endif
