#include "phase_space/channels.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "core/real.hpp"

namespace mcdelta::phase_space {
namespace {

constexpr double kSoftestScale = 20.0;  // GeV; where nothing else sets the scale of a density
constexpr double kHardCut = 80.0;       // GeV; above it, cuts and not masses shape the events
constexpr double kTightEta = 1.0;

// The cut on the |eta| of a leg if that is tight, and else zero.
double tight_eta(const Cuts& cuts, int leg) {
  std::optional<double> eta;
  if (cuts.is_charged_lepton(leg)) eta = cuts.settings.lepton_eta;
  if (cuts.is_parton(leg) && cuts.jets > 0) eta = cuts.settings.jet_eta;
  return eta && *eta < kTightEta ? *eta : 0.0;
}

bool has_tight_eta(const Cuts& cuts) {
  for (int leg = 2; leg < std::ssize(cuts.masses); ++leg) {
    if (tight_eta(cuts, leg) > 0) return true;
  }
  return false;
}

class ChannelBuilder {
 public:
  ChannelBuilder(double collider_energy, const Cuts& cuts, Cover cover)
      : cuts_(cuts), cover_(cover), space_{square(collider_energy), cuts.masses, {}} {
    if (cover == Cover::hard_reals) space_.masses.push_back(0);
  }

  BornSpace build(const std::vector<PairPropagator>& propagators) {
    bool needs_singles = true;
    for (const PairPropagator& propagator : propagators) {
      const std::optional<Cluster> cluster = pair(propagator);
      if (!cluster) continue;
      // Two massive particles alone are best described by their p_T, whatever makes them.
      if (is_two_to_two() && cluster->shape.width == 0 && space_.masses[cluster->leg] > 0) continue;
      add_channels(cluster);
      add_heavy_pair(*cluster);
      if (propagator.in_every_diagram) needs_singles = false;
    }
    if (needs_singles) add_channels(std::nullopt);
    return space_;
  }

 private:
  bool is_two_to_two() const { return space_.legs() == 4; }
  bool is_hard() const { return cuts_.hardness() > kHardCut; }
  double leading_jet_pt() const {
    return std::max(cuts_.settings.jet_pt, cuts_.settings.leading_jet_pt);
  }

  double born_jet_cut() const {
    return cuts_.jets == 1 || is_two_to_two() ? leading_jet_pt() : cuts_.settings.jet_pt;
  }

  // The p_T that the cuts may ask of a leg.
  double typical_pt(int leg) const {
    if (cuts_.is_parton(leg)) return cuts_.jets > 0 ? leading_jet_pt() : cuts_.hardness();
    return cuts_.is_charged_lepton(leg) ? cuts_.settings.lepton_pt : 0.0;
  }

  // The p_T that it has at every point of the space.
  double lowest_pt(int leg) const {
    if (cover_ == Cover::failing_borns) return 0;
    if (!cuts_.is_parton(leg)) return typical_pt(leg);
    if (cover_ == Cover::hard_reals) return hard_emission_kt(cuts_);
    return born_jet_cut();
  }

  double weight_in_recoil(const Cluster& cluster) const {
    if (!cluster.is_pair()) return space_.masses[cluster.leg];
    return std::max(cluster.shape.mass, sqrt(cluster.shape.lowest2));
  }

  Cluster single(int leg) const {
    const double lowest = lowest_pt(leg);
    double shift = typical_pt(leg) > lowest ? typical_pt(leg) : 0.0;
    if (!cuts_.is_parton(leg)) shift = std::max({shift, space_.masses[leg], kSoftestScale});
    const bool has_edge = cuts_.is_parton(leg) && cover_ != Cover::hard_reals;
    return {.leg = leg,
            .lowest_pt = lowest,
            .pt_shift = shift,
            .edge = has_edge ? born_jet_cut() : 0.0};
  }

  std::optional<Cluster> pair(const PairPropagator& propagator) const {
    const auto [a, b] = propagator.legs;
    double lowest = cuts_.lowest_pair_mass(a, b);
    if (is_two_to_two()) lowest = std::max({lowest, 2 * lowest_pt(a), 2 * lowest_pt(b)});
    const bool peaks = propagator.width > 0 && propagator.mass > lowest;
    const bool has_jet = cuts_.is_parton(a) || cuts_.is_parton(b);
    const bool falls = !has_jet && (propagator.mass == 0 || propagator.in_every_diagram);
    if (!peaks && !falls) return std::nullopt;

    Cluster cluster{.leg = a, .second_leg = b, .shape = {.lowest2 = square(lowest)}};
    if (peaks) {
      cluster.shape.mass = propagator.mass;
      cluster.shape.width = propagator.width;
    } else if (lowest == 0) {
      cluster.shape.shift = square(kSoftestScale);
    }
    cluster.pt_shift = std::max(weight_in_recoil(cluster), kSoftestScale);
    cluster.lowest_leg_pt = {lowest_pt(a), lowest_pt(b)};
    if (cover_ == Cover::failing_borns)
      cluster.pt_shift = std::max(cluster.pt_shift, typical_pt(a) + typical_pt(b));
    return cluster;
  }

