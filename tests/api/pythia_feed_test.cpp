#include "pythia/config.hpp"

#if MCDELTA_HAVE_PYTHIA

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>

#include "api/cards.hpp"
#include "card/reader.hpp"
#include "mcdelta/pythia.hpp"
#include "run/stages.hpp"
#include "showering/showering.hpp"
#include "support/scratch.hpp"

namespace mcdelta::test {
namespace {

// Of the final particles of each event, sorted.
std::vector<std::vector<double>> energies_in_hepmc(const std::filesystem::path& path) {
  std::vector<std::vector<double>> events;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with("E ")) events.emplace_back();
    if (!line.starts_with("P ") || !line.ends_with(" 1")) continue;
    std::istringstream fields(line.substr(2));
    double value = 0;
    for (int column = 0; column < 7; ++column) fields >> value;
    events.back().push_back(value);
  }
  for (std::vector<double>& energies : events) std::ranges::sort(energies);
  return events;
}

struct QuietPythia : Pythia8::Pythia {
  QuietPythia() : Pythia(MCDELTA_PYTHIA_XMLDOC, /*printBanner=*/false) {
    readString("Print:quiet = on");
  }
};

void expect_showers_of_the_program(const std::string& card) {
  const Scratch scratch;
  const auto folder = scratch.path() / "run";
  const auto hepmc = scratch.path() / "events.hepmc";
  run::generate(card::parse_card(card, "card"), {.output = folder, .threads = 1, .quiet = true});
  showering::shower_run({.folder = folder, .hepmc = hepmc, .threads = 1, .quiet = true});
  const auto expected = energies_in_hepmc(hepmc);

  QuietPythia pythia;
  std::optional<Generator> generator = Generator::from_text(card, {.grids = folder});
  const std::size_t weights = generator->weight_names().size();
  PythiaFeed feed(*generator, pythia);
  std::vector<Event> events = events_of(*generator);
  generator.reset();
  ASSERT_TRUE(pythia.init());
  ASSERT_EQ(events.size(), expected.size());
  std::ranges::reverse(events);  // a shower depends on its event alone
  for (const Event& event : events) {
    ASSERT_TRUE(feed.shower(event));
    EXPECT_NEAR(pythia.info.weight() / event.weight, 1, 1e-7);
    EXPECT_EQ(pythia.info.getWeightsDetailedSize(), weights);
    std::vector<double> energies;
    for (int i = 0; i < pythia.event.size(); ++i) {
      if (pythia.event[i].isFinal()) energies.push_back(pythia.event[i].e());
    }
    std::ranges::sort(energies);
    ASSERT_THAT(energies,
                testing::Pointwise(testing::DoubleNear(1e-4), expected[event.number - 1]));
  }
}

TEST(PythiaFeed, GivesTheShowersOfTheProgram) {
  expect_showers_of_the_program(card_of("p p > t t~", 40) +
                                "matching.scheme = 'macnlops'\nshower.decays = true\nseed = 5");
  expect_showers_of_the_program(card_of("p p > e+ e-", 40) +
                                "matching.scheme = 'mcatnlo'\nshower.settings = ['PDF:pSet = 2']");
}

TEST(PythiaFeed, MisuseIsRefused) {
  using testing::HasSubstr;
  Generator generator = Generator::from_text(kDrellYan);
  Event event;
  generator.next(event);
  QuietPythia pythia;
  PythiaFeed feed(generator, pythia);
  EXPECT_THAT(refusal([&] { feed.shower(event); }), HasSubstr("Call pythia.init()"));
  ASSERT_TRUE(pythia.init());
  EXPECT_THAT(refusal([&] { feed.shower({}); }), HasSubstr("has no outgoing particles"));
  EXPECT_TRUE(feed.shower(event));

  const Generator mistyped = Generator::from_text(kDrellYan + "shower.settings = ['No:such = 1']");
  QuietPythia other;
  EXPECT_THAT(refusal([&] { PythiaFeed(mistyped, other); }), HasSubstr("card:4"));
}

}  // namespace
}  // namespace mcdelta::test

#endif
