#include "phase_space/channels.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <optional>
#include <utility>

#include "core/precondition.hpp"
#include "core/real.hpp"
#include "phase_space/windows.hpp"

namespace mcdelta::phase_space {
namespace {

constexpr double kSoftestScale = 20.0;  // GeV; where nothing else sets the scale of a density
constexpr double kHardCut = 80.0;       // GeV; above it, cuts and not masses shape the events
constexpr double kFreeJetScale = 80.0;  // GeV; of a jet that the exchange of a heavy boson makes
constexpr double kTightEta = 1.0;

// The cut on the |eta| of a leg if that is tight, and else zero.
double tight_eta(const Cuts& cuts, int leg) {
  std::optional<double> eta;
  if (cuts.is_charged_lepton(leg)) eta = cuts.settings.lepton_eta;
  if (cuts.is_photon(leg)) eta = cuts.settings.photon_eta;
  if (cuts.is_parton(leg) && cuts.has_jet_edge) eta = cuts.settings.jet_eta;
  for (const Quantity quantity : {Quantity::rapidity, Quantity::pseudorapidity}) {
    const auto [low, high] = cuts.required.interval(quantity, 1U << leg, Holds::at_passing_borns);
    if (low < high && std::max(-low, high) < eta.value_or(kTightEta) && cuts.masses[leg] == 0)
      eta = std::max(-low, high);
  }
  return eta && *eta < kTightEta ? *eta : 0.0;
}

bool has_tight_eta(const Cuts& cuts) {
  for (int leg = 2; leg < std::ssize(cuts.masses); ++leg) {
    if (tight_eta(cuts, leg) > 0) return true;
  }
  return false;
}

// A real point's `spare` parton is left out.
void follow_tight_eta(const Cuts& cuts, int spare, Tree& tree) {
  for (Tree& daughter : tree.daughters) follow_tight_eta(cuts, spare, daughter);
  if (tree.decays()) {
    tree.eta = std::min(tree.daughters[0].eta, tree.daughters[1].eta);
  } else if (tree.first_leg() != spare) {
    tree.eta = tight_eta(cuts, tree.first_leg());
  }
}

bool joins_photon_and_parton(const Cuts& cuts, const Tree& tree) {
  if (std::popcount(tree.legs) == 2)
    return cuts.is_photon(tree.first_leg()) && tree.legs >> cuts.first_parton != 0;
  return std::ranges::any_of(tree.daughters, [&](const Tree& daughter) {
    return joins_photon_and_parton(cuts, daughter);
  });
}

bool has_photon_in_peak(const Cuts& cuts, const Tree& tree) {
  const auto is_inside = [&](int photon) { return (tree.legs >> photon & 1U) != 0; };
  return tree.shape.width > 0 && std::ranges::any_of(cuts.photons, is_inside);
}

double weight_in_recoil(const Tree& tree) { return std::max(tree.shape.mass, tree.shape.lowest); }

class ChannelBuilder {
 public:
  ChannelBuilder(double collider_energy, const Cuts& cuts, Cover cover)
      : cuts_(cuts),
        cover_(cover),
        windows_(cuts, cover),
        space_{square(collider_energy), cuts.masses, {}} {
    if (cover == Cover::hard_reals) space_.masses.push_back(0);
  }

  BornSpace build(std::vector<Propagator> propagators) {
    std::erase_if(propagators, [&](const Propagator& one) { return !is_followed(one); });
    if (cover_ == Cover::hard_reals) add_photons_from_partons(propagators);
    windows_.add_clusters(propagators);
    for (const Forest& forest : forests(propagators)) {
      for (const bool second_peaks : {false, true}) {
        Channel channel;
        for (int leg = 2; leg < space_.legs(); ++leg) channel.push_back(single(leg));
        for (const Propagator& propagator : forest) join(propagator, second_peaks, channel);
        add_with_heavy_clusters(channel);
      }
    }
    return space_;
  }

 private:
  bool is_two_to_two() const { return space_.legs() == 4; }
  bool is_hard() const { return cuts_.hardness() > kHardCut; }
  double born_jet_cut() const {
    if (!cuts_.has_jet_edge) return 0;
    return cuts_.partons() == 1 || is_two_to_two() ? cuts_.hardest_jet_pt() : cuts_.settings.jet_pt;
  }
  bool has_photon(unsigned legs) const {
    return std::ranges::any_of(cuts_.photons, [&](int leg) { return (legs >> leg & 1U) != 0; });
  }

