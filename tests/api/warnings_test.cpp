#include <gmock/gmock.h>

#include "api/cards.hpp"
#include "mcdelta/generator.hpp"

namespace mcdelta::test {
namespace {

TEST(Generator, OffersWarningsAndPrintsNone) {
  const Options born{.overrides = {"matching.scheme=born"}};
  testing::internal::CaptureStderr();
  const Generator generator = Generator::from_text(card_of("p p > z; p p > e+ e-"), born);
  EXPECT_EQ(testing::internal::GetCapturedStderr(), "");
  EXPECT_THAT(generator.warnings(), testing::ElementsAre(testing::HasSubstr("double counting")));
  EXPECT_THAT(Generator::from_text(kDrellYan, born).warnings(), testing::IsEmpty());
}

}  // namespace
}  // namespace mcdelta::test
