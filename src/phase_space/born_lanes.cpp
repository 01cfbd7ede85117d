#include "phase_space/born_lanes.hpp"

#include "phase_space/rapidity_maps_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {
namespace {

using Vector = FourVector<Pack>;

// The density 1 / (v + shift)^2 between two limits.
class InverseSquare {
 public:
  InverseSquare(const Pack& low, double high, double shift)
      : shift_(shift), top_(1.0 / (low + shift)), range_(top_ - 1 / (high + shift)) {}
  Pack value(const Pack& u) const { return 1.0 / (top_ - range_ * u) - shift_; }
  Pack density(const Pack& v) const { return 1.0 / (range_ * square(v + shift_)); }
  Pack share_below(const Pack& v) const { return (top_ - 1.0 / (v + shift_)) / range_; }

 private:
  double shift_;
  Pack top_, range_;
};

class BreitWigner {
 public:
  BreitWigner(const MassShape& shape, double high)
      : peak_(square(shape.mass)),
        width_(shape.mass * shape.width),
        first_(atan((shape.lowest2 - peak_) / width_)),
        range_(atan((high - peak_) / width_) - first_) {}
  Pack value(const Pack& u) const { return peak_ + width_ * xsimd::tan(first_ + range_ * u); }
  Pack density(const Pack& v) const {
    return width_ / (range_ * (square(v - peak_) + square(width_)));
  }

 private:
  double peak_, width_, first_, range_;
};

template <class Function>
Pack with_mass_map(const MassShape& shape, double collider_s, const Function& function) {
  if (shape.width > 0) return function(BreitWigner(shape, collider_s));
  return function(InverseSquare(Pack(shape.lowest2), collider_s, shape.shift));
}

// The legs of a pair have p_T1 + p_T2 <= m_T, and each has p_T <= (m_T + the pair's p_T) / 2.
Pack lowest_pt(const Cluster& cluster, const Pack& m2) {
  const auto [a, b] = cluster.lowest_leg_pt;
  const double larger = std::max(a, b);
  if (larger == 0) return Pack(cluster.lowest_pt);
  return max(max(safe_sqrt(square(a + b) - m2), larger - m2 / (4 * larger)),
             Pack(cluster.lowest_pt));
}

// The density of a cluster's p_T. At an edge it grows as one over the root of the distance: from
// above where the edge is the lower limit, and else from below, with half of the points.
class PtMap {
 public:
  PtMap(const Cluster& cluster, const Pack& m2, double collider_s)
      : edge_(cluster.edge),
        lowest_(lowest_pt(cluster, m2)),
        goes_below_(cluster.edge > cluster.lowest_pt),
        falling_(goes_below_ ? Pack(edge_) : lowest_, 0.5 * sqrt(collider_s), cluster.pt_shift) {}

  Pack value(const Pack& u) const {
    if (!goes_below_) return falling_.value(edge_ > 0 ? u * u : u);
    const Pack v = 2.0 * u - 1.0;
    return select(v < Pack(0.0), edge_ * (1.0 - v * v), falling_.value(v));
  }

  Pack density(const Pack& pt) const {
    constexpr double kNearest = 1e-14;
    if (goes_below_) {
      return select(pt < Pack(edge_), 0.25 / (edge_ * sqrt(max(1.0 - pt / edge_, Pack(kNearest)))),
                    0.5 * falling_.density(pt));
    }
    const Pack plain = only_if(pt >= lowest_, falling_.density(pt));
    return edge_ > 0 ? 0.5 * plain / sqrt(max(falling_.share_below(pt), Pack(kNearest))) : plain;
  }

 private:
  double edge_;
  Pack lowest_;
  bool goes_below_;
  InverseSquare falling_;
};

// |p| / m of either daughter, in the rest frame of a pair of squared mass m2.
Pack relative_momentum(const Pack& m2, double a, double b) {
  return 0.5 * safe_sqrt((m2 - square(a + b)) * (m2 - square(a - b))) / m2;
}

class Coordinates {
 public:
  explicit Coordinates(std::span<const Pack> values) : values_(values) {}
  Pack next() { return values_[used_++]; }

  // The first azimuth that is asked for is that of the whole event, and stays zero.
  std::pair<Pack, Pack> sine_and_cosine() {
    if (!std::exchange(has_azimuth_, true)) return {Pack(0.0), Pack(1.0)};
    return xsimd::sincos(2 * kPi * next());
  }

