#include "run/event_figures.hpp"

#include <algorithm>
#include <cmath>

#include "core/real.hpp"

namespace mcdelta::run {
namespace {

void add_negative_weights(const GenerationCounts& counts, folder::Summary& summary) {
  auto& by_class = summary.negative_fraction_by_class;
  for (std::size_t n = 0; n < by_class.size(); ++n) {
    by_class[n] = static_cast<double>(counts.negative[n]) / static_cast<double>(counts.events);
  }
  summary.negative_fraction_h = by_class[0] + by_class[1];
  summary.negative_fraction_s = by_class[2];
  if (!summary.positive) return;
  const auto moved = static_cast<double>(counts.drawn.cancelled.moved);
  const auto left_out = static_cast<double>(counts.drawn.cancelled.left_out);
  const double net = std::max(static_cast<double>(counts.drawn.kept) - left_out, 1.0);
  summary.positive = {moved / net, left_out / net,
                      counts.drawn.cancelled.left_out_over_share / net};
}

void compare_with_trials(const sampling::ChunkCounts& trials,
                         const sampling::ChannelIntegral& integral, double accuracy,
                         folder::Summary& summary) {
  constexpr double kMostErrors = 4;
  const double unit = integral.absolute() / trials.size;
  const folder::Measurement again{unit * trials.net, unit * sqrt(trials.squares)};
  if (!summary.bias) summary.generation_cross_section = again;
  const double difference = abs(again.value - integral.value);
  if (difference > kMostErrors * sqrt(square(again.error) + integral.variance)) {
    summary.converged = false;
    if (!summary.bias)
      summary.cross_section_error_pb = std::hypot(summary.cross_section_error_pb, difference);
  }
  if (summary.share_cut_off > accuracy) summary.converged = false;
}

void add_biased_weights(const GenerationCounts& counts, folder::Summary& summary) {
  const auto events = static_cast<double>(counts.events);
  const double unit = summary.bias->weight_pb;
  const double mean = counts.sum_of_weights / events;
  summary.bias->mean_weight_pb = unit * mean;
  summary.generation_cross_section = {
      unit * mean, unit * safe_sqrt((counts.sum_of_squares / events - square(mean)) / events)};
  summary.copies->effective_events = square(counts.sum_of_weights) / counts.sum_of_squares;
}

}  // namespace

void add_event_figures(const GenerationCounts& counts, const sampling::ChannelIntegral& integral,
                       double accuracy, folder::Summary& summary) {
  const sampling::ChunkCounts& trials = counts.drawn.unweighting;
  summary.events = counts.events;
  add_negative_weights(counts, summary);
  summary.loops += counts.loops;
  summary.non_finite_weights += trials.non_finite;
  summary.share_above_bound = trials.above_bound / trials.absolute;
  summary.share_cut_off = trials.cut_off / trials.absolute;
  summary.own_emission = counts.drawn.veto;
  summary.copies = {
      counts.copies.count, counts.copies.most,
      square(summary.net_events()) / static_cast<double>(counts.events + 2 * counts.copies.pairs)};
  if (summary.bias) add_biased_weights(counts, summary);
  compare_with_trials(trials, integral, accuracy, summary);
}

}  // namespace mcdelta::run
