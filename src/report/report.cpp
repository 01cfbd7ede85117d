#include "report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "analysis/event_histograms.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"
#include "folder/folder.hpp"
#include "report/page.hpp"

namespace mcdelta::report {
namespace {

using analysis::Histogram;

struct Level {
  const char* path;
  const char* words;
};

// The first that a run has is its prediction.
constexpr std::array<Level, 3> kLevels = {{{analysis::kShowered, "showered"},
                                           {analysis::kFixedOrder, "fixed order"},
                                           {analysis::kLesHouches, "before the shower"}}};

// In the order of analysis::kLesHouchesParts.
constexpr std::array kPartWords = {"S events, positive", "S events, negative (sign flipped)",
                                   "H events, positive", "H events, negative (sign flipped)"};

std::string as_file_name(std::string name) {
  std::ranges::replace_if(
      name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; }, '_');
  return name;
}

// Adds each histogram of that level to the plot of its name. False if the run has none.
bool add_curves(const ReportedRun& run, const std::string& level, Curve curve,
                const std::string& prefix, std::vector<Plot>& plots) {
  for (std::size_t i = 0; i < run.histograms.size(); ++i) {
    const Histogram& histogram = run.histograms[i];
    if (histogram.level != level) continue;
    const std::string name = prefix + as_file_name(histogram.name);
    auto plot = std::ranges::find(plots, name, &Plot::name);
    if (plot == plots.end()) plot = plots.insert(plots.end(), {name, {}});
    curve.histogram = &histogram;
    curve.bands = run.bands[i];
    plot->curves.push_back(curve);
  }
  return curve.histogram != nullptr;
}

// One run shows all its levels, and each of several runs its prediction.
PlotSection distributions(const std::vector<ReportedRun>& runs) {
  PlotSection section{
      "Distributions",
      "Errors are statistical, and the grey band is the error of the first curve. "
      "A band in a curve's colour is its uncertainty from the scales or from a PDF set. An "
      "arrowhead marks a bin beyond the frame. On a logarithmic axis the first bin "
      "may reach down to 0."};
  int style = 0;
  for (const ReportedRun& run : runs) {
    for (const Level& level : kLevels) {
      const Curve curve{.label = run.name + ", " + level.words, .style = style};
      if (!add_curves(run, level.path, curve, "", section.plots)) continue;
      ++style;
      if (runs.size() > 1) break;
    }
  }
  for (Plot& plot : section.plots) plot.has_ratios = plot.curves.size() > 1;
  return section;
}

PlotSection by_kind_and_sign(const ReportedRun& run, const std::string& prefix, bool folded) {
  PlotSection section{"Les Houches events of " + run.name + ", by kind and sign",
                      "These show where the negative weights lie, and are not predictions.",
                      folded};
  for (int part = 0; part < std::ssize(kPartWords); ++part) {
    add_curves(run, fmt::format("{}/{}", analysis::kLesHouches, analysis::kLesHouchesParts[part]),
               {.label = kPartWords[part], .style = part, .sign = part % 2 == 0 ? 1.0 : -1.0},
               prefix, section.plots);
  }
  return section;
}

void write_pictures(const std::vector<PlotSection>& sections, const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw InputError(folder.string(), fmt::format("cannot be made ({}). Give --svg a folder that "
                                                  "you can write to.",
                                                  error.message()));
  }
  for (const PlotSection& section : sections) {
    for (const Plot& plot : section.plots) {
      write_file(folder / (plot.name + ".svg"), plot_svg(plot));
    }
  }
}

}  // namespace

std::filesystem::path write_report(const ReportOptions& options) {
  const std::filesystem::path page =
      options.page.empty() ? options.folders.front() / folder::kReportFile : options.page;
  // This also keeps a slip from replacing a file of a run.
  if (page.extension() != ".html" && page.extension() != ".htm") {
    throw InputError(page.string(), "is to be the page. Give --output a name that ends in .html.");
  }
  const std::vector<ReportedRun> runs = read_runs(options.folders);
  std::vector<PlotSection> sections = {distributions(runs)};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    sections.push_back(by_kind_and_sign(runs[i], fmt::format("signs-{}-", i + 1), runs.size() > 1));
  }
  std::erase_if(sections, [](const PlotSection& section) { return section.plots.empty(); });
  if (!options.svg_folder.empty()) write_pictures(sections, options.svg_folder);
  write_file(page, report_page(runs, sections));
  return page;
}

}  // namespace mcdelta::report
