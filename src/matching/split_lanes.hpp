// How one history's share of the real emission is split between H and S events, in each scheme.
// S events get whatever H events do not, so that their sum is the fixed-order result.
#pragma once

#include "matching/counterterm_lanes.hpp"
#include "matching/delta_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// The density of the first emission in "macnlops", from the shower's and from R S. The weights
// subtract this function and OwnEmission draws from it, so the two cancel at every point.
inline Pack own_density(const Pack& of_shower, const Pack& real_share) {
  return min(of_shower, real_share);
}

// One real point in one history, whose Born passes the cuts. The arguments must outlive it.
class Split {
 public:
  // `delta` must have been started in the schemes that have it.
  Split(const Setup& setup, const Counterterm& counterterm, Delta& delta,
        const phase_space::Point& real, int emitted)
      : setup_(setup), counterterm_(counterterm), delta_(delta) {
    if (setup.probe == Probe::real_tree) {
      factor_ = only_if(counterterm.t() > Pack(square(kLowestStartingScale)), Pack(1.0));
      return;
    }
    factor_ = setup.has_delta()
                  ? only_if(counterterm.t() > delta.lowest_t(),
                            delta.evaluate(real, emitted, counterterm.flow_probabilities()))
                  : low_scale_profile(counterterm.t());
  }

  // arXiv:2002.12716, eq. (xsecHD). `real_share` is R S, and zero where the real point is cut.
  Pack h_part(const plan::History& history, const ShowerMasses& masses,
              const Pack& real_share) const {
    return only_if(factor_ > Pack(0.0),
                   (real_share - subtracted(history, masses, real_share)) * factor_);
  }

 private:
  Pack subtracted(const plan::History& history, const ShowerMasses& masses,
                  const Pack& real_share) const {
    const Scheme scheme = setup_.settings.scheme;
    if (scheme == Scheme::fixed_order) return Pack(0.0);
    if (scheme != Scheme::macnlops) return counterterm_.blended(history, masses, real_share);
    const Pack density = own_density(counterterm_.of_shower(history.branching, masses), real_share);
    // No shower evolves a parton that the beam does not have.
    return history.sister < 2 ? only_if(delta_.has_density(history.sister), density) : density;
  }

  const Setup& setup_;
  const Counterterm& counterterm_;
  const Delta& delta_;
  Pack factor_;  // Delta, or what stands for it
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
