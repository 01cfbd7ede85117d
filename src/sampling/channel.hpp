// What has been learnt about one channel, and the steps that take a batch of its trials from random
// numbers to weights. After each step a roulette drops small points and raises the weights of the
// rest, so that the next, dearer step sees few of them and the mean stays exact.
#pragma once

#include <cstdint>
#include <vector>

#include "core/random.hpp"
#include "sampling/fit.hpp"
#include "sampling/integrand.hpp"

namespace mcdelta::sampling {

struct Channel {
  explicit Channel(const Shape& channel_shape) : shape(channel_shape), grids(shape.dimensions) {}

  bool has_estimate() const { return shape.estimate_cost > 0; }
  bool has_folds() const { return shape.fold_cost > 0; }
  bool has_costly_part() const { return shape.costly_cost > 0; }
  double value_cost() const {
    return shape.plain_cost + shape.fold_cost * folding[0] * folding[1] * folding[2];
  }

  Shape shape;
  std::vector<Grid> grids;
  std::array<Grid, 3> fold_grids;
  Folding folding = {1, 1, 1};
  double mean_estimate = 0;
  double typical_ratio = 1;  // of the value to the estimate
  bool is_learnt = true;     // false if it matters, and its last grids still saw too few points
  Fit fit;
  double fit_margin = 0;  // the fit's error is seldom above this share of the estimate
};

// A point survives a step with the probability of its weight so far over the threshold.
struct Roulette {
  double estimate_threshold = 0;
  double costly_threshold = 0;
};

// All values include the Jacobian, and none the roulette's factor.
struct Survivor {
  double estimate = 0;
  double predicted = 0;      // the value with the fit in place of the costly part
  double ceiling = 0;        // what its size is not expected to pass
  double correction = 0;     // the costly part less the fit, if it was computed
  double first_factor = 1;   // one over the probability to get this far
  double second_factor = 0;  // the same for the last step; zero if the point did not survive it

  double weight() const { return (predicted + correction) * first_factor * second_factor; }
};

// A workspace. After `run`, its two lists have an entry for each survivor of the first step.
class Batch {
 public:
  // The most trials that callers should ask for at once, for the sake of memory.
  static constexpr std::int64_t kMostSurvivors = 4096;

  void run(const Channel& channel, int index, std::int64_t trials, const Roulette& roulette,
           RandomStream& random, Integrand& integrand);
  // The first step alone. It adds its survivors to the lists.
  void add_candidates(const Channel& channel, int index, std::int64_t trials, double threshold,
                      RandomStream& random, Integrand& integrand);
  // The same with no roulette: `points` has all the trials.
  void estimate(const Channel& channel, int index, int trials, RandomStream& random,
                Integrand& integrand);

  std::vector<Point> points;
  std::vector<Survivor> survivors;
  double dropped_sum = 0, dropped_sum2 = 0;  // of the estimates of the other trials
  std::uint64_t non_finite = 0;              // values that were set to zero

 private:
  void draw(const Channel& channel, int index, std::span<Point> trials, RandomStream& random,
            Integrand& integrand);
  void last_step(const Channel& channel, int index, double threshold, RandomStream& random,
                 Integrand& integrand);
  void make_finite(double& value);

  std::vector<Point> scratch_;
};

}  // namespace mcdelta::sampling
