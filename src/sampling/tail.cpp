#include "sampling/tail.hpp"

#include <algorithm>
#include <cmath>

namespace mcdelta::sampling {
namespace {

constexpr double kBinsPerOctave = 12;

// However small a channel, its events should not be mostly copies.
constexpr double kLargestShareAbove = 0.01;

double upper_edge(int bin) { return std::exp2(bin / kBinsPerOctave); }

}  // namespace

void Tail::add(double value, double count) {
  if (!(value > 0)) return;
  Bin& bin = bins_[static_cast<int>(std::ceil(kBinsPerOctave * std::log2(value)))];
  bin.count += count;
  bin.sum += count * value;
  ++bin.samples;
}

Tail& Tail::operator+=(const Tail& other) {
  for (const auto& [index, bin] : other.bins_) {
    bins_[index].count += bin.count;
    bins_[index].sum += bin.sum;
    bins_[index].samples += bin.samples;
  }
  return *this;
}

double Tail::bound_for(double count_above) const {
  for (auto bin = bins_.rbegin(); bin != bins_.rend(); ++bin) {
    count_above -= bin->second.count;
    if (count_above < 0) return upper_edge(bin->first);
  }
  return 0;
}

double Tail::highest_useful_bound() const {
  constexpr int kOutliers = 4;
  constexpr double kHeadroom = 3;
  int samples = 0;
  for (auto bin = bins_.rbegin(); bin != bins_.rend(); ++bin) {
    samples += bin->second.samples;
    if (samples > kOutliers) return kHeadroom * upper_edge(bin->first);
  }
  return bound_for(0);
}

double Tail::excess(double bound) const {
  double sum = 0;
  for (const auto& [index, bin] : bins_) sum += std::max(bin.sum - bound * bin.count, 0.0);
  return sum;
}

double Tail::count() const {
  double sum = 0;
  for (const auto& [index, bin] : bins_) sum += bin.count;
  return sum;
}

std::vector<double> cheapest_bounds(std::span<const BoundRequest> requests, double excess) {
  std::vector<double> bounds(requests.size());
  const auto excess_at = [&](double probability_per_cost) {
    double sum = 0;
    for (std::size_t i = 0; i < requests.size(); ++i) {
      const BoundRequest& request = requests[i];
      bounds[i] =
          request.tail->bound_for(std::min(probability_per_cost * request.cost * request.trials,
                                           kLargestShareAbove * request.tail->count()));
      const double highest = request.tail->highest_useful_bound();
      bounds[i] = std::min(bounds[i], highest);
      if (bounds[i] == 0) continue;
      sum += (request.tail->excess(bounds[i]) - request.tail->excess(highest)) / request.trials;
    }
    return sum;
  };
  double low = -100;
  double high = 20;
  while (high - low > 0.05) {
    const double middle = 0.5 * (low + high);
    (excess_at(std::exp2(middle)) > excess ? high : low) = middle;
  }
  excess_at(std::exp2(low));
  return bounds;
}

}  // namespace mcdelta::sampling
