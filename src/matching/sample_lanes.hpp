// What S and H weights share: their input, and the step from lanes to events.
#pragma once

#include <span>

#include "fks/born_terms_lanes.hpp"
#include "fks/luminosity_lanes.hpp"
#include "matching/hard_event.hpp"
#include "matching/setup.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// A pack of points of the unit cube. Weights are pure functions of it.
struct Sample {
  int channel = 0;  // of the Born phase space
  std::span<const Pack> coordinates;
  std::span<const Pack> randoms;  // see setup.hpp
};

// Nearer to a limit than this, rounding would outgrow the subtracted emission.
inline constexpr double kLeastXiHat = 1e-6;
inline constexpr double kLeastOneMinusY = 2e-8;

// The flavours, momenta and scales of each lane; as many lanes as there are events.
void fill_events(const plan::Family& family, const phase_space::Point& point,
                 const fks::LaneFlavours& flavours, const fks::Scales& scales,
                 std::span<HardEvent> events);

// The last step, once colours and dipole scales are set.
void orient_event(const plan::Subprocesses& subprocesses, const Sample& sample, int lane,
                  HardEvent& event);
void orient_events(const plan::Subprocesses& subprocesses, const Sample& sample,
                   std::span<HardEvent> events);

// A colour flow for each lane, in proportion to its weight.
PerLane<int> draw_flow(std::span<const Pack> weights, const Sample& sample);

}  // namespace mcdelta::matching::inline MCDELTA_LANES
