// What a report reads from a run's folder.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "analysis/bands.hpp"
#include "folder/shower_summary.hpp"
#include "folder/summary.hpp"

namespace mcdelta::report {

struct ReportedRun {
  std::string name;  // enough of the folder's path to tell it from the others
  std::string card_text;
  folder::Summary summary;
  std::optional<folder::ShowerSummary> shower;
  std::vector<analysis::Histogram> histograms;     // of the nominal weight
  std::vector<std::vector<analysis::Band>> bands;  // for each of those
};

// A run that has not been showered gets the histograms of its Les Houches events.
std::vector<ReportedRun> read_runs(const std::vector<std::filesystem::path>& folders);

}  // namespace mcdelta::report
