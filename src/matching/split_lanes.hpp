// How one history's share of the real emission is split between H and S events, in each scheme.
// S events get whatever H events do not, so that their sum is the fixed-order result.
#pragma once

#include "matching/counterterm_lanes.hpp"
#include "matching/delta_lanes.hpp"
#include "shower/constants.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// Delta, or what stands for it. `delta` must have been started in the scheme that needs it. No H
// event lies below the shower's cutoff.
inline Pack suppression(const Setup& setup, const Counterterm& counterterm, Delta& delta,
                        const phase_space::Point& real, int emitted) {
  if (!setup.has_delta()) return low_scale_profile(counterterm.t());
  return only_if(counterterm.t() > Pack(square(shower::kCutoff)),
                 delta.evaluate(real, emitted, counterterm.flow_probabilities()));
}

// arXiv:2002.12716, eq. (xsecHD), where the history's Born passes the cuts. `real_share` is R S,
// and zero where the real point fails them. In "macnlops" the counterterm is min(MC, R S).
inline Pack h_part(const Setup& setup, const fks::History& history, const Counterterm& counterterm,
                   const ShowerMasses& masses, const Pack& real_share, const Pack& delta) {
  if (setup.settings.scheme == Scheme::fixed_order) return real_share * delta;
  Pack excess = real_share - counterterm.blended(history, masses, real_share);
  if (setup.settings.scheme == Scheme::macnlops) excess = max(excess, Pack(0.0));
  return only_if(delta > Pack(0.0), excess * delta);
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
