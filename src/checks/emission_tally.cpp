#include "checks/emission_tally.hpp"

#include <fmt/core.h>

#include "core/real.hpp"

namespace mcdelta::checks {
namespace {

constexpr std::array<double, EmissionTally::kZBins + 1> kZEdges = {0, 0.2, 0.5, 0.8, 0.95, 1};
constexpr double kRateTolerance = 0.02;
constexpr double kMostStandardErrors = 3;

}  // namespace

EmissionTally::EmissionTally(const ClosureRegion& region) : region_(region) {
  const double range = square(region.highest_pt / region.lowest_pt);
  for (int i = 0; i < kPtBins; ++i) {
    lower_t_[i] = square(region.lowest_pt) * std::pow(range, i / (kPtBins - 1.0));
  }
}

std::optional<int> EmissionTally::find(double t, double z) const {
  const double dilution = 1 + square(region_.emitter_mass) * z * (1 - z) / t;
  if (t < lower_t_[0] || t < square(region_.cutoff * dilution)) return std::nullopt;
  const auto row = std::ranges::count_if(lower_t_, [&](double edge) { return edge <= t; }) - 1;
  const auto column =
      std::count_if(kZEdges.begin() + 1, kZEdges.end() - 1, [&](double edge) { return edge <= z; });
  return static_cast<int>(row * kZBins + column);
}

void EmissionTally::predict(double t, double z, double emissions) {
  if (const std::optional<int> bin = find(t, z)) {
    bins_[*bin].predicted += emissions;
    bins_.back().predicted += emissions;
  }
}

void EmissionTally::count(double t, double z) {
  if (const std::optional<int> bin = find(t, z)) {
    ++bins_[*bin].in_event;
    ++bins_.back().in_event;
  }
}

void EmissionTally::end_event() {
  ++events_;
  if (bins_.back().in_event == 0) return;
  for (Bin& bin : bins_) {
    bin.sum += bin.in_event;
    bin.sum2 += square(bin.in_event);
    bin.in_event = 0;
  }
}

void EmissionTally::forget_events() {
  events_ = 0;
  for (Bin& bin : bins_) bin = {.predicted = bin.predicted};
}

// Of the sum. The counts vary at least as a Poisson number does, which few events may not show.
double EmissionTally::error(const Bin& bin) const {
  return sqrt(std::max({bin.sum2 - square(bin.sum) / events_, bin.predicted * events_, 1.0}));
}

EmissionTally::Verdict EmissionTally::verdict() const {
  const Bin& total = bins_.back();
  Verdict verdict;
  verdict.ratio = total.sum / (total.predicted * events_);
  verdict.error = error(total) / (total.predicted * events_);
  for (int i = 0; i < kBins; ++i) {
    const Bin& bin = bins_[i];
    if (bin.sum == 0 && bin.predicted == 0) continue;
    const double expected = bin.predicted * events_;
    const double difference = abs(bin.sum - expected);
    verdict.outside[i] =
        !(difference <= max(kRateTolerance * expected, kMostStandardErrors * error(bin)));
    if (&bin == &total) continue;
    ++verdict.bins;
    verdict.chi2 += square(difference / error(bin));
  }
  return verdict;
}

std::string EmissionTally::describe(int bin) const {
  const std::string rates =
      fmt::format("Pythia {:.4g} +- {:.2g}, counterterm {:.4g}", bins_[bin].sum / events_,
                  error(bins_[bin]) / events_, bins_[bin].predicted);
  if (bin == kBins - 1) return "all bins: " + rates;
  return fmt::format("pT from {:.3g} GeV, z from {}: {}", sqrt(lower_t_[bin / kZBins]),
                     kZEdges[bin % kZBins], rates);
}

}  // namespace mcdelta::checks
