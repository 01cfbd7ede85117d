#include "matching/starting_scales_lanes.hpp"

#include "fks/luminosity_lanes.hpp"
#include "observables/kinematics.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

// The least of sqrt(s) and the transverse masses of the coloured final particles.
Pack scale_of_whole_event(const fks::BornTerms& born) {
  Pack least2 = born.point.s;
  for (int leg = 2; leg < born.born->size(); ++leg) {
    const plan::Leg& particle = born.born->legs[leg];
    if (particle.is_coloured())
      least2 = min(least2, observables::transverse_mass2(born.point.p[leg], particle.mass));
  }
  return sqrt(least2);
}

}  // namespace

void StartingScales::set(const Setup& setup, const plan::Family& family, const fks::BornTerms& born,
                         std::span<const Pack> randoms) {
  const Settings& settings = setup.settings;
  const Momenta<Pack>& p = born.point.p;
  lines = &setup.lines[born.born->index];
  per_dipole = setup.has_dipole_scales();
  const Pack half_ht = fks::half_ht(family, born.point);
  event_range = ScaleRange<Pack>::around(half_ht, settings);
  event_scale = event_range.draw(randoms[kScaleRandoms]);
  for (std::size_t d = 0; d < lines->dipoles.size(); ++d) {
    const Dipole& dipole = lines->dipoles[d];
    dipole_mass2[d] = mass2(p[dipole.leg] + p[dipole.partner]);
    if (!per_dipole) {
      ranges[d] = event_range;
      scales[d] = event_scale;
      continue;
    }
    const bool crosses = settings.incoming_sign < 0 && (dipole.leg < 2) != (dipole.partner < 2);
    Pack reference =
        safe_sqrt(crosses ? -mass2(p[dipole.leg] - p[dipole.partner]) : dipole_mass2[d]);
    if (settings.dipole_reference == DipoleReference::half_ht) reference = min(reference, half_ht);
    if (settings.cap_dipole_scales) reference = min(reference, scale_of_whole_event(born));
    ranges[d] = ScaleRange<Pack>::around(reference, settings);
    scales[d] = ranges[d].draw(randoms[kScaleRandoms + dipole.pair()]);
  }
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
