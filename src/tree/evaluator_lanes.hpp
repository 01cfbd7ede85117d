// Tree amplitudes for a pack of points. All squares have g_s = 1, are averaged over incoming and
// summed over outgoing spins and colours, and have no factor for identical particles.
#pragma once

#include <vector>

#include "core/pack_lanes.hpp"
#include "tree/amplitude.hpp"

namespace mcdelta::tree::inline MCDELTA_LANES {

// b_ab = Re M(e_a) M(e_b)*, where M(e) has the polarisation e for the leg; b11 + b22 is the square.
struct SpinCorrelation {
  FourVector<Pack> e1, e2;  // real, with no time component, orthonormal, transverse to the leg
  Pack b11, b22, b12;
};

// The workspace of one thread. It grows when it first meets an amplitude.
class Evaluator {
 public:
  // The momenta are on shell and conserved, in any frame. Lanes do not affect each other.
  void evaluate(const Amplitude& amplitude, const Momenta<Pack>& momenta);

  // These refer to the last evaluation.
  Pack squared() const;
  // The interference between colour singlets that the rules of the model leave out of the square.
  Pack dropped_interference() const;
  // The square of the term of amplitude.flows()[flow]. The sum over flows lacks the interferences.
  Pack by_flow(int flow) const;
  // <M| T_k . T_l |M>. For k = l it is the Casimir times the square; zero for a colourless leg.
  Pack colour_correlated(int k, int l) const;
  // The amplitudes themselves, in the rows of the program's Results.
  const Pack* results() const { return &workspace_[amplitude_->program().results.first]; }
  // For a gluon or a photon.
  SpinCorrelation spin_correlated(int leg) const;

  // |M| with the polarisation of that gluon or photon replaced by p / E, over the true |M|: zero
  // but for rounding. It leaves the true amplitude as the last evaluation.
  Pack gauge_violation(const Amplitude& amplitude, const Momenta<Pack>& momenta, int gluon_leg);

 private:
  void prepare(const Amplitude& amplitude, const Momenta<Pack>& momenta);
  void finish();
  Pack weighted(const process::ColourWeights& weights) const;

  const Amplitude* amplitude_ = nullptr;
  std::vector<Pack> workspace_;
  std::vector<Pack> interferences_;  // Re(A_a conj(A_b)), summed over spins
};

}  // namespace mcdelta::tree::inline MCDELTA_LANES
