#include "sampling/integrator.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "sampling/adaptation.hpp"
#include "sampling/auto_folding.hpp"
#include "sampling/sum_blocks.hpp"
#include "sampling/tail.hpp"

namespace mcdelta::sampling {
namespace {

// The share of the integral of |value| that may lie above the bounds in the integration's points.
constexpr double kExcessShare = 3e-4;

// An integral that cancels to less than this share of that of |value| gets the error of one that
// does not. The work would otherwise have no bound.
constexpr double kLeastNetShare = 0.18;

// Whatever the accuracy, the integration goes on until one event in this many lies above all the
// weights that its channel's bound has seen.
constexpr double kEventsForASurprise = 500;

// An error is not believed while one weight has this share of the variance, or while the last
// iteration is this many errors from those before it. Each doubt doubles the channel's points.
constexpr double kMostShareOfVariance = 0.25;
constexpr double kMostPull = 4;
constexpr int kMostDoubts = 3;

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

// A step is worth taking for a share of the points that falls with the root of its cost.
struct Rarities {
  explicit Rarities(const Channel& channel) {
    if (!channel.has_estimate()) return;
    value = std::clamp(std::sqrt(channel.value_cost() / channel.shape.estimate_cost), 1.0, 30.0);
    costly = std::clamp(2 * std::sqrt(channel.shape.costly_cost / channel.value_cost()), 1.0, 30.0);
  }
  double value = 1, costly = 1;
};

Work work_for(const Channel& channel, double trials) {
  const Rarities rarities(channel);
  Work work = work_for_values(channel, rarities.value, std::ceil(trials / rarities.value));
  work.cost += channel.shape.costly_cost / (rarities.value * rarities.costly);
  return work;
}

// Each step adds only its difference from the one before, so a roulette adds little variance.
Tally measure(const Channel& channel, Block& block) {
  const Rarities rarities(channel);
  const double threshold = rarities.value * channel.mean_estimate;
  Batch& batch = block.batch;
  batch.run(channel, block.channel, block.trials, {threshold, rarities.costly * threshold},
            block.random, block.integrand);
  const double k = channel.typical_ratio;
  Tally tally;
  tally.trials = static_cast<double>(block.trials);
  tally.sum = k * batch.dropped_sum;
  tally.sum2 = k * k * batch.dropped_sum2;
  tally.values = batch.survivors.size();
  tally.non_finite = batch.non_finite;
  for (const Survivor& s : batch.survivors) {
    const double term = k * s.estimate + s.first_factor * (s.predicted - k * s.estimate +
                                                           s.second_factor * s.correction);
    tally.sum += term;
    tally.sum2 += term * term;
    tally.largest = std::max(tally.largest, std::abs(term));
    const double below = std::max(-s.predicted, 0.0);
    const double truly_below = std::max(-s.predicted - s.correction, 0.0);
    tally.negative += s.first_factor * (below + s.second_factor * (truly_below - below));
    tally.weights.add(s.ceiling, s.first_factor);
    if (s.estimate == 0) continue;
    const double relative = s.estimate / channel.mean_estimate;
    tally.ratios.add(s.ceiling / relative, s.first_factor * relative);
  }
  return tally;
}

std::vector<Work> first_work(const std::vector<Channel>& channels,
                             const std::vector<double>& shares) {
  std::vector<Work> work;
  for (std::size_t c = 0; c < channels.size(); ++c) {
    const Channel& channel = channels[c];
    // Enough to see the tail of the weights, which is long only where no estimate guides them.
    const double values =
        channel.has_estimate() ? 128 + 4000 * shares[c] : 512 + 200000 * shares[c];
    work.push_back(work_for(channel, values * Rarities(channel).value));
  }
  return work;
}

// The trials that reach the variance at the least cost, but never many more than are known.
std::vector<Work> more_work(const std::vector<Channel>& channels, const std::vector<Tally>& tallies,
                            double variance, const IntegratorOptions& options) {
  double effort = 0;
  for (std::size_t c = 0; c < channels.size(); ++c) {
    effort += std::sqrt(tallies[c].spread2() * work_for(channels[c], 1).cost);
  }
  std::vector<Work> work;
  double remaining = 0;
  for (std::size_t c = 0; c < channels.size(); ++c) {
    const double cost = work_for(channels[c], 1).cost;
    const double needed = 1.05 * std::sqrt(tallies[c].spread2() / cost) * effort / variance;
    const double more = std::max(needed - tallies[c].trials, 0.0);
    remaining += more * cost;
    work.push_back(work_for(channels[c], std::min(more, 3 * tallies[c].trials)));
  }
  if (options.forecast) options.forecast(remaining);
  return work;
}

std::vector<Roulette> find_bounds(const Integral& integral, const std::vector<Tally>& tallies) {
  std::vector<BoundRequest> requests;
  for (std::size_t c = 0; c < tallies.size(); ++c) {
    const Channel& channel = integral.channels[c];
    const double trial_cost =
        channel.has_estimate() ? channel.shape.estimate_cost : channel.value_cost();
    requests.push_back({&tallies[c].weights, tallies[c].trials, trial_cost});
    requests.push_back({&tallies[c].ratios, tallies[c].trials, channel.value_cost()});
  }
  const std::vector<double> found =
      cheapest_bounds(requests, kExcessShare * integral.total().absolute());
  std::vector<Roulette> bounds;
  for (std::size_t c = 0; c < tallies.size(); ++c) {
    const double weight = found[2 * c];
    const double ratio = found[2 * c + 1];
    bounds.push_back({ratio > 0 ? weight * integral.channels[c].mean_estimate / ratio : 0, weight});
  }
  return bounds;
}

// With v values for an event and n values seen, a channel surprises in v / n of the events. The sum
// of that is least, at a given cost, for n in proportion to the root of v over the cost.
std::vector<double> trials_for_bounds(const Integral& integral, const std::vector<Tally>& tallies) {
  const double absolute = integral.total().absolute();
  std::vector<double> roots(tallies.size());
  double sum = 0;
  double surprises = 0;
  for (std::size_t c = 0; c < tallies.size(); ++c) {
    const Channel& channel = integral.channels[c];
    const Roulette& bound = integral.bounds[c];
    if (!(bound.costly_threshold > 0 && absolute > 0)) continue;
    double values = bound.costly_threshold / absolute;
    if (channel.has_estimate()) values *= std::min(channel.mean_estimate / bound.estimate_threshold, 1.0);
    roots[c] = std::sqrt(values / channel.value_cost());
    sum += roots[c] * channel.value_cost();
    surprises += values / static_cast<double>(tallies[c].values);
  }
  std::vector<double> trials(tallies.size());
  if (surprises * kEventsForASurprise <= 1) return trials;
  for (std::size_t c = 0; c < tallies.size(); ++c) {
    if (roots[c] == 0) continue;
    const double needed = 1.1 * kEventsForASurprise * roots[c] * sum;
    trials[c] = std::clamp(needed / static_cast<double>(tallies[c].values) - 1, 0.0, 3.0) * tallies[c].trials;
  }
  return trials;
}

// What a channel's variance may lack, where its error is in doubt; else zero. `variance` is that of
// its group.
double doubt_of(const Tally& before, const Tally& last, double variance) {
  Tally all = before;
  all += last;
  const double outlier = std::pow(all.largest / all.trials, 2);
  double doubt = outlier > kMostShareOfVariance * variance ? outlier : 0;
  if (before.trials == 0 || last.trials < 0.5 * before.trials) return doubt;
  const ChannelIntegral earlier = before.integral();
  const ChannelIntegral later = last.integral();
  const double jump2 = std::pow(later.value - earlier.value, 2);
  if (jump2 > kMostPull * kMostPull * (earlier.variance + later.variance) && jump2 > variance)
    doubt = std::max(doubt, jump2);
  return doubt;
}

// Iterates until the error is small enough, is believed, and the bounds are known.
class Iterations {
 public:
  Iterations(Integral& integral, Scheduler& scheduler, const IntegratorOptions& options)
      : integral_(integral),
        scheduler_(scheduler),
        options_(options),
        tallies_(integral.channels.size()),
        doubts_(tallies_.size()),
        doubted_(tallies_.size()) {
    integral.parts.resize(tallies_.size());
  }

