#include "sampling/unweighting.hpp"

#include <algorithm>
#include <cmath>

#include "core/precondition.hpp"

namespace mcdelta::sampling {
namespace {

// Up or down at random, so that the mean is x.
std::int64_t round_fairly(double x, RandomStream& random) {
  return static_cast<std::int64_t>(x + random());
}

}  // namespace

void Unweighter::keep(double bound, RandomStream& random, ChunkCounts& counts) {
  counts.non_finite += batch_.non_finite;
  for (std::size_t i = 0; i < batch_.points.size(); ++i) {
    const double weight = batch_.survivors[i].weight() / bound;
    if (weight == 0) continue;
    counts.absolute += std::abs(weight);
    counts.above_bound += std::max(std::abs(weight) - 1, 0.0);
    counts.net += weight;
    counts.squares += weight * weight;
    counts.cut_off += std::max(std::abs(weight) - kMostCopies, 0.0);
    const std::int64_t copies =
        round_fairly(std::min<double>(std::abs(weight), kMostCopies), random);
    for (std::int64_t copy = 0; copy < copies; ++copy) {
      integrand_.hold(i, points_.size());
      points_.push_back(batch_.points[i]);
    }
    signs_.insert(signs_.end(), copies, std::copysign(1.0, weight));
  }
}

ChunkCounts Unweighter::draw_chunk(double size, RandomStream& random, const Sink& sink) {
  MCDELTA_EXPECT(integral_.bounds.size() == integral_.channels.size() &&
                 integral_.total().absolute() > 0);
  const double trials_per_bound = size / integral_.total().absolute();
  ChunkCounts counts{.size = size};
  for (int c = 0; c < std::ssize(integral_.channels); ++c) {
    const Channel& channel = integral_.channels[c];
    const Roulette& roulette = integral_.bounds[c];
    const double rarity =
        channel.has_estimate() ? roulette.estimate_threshold / channel.mean_estimate : 1;
    const auto at_once =
        static_cast<std::int64_t>(Batch::kMostSurvivors * (rarity > 1 ? rarity : 1));
    const double bound =
        roulette.costly_threshold * (integral_.factors.empty() ? 1 : integral_.factors[c]);
    points_.clear();
    signs_.clear();
    for (std::int64_t left = round_fairly(trials_per_bound * bound, random); left > 0;
         left -= at_once) {
      batch_.run(channel, c, std::min(left, at_once), roulette, random, integrand_);
      keep(roulette.costly_threshold, random, counts);
    }
    if (!points_.empty()) sink(c, points_, signs_);
  }
  return counts;
}

}  // namespace mcdelta::sampling
