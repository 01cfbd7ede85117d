// The distribution of a positive weight, kept to choose the bound for its unweighting.
#pragma once

#include <map>
#include <span>
#include <vector>

namespace mcdelta::sampling {

class Tail {
 public:
  // `count` is the number of trials that this sample stands for.
  void add(double value, double count);
  Tail& operator+=(const Tail& other);

  // The lowest bound with at most this many trials above it.
  double bound_for(double count_above) const;
  // No bound is worth more than this, which a few outliers cannot move: one sample says little
  // about its frequency, and a bound far above the rest would stall the run.
  double highest_useful_bound() const;
  // The sum over the trials of what lies above the bound.
  double excess(double bound) const;
  double count() const;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(bins_);
  }

 private:
  struct Bin {
    double count = 0, sum = 0;
    int samples = 0;
  };
  std::map<int, Bin> bins_;
};

struct BoundRequest {
  const Tail* tail = nullptr;
  double trials = 0;
  double cost = 0;  // of raising this bound by one unit
};

// The cheapest bounds that leave at most `excess` of the integral above them, outliers aside. They
// equalise the probability to pass a bound over its cost.
std::vector<double> cheapest_bounds(std::span<const BoundRequest> requests, double excess);

}  // namespace mcdelta::sampling
