// What S and H weights share: their input, its cuts and scales, and the step from lanes to events.
#pragma once

#include <span>

#include "fks/limits_lanes.hpp"
#include "fks/luminosity_lanes.hpp"
#include "matching/hard_event.hpp"
#include "matching/setup.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// A pack of points of the unit cube. Weights are pure functions of it.
struct Sample {
  int channel = 0;  // of the Born phase space
  std::span<const Pack> coordinates;
  std::span<const Pack> randoms;  // see setup.hpp
  bool is_biased = false;         // the weight then has the card's bias as a factor
};

// A sample of one class. Its cuts and scales are those of the card, and then the hooks.
struct ClassSample : Sample {
  // The active lanes that pass.
  Mask passes_cuts(const phase_space::Point& point, const Mask& active) const;
  // The same without the hook.
  Mask passes_card_cuts(const phase_space::Point& point, const Mask& active) const;
  // The same for a real point, in a history whose Born passes.
  Mask emission_passes_cuts(const phase_space::Point& real, const Mask& active) const;
  // Only those of the active lanes mean anything.
  fks::Scales scales_of(const phase_space::Point& point, const Mask& active) const;
  // It is one in the other lanes, and for a sample that is not biased.
  Pack bias_of(const phase_space::Point& point, const Mask& active) const;
  // The lanes whose events will have their beams exchanged.
  Mask mirrored() const {
    return subprocesses->with_mirror ? randoms[kMirrorRandom] < Pack(0.5) : everywhere(false);
  }

  // The last step of a lane's event, once colours and dipole scales are set.
  void orient_event(int lane, HardEvent& event) const;

  const Setup* setup = nullptr;
  const plan::Subprocesses* subprocesses = nullptr;
};

// A hook or an expression may tell the beams apart, and a hook may depend on the azimuth. The
// estimate of a weight must then know how the event will be turned, and it has only the
// coordinates. So this draws the two randoms of the orientation from a stream whose key is their
// bits.
void draw_orientation(std::span<const Pack> coordinates, std::span<Pack> randoms);

// Nearer to a limit than this, rounding would outgrow the subtracted emission.
inline constexpr double kLeastXiHat = 1e-6;
inline constexpr double kLeastOneMinusY = 2e-8;

// The flavours, momenta and scales of each lane; as many lanes as there are events.
void fill_events(const plan::Family& family, const phase_space::Point& point,
                 const fks::LaneFlavours& flavours, const fks::Scales& scales,
                 std::span<HardEvent> events);

// A colour flow or a history for each lane, in proportion to its weight.
PerLane<int> draw_among(std::span<const Pack> weights, const Pack& random);

}  // namespace mcdelta::matching::inline MCDELTA_LANES
