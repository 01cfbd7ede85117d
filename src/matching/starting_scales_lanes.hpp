// Where the shower of a Born point starts: one scale for the event in plain MC@NLO, and one for
// each colour line in MC@NLO-Delta (arXiv:2002.12716, eqs. (Rkpdef) to (startSdef)).
#pragma once

#include <span>

#include "fks/born_terms_lanes.hpp"
#include "matching/hard_event.hpp"
#include "matching/scale_range.hpp"
#include "matching/setup.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

using PerDipole = std::array<Pack, kMostDipoles>;

// One lane's scales, by leg and partner.
inline ScaleMatrix scale_matrix(const ColourLines& lines, const PerDipole& scales, int lane) {
  ScaleMatrix matrix{};
  for (std::size_t d = 0; d < lines.dipoles.size(); ++d) {
    matrix[lines.dipoles[d].leg][lines.dipoles[d].partner] = lanes(scales[d])[lane];
  }
  return matrix;
}

struct StartingScales {
  const ColourLines* lines = nullptr;
  bool per_dipole = false;  // if not, all dipoles have the event's scale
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
