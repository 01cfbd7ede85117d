// What makes the real emission of one sector finite: its counterterms, and for a beam the remnant
// of the collinear singularity that the parton densities absorb.
//
// The plus prescription acts on xi_hat = xi / largest xi, and ends at xi_hat = xi_cut; a logarithm
// of the largest xi restores the end at xi = xi_cut that the integrated counterterms assume. So
// no counterterm has a step that moves as a limit is approached, and weights stay bounded.
#pragma once

#include "fks/limits_lanes.hpp"
#include "fks/luminosity_lanes.hpp"
#include "phase_space/radiation_lanes.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

// A Born point with its flavours drawn.
struct FlavouredBorn {
  const BornClass* born_class = nullptr;
  BornTerms terms;
  Scales scales;
  BeamStencils x;
  Luminosities::Choice choice;

  Pack luminosity() const { return choice.densities[0] * choice.densities[1]; }
  // The lanes' flavours of one entry of Splitting::sisters.
  PerLane<int> in_lanes(const std::vector<int>& by_member) const;
};

// All its results lack the Born's couplings and a factor alpha_s / 2 pi, and have its densities.
class Subtraction {
 public:
  Subtraction(const Collision& collision, const CutParameters& cuts, const FlavouredBorn& born,
              const Sector& sector, const phase_space::Emitter& emitter);

  void set_energy(const Pack& xi_hat);

  // The emitting beam's momentum fraction at this energy.
  const pdf::XStencil& real_x() const { return real_x_; }

  // For a unit of log(xi_hat) and log(1 - y).
  Pack counterterms(const Pack& one_minus_y, const FourVector<Pack>& transverse) const;
  // For a unit of log(1 - y).
  Pack range_logarithms(const Pack& one_minus_y, const FourVector<Pack>& transverse) const;
  // For a unit of log(xi_hat).
  const Pack& remnant() const { return remnant_; }
  // Not to be integrated.
  Pack remnant_endpoint() const;

 private:
  Pack soft(const Pack& one_minus_y, const FourVector<Pack>& transverse) const;
  Pack soft_collinear(const Pack& one_minus_y) const;
  void set_initial_energy();
  bool is_incoming() const { return sector_.leg < 2; }
  double delta() const { return is_incoming() ? cuts_.delta_initial : cuts_.delta_final; }

  const Collision& collision_;
  const CutParameters& cuts_;
  const FlavouredBorn& born_;
  const Sector& sector_;
  const phase_space::Emitter& emitter_;
  const Leg& leg_;
  Pack collinear_xi_max_, log_collinear_xi_max_;
  Pack factorisation_log_;

  Pack xi_hat_, z_;
  pdf::XStencil real_x_;
  Pack collinear_, azimuthal_;  // sums of kernels times luminosities
  Pack remnant_;
};

}  // namespace mcdelta::fks::inline MCDELTA_LANES
