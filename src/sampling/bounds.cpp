#include "sampling/bounds.hpp"

#include <algorithm>
#include <cmath>

#include "sampling/unweighting.hpp"

namespace mcdelta::sampling {
namespace {

// The share of the integral of |value| that may lie above the bounds in the integration's points.
constexpr double kExcessShare = 3e-4;

constexpr double kEventsForASurprise = 500;
constexpr double kMostKnownCopies = 2 * kExcessShare;  // of the events

struct Load {
  double values = 0;  // for an event
  double seen = 1;
  double cost = 1;  // of a value
};

std::vector<Load> loads_of(const Integral& integral, const std::vector<Tally>& tallies) {
  const double absolute = integral.total().absolute();
  std::vector<Load> loads(tallies.size());
  for (std::size_t c = 0; c < tallies.size(); ++c) {
    const Channel& channel = integral.channels[c];
    const Roulette& bound = integral.bounds[c];
    if (!(bound.costly_threshold > 0 && absolute > 0)) continue;
    const double survival = channel.has_estimate()
                                ? std::min(channel.mean_estimate / bound.estimate_threshold, 1.0)
                                : 1.0;
    loads[c] = {survival * bound.costly_threshold / absolute,
                static_cast<double>(tallies[c].values), channel.value_cost()};
  }
  return loads;
}

// The weights' tails fall about as their inverse square. Headroom is then cheapest in proportion to
// the cube root of one over a channel's effort.
double headroom(const Load& load, double scale) {
  constexpr double kMostHeadroom = 4;
  return std::clamp(std::cbrt(scale / (load.seen * load.cost)), 1.0, kMostHeadroom);
}

bool are_surprises_rare(const std::vector<Load>& loads, double scale) {
  double surprises = 0;
  for (const Load& load : loads)
    surprises += load.values / load.seen / std::pow(headroom(load, scale), 2);
  return surprises * kEventsForASurprise <= 1;
}

}  // namespace

std::vector<Roulette> find_bounds(const Integral& integral, const std::vector<Tally>& tallies) {
  std::vector<BoundRequest> requests;
  for (std::size_t c = 0; c < tallies.size(); ++c) {
    const Channel& channel = integral.channels[c];
    const double trial_cost =
        channel.has_estimate() ? channel.shape.estimate_cost : channel.value_cost();
    requests.push_back({&tallies[c].weights, tallies[c].trials, trial_cost});
    requests.push_back({&tallies[c].ratios, tallies[c].trials, channel.value_cost()});
  }
  const std::vector<double> found =
      cheapest_bounds(requests, kExcessShare * integral.total().absolute());
  std::vector<Roulette> bounds;
  for (std::size_t c = 0; c < tallies.size(); ++c) {
    const double weight = found[2 * c];
    const double ratio = found[2 * c + 1];
    bounds.push_back({ratio > 0 ? weight * integral.channels[c].mean_estimate / ratio : 0, weight});
  }
  return bounds;
}

// The values that are seen should go as the root of those for an event, over their cost.
std::vector<double> trials_for_bounds(const Integral& integral, const std::vector<Tally>& tallies) {
  const std::vector<Load> loads = loads_of(integral, tallies);
  std::vector<double> trials(loads.size());
  if (are_surprises_rare(loads, 0)) return trials;
  double effort = 0;
  for (const Load& load : loads) effort += std::sqrt(load.values * load.cost);
  for (std::size_t c = 0; c < loads.size(); ++c) {
    const double needed =
        1.1 * kEventsForASurprise * std::sqrt(loads[c].values / loads[c].cost) * effort;
    trials[c] = std::clamp(needed / loads[c].seen - 1, 0.0, 3.0) * tallies[c].trials;
  }
  return trials;
}

void add_headroom(Integral& integral, const std::vector<Tally>& tallies) {
  constexpr double kLargestScale = 1e20;
  const std::vector<Load> loads = loads_of(integral, tallies);
  // A bound ignores its channel's few outliers. Where the tails are long, those add up.
  const auto known_copies = [&](double scale) {
    double sum = 0;
    for (std::size_t c = 0; c < loads.size(); ++c) {
      const double bound = integral.bounds[c].costly_threshold * headroom(loads[c], scale);
      const Tail& weights = tallies[c].weights;
      sum += (weights.excess(bound) - weights.excess(kMostCopies * bound)) / tallies[c].trials;
    }
    return sum / integral.total().absolute();
  };
  double scale = 1;
  while (scale < kLargestScale &&
         (!are_surprises_rare(loads, scale) || known_copies(scale) > kMostKnownCopies))
    scale *= 1.2;
  for (std::size_t c = 0; c < loads.size(); ++c) {
    if (loads[c].values > 0) integral.bounds[c].costly_threshold *= headroom(loads[c], scale);
  }
}

}  // namespace mcdelta::sampling
