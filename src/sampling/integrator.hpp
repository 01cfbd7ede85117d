// Integrates a sum of channels to a given accuracy, and finds the bounds for their unweighting.
#pragma once

#include <optional>
#include <vector>

#include "sampling/scheduler.hpp"

namespace mcdelta::sampling {

struct ChannelIntegral {
  double value = 0;
  double variance = 0;
  double negative = 0;  // the size of the part below zero
  double values = 0;    // how many were computed

  double absolute() const { return value + 2 * negative; }
  void operator+=(const ChannelIntegral& other) {
    value += other.value;
    variance += other.variance;
    negative += other.negative;
    values += other.values;
  }
};

struct Integral {
  std::vector<Channel> channels;
  std::vector<ChannelIntegral> parts;
  // For unweighting; costly_threshold is the bound on the weight.
  std::vector<Roulette> bounds;
  Folding folding = {1, 1, 1};
  std::uint64_t non_finite = 0;
  // If not, a few weights or one iteration still stood out at the end. The errors allow for that.
  bool converged = true;
  // Where the sampled function has a bias as a factor, the caller adds the parts without it.
  std::vector<ChannelIntegral> unbiased_parts{};
  // Of each channel's function, if `scale` has given it one. The parts include it, the bounds not.
  std::vector<double> factors{};

  void scale(const std::vector<double>& by_channel);
  ChannelIntegral total() const;
  const std::vector<ChannelIntegral>& true_parts() const {
    return unbiased_parts.empty() ? parts : unbiased_parts;
  }
  ChannelIntegral true_total() const;
};

struct IntegratorOptions {
  std::uint64_t seed = 1;
  double accuracy = 0.002;
  std::optional<Folding> folding;  // measured and chosen if unset
  Scheduler::Report report;
  // Is told how many operations are thought to remain.
  std::function<void(double operations)> forecast;
  bool finds_bounds = true;       // good ones, which only events need
  Ranks ranks{};                  // each calls integrate, and gets the same result
  std::uint64_t first_stage = 0;  // of the random numbers
};

Integral integrate(const std::vector<Shape>& shapes, const LocalIntegrand& integrand,
                   const IntegratorOptions& options);

}  // namespace mcdelta::sampling
