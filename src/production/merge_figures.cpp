#include "production/merge_figures.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "core/precondition.hpp"
#include "core/real.hpp"

namespace mcdelta::production {
namespace {

double luminosity_of(const folder::Summary& summary) {
  return static_cast<double>(summary.events) / summary.event_weight();
}

// Runs from one gridpack have the very same integrals, and count as one measurement of them.
void set_cross_sections(folder::Summary& merged) {
  std::map<std::tuple<double, double, double>, double> luminosities;
  double total = 0;
  for (const folder::MergedRun& run : merged.merged_runs) {
    const double luminosity =
        static_cast<double>(run.events) / run.bias_weight.value_or(run.absolute_cross_section);
    luminosities[{run.cross_section, run.error, run.absolute_cross_section}] += luminosity;
    total += luminosity;
  }
  double variance = 0;
  for (const auto& [integrals, luminosity] : luminosities) {
    const auto [cross_section, error, absolute] = integrals;
    const double share = luminosity / total;
    merged.cross_section_pb += share * cross_section;
    merged.absolute_cross_section_pb += share * absolute;
    variance += square(share * error);
  }
  merged.cross_section_error_pb = std::sqrt(variance);
  if (merged.bias) merged.bias->weight_pb = static_cast<double>(merged.events) / total;
}

void add_summary(const folder::Summary& part, folder::Summary& merged) {
  const double share = static_cast<double>(part.events) / static_cast<double>(merged.events);
  merged.negative_fraction_s += share * part.negative_fraction_s;
  merged.negative_fraction_h += share * part.negative_fraction_h;
  for (std::size_t n = 0; n < merged.negative_fraction_by_class.size(); ++n) {
    merged.negative_fraction_by_class[n] += share * part.negative_fraction_by_class[n];
  }
  merged.share_above_bound += share * part.share_above_bound;
  merged.share_cut_off += share * part.share_cut_off;
  merged.converged = merged.converged && part.converged;
  merged.own_emission += part.own_emission;
  if (part.positive) {
    if (!merged.positive) merged.positive = folder::NegativeWeight{};
    merged.positive->moved_share += share * part.positive->moved_share;
    merged.positive->left_out_share += share * part.positive->left_out_share;
    merged.positive->left_out_share_of_process += share * part.positive->left_out_share_of_process;
  }
  for (const std::string& warning : part.warnings) {
    if (std::ranges::count(merged.warnings, warning) == 0) merged.warnings.push_back(warning);
  }
  merged.loops += part.loops;
  merged.non_finite_weights += part.non_finite_weights;
  merged.cpu_seconds.setup += part.cpu_seconds.setup;
  merged.cpu_seconds.integration += part.cpu_seconds.integration;
  merged.cpu_seconds.generation += part.cpu_seconds.generation;
  merged.merged_runs.insert(merged.merged_runs.end(), part.merged_runs.begin(),
                            part.merged_runs.end());
}

// Runs differ in it only if their processes do, and then by the errors of their cross sections.
std::optional<double> merged_ratio(const std::vector<folder::Summary>& summaries,
                                   const folder::Summary& merged) {
  const std::optional<double> first = summaries.front().branching_ratio;
  if (!first) return std::nullopt;
  double excess = 0;
  for (const folder::Summary& part : summaries) {
    excess += luminosity_of(part) * (part.branching_ratio.value_or(*first) - *first);
  }
  return *first + excess / luminosity_of(merged);
}

// Nothing if a run's release did not count them.
std::optional<folder::Copies> merged_copies(const std::vector<folder::Summary>& summaries,
                                            const folder::Summary& merged) {
  folder::Copies sum;
  double squares = 0;
  for (const folder::Summary& part : summaries) {
    if (!part.copies) return std::nullopt;
    sum.count += part.copies->count;
    sum.most = std::max(sum.most, part.copies->most);
    const double effective = part.copies->effective_events;
    squares +=
        effective > 0 ? square(part.net_events()) / effective : static_cast<double>(part.events);
  }
  sum.effective_events = square(merged.net_events()) / squares;
  return sum;
}

}  // namespace

folder::Summary merged_summary(const std::vector<folder::Summary>& summaries) {
  folder::Summary merged;
  merged.process = summaries.front().process;
  merged.scheme = summaries.front().scheme;
  merged.folding = summaries.front().folding;
  merged.is_fiducial = summaries.front().is_fiducial;
  merged.references = summaries.front().references;
  for (const folder::Summary& part : summaries) merged.events += part.events;
  for (const folder::Summary& part : summaries) add_summary(part, merged);
  if (summaries.front().bias) merged.bias = folder::Bias{};
  set_cross_sections(merged);
  for (const folder::Summary& part : summaries) {
    if (merged.bias) merged.bias->mean_weight_pb += part.net_events() / luminosity_of(merged);
  }
  merged.branching_ratio = merged_ratio(summaries, merged);
  merged.copies = merged_copies(summaries, merged);
  return merged;
}

std::vector<event::ProcessInfo> merged_processes(
    const std::vector<std::vector<event::ProcessInfo>>& lines,
    const std::vector<folder::Summary>& summaries, const folder::Summary& merged) {
  MCDELTA_EXPECT(lines.size() == summaries.size());
  std::vector<event::ProcessInfo> processes;
  for (std::size_t p = 0; p < lines.front().size(); ++p) {
    double cross_section = 0;
    double variance = 0;
    double variance_of_all = 0;
    for (std::size_t i = 0; i < summaries.size(); ++i) {
      const double share = luminosity_of(summaries[i]) / luminosity_of(merged);
      cross_section += share * lines[i][p].cross_section;
      variance += share * square(lines[i][p].error);
      variance_of_all += share * square(summaries[i].cross_section_error_pb);
    }
    // A process keeps its part of the variance.
    const double part = variance_of_all > 0 ? variance / variance_of_all : 0;
    processes.push_back({lines.front()[p].id, cross_section,
                         std::sqrt(part) * merged.cross_section_error_pb, merged.event_weight()});
  }
  return processes;
}

}  // namespace mcdelta::production
