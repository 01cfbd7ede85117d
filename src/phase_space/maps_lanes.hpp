// The elementary maps of a channel. Each has the `value` of a coordinate u in the unit interval,
// the `inverse` that gives u back, and the `density` du / dvalue. Tight cuts on |eta| narrow the
// densities of rapidities and angles, and never end them.
#pragma once

#include "phase_space/channels.hpp"
#include "phase_space/point_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {

// The density 1 / (v + shift)^2 between two limits, each a double or a Pack.
class InverseSquare {
 public:
  InverseSquare(const auto& low, const auto& high, double shift)
      : shift_(shift), top_(1.0 / (low + shift)), range_(top_ - 1.0 / (high + shift)) {}
  Pack value(const Pack& u) const { return 1.0 / (top_ - range_ * u) - shift_; }
  Pack inverse(const Pack& v) const { return (top_ - 1.0 / (v + shift_)) / range_; }
  Pack density(const Pack& v) const { return 1.0 / (range_ * square(v + shift_)); }

 private:
  double shift_;
  Pack top_, range_;
};

// The density 1 / (v + shift), from zero.
class Logarithmic {
 public:
  Logarithmic(const auto& high, double shift) : shift_(shift), range_(log(1.0 + high / shift)) {}
  Pack value(const Pack& u) const { return shift_ * xsimd::expm1(range_ * u); }
  Pack inverse(const Pack& v) const { return xsimd::log1p(v / shift_) / range_; }
  Pack density(const Pack& v) const { return 1.0 / (range_ * (v + shift_)); }

 private:
  double shift_;
  Pack range_;
};

class BreitWigner {
 public:
  BreitWigner(const MassShape& shape, const auto& high)
      : peak_(square(shape.mass)),
        width_(shape.mass * shape.width),
        first_(atan((square(shape.lowest) - peak_) / width_)),
        range_(atan((high - peak_) / width_) - first_) {}
  Pack value(const Pack& u) const { return peak_ + width_ * xsimd::tan(first_ + range_ * u); }
  Pack inverse(const Pack& v) const { return (atan((v - peak_) / width_) - first_) / range_; }
  Pack density(const Pack& v) const {
    return width_ / (range_ * (square(v - peak_) + square(width_)));
  }

 private:
  double peak_, width_, first_;
  Pack range_;
};

// Calls the function with the map of a squared mass.
auto with_mass_map(const MassShape& shape, const auto& highest2, const auto& function) {
  const auto high = min(highest2, std::remove_cvref_t<decltype(highest2)>(square(shape.highest)));
  if (shape.width > 0) return function(BreitWigner(shape, high));
  if (shape.is_collinear) return function(Logarithmic(high, shape.shift));
  return function(InverseSquare(square(shape.lowest), high, shape.shift));
}

// The p_T of a cluster's legs add up to its m_T at most, and each is at most (m_T + its p_T) / 2.
inline Pack lowest_pt(const Cluster& cluster, const Pack& m2) {
  const auto [sum, largest] = cluster.lowest_leg_pts;
  if (largest == 0) return Pack(cluster.lowest_pt);
  const Pack least2 = max(square(sum) - m2, square(cluster.least_pt_over_mass) * m2);
  return max(max(safe_sqrt(least2), largest - m2 / (4 * largest)), Pack(cluster.lowest_pt));
}

// The density of a cluster's p_T. At an edge it grows as one over the root of the distance: from
// above where the edge is the lower limit, and else from below, with half of the points.
class PtMap {
 public:
  PtMap(const Cluster& cluster, const Pack& m2, double collider_s)
      : edge_(cluster.edge),
        lowest_(lowest_pt(cluster, m2)),
        goes_below_(cluster.edge > cluster.lowest_pt),
        falling_(goes_below_ ? Pack(edge_) : lowest_,
                 min(0.5 * sqrt(collider_s), cluster.highest_pt), cluster.pt_shift) {}

  Pack value(const Pack& u) const {
    if (!goes_below_) return falling_.value(edge_ > 0 ? u * u : u);
    const Pack v = 2.0 * u - 1.0;
    return select(v < Pack(0.0), edge_ * (1.0 - v * v), falling_.value(v));
  }