  // Any parton of a real point may be a quark that has radiated a photon.
  void add_photons_from_partons(std::vector<Propagator>& propagators) const {
    for (const int photon : cuts_.photons) {
      for (int parton = cuts_.first_parton; parton < space_.legs(); ++parton) {
        const unsigned legs = 1U << photon | 1U << parton;
        if (std::ranges::count(propagators, legs, &Propagator::legs) == 0)
          propagators.push_back({legs});
      }
    }
    std::ranges::stable_sort(propagators, {}, &Propagator::legs);
  }

  // The p_T that the cuts may ask of a leg.
  double typical_pt(int leg) const { return std::max(plain_pt_cut(leg), windows_.typical_pt(leg)); }
  double plain_pt_cut(int leg) const {
    if (cuts_.is_parton(leg)) return cuts_.has_jet_edge ? cuts_.hardest_jet_pt() : cuts_.hardness();
    if (cuts_.is_photon(leg)) return cuts_.settings.photon_pt;
    return cuts_.is_charged_lepton(leg) ? cuts_.settings.lepton_pt : 0.0;
  }

  // The p_T that it has at every point of the space.
  double lowest_pt(int leg) const {
    if (cover_ == Cover::failing_borns) return 0;
    if (!cuts_.is_parton(leg)) return std::max(plain_pt_cut(leg), windows_.lowest_pt(leg));
    if (cover_ == Cover::hard_reals) return hard_emission_kt(cuts_);
    return born_jet_cut();
  }

  LegPts of_legs(unsigned legs, double (ChannelBuilder::*pt_of)(int) const) const {
    LegPts pts;
    for (; legs != 0; legs &= legs - 1) {
      const double pt = (this->*pt_of)(std::countr_zero(legs));
      pts = {pts.sum + pt, std::max(pts.largest, pt)};
    }
    return pts;
  }
  LegPts typical_pts(unsigned legs) const { return of_legs(legs, &ChannelBuilder::typical_pt); }
  // Beside a photon, a parton of a hard real point may be soft.
  LegPts lowest_pts(unsigned legs) const {
    if (cover_ == Cover::hard_reals && has_photon(legs)) legs &= (1U << cuts_.first_parton) - 1;
    return of_legs(legs, &ChannelBuilder::lowest_pt);
  }

  MassShape shape_of(const Propagator& propagator) const {
    return windows_.with_upper_limit(open_shape_of(propagator), propagator.legs);
  }
  MassShape open_shape_of(const Propagator& propagator) const {
    double lowest = windows_.lowest_mass(propagator.legs);
    if (std::popcount(propagator.legs) == space_.legs() - 2)
      lowest = std::max(lowest, 2 * lowest_pts(propagator.legs).largest);
    if (propagator.width > 0 && propagator.mass > lowest)
      return {lowest, propagator.mass, propagator.width};
    // The isolation ends a photon's collinear peak near this mass, if its source is soft.
    if (lowest == 0 && has_photon(propagator.legs))
      return {.shift = square(0.03 * cuts_.settings.photon_cone * cuts_.settings.photon_pt),
              .is_collinear = true};
    return {.lowest = lowest, .shift = lowest == 0 ? square(kSoftestScale) : 0.0};
  }

  // Without a peak, jets are best described by their p_T, whatever makes them. So is a whole final
  // state, unless it is a light pair. A decay to just three, as Z -> q qbar g, is rare beside
  // any other diagram, unless one of them is a photon.
  bool is_followed(const Propagator& propagator) const {
    const int count = std::popcount(propagator.legs);
    MCDELTA_EXPECT(count >= 2 && std::countr_zero(propagator.legs) >= 2);
    const bool is_whole = count == std::ssize(cuts_.masses) - 2;
    if (shape_of(propagator).width > 0)
      return !(is_whole && count == 3) || propagator.in_every_diagram ||
             has_photon(propagator.legs);
    if (count == 2 && !is_whole && has_photon(propagator.legs))
      return propagator.mass < kSoftestScale;
    if (propagator.legs >> cuts_.first_parton != 0 || (is_whole && count > 2)) return false;
    if (is_two_to_two() && space_.masses[2] > 0 && !cuts_.is_charged_lepton(2)) return false;
    return propagator.mass == 0 || propagator.in_every_diagram;
  }

