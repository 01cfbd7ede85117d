#include "pythia/quick_shower.hpp"

#include <gtest/gtest.h>

#include "pythia/available.hpp"
#include "shower/pythia_settings.hpp"
#include "shower/user_settings.hpp"

namespace mcdelta::pythia {
namespace {

// The momenta of all entries of some top-pair events, under the settings of the matching.
std::vector<double> showered_top_pairs(bool quick) {
  Pythia8::Pythia pythia(kXmlFolder, /*printBanner=*/false);
  const std::string settings = shower::pythia_settings({.coloured_born_particles = 2}) +
                               "Beams:frameType = 1\nTop:gg2ttbar = on\nPrint:quiet = on\n"
                               "PartonLevel:MPI = off\nHadronLevel:all = off\n";
  for (const shower::SettingLine& line : shower::setting_lines(settings, "")) {
    EXPECT_TRUE(pythia.readString(line.text));
  }
  if (quick) use_quick_shower(pythia);
  EXPECT_TRUE(pythia.init());
  std::vector<double> numbers;
  for (int n = 0; n < 100 && pythia.next(); ++n) {
    for (int i = 0; i < pythia.event.size(); ++i) {
      numbers.insert(numbers.end(), {pythia.event[i].px(), pythia.event[i].e()});
    }
  }
  return numbers;
}

TEST(QuickShower, GivesTheEventsOfStockPythiaBitForBit) {
  const std::vector<double> stock = showered_top_pairs(false);
  EXPECT_GT(stock.size(), 20'000U);
  EXPECT_TRUE(showered_top_pairs(true) == stock);
}

}  // namespace
}  // namespace mcdelta::pythia
