#include "phase_space/windows.hpp"

#include <algorithm>
#include <cmath>

namespace mcdelta::phase_space {
namespace {

constexpr double kFarAboveThreshold = 80;  // GeV; the usual densities seldom get further
constexpr double kLeastGuideWidth = 10;    // GeV

Holds sure_for(Cover cover) {
  if (cover == Cover::passing_borns) return Holds::at_passing_borns;
  return cover == Cover::hard_reals ? Holds::where_passed : Holds::before_emission_too;
}

}  // namespace

Windows::Windows(const Cuts& cuts, Cover cover)
    : cuts_(cuts),
      required_(cuts.required),
      cover_(cover),
      sure_(sure_for(cover)),
      final_legs_((1U << (cuts.masses.size() + (cover == Cover::hard_reals ? 1 : 0))) - 4) {}

double Windows::lowest_mass(unsigned legs) const {
  // The emitted parton of a real point adds nothing.
  double lowest = cuts_.lowest_mass(legs & ((1U << cuts_.masses.size()) - 1));
  for (const Window& window : required_.windows) {
    if (window.quantity == Quantity::mass && window.holds <= sure_ && (window.legs & ~legs) == 0)
      lowest = std::max(lowest, window.interval.low + lowest_mass(legs & ~window.legs));
  }
  return lowest;
}

double Windows::lowest_pt(int leg) const {
  return std::max(required_.interval(Quantity::pt, 1U << leg, sure_).low, 0.0);
}

double Windows::typical_pt(int leg) const {
  return std::max(required_.interval(Quantity::pt, 1U << leg, Holds::roughly).low, 0.0);
}

// If the limits cross, nothing passes, and any density will do.
MassShape Windows::with_upper_limit(MassShape shape, unsigned legs) const {
  const double highest = required_.interval(Quantity::mass, legs, sure_).high;
  if (highest > shape.lowest) shape.highest = highest;
  return shape;
}

MassShape Windows::guided(MassShape shape, unsigned legs) const {
  const auto [low, high] = required_.interval(Quantity::mass, legs, Holds::roughly);
  if (shape.width > 0 || low <= shape.lowest || high <= low) return shape;
  if (std::isinf(high)) {
    shape.shift = square(low);
    shape.is_collinear = false;
  } else {
    shape.mass = 0.5 * (low + high);
    shape.width = std::max(high - low, kLeastGuideWidth);
  }
  return shape;
}

void Windows::add_clusters(std::vector<Propagator>& propagators) const {
  for (const Window& window : required_.windows) {
    const unsigned legs = window.legs;
    const auto [low, high] = required_.interval(window.quantity, legs, Holds::roughly);
    const bool has_parton = legs >> cuts_.first_parton != 0;
    bool wanted = false;
    if (window.quantity == Quantity::mass) {
      // The rapidities of jets reach a large mass by themselves.
      wanted = std::isfinite(high) ||
               (!has_parton && low > cuts_.lowest_mass(legs) + kFarAboveThreshold);
    } else if (window.quantity == Quantity::pt) {
      wanted = std::popcount(legs) > 1 && std::popcount(final_legs_ & ~legs) > 1 && low > 0;
    }
    if (wanted && !(has_parton && cover_ == Cover::hard_reals) &&
        std::ranges::count(propagators, legs, &Propagator::legs) == 0) {
      propagators.push_back({legs});
    }
  }
  // The real points of a narrow window start at so small a k_T that two partons can be close.
  if (cover_ == Cover::hard_reals && std::isfinite(required_.narrowest_pt())) {
    const unsigned emitted = 1U << cuts_.masses.size();
    for (unsigned parton = 1U << cuts_.first_parton; parton < emitted; parton <<= 1U)
      propagators.push_back({parton | emitted});
  }
  std::ranges::stable_sort(propagators, {}, &Propagator::legs);
}

Interval Windows::pt_of(unsigned legs, Holds weakest) const {
  Interval both = required_.interval(Quantity::pt, legs, weakest);
  both.narrow_to(required_.interval(Quantity::pt, final_legs_ & ~legs, weakest));
  return both;
}

void Windows::follow_pts(Channel& channel) const {
  for (Cluster& cluster : std::span(channel).first(channel.size() - 1)) {
    const Interval sure = pt_of(cluster.legs, sure_);
    cluster.lowest_pt = std::max(cluster.lowest_pt, sure.low);
    if (sure.high > cluster.lowest_pt) cluster.highest_pt = sure.high;
    if (const double typical = pt_of(cluster.legs, Holds::roughly).low; typical > cluster.lowest_pt)
      cluster.pt_shift = std::max(cluster.pt_shift, typical);
    if (cover_ != Cover::hard_reals)
      cluster.edge = std::max(cluster.edge, pt_of(cluster.legs, Holds::at_passing_borns).low);
  }
}

}  // namespace mcdelta::phase_space