  Cluster single(int leg) const {
    const double lowest = lowest_pt(leg);
    double shift = typical_pt(leg) > lowest ? typical_pt(leg) : 0.0;
    double edge = 0;
    if (cuts_.is_photon(leg)) {
      edge = cuts_.settings.photon_pt;
    } else if (!cuts_.is_parton(leg)) {
      shift = std::max({shift, space_.masses[leg], kSoftestScale});
    } else if (cuts_.partons() > 0 && !cuts_.has_jet_edge) {
      shift = std::max(shift, kFreeJetScale);
    } else {
      edge = born_jet_cut();
    }
    return {
        {1U << leg, {space_.masses[leg]}}, lowest, shift, cover_ == Cover::hard_reals ? 0.0 : edge};
  }

  // Makes one cluster of those that the propagator decays to, two at a time. If it is too light for
  // the peaks of both daughters, as in H -> Z Z, only the one whose mass comes first finds its own.
  void join(const Propagator& propagator, bool second_peaks, Channel& channel) const {
    const auto is_outside = [&](const Cluster& one) { return (one.legs & propagator.legs) == 0; };
    const auto inside = std::stable_partition(channel.begin(), channel.end(), is_outside);
    Tree tree = *inside;
    for (auto part = inside + 1; part != channel.end(); ++part) {
      const unsigned legs = tree.legs | part->legs;
      tree = {legs, shape_of({legs}), {tree, *part}};
    }
    tree.shape = windows_.guided(shape_of(propagator), propagator.legs);
    const auto [lighter, heavier] =
        std::minmax(tree.daughters[0].shape.mass, tree.daughters[1].shape.mass);
    if (second_peaks && lighter > 0 && tree.shape.mass > 0 && tree.shape.mass < lighter + heavier)
      std::swap(tree.daughters[0], tree.daughters[1]);

    double shift = std::max(weight_in_recoil(tree), kSoftestScale);
    if (cover_ == Cover::failing_borns) shift = std::max(shift, typical_pts(tree.legs).sum);
    channel.erase(inside, channel.end());
    channel.push_back({tree, 0, shift, 0, lowest_pts(tree.legs)});
  }

  // A cluster passes a hard cut on its legs by its boost, or else by a mass far above the usual.
  // A photon and a parton with such a mass are no cluster.
  void add_with_heavy_clusters(const Channel& channel) {
    add_with_recoils(channel);
    for (std::size_t c = 0; c < channel.size(); ++c) {
      const double cut = typical_pts(channel[c].legs).largest;
      if (!channel[c].decays() || 2 * cut <= std::max(kHardCut, channel[c].shape.lowest)) continue;
      if (has_photon(channel[c].legs) && channel[c].legs >> cuts_.first_parton != 0) continue;
      Channel heavy = channel;
      heavy[c].shape = {.lowest = channel[c].shape.lowest,
                        .shift = square(cut),
                        .highest = channel[c].shape.highest};
      heavy[c].pt_shift = std::max(cuts_.has_jet_edge ? cuts_.settings.jet_pt : cut, kSoftestScale);
      add_with_recoils(heavy);
    }
  }

  // Two clusters have one p_T, which must suit both. That of one that decays depends on its mass,
  // so with cuts on its legs it comes first.
  void share_pt(Channel& channel) const {
    Cluster& first = channel[0];
    Cluster& last = channel[1];
    if (last.decays() && is_hard() && typical_pts(last.legs).sum > 0) {
      std::swap(first, last);
      if (last.lowest_pt == 0) first.pt_shift = std::max(first.pt_shift, last.pt_shift);
    }
    first.lowest_pt = std::max(first.lowest_pt, last.lowest_pt);
    if (!cuts_.photons.empty() && last.edge > first.edge) {
      first.edge = last.edge;
      first.pt_shift = last.pt_shift;
    }
  }

  // The heaviest cluster takes the recoil. Under hard cuts any particle may be the soft one, which
  // the recoil seldom is, so the others take it in turn; of the light partons, the first.
  void add_with_recoils(Channel channel) {
    std::ranges::stable_sort(channel, {}, weight_in_recoil);
    if (channel.size() == 2) share_pt(channel);
    add_with_soft_jets(channel);
    if (channel.size() <= 2 || !(is_hard() || cuts_.required.are_tight())) return;
    for (std::size_t c = 0; c + 1 < channel.size(); ++c) {
      if (channel[c].first_leg() > cuts_.first_parton) continue;
      Channel turned = channel;
      std::swap(turned[c], turned.back());
      add_with_soft_jets(turned);
    }
  }

