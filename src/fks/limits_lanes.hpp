// The partition of a real emission into sectors, and the soft and collinear limits in each
// (hep-ph/9512328). A limit is that of (s / 4) xi^2 (1 - y) S |M|^2, with g_s = 1 and the s of
// the Born.
#pragma once

#include "fks/born_terms_lanes.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

// Any final gluon, with any other as its sister.
inline constexpr int kMostHistories = (kMostLegs - 2) * (kMostLegs - 1);
using PerHistory = std::array<Pack, kMostHistories>;

// S_ij of each history. They add up to one, and each vanishes at the others' singularities.
void partition(const plan::Real& real, const phase_space::Point& point, PerHistory& shares);

// `direction` is the gluon's momentum over its energy.
Pack soft_limit(const BornTerms& born, int leg, const FourVector<Pack>& direction,
                const Pack& one_minus_y);

// `asymmetry` is that of BornTerms.
Pack collinear_limit(const BornTerms& born, const plan::History& history, const Pack& z,
                     const Pack& asymmetry);

}  // namespace mcdelta::fks::inline MCDELTA_LANES
