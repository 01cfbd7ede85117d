// How a channel spreads its rapidities and decay angles. Tight cuts on |eta| narrow these
// densities, and never end them.
#pragma once

#include <algorithm>

#include "phase_space/channels.hpp"
#include "phase_space/point_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

// A logistic density of a rapidity, in terms of its exponential.
struct Logistic {
  double width = 1;

  Pack exp_value(const Pack& u) const { return raised(u / (1.0 - u), width); }
  Pack density(const Pack& exp_rapidity) const {
    const Pack odds = raised(min(exp_rapidity, 1.0 / exp_rapidity), 1 / width);
    return odds / (width * square(1.0 + odds));
  }

 private:
  static Pack raised(const Pack& x, double power) { return power == 1 ? x : exp(power * log(x)); }
};

inline Pack exp_rapidity(const FourVector<Pack>& q, const Pack& m2) {
  const Pack larger = (q.e + abs(q.z)) / sqrt(m2 + pt2(q));
  return select(q.z > Pack(0.0), larger, 1.0 / larger);
}

// The cluster from which the others' rapidities are measured: a central one, or else the last.
inline std::size_t reference_of(const Channel& channel) {
  const auto central =
      std::ranges::find_if(channel, [](const Cluster& one) { return one.eta() > 0; });
  return central != channel.end() ? central - channel.begin() : channel.size() - 1;
}

inline Logistic relative_rapidity(const Cluster& cluster, const Cluster& reference) {
  return {cluster.eta() > 0 ? 0.5 * (cluster.eta() + reference.eta()) : 1.0};
}

// The rapidity of the whole event is flat, or follows that of the leg with the tightest cut.
class EventRapidity {
 public:
  explicit EventRapidity(const Channel& channel) {
    for (const Cluster& cluster : channel) {
      for (const int end : {0, 1}) {
        const double width = 0.5 * cluster.leg_eta[end];
        if (width == 0 || width >= map_.width) continue;
        map_.width = width;
        leg_ = end == 0 ? cluster.leg : cluster.second_leg;
      }
    }
  }

  // `range` is -log(x1 x2).
  Pack first_x(const Point& point, const Pack& range, const Pack& u) const {
    if (leg_ < 0) return exp(-range * u);
    return exp(-0.5 * range) * map_.exp_value(u) / exp_rapidity(point.p[leg_], Pack(0.0));
  }

  Pack density(const Point& point, const Pack& range) const {
    if (leg_ < 0) return 1.0 / range;
    return map_.density(point.to_collider() * exp_rapidity(point.p[leg_], Pack(0.0)));
  }

 private:
  int leg_ = -1;
  Logistic map_;
};

// The cosine of a pair's decay, to the beams: flat, or near zero if both legs are central.
struct DecayCosine {
  double width = 0;

  Pack value(const Pack& u) const {
    return width == 0 ? 2.0 * u - 1.0 : width * xsimd::tan((2.0 * u - 1.0) * std::atan(1 / width));
  }
  // Over the flat one, for a width above zero.
  Pack relative_density(const Pack& cosine) const {
    return width / (std::atan(1 / width) * (square(cosine) + square(width)));
  }
};

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
