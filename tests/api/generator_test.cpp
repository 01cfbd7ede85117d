#include "mcdelta/generator.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "api/cards.hpp"
#include "api/events.hpp"
#include "card/reader.hpp"
#include "event/lhe_reader.hpp"
#include "event/lhe_writer.hpp"
#include "folder/folder.hpp"
#include "run/stages.hpp"
#include "support/scratch.hpp"

namespace mcdelta::test {
namespace {

using testing::HasSubstr;

std::string text_of(const event::Event& record) {
  std::string text;
  event::append_event(text, record, std::vector<std::string>(record.weights.size(), "id"));
  return text;
}

void expect_events_of_folder(Generator generator, const std::filesystem::path& folder) {
  event::LheReader file(folder / folder::kEventsFile);
  event::Event written;
  Event event;
  while (file.read(written)) {
    ASSERT_TRUE(generator.next(event));
    ASSERT_EQ(event.number, file.events_read());
    ASSERT_EQ(text_of(api::record_of(event)), text_of(written));
    ASSERT_EQ(event.weights.size(), generator.weight_names().size());
  }
  EXPECT_EQ(event.number, 300U);
  EXPECT_FALSE(generator.next(event));
}

TEST(Generator, GivesTheDecayedEventsOfTheProgram) {
  const Scratch scratch;
  const auto card =
      scratch.write("w.toml", card_of("p p > w+") + "decays.channels = [\"w+ > all all\"]\n");
  const auto folder = scratch.path() / "run";
  const std::vector<std::string> overrides = {R"(decays.channels=["w+ > l+ vl", "w+ > c s~"])"};
  const folder::Summary summary = run::generate(card::read_card(card, overrides),
                                                {.output = folder, .threads = 1, .quiet = true});
  Generator generator = Generator::from_file(card, {.overrides = overrides});
  EXPECT_NEAR(summary.branching_ratio.value_or(0), 5.0 / 9, 1e-12);
  EXPECT_EQ(generator.cross_section().value, summary.cross_section_pb);
  expect_events_of_folder(std::move(generator), folder);
}

TEST(Generator, GivesTheEventsOfTheProgram) {
  for (const std::string scheme : {"mcatnlo", "delta", "macnlops", "positive"}) {
    const Scratch scratch;
    const auto card = scratch.write("ee.toml", kDrellYan);
    const auto folder = scratch.path() / "run";
    std::vector<std::string> overrides = {"matching.scheme=" + scheme, "seed=7"};
    if (scheme == "positive") overrides = {"matching.scheme=macnlops", "matching.positive=true"};
    const folder::Summary summary = run::generate(card::read_card(card, overrides),
                                                  {.output = folder, .threads = 1, .quiet = true});
    Generator generator = Generator::from_file(card, {.overrides = overrides, .threads = 2});
    EXPECT_EQ(generator.cross_section().value, summary.cross_section_pb);
    EXPECT_EQ(generator.cross_section().error, summary.cross_section_error_pb);
    expect_events_of_folder(std::move(generator), folder);
    expect_events_of_folder(
        Generator::from_text(kDrellYan, {.overrides = overrides, .grids = folder}), folder);
  }
}

TEST(Generator, FieldsMeanWhatTheirNamesSay) {
  Generator generator =
      Generator::from_text(kDrellYan, {.overrides = {"scales.central=40", "matching.scheme=delta",
                                                     "scales.renormalisation_factor=2"}});
  EXPECT_THAT(generator.weight_names().front(), HasSubstr("MUR=1.0_MUF=1.0"));
  for (const Event& event : events_of(generator)) {
    EXPECT_DOUBLE_EQ(event.mu_r, 80);
    EXPECT_DOUBLE_EQ(event.mu_f, 40);
    EXPECT_GT(event.alpha_s, 10 * event.alpha_qed);
    EXPECT_NEAR(event.weights.front() / event.weight, 1, 1e-9);
    EXPECT_EQ(outgoing(event).size(), event.is_h ? 3U : 2U);
    EXPECT_FALSE(event.dipole_scales.empty());
    EXPECT_DOUBLE_EQ(event.particles[0].pz, event.particles[0].e);
    const Particle& boson = event.particles[2];
    EXPECT_EQ(boson.id, 23);
    EXPECT_NEAR(std::tanh(boson.rapidity()), boson.pz / boson.e, 1e-9);
  }
}

TEST(Generator, BadInputNamesItsPlace) {
  const auto refusal_of = [](const std::string& card, const Options& options) {
    return refusal([&] {
      Event event;
      Generator::from_text(card, options).next(event);
    });
  };
  EXPECT_THAT(refusal([] { Generator::from_file("absent.toml"); }), HasSubstr("absent.toml"));
  EXPECT_THAT(refusal_of(kDrellYan + "evnts = 3\n", {}), HasSubstr("card:4"));
  EXPECT_THAT(refusal_of(kDrellYan, {.threads = -1}), HasSubstr("Options::threads: is -1"));
  EXPECT_THAT(refusal_of(kDrellYan, {.grids = "absent.json"}), HasSubstr("absent.json"));
  EXPECT_THAT(refusal_of(kDrellYan, {.overrides = {"matching.scheme=fixed-order"}}),
              HasSubstr("makes no events"));
}

}  // namespace
}  // namespace mcdelta::test