  // A pair passes a hard cut on its legs by its boost, or else by a mass far above its usual one.
  void add_heavy_pair(Cluster pair) {
    const double cut = std::max(typical_pt(pair.leg), typical_pt(pair.second_leg));
    if (2 * cut <= std::max(kHardCut, sqrt(pair.shape.lowest2))) return;
    pair.shape = {.lowest2 = pair.shape.lowest2, .shift = square(cut)};
    pair.pt_shift = std::max(cuts_.jets > 0 ? cuts_.settings.jet_pt : cut, kSoftestScale);
    add_channels(pair);
  }

  // Two clusters have one p_T, which must suit both. That of a pair depends on its mass, so with
  // cuts on its legs the pair comes first.
  void share_pt(Channel& channel) const {
    Cluster& first = channel[0];
    Cluster& last = channel[1];
    if (last.is_pair() && is_hard() && typical_pt(last.leg) + typical_pt(last.second_leg) > 0) {
      std::swap(first, last);
      if (last.lowest_pt == 0) first.pt_shift = std::max(first.pt_shift, last.pt_shift);
    }
    first.lowest_pt = std::max(first.lowest_pt, last.lowest_pt);
  }

  // The heaviest cluster takes the recoil. Under hard cuts any particle may be the soft one, which
  // the recoil seldom is, so the others take it in turn; of the light partons, the first.
  void add_channels(const std::optional<Cluster>& pair) {
    Channel channel;
    for (int leg = 2; leg < space_.legs(); ++leg) {
      if (pair && (leg == pair->leg || leg == pair->second_leg)) continue;
      channel.push_back(single(leg));
    }
    if (pair) channel.push_back(*pair);
    std::ranges::stable_sort(channel, {},
                             [&](const Cluster& cluster) { return weight_in_recoil(cluster); });
    if (channel.size() == 2) share_pt(channel);
    add_with_soft_jets(channel);
    if (channel.size() <= 2 || !is_hard()) return;
    for (std::size_t c = 0; c + 1 < channel.size(); ++c) {
      if (channel[c].leg > cuts_.first_parton) continue;
      Channel turned = channel;
      std::swap(turned[c], turned.back());
      add_with_soft_jets(turned);
    }
  }

  // Beside a much harder leading jet, any other may be near its own cut.
  void add_with_soft_jets(const Channel& channel) {
    add_with_rapidities(channel);
    const double cut = cuts_.settings.jet_pt;
    if (cuts_.jets < 2 || channel.size() <= 2 || leading_jet_pt() <= 2 * cut) return;
    for (std::size_t c = 0; c + 1 < channel.size(); ++c) {
      if (channel[c].is_pair() || !cuts_.is_parton(channel[c].leg)) continue;
      Channel soft = channel;
      soft[c].pt_shift = cut;
      add_with_rapidities(soft);
    }
  }

  // Only Borns that pass are sure to be central. Of a real point's partons, one need not be.
  void add_with_rapidities(const Channel& channel) {
    if (cover_ != Cover::passing_borns) add(channel);
    const bool has_spare_parton = cover_ == Cover::hard_reals;
    for (int spare = has_spare_parton ? cuts_.first_parton : space_.legs() - 1;
         spare < space_.legs(); ++spare) {
      const auto eta = [&](int leg) {
        return leg < 0 || (has_spare_parton && leg == spare) ? 0.0 : tight_eta(cuts_, leg);
      };
      Channel central = channel;
      for (Cluster& cluster : central)
        cluster.leg_eta = {eta(cluster.leg), eta(cluster.second_leg)};
      add(central);
    }
  }

  void add(const Channel& channel) {
    if (std::ranges::count(space_.channels, channel) == 0) space_.channels.push_back(channel);
  }

  const Cuts& cuts_;
  Cover cover_;
  BornSpace space_;
};

}  // namespace

double hard_emission_kt(const Cuts& cuts) {
  constexpr double kLeastKt = 5;
  if (cuts.hardness() <= kHardCut && !has_tight_eta(cuts))
    return std::numeric_limits<double>::infinity();
  return std::max(0.25 * cuts.hardness(), kLeastKt);
}

BornSpace born_space(double collider_energy, const Cuts& cuts,
                     const std::vector<PairPropagator>& propagators, Cover cover) {
  if (cover == Cover::failing_borns && !cuts.have_edges()) return {};
  if (cover == Cover::hard_reals && std::isinf(hard_emission_kt(cuts))) return {};
  return ChannelBuilder(collider_energy, cuts, cover).build(propagators);
}

}  // namespace mcdelta::phase_space
