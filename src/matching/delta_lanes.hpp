// The factor Delta of arXiv:2002.12716, section 3.1: the probability that no leg of the Born emits
// between its starting scale and the stopping scale of a real point.
#pragma once

#include "fks/luminosity_lanes.hpp"
#include "matching/starting_scales_lanes.hpp"
#include "shower/sudakov_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// GeV^2. Where we make the first emission, we do so above this, and Pythia below. That includes the
// forced branching of an incoming b quark, below twice its squared mass.
Pack lowest_own_t(const fks::LaneFlavours& born);

class Delta {
 public:
  // The part that depends on the Born alone. The arguments must outlive its use.
  void start(const Setup& setup, const fks::BornTerms& born, const StartingScales& start,
             const fks::LaneFlavours& flavours, const fks::BeamStencils& x);

  // GeV^2. Below it all is left to Pythia, and there is no H event.
  const Pack& lowest_t() const { return lowest_t_; }

  // Eq. (Deltafin), averaged over the colour flows where the paper draws one.
  Pack evaluate(const phase_space::Point& real, int emitted,
                const fks::PerFlow& flow_probabilities);

  // Of the last evaluation: each flow's probability times its Delta.
  const fks::PerFlow& flow_weights() const { return flow_weights_; }
  // Of the last evaluation, in GeV, and no higher than `limit`. In a dead zone it is that limit.
  Pack stopping_scale(int dipole, const Pack& limit) const;
  // Of the last evaluation: where the beam has the Born's parton at its stopping scale.
  const Mask& has_density(int beam) const { return has_density_[beam]; }

 private:
  struct End {
    shower::SudakovRow row;
    Pack start2, start_exponent, inverse_start_density;
    Pack t, log_t, exponent, pdf_ratio;  // the exponent is that between t and the start
    Mask dead;
  };

  Pack density(int beam, const Pack& scale2) const;
  void stop_incoming(const phase_space::Point& real, int emitted, int beam);
  void stop_final(const phase_space::Point& real, int emitted, int dipole);
  Pack no_emission_probability(const Radiator& radiator) const;

  const Setup* setup_ = nullptr;
  const fks::BornTerms* born_ = nullptr;
  const StartingScales* start_ = nullptr;
  const fks::LaneFlavours* flavours_ = nullptr;
  const fks::BeamStencils* x_ = nullptr;
  Pack lowest_t_;
  std::array<End, kMostDipoles> ends_;
  std::array<Mask, 2> has_density_;
  fks::PerFlow flow_weights_;
};

// What stands for Delta in plain MC@NLO. It moves the H weight below 10 GeV into S events, where it
// has no visible effect and cancels.
inline Pack low_scale_profile(const Pack& t) { return smooth_step((sqrt(t) - 0.5) * (1 / 9.5)); }

}  // namespace mcdelta::matching::inline MCDELTA_LANES
