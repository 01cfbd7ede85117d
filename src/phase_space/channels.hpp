// The channels of a Born phase space, chosen from the process's propagators. Each places clusters
// at hadron-collider coordinates (p_T, rapidity, azimuth), so that cuts on them are limits of
// integration, and lets each decay along a tree of propagators. born_lanes.hpp samples them.
#pragma once

#include <bit>
#include <limits>
#include <vector>

#include "phase_space/cuts.hpp"
#include "phase_space/propagators.hpp"

namespace mcdelta::phase_space {

// The density of a squared mass: a Breit-Wigner peak or, with no width, 1 / (m^2 + shift)^2.
// That of a photon and its source is 1 / (m^2 + shift).
struct MassShape {
  double lowest = 0;  // GeV; a final particle has this mass and no other
  double mass = 0;
  double width = 0;
  double shift = 0;
  double highest = std::numeric_limits<double>::infinity();
  bool is_collinear = false;
  bool operator==(const MassShape&) const = default;
};

// A final particle, or a propagator with all that it decays to.
struct Tree {
  unsigned legs = 0;  // bit mask
  MassShape shape{};
  std::vector<Tree> daughters{};  // none or two
  double eta = 0;  // the tightest cut on |eta|, if the channel follows one for each leg; else zero

  bool decays() const { return !daughters.empty(); }
  int first_leg() const { return std::countr_zero(legs); }
  bool operator==(const Tree&) const = default;
};

struct LegPts {
  double sum = 0, largest = 0;
  bool operator==(const LegPts&) const = default;
};

struct Cluster : Tree {
  double lowest_pt = 0;
  double pt_shift = 0;  // the density of p_T is 1 / (p_T + shift)^2
  // The p_T of a cut, next to which NLO weights grow as a logarithm; else zero.
  double edge = 0;
  // The least p_T of its decay products. A light cluster passes only with a large p_T of its own.
  LegPts lowest_leg_pts{};
  double least_pt_over_mass = 0;
  double highest_pt = std::numeric_limits<double>::infinity();
  bool operator==(const Cluster&) const = default;
};

// The last cluster takes the recoil of the others.
using Channel = std::vector<Cluster>;

// Nothing depends on the azimuth of the whole event, so it is no dimension.
constexpr int dimensions_for(int legs) { return legs == 3 ? 1 : 3 * legs - 9; }

struct BornSpace {
  double collider_s = 0;
  std::vector<double> masses;  // of all legs
  std::vector<Channel> channels;

  int legs() const { return static_cast<int>(masses.size()); }
  int dimensions() const { return dimensions_for(legs()); }
};

// What a space must cover. Cuts limit it only where they hold for all of that, and else guide it.
enum class Cover {
  passing_borns,
  failing_borns,  // an emission can take them across the cuts
  hard_reals,     // real points that pass, with a k_T above hard_emission_kt or a parton beside a
                  // photon
};

// It has no channels if the cuts leave it nothing to cover. The propagators ascend by their legs.
BornSpace born_space(double collider_energy, const Cuts& cuts,
                     const std::vector<Propagator>& propagators, Cover cover);

// Moves the channels that join a photon and a parton into a space of their own. Grids do better
// with the points beside a photon in that one, and all others in the rest.
BornSpace take_photon_channels(const Cuts& cuts, BornSpace& hard_reals);

// GeV, and infinite for loose cuts. Under hard or tight ones, a real point can pass far from any
// Born that does: a boosted Z passes any cut on its leptons. So can a photon beside a quark. Such
// points have a space of their own.
double hard_emission_kt(const Cuts& cuts);

}  // namespace mcdelta::phase_space
