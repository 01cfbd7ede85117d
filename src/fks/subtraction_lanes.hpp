// What makes the real emission of one sector finite: its counterterms, and for a beam the remnant
// of the collinear singularity that the parton densities absorb.
//
// The plus prescription acts on xi_hat = xi / largest xi, and ends at xi_hat = xi_cut; a logarithm
// of the largest xi restores the end at xi = xi_cut that the integrated counterterms assume. So
// no counterterm has a step that moves as a limit is approached, and weights stay bounded.
#pragma once

#include "fks/limits_lanes.hpp"
#include "fks/term_sum_lanes.hpp"
#include "phase_space/radiation_lanes.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

// A Born point with its flavours drawn.
struct FlavouredBorn : Flavoured {
  const plan::BornClass* born_class = nullptr;
  BornTerms terms;

  Powers power() const {
    return Powers::of_square(*born_class->born->amplitude, born_class->family->orders.qcd);
  }
  phase_space::Emitter emitter(int leg) const {
    return {terms.point, leg, terms.born->legs[leg].mass};
  }
};

// It adds up the coefficients of densities. They lack the Born's couplings and alpha_s / 2 pi.
class Subtraction {
 public:
  // What has the Born's own densities is added to `of_born`.
  Subtraction(const CutParameters& cuts, const FlavouredBorn& born, const plan::Sector& sector,
              const phase_space::Emitter& emitter, Coefficient& of_born);

  void begin_energy(const Pack& xi_hat);
  // The emitting beam's momentum fraction at this energy.
  Pack real_x() const { return born_.terms.point.x[sector_.leg] / z_; }
  // `weight` is that of log(xi_hat) and log(1 - y), and `angular_weight` that of log(1 - y) alone.
  void add_counterterms(const Mask& where, const Pack& weight, const Pack& angular_weight,
                        const Pack& one_minus_y, const FourVector<Pack>& transverse);
  void end_final_energy();
  // Sets the coefficients of the sector's sisters at real_x. The weight is that of log(xi_hat).
  void end_initial_energy(const Pack& weight, std::span<Parton> sisters);

 private:
  Pack soft_collinear(const Pack& one_minus_y) const;
  Pack collinear_counterterm(plan::Branching branching) const;
  bool is_incoming() const { return sector_.leg < 2; }
  double delta() const { return is_incoming() ? cuts_.delta_initial : cuts_.delta_final; }

  const CutParameters& cuts_;
  const FlavouredBorn& born_;
  const plan::Sector& sector_;
  const phase_space::Emitter& emitter_;
  const plan::Leg& leg_;
  Coefficient& of_born_;
  Pack soft_collinear_;
  Pack collinear_xi_max_, log_collinear_xi_max_;
  Pack factorisation_log_;

  Pack xi_hat_, z_;
  Pack collinear_weight_, azimuthal_weight_;  // sums over the angles, of the two kernels
};

}  // namespace mcdelta::fks::inline MCDELTA_LANES
