#include "phase_space/channels.hpp"

#include <algorithm>
#include <optional>

#include "core/real.hpp"

namespace mcdelta::phase_space {
namespace {

constexpr double kSoftestScale = 20.0;  // GeV; where nothing else sets the scale of a density

double weight_in_recoil(const Cluster& cluster, const Cuts& cuts) {
  if (!cluster.is_pair()) return cuts.masses[cluster.leg];
  return std::max(cluster.shape.mass, sqrt(cluster.shape.lowest2));
}

Cluster single(int leg, const Cuts& cuts, JetRange range) {
  if (!cuts.is_parton(leg)) {
    return {.leg = leg, .pt_shift = std::max(cuts.masses[leg], kSoftestScale)};
  }
  const double cut = cuts.settings.jet_pt;
  if (range == JetRange::all) return {.leg = leg, .pt_shift = cut};
  return {.leg = leg, .lowest_pt = cut};
}

std::optional<Cluster> pair(const PairPropagator& propagator, const Cuts& cuts) {
  const auto [a, b] = propagator.legs;
  const double lowest = cuts.lowest_pair_mass(a, b);
  const bool peaks = propagator.width > 0 && propagator.mass > lowest;
  const bool has_jet = cuts.is_parton(a) || cuts.is_parton(b);
  const bool falls = !has_jet && (propagator.mass == 0 || propagator.in_every_diagram);
  if (!peaks && !falls) return std::nullopt;

  Cluster cluster{.leg = a, .second_leg = b, .shape = {.lowest2 = square(lowest)}};
  if (peaks) {
    cluster.shape.mass = propagator.mass;
    cluster.shape.width = propagator.width;
  } else if (lowest == 0) {
    cluster.shape.shift = square(kSoftestScale);
  }
  cluster.pt_shift = std::max(weight_in_recoil(cluster, cuts), kSoftestScale);
  return cluster;
}

Channel channel_with(const std::optional<Cluster>& pair, const Cuts& cuts, JetRange range) {
  Channel channel;
  for (int leg = 2; leg < static_cast<int>(cuts.masses.size()); ++leg) {
    if (pair && (leg == pair->leg || leg == pair->second_leg)) continue;
    channel.push_back(single(leg, cuts, range));
  }
  if (pair) channel.push_back(*pair);
  std::ranges::stable_sort(channel, {},
                           [&](const Cluster& cluster) { return weight_in_recoil(cluster, cuts); });
  return channel;
}

}  // namespace

BornSpace born_space(double collider_energy, const Cuts& cuts,
                     const std::vector<PairPropagator>& propagators, JetRange range) {
  BornSpace space{square(collider_energy), cuts.masses, {}};
  const bool two_to_two = space.legs() == 4;
  bool needs_singles = true;
  for (const PairPropagator& propagator : propagators) {
    const std::optional<Cluster> cluster = pair(propagator, cuts);
    if (!cluster) continue;
    // Two massive particles alone are best described by their p_T, whatever makes them.
    if (two_to_two && cluster->shape.width == 0 && cuts.masses[cluster->leg] > 0) continue;
    const Channel channel = channel_with(cluster, cuts, range);
    if (std::ranges::find(space.channels, channel) == space.channels.end()) {
      space.channels.push_back(channel);
    }
    if (propagator.in_every_diagram) needs_singles = false;
  }
  if (needs_singles) space.channels.push_back(channel_with(std::nullopt, cuts, range));
  return space;
}

}  // namespace mcdelta::phase_space
