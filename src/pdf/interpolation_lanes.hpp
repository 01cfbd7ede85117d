// Parton densities for a pack of points. Locating x and Q^2 is most of the work, so their stencils
// are made once and serve any flavour, and any set with the same knots.
//
// All give x f(x, Q^2), and zero in a lane with x >= 1 or with an argument that is junk.
#pragma once

#include <array>

#include "core/pack_lanes.hpp"
#include "pdf/set.hpp"

namespace mcdelta::pdf::inline MCDELTA_LANES {

struct Stencil {
  alignas(32) PerLane<KnotWeights> weights;
  PerLane<int> offsets;  // of the first knot, in a parton's table
  Pack value;            // x or Q^2
  Mask valid;
  unsigned irregular;  // a bit for each valid lane that the weights do not describe
};

struct XStencil : Stencil {};
struct ScaleStencil : Stencil {};

// The index is pdg + 5, with the gluon at 5: see parton_index.
using Partons = std::array<Pack, kPartons>;

XStencil locate_x(const Set& set, const Pack& x);
ScaleStencil locate_scale(const Set& set, const Pack& q2);

Pack xf(const Set& set, const XStencil& xs, const ScaleStencil& qs, const PerLane<int>& pdg);
Pack xf(const Set& set, const XStencil& xs, const ScaleStencil& qs, int pdg);

Pack alpha_s(const Set& set, const Pack& q2);

}  // namespace mcdelta::pdf::inline MCDELTA_LANES