  void run(std::vector<Work> work) {
    while (std::ranges::any_of(work, [](const Work& one) { return one.trials > 0; })) {
      add(work);
      work = next_work();
    }
    for (std::size_t c = 0; c < tallies_.size(); ++c) integral_.parts[c].variance += doubts_[c];
    const double doubt = std::accumulate(doubts_.begin(), doubts_.end(), 0.0);
    integral_.converged = doubt <= kMostShareOfVariance * allowed_variance();
  }

 private:
  double allowed_variance() const {
    const ChannelIntegral total = integral_.total();
    return std::pow(
        options_.accuracy * std::max(std::abs(total.value), kLeastNetShare * total.absolute()), 2);
  }

  void add(const std::vector<Work>& work) {
    const std::vector<Channel>& channels = integral_.channels;
    const auto more = sum_blocks<Tally>(
        scheduler_, work, [&](Block& block) { return measure(channels[block.channel], block); });
    const std::vector<Tally> before = tallies_;
    std::map<int, double> variances;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      tallies_[c] += more[c];
      integral_.parts[c] = tallies_[c].integral();
      integral_.non_finite += more[c].non_finite;
      variances[channels[c].shape.group] += integral_.parts[c].variance;
    }
    for (std::size_t c = 0; c < channels.size(); ++c) {
      doubts_[c] = doubt_of(before[c], more[c], variances[channels[c].shape.group]);
    }
    integral_.bounds = find_bounds(integral_, tallies_);
  }

