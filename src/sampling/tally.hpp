// What the integration has seen of one channel.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "sampling/integrator.hpp"
#include "sampling/tail.hpp"

namespace mcdelta::sampling {

struct Tally {
  double trials = 0, sum = 0, sum2 = 0, negative = 0, largest = 0;
  std::uint64_t values = 0, non_finite = 0;
  Tail weights;
  Tail ratios;  // to the estimate, times the mean estimate

  void operator+=(const Tally& other) {
    trials += other.trials;
    sum += other.sum;
    sum2 += other.sum2;
    negative += other.negative;
    largest = std::max(largest, other.largest);
    values += other.values;
    non_finite += other.non_finite;
    weights += other.weights;
    ratios += other.ratios;
  }

  template <class Archive>
  void serialize(Archive& archive) {
    archive(trials, sum, sum2, negative, largest, values, non_finite, weights, ratios);
  }

  double spread2() const { return std::max(sum2 / trials - std::pow(sum / trials, 2), 0.0); }
  ChannelIntegral integral() const {
    return {sum / trials, spread2() / trials, negative / trials, static_cast<double>(values)};
  }
};

}  // namespace mcdelta::sampling
