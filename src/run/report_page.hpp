// The HTML of a report. It loads nothing from elsewhere, and all that comes from a user is escaped.
#pragma once

#include <string>
#include <vector>

#include "analysis/plot.hpp"
#include "run/report_data.hpp"

namespace mcdelta::run {

struct PlotSection {
  std::string title;
  std::string remark;
  bool folded = false;
  std::vector<analysis::Plot> plots{};
};

std::string report_page(const std::vector<ReportedRun>& runs,
                        const std::vector<PlotSection>& sections);

}  // namespace mcdelta::run
