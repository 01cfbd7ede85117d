// What the integrator knows of the function that it samples: a sum of channels, each a function on
// a unit cube that comes in up to three steps of rising cost.
//
//   value = plain + folded + costly
//
// `estimate` is a cheap guess of the size. `folded` is an average over folds of three more
// variables. `costly` is predicted from `carrier` by a fit, and computed for few points.
#pragma once

#include <array>
#include <functional>
#include <span>

#include "core/four_vector.hpp"
#include "sampling/grid.hpp"

namespace mcdelta::sampling {

// Room in a Point, which grows with the size of the problem. An integrand asserts that it fits.
inline constexpr int kMostDimensions = 3 * kMostLegs - 9;
inline constexpr int kMostRandoms = 6 + (kMostLegs - 1) * (kMostLegs - 2) / 2;

using Folding = std::array<int, 3>;

// Costs are counts of operations for a point, so that no choice depends on a clock.
struct Shape {
  int dimensions = 0;
  int randoms = 0;           // further random numbers, which no grid adapts to
  double estimate_cost = 0;  // a step with no cost does not exist
  double plain_cost = 1;
  double fold_cost = 0;
  double costly_cost = 0;
  int group = 0;  // the sum of each group has an error of its own, however small it is
};

struct Point {
  std::array<double, kMostDimensions> x{};
  std::array<double, 3> fold_randoms;
  std::array<double, kMostRandoms> randoms;
  double jacobian;

  // The integrand sets these, for a unit volume of x.
  double estimate, plain, folded, carrier, costly;
};

// The folded variables are cut into slices of equal probability, with one point in each.
struct Folds {
  Folding counts = {1, 1, 1};
  const std::array<Grid, 3>* grids = nullptr;

  // The weights of one variable add up to one on average.
  Grid::Mapped at(const Point& point, int variable, int fold) const {
    const double slice = 1.0 / counts[variable];
    const Grid::Mapped mapped =
        (*grids)[variable].map((fold + point.fold_randoms[variable]) * slice);
    return {mapped.x, mapped.jacobian * slice};
  }
};

// One thread's workspace. What it sets must be a function of the point alone.
class Integrand {
 public:
  virtual ~Integrand() = default;
  // From x only. Never negative, and zero only where the value is.
  virtual void estimate(int channel, std::span<Point> points) = 0;
  // Sets plain, folded and carrier.
  virtual void evaluate(int channel, const Folds& folds, std::span<Point> points) = 0;
  virtual void evaluate_costly(int channel, std::span<Point> points) = 0;
  // The unweighting says that this point of the last `evaluate` will have this place among the
  // points that it next hands on.
  virtual void hold(std::size_t /*point*/, std::size_t /*place*/) {}
};

// Gives the calling thread's own integrand.
using LocalIntegrand = std::function<Integrand&()>;

}  // namespace mcdelta::sampling