  std::vector<Work> next_work() {
    const std::vector<Channel>& channels = integral_.channels;
    const ChannelIntegral total = integral_.total();
    if (total.variance > allowed_variance())
      return more_work(channels, tallies_, allowed_variance(), options_);
    const std::vector<double> for_bounds = trials_for_bounds(integral_, tallies_);
    std::vector<Work> work;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      double trials = options_.finds_bounds ? for_bounds[c] : 0;
      if (doubts_[c] > 0 && doubted_[c] < kMostDoubts) {
        ++doubted_[c];
        trials = std::max(trials, tallies_[c].trials);
      }
      work.push_back(work_for(channels[c], trials));
    }
    return work;
  }

  Integral& integral_;
  Scheduler& scheduler_;
  const IntegratorOptions& options_;
  std::vector<Tally> tallies_;
  std::vector<double> doubts_;
  std::vector<int> doubted_;  // how often
};

}  // namespace

ChannelIntegral Integral::total() const {
  ChannelIntegral sum;
  for (const ChannelIntegral& part : parts) sum += part;
  return sum;
}

Integral integrate(const std::vector<Shape>& shapes, const LocalIntegrand& integrand,
                   const IntegratorOptions& options) {
  Scheduler scheduler(options.seed, integrand, options.report, options.ranks);
  Integral integral;
  std::vector<Channel>& channels = integral.channels;
  for (const Shape& shape : shapes) channels.emplace_back(shape);
  const std::vector<double> shares = adapt(channels, scheduler);
  integral.folding =
      options.folding ? *options.folding : choose_folding(channels, shares, scheduler);
  for (Channel& channel : channels) channel.folding = integral.folding;

  Iterations(integral, scheduler, options).run(first_work(channels, shares));
  return integral;
}

}  // namespace mcdelta::sampling
