#include "matching/sample_lanes.hpp"

#include <numeric>

namespace mcdelta::matching::inline MCDELTA_LANES {

void fill_events(const plan::Family& family, const phase_space::Point& point,
                 const fks::LaneFlavours& flavours, const fks::Scales& scales,
                 std::span<HardEvent> events) {
  MCDELTA_EXPECT(events.size() <= kLanes);
  const Pack to_collider = point.to_collider();
  for (int leg = 0; leg < point.legs; ++leg) {
    const FourVector<Pack> p = boost_along_z(point.p[leg], to_collider);
    for (int i = 0; i < std::ssize(events); ++i) {
      events[i].momenta[leg] = lane(p, i);
      events[i].flavours[leg] = flavours[leg][i];
    }
  }
  const PerLane<double> mu_r = lanes(sqrt(scales.mu_r2));
  const PerLane<double> mu_f = lanes(sqrt(scales.mu_f2));
  const PerLane<double> alpha_s = lanes(scales.alpha_s);
  for (std::size_t i = 0; i < events.size(); ++i) {
    events[i].family = &family;
    events[i].legs = point.legs;
    events[i].is_h = point.legs > family.born_space.legs();
    events[i].mu_r = mu_r[i];
    events[i].mu_f = mu_f[i];
    events[i].alpha_s = alpha_s[i];
  }
}

void orient_event(const plan::Subprocesses& subprocesses, const Sample& sample, int lane,
                  HardEvent& event) {
  orient(event, 2 * kPi * lanes(sample.randoms[kAzimuthRandom])[lane],
         subprocesses.with_mirror && lanes(sample.randoms[kMirrorRandom])[lane] < 0.5);
}

void orient_events(const plan::Subprocesses& subprocesses, const Sample& sample,
                   std::span<HardEvent> events) {
  for (int i = 0; i < std::ssize(events); ++i) orient_event(subprocesses, sample, i, events[i]);
}

PerLane<int> draw_flow(std::span<const Pack> weights, const Sample& sample) {
  std::array<Pack, fks::most_flows(kMostLegs)> cumulative;
  MCDELTA_EXPECT(!weights.empty() && weights.size() <= cumulative.size());
  std::partial_sum(weights.begin(), weights.end(), cumulative.begin());
  return fks::draw_index({cumulative.data(), weights.size()}, sample.randoms[kFlowRandom]);
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
