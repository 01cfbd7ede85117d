// The channels of a Born phase space, chosen from the process's propagators. Each makes clusters
// of one or two particles at hadron-collider coordinates (p_T, rapidity, azimuth), so that cuts
// on them are limits of integration. born_lanes.hpp samples them.
#pragma once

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

// A real emission can pass the cuts although its Born does not, so it needs all jet momenta.
enum class JetRange { above_cut, all };

BornSpace born_space(double collider_energy, const Cuts& cuts,
                     const std::vector<PairPropagator>& propagators, JetRange range);

}  // namespace mcdelta::phase_space
