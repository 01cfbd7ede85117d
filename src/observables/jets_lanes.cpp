#include "observables/jets_lanes.hpp"

#include "core/precondition.hpp"
#include "observables/kinematics.hpp"

namespace mcdelta::observables::inline MCDELTA_LANES {
namespace {

Mask are_close(const FourVector<Pack>& a, const FourVector<Pack>& b, double radius) {
  const Pack along = delta_rapidity(a, b);
  const Mask near = abs(along) < Pack(radius);
  if (!any(near)) return near;
  return near & (square(along) + square(delta_phi(a, b)) < Pack(square(radius)));
}

void put(const Mask& where, const FourVector<Pack>& p, FourVector<Pack>& place) {
  place = {select(where, p.e, place.e), select(where, p.x, place.x), select(where, p.y, place.y),
           select(where, p.z, place.z)};
}

}  // namespace

// With at most one pair of partons closer than the radius, and their sum far from the rest, every
// algorithm of the k_T family merges just that pair. FastJet decides the other, rare points.
void cluster(const JetDefinition& definition, std::span<FourVector<Pack>> partons,
             const Mask& active) {
  const std::size_t count = partons.size();
  MCDELTA_EXPECT(count <= kMostLegs);
  Momenta<Pack> given;
  std::ranges::copy(partons, given.begin());
  Mask merged = everywhere(false);
  Mask ambiguous = everywhere(false);
  for (std::size_t a = 0; a < count; ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      const Mask close = active & are_close(given[a], given[b], definition.radius);
      if (!any(close)) continue;
      const FourVector<Pack> sum = given[a] + given[b];
      put(close, sum, partons[b]);
      put(close, broadcast({}), partons[a]);
      ambiguous = ambiguous | (close & merged);
      merged = merged | close;
      for (std::size_t c = 0; c < count; ++c) {
        if (c == a || c == b) continue;
        ambiguous = ambiguous | (close & are_close(sum, given[c], definition.radius));
      }
    }
  }
  for (int i = 0; any(ambiguous) && i < kLanes; ++i) {
    if (lanes(ambiguous)[i] == 0) continue;
    Momenta<double> own{};
    for (std::size_t a = 0; a < count; ++a) own[a] = lane(given[a], i);
    std::vector<FourVector<double>> jets = find_jets(definition, std::span(own).first(count), 0);
    jets.resize(count);
    PerLane<double> here{};
    here[i] = 1;
    for (std::size_t a = 0; a < count; ++a)
      put(load(here) > Pack(0.0), broadcast(jets[a]), partons[a]);
  }
}

}  // namespace mcdelta::observables::inline MCDELTA_LANES
