// One self-contained HTML page about one run, or about several overlaid.
#pragma once

#include <filesystem>
#include <vector>

namespace mcdelta::report {

struct ReportOptions {
  std::vector<std::filesystem::path> folders;  // ratios are to the first
  std::filesystem::path page;                  // if empty, report.html in the first folder
  std::filesystem::path svg_folder;            // if given, it gets a file for each plot
};

// Returns the page's path.
std::filesystem::path write_report(const ReportOptions& options);

}  // namespace mcdelta::report