  Pack inverse(const Pack& pt) const {
    const Pack share = falling_.inverse(pt);
    if (!goes_below_) return edge_ > 0 ? sqrt(share) : share;
    return 0.5 + 0.5 * select(pt < Pack(edge_), -sqrt(1.0 - pt / edge_), share);
  }

  Pack density(const Pack& pt) const {
    constexpr double kNearest = 1e-14;
    if (goes_below_) {
      return select(pt < Pack(edge_), 0.25 / (edge_ * sqrt(max(1.0 - pt / edge_, Pack(kNearest)))),
                    0.5 * falling_.density(pt));
    }
    const Pack plain = only_if(pt >= lowest_, falling_.density(pt));
    return edge_ > 0 ? 0.5 * plain / sqrt(max(falling_.inverse(pt), Pack(kNearest))) : plain;
  }

 private:
  double edge_;
  Pack lowest_;
  bool goes_below_;
  InverseSquare falling_;
};

// A logistic density of a rapidity, whose values are its exponential.
struct Logistic {
  double width = 1;

  Pack value(const Pack& u) const { return raised(u / (1.0 - u), width); }
  Pack inverse(const Pack& exp_y) const { return 1.0 / (1.0 + raised(1.0 / exp_y, 1 / width)); }
  Pack density(const Pack& exp_y) const {
    const Pack odds = raised(min(exp_y, 1.0 / exp_y), 1 / width);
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
inline const Cluster& reference_of(const Channel& channel) {
  return *std::find_if(channel.begin(), channel.end() - 1,
                       [](const Cluster& one) { return one.eta > 0; });
}

inline Logistic relative_rapidity(const Cluster& cluster, const Cluster& reference) {
  return {cluster.eta > 0 ? 0.5 * (cluster.eta + reference.eta) : 1.0};
}

// The rapidity of the whole event is flat, or follows that of the leg with the tightest cut.
class EventRapidity {
 public:
  // `range` is -log(x1 x2).
  EventRapidity(const Channel& channel, const Pack& range) : range_(range) {
    for (const Cluster& cluster : channel) follow(cluster);
  }

  Pack first_x(const Point& point, const Pack& u) const {
    return leg_ < 0 ? exp(-range_ * u) : exp(-0.5 * range_) * map_.value(u) / at_rest(point);
  }
  Pack inverse(const Point& point) const {
    return leg_ < 0 ? -log(point.x[0]) / range_
                    : map_.inverse(point.to_collider() * at_rest(point));
  }
  Pack density(const Point& point) const {
    return leg_ < 0 ? 1.0 / range_ : map_.density(point.to_collider() * at_rest(point));
  }

 private:
  void follow(const Tree& tree) {
    for (const Tree& daughter : tree.daughters) follow(daughter);
    if (tree.decays() || tree.eta == 0 || 0.5 * tree.eta >= map_.width) return;
    map_.width = 0.5 * tree.eta;
    leg_ = tree.first_leg();
  }
  Pack at_rest(const Point& point) const { return exp_rapidity(point.p[leg_], Pack(0.0)); }

  Pack range_;
  int leg_ = -1;
  Logistic map_;
};

// The cosine of a decay, to the beams: flat, or near zero if all its legs are central.
struct DecayCosine {
  double width = 0;

  Pack value(const Pack& u) const {
    return width == 0 ? 2.0 * u - 1.0 : width * xsimd::tan((2.0 * u - 1.0) * atan(1 / width));
  }
  Pack inverse(const Pack& cosine) const {
    return 0.5 + 0.5 * (width == 0 ? cosine : atan(cosine / width) / atan(1 / width));
  }
  // Over the flat one.
  Pack density(const Pack& cosine) const {
    return width == 0 ? Pack(1.0) : width / (atan(1 / width) * (square(cosine) + square(width)));
  }
};

// It is flat. Its value is the sine and the cosine.
struct Azimuth {
  static std::pair<Pack, Pack> value(const Pack& u) { return xsimd::sincos(2 * kPi * u); }
  // Up to whole turns.
  static Pack inverse(const FourVector<Pack>& q) { return atan2(q.y, q.x) / (2 * kPi); }
};

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