 private:
  std::span<const Pack> values_;
  std::size_t used_ = 0;
  bool has_azimuth_ = false;
};

void decay(const BornSpace& space, const Cluster& pair, const Vector& total, const Pack& m2,
           Coordinates& coordinates, Point& point) {
  const double mass_a = space.masses[pair.leg];
  const double mass_b = space.masses[pair.second_leg];
  const Pack mass = sqrt(m2);
  const Pack p = mass * relative_momentum(m2, mass_a, mass_b);
  const Pack to_beam = DecayCosine{pair.eta()}.value(coordinates.next());
  const Pack pt = p * safe_sqrt((1.0 - to_beam) * (1.0 + to_beam));
  const auto [sine, cosine] = coordinates.sine_and_cosine();
  const Vector a{sqrt(p * p + square(mass_a)), pt * cosine, pt * sine, p * to_beam};
  const Vector b{sqrt(p * p + square(mass_b)), -a.x, -a.y, -a.z};
  point.p[pair.leg] = boost_from_rest(a, total, mass);
  point.p[pair.second_leg] = boost_from_rest(b, total, mass);
}

struct LightCone {
  Pack plus, minus, x, y, m2;
};
using Clusters = std::array<LightCone, kMostLegs - 2>;

// The clusters, in the frame where their reference has no rapidity.
Clusters place_clusters(const BornSpace& space, const Channel& channel, Coordinates& coordinates) {
  Clusters placed{};
  const std::size_t reference = reference_of(channel);
  Pack sum_x(0.0);
  Pack sum_y(0.0);
  for (std::size_t c = 0; c < channel.size(); ++c) {
    const Cluster& cluster = channel[c];
    LightCone& q = placed[c];
    q.m2 = Pack(square(space.masses[cluster.leg]));
    if (cluster.is_pair()) {
      q.m2 = with_mass_map(cluster.shape, space.collider_s,
                           [&](const auto& map) { return map.value(coordinates.next()); });
    }
    if (c + 1 < channel.size()) {
      const Pack pt = PtMap(cluster, q.m2, space.collider_s).value(coordinates.next());
      const auto [sine, cosine] = coordinates.sine_and_cosine();
      q.x = pt * cosine;
      q.y = pt * sine;
      sum_x += q.x;
      sum_y += q.y;
    } else {
      q.x = -sum_x;
      q.y = -sum_y;
    }
    const Pack boost =
        c == reference
            ? Pack(1.0)
            : relative_rapidity(cluster, channel[reference]).exp_value(coordinates.next());
    const Pack transverse_mass = sqrt(q.m2 + q.x * q.x + q.y * q.y);
    q.plus = transverse_mass * boost;
    q.minus = transverse_mass / boost;
  }
  return placed;
}

Pack decay_density(const BornSpace& space, const Cluster& pair, const Point& point,
                   const Vector& total, const Pack& m2) {
  const Pack p = relative_momentum(m2, space.masses[pair.leg], space.masses[pair.second_leg]);
  const Pack flat =
      8 * kPi * kPi / p *
      with_mass_map(pair.shape, space.collider_s, [&](const auto& map) { return map.density(m2); });
  if (pair.eta() == 0) return flat;
  const Pack mass = sqrt(m2);
  return flat * DecayCosine{pair.eta()}.relative_density(
                    boost_to_rest(point.p[pair.leg], total, mass).z / (p * mass));
}

// Points for a unit of dx1 dx2 dPhi_n. `range` is -log(x1 x2).
Pack density(const BornSpace& space, const Channel& channel, const Point& point,
             const Pack& range) {
  Pack result = space.collider_s / (2 * kPi) * EventRapidity(channel).density(point, range);
  std::array<Pack, kMostLegs - 2> boosts;
  for (std::size_t c = 0; c < channel.size(); ++c) {
    const Cluster& cluster = channel[c];
    Vector q = point.p[cluster.leg];
    Pack m2(square(space.masses[cluster.leg]));
    if (cluster.is_pair()) {
      q = q + point.p[cluster.second_leg];
      m2 = mass2(q);
      result *= decay_density(space, cluster, point, q, m2);
    }
    if (channel.size() == 1) return result;
    boosts[c] = exp_rapidity(q, m2);
    if (c + 1 == channel.size()) break;
    const Pack pt = sqrt(pt2(q));
    result *= 8 * kPi * kPi * PtMap(cluster, m2, space.collider_s).density(pt) / pt;
  }
  const std::size_t reference = reference_of(channel);
  for (std::size_t c = 0; c < channel.size(); ++c) {
    if (c == reference) continue;
    result *=
        relative_rapidity(channel[c], channel[reference]).density(boosts[c] / boosts[reference]);
  }
  return result;
}

}  // namespace

BornPoint born_point(const BornSpace& space, int channel, std::span<const Pack> coordinates) {
  const Channel& clusters = space.channels[channel];
  Coordinates u(coordinates);
  const Clusters placed = place_clusters(space, clusters, u);
  Pack plus(0.0);
  Pack minus(0.0);
  for (std::size_t c = 0; c < clusters.size(); ++c) {
    plus += placed[c].plus;
    minus += placed[c].minus;
  }

  Point point;
  point.legs = space.legs();
  point.set_incoming(plus * minus);
  const Pack to_rest = sqrt(minus / plus);
  for (std::size_t c = 0; c < clusters.size(); ++c) {
    const LightCone& q = placed[c];
    const Pack q_plus = q.plus * to_rest;
    const Pack q_minus = q.minus / to_rest;
    const Vector total{0.5 * (q_plus + q_minus), q.x, q.y, 0.5 * (q_plus - q_minus)};
    if (clusters[c].is_pair()) {
      decay(space, clusters[c], total, q.m2, u, point);
    } else {
      point.p[clusters[c].leg] = total;
    }
  }

  const Pack tau = point.s / space.collider_s;
  const Pack rapidity_range = -log(tau);
  point.x[0] = EventRapidity(clusters).first_x(point, rapidity_range, u.next());
  point.x[1] = tau / point.x[0];

  Pack all_channels(0.0);
  for (const Channel& other : space.channels)
    all_channels += density(space, other, point, rapidity_range);
  const Mask valid = (max(point.x[0], point.x[1]) < Pack(1.0)) & (all_channels > Pack(0.0));
  return {point, only_if(valid, 1.0 / all_channels), valid};
}

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
