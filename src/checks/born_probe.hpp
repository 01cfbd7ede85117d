// One Born point of one subprocess, and what the matching says about its first emission. It is our
// side of the closure test, computed by the kernels that compute the weights.
#pragma once

#include <functional>
#include <memory>

#include "checks/closure.hpp"
#include "core/isa.hpp"
#include "core/random.hpp"
#include "matching/hard_event.hpp"
#include "pythia/vetoed_shower.hpp"

namespace mcdelta::checks {

// A point of the quadrature over the radiation variables.
struct RatePoint {
  int emitted_pdg = 0;
  double t = 0;
  double z = 0;
  double emissions = 0;  // for each event
};

struct DeltaPoint {
  double delta = 0;
  matching::ScaleMatrix stopping_scales{};
};

class BornProbe {
 public:
  virtual ~BornProbe() = default;

  // An S event at the point, with a new colour flow and new starting scales.
  virtual void draw_event(RandomStream& random, matching::HardEvent& event) = 0;

  // With the scales of the last event, and averaged over the colour flows: Delta of the real point
  // where the first beam emits at a right angle, with this t.
  virtual DeltaPoint delta(double t, double azimuth) = 0;

  // The MC counterterm of one leg over the Born, down to below the cutoff.
  virtual void integrate(int leg, const pythia::FrozenShower& frozen,
                         const std::function<void(const RatePoint&)>& add) = 0;

  // How far the shower's emission is from that of our map with the same emitted momentum: the
  // largest of the momenta's differences over the partonic energy, that of z, and the relative one
  // of t. `emission` has the emitter and the momenta by leg.
  virtual double map_deviation(const pythia::VetoedEmission& emission) = 0;
};

// The point is drawn in proportion to the Born weight times s, which leaves room to radiate.
template <class Target>
std::unique_ptr<BornProbe> make_born_probe_for(const integrand::Problem& problem,
                                               const Subprocess& subprocess, RandomStream& random);

inline std::unique_ptr<BornProbe> make_born_probe(const integrand::Problem& problem,
                                                  const Subprocess& subprocess,
                                                  RandomStream& random) {
  return with_target(selected_isa(), [&]<class Target>(Target) {
    return make_born_probe_for<Target>(problem, subprocess, random);
  });
}

// The leg of a particle of the record, which has its own order; none for a resonance.
inline std::optional<int> leg_of(const matching::HardEvent& hard, const event::Particle& particle) {
  for (int leg = 0; leg < hard.legs; ++leg) {
    const FourVector<double> difference = hard.momenta[leg] - particle.momentum;
    if (particle.pdg == hard.flavours[leg] && dot3(difference, difference) == 0) return leg;
  }
  return std::nullopt;
}

}  // namespace mcdelta::checks
