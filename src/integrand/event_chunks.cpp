#include "integrand/event_chunks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "core/precondition.hpp"
#include "integrand/event_record.hpp"

namespace mcdelta::integrand {

// Large chunks fill the lanes of small channels; small ones waste little at the end of a run.
// Negative events find their neighbours within a chunk, whose size must then be that of every run.
double chunk_size(const card::Card& card) {
  if (card.matching.positive) return 2048;
  return std::clamp(static_cast<double>(card.events) / 8, 128.0, 4096.0);
}

EventChunks::EventChunks(const Problem& problem, const sampling::Integral& integral,
                         Kernels& kernels)
    : problem_(problem),
      integral_(integral),
      weight_(event_weight(problem.card, integral)),
      variations_(problem.weights.variations().size()),
      kernels_(kernels),
      unweighter_(integral, kernels) {
  MCDELTA_EXPECT(integral.parts.size() == problem.shapes.size());
  kernels.hold_emissions();
  if (problem.decays) decays_ = std::make_unique<ChunkDecays>(problem);
  for (const sampling::ChannelIntegral& part : process_integrals(problem, integral)) {
    process_shares_.push_back(std::max(std::abs(part.value), std::sqrt(part.variance)) / weight_);
  }
}

ChunkCounts EventChunks::draw(std::uint64_t index) {
  MCDELTA_EXPECT(problem_.setup.scheme().makes_events);
  RandomStream random({.seed = problem_.card.seed, .block = index});
  events_.clear();
  signs_.clear();
  ratios_.clear();
  originals_.clear();
  constexpr double kMostDrawnForOneKept = 16;  // for the sake of memory
  const double drawn_for_one =
      std::min(integral_.total().absolute() / weight_, kMostDrawnForOneKept);
  ChunkCounts counts;
  counts.unweighting = unweighter_.draw_chunk(
      chunk_size(problem_.card) * drawn_for_one, random,
      [&](int channel, std::span<const sampling::Point> points, std::span<const double> signs) {
        events_.resize(events_.size() + points.size());
        ratios_.resize(events_.size() * variations_);
        const sampling::Channel& learnt = integral_.channels[channel];
        kernels_.make_weighted_events(channel, {learnt.folding, &learnt.fold_grids}, points,
                                      std::span(events_).last(points.size()),
                                      std::span(ratios_).last(points.size() * variations_));
        for (std::size_t i = 0; i < points.size(); ++i) {
          const bool repeats = i > 0 && points[i].x == points[i - 1].x;
          originals_.push_back(repeats ? originals_.back() : originals_.size());
        }
        signs_.insert(signs_.end(), signs.begin(), signs.end());
      });
  order_.resize(events_.size());
  std::iota(order_.begin(), order_.end(), 0);
  sampling::shuffle(std::span(order_), random);
  for (const matching::HardEvent& event : events_) counts.veto += event.veto;
  if (problem_.card.matching.positive) {
    counts.cancelled =
        matching::cancel_negative_events(events_, signs_, process_shares_, ratios_, order_);
  }
  counts.kept = order_.size();
  if (decays_) decays_->start(index, events_, order_);
  return counts;
}

const event::Event& EventChunks::record(std::size_t position) {
  const std::size_t index = order_[position];
  const Positions positions =
      fill_record(problem_, events_[index], signs_[index] * weight_, record_);
  if (decays_) decays_->decay_next(positions, record_);
  record_.weights.resize(variations_);
  for (std::size_t v = 0; v < variations_; ++v) {
    record_.weights[v] = record_.weight * ratios_[index * variations_ + v];
  }
  return record_;
}

int EventChunks::negative_class(std::size_t position) const {
  const std::size_t index = order_[position];
  if (signs_[index] > 0) return kPositive;
  return events_[index].is_h ? static_cast<int>(events_[index].has_large_pull) : 2;
}

std::vector<std::uint8_t> EventChunks::earlier_copies() const {
  std::vector<std::uint8_t> seen(events_.size());
  std::vector<std::uint8_t> earlier;
  for (const std::size_t index : order_) earlier.push_back(seen[originals_[index]]++);
  return earlier;
}

// A point whose weight is not finite is dropped, and within its bound it was worth one event at
// most. That matters once such points could move the cross section by more than its error.
void check_non_finite(const sampling::ChunkCounts& counts, std::uint64_t events, double accuracy) {
  constexpr double kChance = 10;  // so many can come early in a run where they are rare
  if (static_cast<double>(counts.non_finite) <= kChance + accuracy * static_cast<double>(events)) {
    return;
  }
  throw std::runtime_error(
      fmt::format("{} weights were not finite in the making of {} events, so these cannot be "
                  "trusted. Run `mcdelta check` on the card, and report it.",
                  counts.non_finite, events));
}

}  // namespace mcdelta::integrand
