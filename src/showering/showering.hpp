// The stage that showers a finished run, and adds HepMC3 events and histograms to its folder.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "card/card.hpp"
#include "folder/shower_summary.hpp"

namespace mcdelta::showering {

inline constexpr std::string_view kNoHepMc = "none";

struct ShowerOptions {
  std::filesystem::path folder;
  std::vector<std::string> overrides{};  // of the card's keys that concern this stage
  // A file, a named pipe, "-" for standard output, or kNoHepMc; if empty, the folder's own file.
  std::string hepmc{};
  std::uint64_t most_events = 0;  // 0 for all
  bool overwrite = false;
  int threads = 0;  // 0 for all the cores that this process may use
  bool quiet = false;
};

// Throws what can be known to go wrong before there are events.
void check_showering(const card::Card& card, const ShowerOptions& options);

folder::ShowerSummary shower_run(const ShowerOptions& options);

}  // namespace mcdelta::showering
