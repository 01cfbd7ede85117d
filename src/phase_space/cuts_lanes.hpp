// Applies the generation cuts to Born and real points alike.
#pragma once

#include "phase_space/cuts.hpp"
#include "phase_space/point_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

// The active lanes that pass all but the conditions of requirements_lanes.hpp.
Mask passes(const Cuts& cuts, const Point& point, const Mask& active);
// The same for the cuts that keep a singularity away which FKS does not subtract.
Mask passes_regulators(const Cuts& cuts, const Point& point, const Mask& active);

// GeV. The least k_T distance of a light parton from a beam or from another, with R = 1.
Pack emission_kt(const Cuts& cuts, const Point& real);

// Whether one parton of a real point is next to a photon, and the others have this p_T.
Mask has_parton_beside_photon(const Cuts& cuts, const Point& real, double least_pt);

// For a massless leg, about (p_T times its distance R from the nearest photon)^2.
Pack photon_distance2(const Cuts& cuts, const Point& point, int leg);

// By how many GeV a jet, photon or lepton of a Born point misses its cut on p_T; zero if none does.
Pack pt_shortfall(const Cuts& cuts, const Point& born);
// The least p_T / cut - 1 of those whose cut holds for emissions too, and at most one.
Pack relative_pt_margin(const Cuts& cuts, const Point& born);

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
