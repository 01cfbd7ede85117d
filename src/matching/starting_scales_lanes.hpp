// Where the shower of a Born point starts: one scale for the event in plain MC@NLO, and one for
// each colour line in MC@NLO-Delta (arXiv:2002.12716, eqs. (Rkpdef) to (startSdef)).
#pragma once

#include <span>

#include "fks/born_terms_lanes.hpp"
#include "matching/scale_range.hpp"
#include "matching/setup.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

using PerDipole = std::array<Pack, kMostDipoles>;

struct StartingScales {
  const ColourLines* lines = nullptr;
  ScaleRange<Pack> event_range;
  Pack event_scale;
  std::array<ScaleRange<Pack>, kMostDipoles> ranges;
  PerDipole scales;
  PerDipole dipole_mass2;

  // `randoms` are those of setup.hpp.
  void set(const Setup& setup, const plan::Family& family, const fks::BornTerms& born,
           std::span<const Pack> randoms);
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
