#include "matching/hooks_lanes.hpp"

#include <bit>

#include "core/random.hpp"
#include "model/particles.hpp"
#include "phase_space/cuts_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

// `otherwise`, with the hook's answers in the active lanes. A point that is not finite is not the
// hook's fault, and is left to the count of such weights.
template <class Hook>
Pack ask_hook(const Hook& hook, const plan::Subprocesses& subprocesses, const Sample& sample,
              const phase_space::Point& point, const Mask& active, const Pack& otherwise) {
  const Pack to_collider = point.to_collider();
  HardEvent event;
  event.family = subprocesses.family;
  event.legs = point.legs;
  Momenta<Pack> momenta;
  Pack sum(0.0);
  for (int leg = 2; leg < point.legs; ++leg) {
    momenta[leg] = boost_along_z(point.p[leg], to_collider);
    sum += mass2(momenta[leg]);
    event.flavours[leg] = subprocesses.family->cuts.is_parton(leg)
                              ? model::kGluon
                              : subprocesses.members.front()[leg];
  }
  const PerLane<double> wanted = lanes(active & xsimd::isfinite(sum));
  PerLane<double> answers = lanes(otherwise);
  for (int i = 0; i < kLanes; ++i) {
    if (wanted[i] == 0) continue;
    for (int leg = 2; leg < point.legs; ++leg) event.momenta[leg] = lane(momenta[leg], i);
    orient_event(subprocesses, sample, i, event);
    answers[i] = hook(event);
  }
  return load(answers);
}

}  // namespace

Mask passes_cuts(const Setup& setup, const plan::Subprocesses& subprocesses, const Sample& sample,
                 const phase_space::Point& point, const Mask& active) {
  const Mask pass = phase_space::passes(subprocesses.family->cuts, point, active);
  if (!setup.hooks.cut) return pass;
  return pass &
         (ask_hook(setup.hooks.cut, subprocesses, sample, point, pass, Pack(1.0)) > Pack(0.0));
}

Mask emission_passes_cuts(const Setup& setup, const plan::Subprocesses& subprocesses,
                          const Sample& sample, const phase_space::Point& real,
                          const Mask& active) {
  const phase_space::Cuts& cuts = subprocesses.family->cuts;
  return cuts.spares_emissions() ? phase_space::passes_regulators(cuts, real, active)
                                 : passes_cuts(setup, subprocesses, sample, real, active);
}

fks::Scales scales_of(const Setup& setup, const plan::Subprocesses& subprocesses,
                      const Sample& sample, const phase_space::Point& point, const Mask& active) {
  const plan::Family& family = *subprocesses.family;
  if (!setup.hooks.scale) return fks::scales_at(setup.collision, family, point);
  const Pack central =
      ask_hook(setup.hooks.scale, subprocesses, sample, point, active, fks::half_ht(family, point));
  return fks::scales_around(setup.collision, central, 1.0);
}

void draw_orientation(std::span<const Pack> coordinates, std::span<Pack> randoms) {
  const PerLane<double> first = lanes(coordinates.front());
  const PerLane<double> last = lanes(coordinates.back());
  PerLane<double> mirror;
  PerLane<double> azimuth;
  for (int i = 0; i < kLanes; ++i) {
    RandomStream random({.seed = std::bit_cast<std::uint64_t>(first[i]),
                         .stage = std::bit_cast<std::uint64_t>(last[i])});
    mirror[i] = random();
    azimuth[i] = random();
  }
  randoms[kMirrorRandom] = load(mirror);
  randoms[kAzimuthRandom] = load(azimuth);
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
