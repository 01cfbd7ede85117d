#include "report/page.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/progress.hpp"
#include "core/version.hpp"
#include "event/figures.hpp"
#include "matching/schemes.hpp"
#include "report/markup.hpp"

namespace mcdelta::report {
namespace {

constexpr std::string_view kPageStyle = R"(
body { font: 15px/1.45 sans-serif; color: #1b1f23; background: #fff; max-width: 1440px;
       margin: 0 auto; padding: 1em 1.5em; overflow-wrap: anywhere }
h1 { font-size: 1.6em }
summary { font-size: 1.2em; font-weight: bold; margin: 1.2em 0 .4em; cursor: pointer }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: .2em .9em; border-bottom: 1px solid #ddd; text-align: right }
th:first-child { text-align: left; font-weight: normal; padding-left: 0 }
pre { background: #f5f6f8; padding: .8em }
pre, .figures { overflow-x: auto }
.warning { border-left: 4px solid #d55e00; padding-left: .7em }
.plots { display: flex; flex-wrap: wrap; align-items: flex-end }
figure { margin: 0 8px 14px 0; text-align: right }
svg { display: block; max-width: 100%; height: auto }
button { font: inherit; font-size: .8em; margin-right: 16px }
@media print { button { display: none } }
)";

constexpr std::string_view kPageScript = R"(
for (const button of document.querySelectorAll("figure button")) {
  button.addEventListener("click", () => {
    const text = new XMLSerializer().serializeToString(button.previousElementSibling);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([text], {type: "image/svg+xml"}));
    link.download = button.value;
    link.click();
  });
}
)";

struct Figure {
  const char* label;
  std::string value;  // empty if the run has none
};

std::vector<Figure> figures_of(const ReportedRun& run) {
  const folder::Summary& summary = run.summary;
  const auto only_if = [](bool holds, const std::string& text) { return holds ? text : ""; };
  const bool has_signs = matching::scheme_named(summary.scheme).makes_events;
  const bool has_events = summary.events > 0;
  const auto by_class = [&](int n) {
    return only_if(has_events, event::percent_text(summary.negative_fraction_by_class[n]));
  };
  std::string cross_section =
      event::cross_section_text(summary.cross_section_pb, summary.cross_section_error_pb);
  if (const auto at = cross_section.find("+-"); at != std::string::npos) {
    cross_section.replace(at, 2, "±");
  }
  const folder::ShowerSummary shower = run.shower.value_or(folder::ShowerSummary());
  const bool showered = run.shower.has_value();
  return {
      {"Process", summary.process},
      {"Scheme", summary.scheme},
      {"Folding", only_if(has_signs, fmt::format("{}", fmt::join(summary.folding, " × ")))},
      {"Cross section σ", cross_section},
      {"Branching ratio, included in σ",
       only_if(summary.branching_ratio.has_value(),
               fmt::format("{:.6g}", summary.branching_ratio.value_or(1)))},
      {"Events", only_if(has_events, std::to_string(summary.events))},
      {"Negative weights f", only_if(has_signs, event::percent_text(summary.negative_fraction()) +
                                                    (has_events ? "" : " expected"))},
      {"N.1: H events, with a small pull", by_class(0)},
      {"N.2: H events, with a large pull", by_class(1)},
      {"N.3: S events", by_class(2)},
      {"Relative cost c(f) = 1/(1 − 2f)²",
       only_if(has_signs, fmt::format("{:.2f}", summary.relative_cost()))},
      {"Showered events", only_if(showered, std::to_string(shower.events - shower.rejected))},
      {"Rejected by Pythia", only_if(showered, std::to_string(shower.rejected))},
      {"CPU time: set-up", duration_text(summary.cpu_seconds.setup)},
      {"CPU time: integration", duration_text(summary.cpu_seconds.integration)},
      {"CPU time: generation", only_if(has_events, duration_text(summary.cpu_seconds.generation))},
      {"CPU time: shower", only_if(showered, duration_text(shower.cpu_seconds))}};
}

std::string figure_table(const std::vector<ReportedRun>& runs) {
  std::vector<std::vector<Figure>> columns;
  std::string html = "<div class=\"figures\"><table>\n<tr><th scope=\"row\">Run</th>";
  for (const ReportedRun& run : runs) {
    columns.push_back(figures_of(run));
    html += fmt::format("<th scope=\"col\">{}</th>", as_markup(run.name));
  }
  html += "</tr>\n";
  for (std::size_t row = 0; row < columns.front().size(); ++row) {
    const auto lacks = [&](const std::vector<Figure>& column) { return column[row].value.empty(); };
    if (std::ranges::all_of(columns, lacks)) continue;
    html += fmt::format("<tr><th scope=\"row\">{}</th>", columns.front()[row].label);
    for (const auto& column : columns) html += "<td>" + as_markup(column[row].value) + "</td>";
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string warning_paragraphs(const ReportedRun& run) {
  std::string html;
  if (!run.shower) return html;
  for (const std::string& warning : run.shower->warnings) {
    html +=
        fmt::format("<p class=\"warning\">{}: {}</p>\n", as_markup(run.name), as_markup(warning));
  }
  return html;
}

std::string details(const std::string& title, bool folded, const std::string& html) {
  return fmt::format("<details{}><summary>{}</summary>\n{}</details>\n", folded ? "" : " open",
                     as_markup(title), html);
}

std::string section_html(const PlotSection& section) {
  std::string html = "<p>" + as_markup(section.remark) + "</p>\n<div class=\"plots\">\n";
  for (const Plot& plot : section.plots) {
    html += fmt::format("<figure>{}<button value=\"{}.svg\">Save as SVG</button></figure>\n",
                        plot_svg(plot), as_markup(plot.name));
  }
  return details(section.title, section.folded, html + "</div>\n");
}

std::string input_html(const ReportedRun& run) {
  std::string html = "<pre>" + as_markup(run.card_text) + "</pre>\n";
  if (run.shower) {
    html += fmt::format("<p>Pythia {}, with the seed {}:</p>\n<pre>{}</pre>\n",
                        as_markup(run.shower->pythia_version), run.shower->seed,
                        as_markup(fmt::format("{}", fmt::join(run.shower->settings, "\n"))));
  }
  return details("Settings of " + run.name, /*folded=*/true, html);
}

}  // namespace

std::string report_page(const std::vector<ReportedRun>& runs,
                        const std::vector<PlotSection>& sections) {
  std::string body = figure_table(runs);
  for (const ReportedRun& run : runs) body += warning_paragraphs(run);
  for (const PlotSection& section : sections) body += section_html(section);
  for (const ReportedRun& run : runs) body += input_html(run);
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n{2}"
      "<p>Made by mcdelta {3}. The classes of negative weights are those of arXiv:2002.12716, "
      "section 2.</p>\n<script>{4}</script>\n</body>\n</html>\n",
      as_markup(runs.front().summary.process), kPageStyle, body, kVersion, kPageScript);
}

}  // namespace mcdelta::report
