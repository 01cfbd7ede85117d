#include "analysis/bands.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "core/real.hpp"
#include "event/hepmc_writer.hpp"

namespace mcdelta::analysis {
namespace {

struct Interval {
  double low, high;
};

// LHAPDF's formulas (arXiv:1412.7420), at the set's own confidence level. The first value is the
// central member's. Each "+" in the type stands for two last members that vary a parameter.
std::optional<Interval> combined(std::string_view type, std::span<const double> values) {
  if (type == "envelope") return Interval{std::ranges::min(values), std::ranges::max(values)};
  const auto parameters = static_cast<std::size_t>(2 * std::ranges::count(type, '+'));
  if (values.size() < parameters + 3) return std::nullopt;
  const std::span<const double> members = values.subspan(1, values.size() - 1 - parameters);
  const auto count = static_cast<double>(members.size());
  double centre = values.front();
  double down2 = 0;
  double up2 = 0;
  if (type.starts_with("replicas")) {
    centre = std::accumulate(members.begin(), members.end(), 0.0) / count;
    for (const double value : members) down2 = up2 += square(value - centre) / (count - 1);
  } else if (type.starts_with("symmhessian")) {
    for (const double value : members) down2 = up2 += square(value - centre);
  } else if (type.starts_with("hessian")) {
    for (std::size_t k = 0; k + 1 < members.size(); k += 2) {
      down2 += square(std::max({centre - members[k], centre - members[k + 1], 0.0}));
      up2 += square(std::max({members[k] - centre, members[k + 1] - centre, 0.0}));
    }
  } else {
    return std::nullopt;
  }
  return Interval{centre - std::sqrt(down2), centre + std::sqrt(up2)};
}

std::optional<Band> band_of(const event::WeightGroup& group,
                            const std::vector<const Histogram*>& histograms) {
  Band band{group.name, {}, {}};
  std::vector<double> values(histograms.size());
  for (std::size_t bin = 1; bin < histograms.front()->edges.size(); ++bin) {
    std::ranges::transform(histograms, values.begin(),
                           [&](const Histogram* one) { return one->bins[bin].sum_w; });
    const std::optional<Interval> interval = combined(group.combine, values);
    if (!interval) return std::nullopt;
    band.low.push_back(interval->low);
    band.high.push_back(interval->high);
  }
  return band;
}

}  // namespace

std::vector<Band> bands_of(const Histogram& nominal, std::span<const Histogram> all,
                           const event::RunInfo& run) {
  std::vector<const Histogram*> varied;
  for (const Histogram& one : all) {
    if (one.level == nominal.level && one.name == nominal.name && one.edges == nominal.edges) {
      varied.push_back(&one);
    }
  }
  const std::vector<std::string> names = event::weight_names(run);
  auto name = names.begin();
  std::vector<Band> bands;
  for (const event::WeightGroup& group : run.weight_groups) {
    std::vector<const Histogram*> histograms;
    for (std::size_t w = 0; w < group.weights.size(); ++w) {
      const auto found = std::ranges::find(varied, *++name, &Histogram::variation);
      if (found != varied.end()) histograms.push_back(*found);
    }
    if (histograms.empty() || histograms.size() != group.weights.size()) continue;
    if (std::optional<Band> band = band_of(group, histograms)) bands.push_back(std::move(*band));
  }
  return bands;
}

}  // namespace mcdelta::analysis