  // Beside a much harder leading jet, any other may be near its own cut.
  void add_with_soft_jets(const Channel& channel) {
    add_with_rapidities(channel);
    const double cut = cuts_.settings.jet_pt;
    if (cuts_.partons() < 2 || !cuts_.has_jet_edge || channel.size() <= 2 ||
        cuts_.hardest_jet_pt() <= 2 * cut)
      return;
    for (std::size_t c = 0; c + 1 < channel.size(); ++c) {
      if (channel[c].decays() || !cuts_.is_parton(channel[c].first_leg())) continue;
      Channel soft = channel;
      soft[c].pt_shift = cut > 0 ? cut : kSoftestScale;
      add_with_rapidities(soft);
    }
  }

  // Only Borns that pass are sure to be central. Of a real point's partons, one need not be.
  void add_with_rapidities(const Channel& channel) {
    if (cover_ != Cover::passing_borns) add(channel);
    const bool has_spare = cover_ == Cover::hard_reals;
    for (int leg = has_spare ? cuts_.first_parton : space_.legs() - 1; leg < space_.legs(); ++leg) {
      Channel central = channel;
      for (Cluster& cluster : central) follow_tight_eta(cuts_, has_spare ? leg : -1, cluster);
      add(central);
    }
  }

  void add(Channel channel) {
    windows_.follow_pts(channel);
    if (std::ranges::count(space_.channels, channel) == 0) space_.channels.push_back(channel);
  }

  const Cuts& cuts_;
  Cover cover_;
  Windows windows_;
  BornSpace space_;
};

}  // namespace

BornSpace take_photon_channels(const Cuts& cuts, BornSpace& hard_reals) {
  const auto is_plain = [&](const Channel& channel) {
    return std::ranges::none_of(
        channel, [&](const Tree& tree) { return joins_photon_and_parton(cuts, tree); });
  };
  std::vector<Channel>& channels = hard_reals.channels;
  const auto first = std::stable_partition(channels.begin(), channels.end(), is_plain);
  BornSpace taken{hard_reals.collider_s, hard_reals.masses, {first, channels.end()}};
  channels.erase(first, channels.end());
  for (Channel& channel : taken.channels) {
    // Two massless particles within R = 1 have that much p_T.
    const auto is_pair = [&](const Cluster& one) {
      return std::popcount(one.legs) == 2 && joins_photon_and_parton(cuts, one);
    };
    if (std::ranges::count_if(channel, is_pair) != 1) continue;
    const auto pair = std::ranges::find_if(channel, is_pair);
    pair->least_pt_over_mass = std::numbers::sqrt3;
    if (channel.size() != 2 || pair == channel.begin()) continue;
    pair->lowest_pt = channel.front().lowest_pt;
    std::swap(channel.front(), channel.back());
  }
  // A photon from a decay can lie beside a parton too, and that may be soft.
  for (Channel channel : channels) {
    const auto is_decay = [&](const Tree& tree) { return has_photon_in_peak(cuts, tree); };
    if (std::ranges::none_of(channel, is_decay)) continue;
    for (Cluster& cluster : channel) {
      cluster.pt_shift = std::max(cluster.pt_shift, std::exchange(cluster.lowest_pt, 0));
    }
    taken.channels.push_back(channel);
  }
  return taken;
}

double hard_emission_kt(const Cuts& cuts) {
  constexpr double kLeastKt = 5;
  if (cuts.hardness() <= kHardCut && !has_tight_eta(cuts) && cuts.photons.empty() &&
      !cuts.required.are_tight())
    return std::numeric_limits<double>::infinity();
  return std::max(std::min(0.25 * cuts.hardness(), cuts.required.narrowest_pt()), kLeastKt);
}

BornSpace born_space(double collider_energy, const Cuts& cuts,
                     const std::vector<Propagator>& propagators, Cover cover) {
  MCDELTA_EXPECT(std::ssize(cuts.masses) + (cover == Cover::hard_reals ? 1 : 0) <= kMostLegs);
  MCDELTA_EXPECT(std::ranges::is_sorted(propagators, {}, &Propagator::legs));
  if (cover == Cover::failing_borns && !cuts.have_edges()) return {};
  if (cover == Cover::hard_reals && std::isinf(hard_emission_kt(cuts))) return {};
  return ChannelBuilder(collider_energy, cuts, cover).build(propagators);
}

}  // namespace mcdelta::phase_space
