// The HTML of a report. It loads nothing from elsewhere, and all that comes from a user is escaped.
#pragma once

#include <string>
#include <vector>

#include "report/data.hpp"
#include "report/plot.hpp"

namespace mcdelta::report {

struct PlotSection {
  std::string title;
  std::string remark;
  bool folded = false;
  std::vector<Plot> plots{};
};

std::string report_page(const std::vector<ReportedRun>& runs,
                        const std::vector<PlotSection>& sections);

}  // namespace mcdelta::report
