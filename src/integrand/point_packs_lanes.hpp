// Lays the integrator's points out by component, a pack at a time.
#pragma once

#include <algorithm>
#include <span>

#include "integrand/problem.hpp"
#include "matching/s_weight_lanes.hpp"

namespace mcdelta::integrand::inline MCDELTA_LANES {

// Calls function(the points of one pack, the index of the first).
template <class Point, class Function>
void for_each_pack(std::span<Point> points, const Function& function) {
  for (std::size_t first = 0; first < points.size(); first += kLanes) {
    function(points.subspan(first, std::min<std::size_t>(kLanes, points.size() - first)), first);
  }
}

// The values of function(index) for the first `count` lanes. Spare lanes repeat the last.
template <class Function>
Pack fill_lanes(std::size_t count, const Function& function) {
  return pack_of([&](std::size_t i) { return function(std::min(i, count - 1)); });
}

inline void scatter(const Pack& pack, std::span<sampling::Point> points,
                    double sampling::Point::*field) {
  const PerLane<double> values = lanes(pack);
  for (std::size_t i = 0; i < points.size(); ++i) points[i].*field = values[i];
}

// What it returns is valid until the next call of that function. Spare lanes repeat the last point.
class PointPacks {
 public:
  using Points = std::span<const sampling::Point>;

  explicit PointPacks(const Problem& problem)
      : problem_(problem), draws_orientation_(problem.setup.weights_need_orientation()) {
    randoms_.fill(Pack(0.5));
  }

  void use_bias(bool wanted) { wants_bias_ = wanted; }

  // Of its randoms, only those that cuts, scales and the bias need are set.
  matching::Sample coordinates(int channel, Points points) {
    const auto dimensions = static_cast<std::size_t>(problem_.shapes[channel].dimensions);
    transpose(points, &sampling::Point::x, coordinates_);
    const std::span<const Pack> used(coordinates_.data(), dimensions);
    if (draws_orientation_) matching::draw_orientation(used, randoms_);
    return {problem_.sources[channel].phase_space_channel, used, randoms_,
            wants_bias_ && problem_.card.bias};
  }

  matching::Sample sample(int channel, Points points) {
    transpose(points, &sampling::Point::randoms, randoms_);
    return coordinates(channel, points);
  }

  static matching::Folds folds(const sampling::Folds& slices, Points points) {
    matching::Folds folds;
    for (int v = 0; v < 3; ++v) {
      folds[v] = {slices.counts[v],
                  gather(points, [&](const auto& point) { return point.fold_randoms[v]; }),
                  (*slices.grids)[v].edges()};
    }
    return folds;
  }

  template <class Function>
  static Pack gather(Points points, const Function& function) {
    return fill_lanes(points.size(), [&](std::size_t i) { return function(points[i]); });
  }

 private:
  // Point by point, so that each is fetched from memory once and no load waits for a store.
  template <class Row, std::size_t N>
  static void transpose(Points points, Row sampling::Point::*field, std::array<Pack, N>& packs) {
    std::array<PerLane<double>, N> columns;
    for (std::size_t i = 0; i < kLanes; ++i) {
      const Row& row = points[std::min(i, points.size() - 1)].*field;
      for (std::size_t n = 0; n < N; ++n) columns[n][i] = row[n];
    }
    for (std::size_t n = 0; n < N; ++n) packs[n] = load(columns[n]);
  }

  const Problem& problem_;
  bool draws_orientation_;
  bool wants_bias_ = true;
  std::array<Pack, sampling::kMostDimensions> coordinates_;
  std::array<Pack, matching::kRandoms> randoms_;
};

}  // namespace mcdelta::integrand::inline MCDELTA_LANES
