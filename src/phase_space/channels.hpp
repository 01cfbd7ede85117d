// The channels of a Born phase space, chosen from the process's propagators. Each makes clusters
// of one or two particles at hadron-collider coordinates (p_T, rapidity, azimuth), so that cuts
// on them are limits of integration. born_lanes.hpp samples them.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "phase_space/cuts.hpp"

namespace mcdelta::phase_space {

// A propagator that makes two final particles.
struct PairPropagator {
  std::array<int, 2> legs{};
  double mass = 0;
  double width = 0;
  bool in_every_diagram = false;
};

// The density of a pair's squared mass: a Breit-Wigner peak or, with no width, 1 / (m^2 + shift)^2.
struct MassShape {
  double lowest2 = 0;
  double mass = 0;
  double width = 0;
  double shift = 0;
  bool operator==(const MassShape&) const = default;
};

struct Cluster {
  int leg = 0;
  int second_leg = -1;
  MassShape shape{};
  double lowest_pt = 0;
  double pt_shift = 0;  // the density of p_T is 1 / (p_T + shift)^2
  // The p_T of a cut, next to which NLO weights grow as a logarithm; else zero.
  double edge = 0;
  // The least p_T of a pair's two legs. A light pair passes these only with a large p_T of its own.
  std::array<double, 2> lowest_leg_pt{};

  // For each leg, the tight cut on |eta| that the channel follows; else zero.
  std::array<double, 2> leg_eta{};

  // The same for the whole cluster.
  double eta() const { return is_pair() ? std::min(leg_eta[0], leg_eta[1]) : leg_eta[0]; }
  bool is_pair() const { return second_leg >= 0; }
  bool operator==(const Cluster&) const = default;
};

// The last cluster takes the recoil of the others.
using Channel = std::vector<Cluster>;

struct BornSpace {
  double collider_s = 0;
  std::vector<double> masses;  // of all legs
  std::vector<Channel> channels;

  int legs() const { return static_cast<int>(masses.size()); }
  // Nothing depends on the azimuth of the whole event, so it is no dimension.
  int dimensions() const { return legs() == 3 ? 1 : 3 * legs() - 9; }
};

// What a space must cover. Cuts limit it only where they hold for all of that, and else guide it.
enum class Cover {
  passing_borns,
  failing_borns,  // an emission can take them across the cuts
  hard_reals,     // real points that pass, with a k_T above hard_emission_kt
};

// It has no channels if the cuts leave it nothing to cover.
BornSpace born_space(double collider_energy, const Cuts& cuts,
                     const std::vector<PairPropagator>& propagators, Cover cover);

// GeV, and infinite for loose cuts. Under hard or tight ones, a real point can pass far from any
// Born that does: a boosted Z passes any cut on its leptons. Such points have a space of their own.
double hard_emission_kt(const Cuts& cuts);

}  // namespace mcdelta::phase_space
