// What a report reads from a run's folder.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "analysis/bands.hpp"
#include "run/shower_summary.hpp"
#include "run/summary.hpp"

namespace mcdelta::run {

struct ReportedRun {
  std::string name;  // enough of the folder's path to tell it from the others
  std::string card_text;
  Summary summary;
  std::optional<ShowerSummary> shower;
  std::vector<analysis::Histogram> histograms;     // of the nominal weight
  std::vector<std::vector<analysis::Band>> bands;  // for each of those
};

// A run that has not been showered gets the histograms of its Les Houches events.
std::vector<ReportedRun> read_runs(const std::vector<std::filesystem::path>& folders);

}  // namespace mcdelta::run
