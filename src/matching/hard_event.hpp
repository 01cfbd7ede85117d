// An S or H event as the matching makes it, and its colours and scales (arXiv:2002.12716,
// section 3.2).
#pragma once

#include <array>
#include <cstdint>

#include "plan/plan.hpp"

namespace mcdelta::matching {

// GeV, for each leg and colour partner.
using ScaleMatrix = std::array<std::array<double, kMostLegs>, kMostLegs>;

// The trials of our own emission, and those at which the shower's rate was above its bound.
struct VetoCounts {
  std::uint64_t trials = 0;
  std::uint64_t above_bound = 0;

  void operator+=(const VetoCounts& other) {
    trials += other.trials;
    above_bound += other.above_bound;
  }
  bool operator==(const VetoCounts&) const = default;
};

struct HardEvent {
  const plan::Family* family = nullptr;
  bool is_h = false;
  int legs = 0;
  std::array<int, kMostLegs> flavours{};
  Momenta<double> momenta{};  // in the collider's frame
  process::ColourFlow colours;
  ScaleMatrix dipole_scales{};
  double scale = 0;  // for a shower that takes one scale
  double mu_r = 0, mu_f = 0, alpha_s = 0;
  bool has_large_pull = false;  // a negative H event is then of class N.2, and else of N.1
  VetoCounts veto;
  double bias = 1;  // it was drawn more often by this factor
};

// Sets the colours and scales of an H event from those of its history's Born, by breaking a line of
// the mother (eqs. (Ht1) to (Ht5)). `takes_colour` picks the line of a g -> g g.
void branch_colours(const plan::History& history, const process::ColourFlow& born_colours,
                    const ScaleMatrix& stopping_scales, bool takes_colour, HardEvent& event);

// The geometric mean of the scales of the event's dipoles.
double mean_dipole_scale(const HardEvent& event);

// Turns the event about the beams and, if asked to, exchanges them.
void orient(HardEvent& event, double azimuth, bool exchange_beams);

}  // namespace mcdelta::matching
