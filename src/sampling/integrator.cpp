#include "sampling/integrator.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/precondition.hpp"
#include "sampling/adaptation.hpp"
#include "sampling/auto_folding.hpp"
#include "sampling/bounds.hpp"
#include "sampling/sum_blocks.hpp"

namespace mcdelta::sampling {
namespace {

// An integral that cancels to less than this share of that of |value| gets the error of one that
// does not. The work would otherwise have no bound.
constexpr double kLeastNetShare = 0.18;

// Where the weights have a long tail, each iteration finds larger ones, and that would never end.
constexpr int kMostIterationsForBounds = 2;

// An error is not believed while one weight has this share of the variance, or while the last
// iteration is this many errors from those before it. Each doubt doubles the channel's points.
constexpr double kMostShareOfVariance = 0.25;
constexpr double kMostPull = 4;
constexpr int kMostDoubts = 3;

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

// What a channel's variance may lack, where its error is in doubt; else zero. `variance` is that of
// its group, and `earlier` its integral before the last iteration.
double doubt_of(const Tally& all, const Tally& last, const ChannelIntegral& earlier,
                double variance) {
  const double outlier = std::pow(all.largest / all.trials, 2);
  double doubt = outlier > kMostShareOfVariance * variance ? outlier : 0;
  const double earlier_trials = all.trials - last.trials;
  if (earlier_trials == 0 || last.trials < 0.5 * earlier_trials) return doubt;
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
    if (options_.finds_bounds) add_headroom(integral_, tallies_);
    const double doubt = std::accumulate(doubts_.begin(), doubts_.end(), 0.0);
    integral_.converged = doubt <= kMostShareOfVariance * allowed_variance() &&
                          std::ranges::all_of(integral_.channels, &Channel::is_learnt);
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
    const std::vector<ChannelIntegral> earlier = integral_.parts;
    std::map<int, double> variances;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      tallies_[c] += more[c];
      integral_.parts[c] = tallies_[c].integral();
      integral_.non_finite += more[c].non_finite;
      variances[channels[c].shape.group] += integral_.parts[c].variance;
    }
    for (std::size_t c = 0; c < channels.size(); ++c) {
      doubts_[c] = doubt_of(tallies_[c], more[c], earlier[c], variances[channels[c].shape.group]);
    }
    integral_.bounds = find_bounds(integral_, tallies_);
  }

  std::vector<Work> next_work() {
    const std::vector<Channel>& channels = integral_.channels;
    const ChannelIntegral total = integral_.total();
    if (total.variance > allowed_variance())
      return more_work(channels, tallies_, allowed_variance(), options_);
    const bool for_bounds =
        options_.finds_bounds && iterations_for_bounds_++ < kMostIterationsForBounds;
    const std::vector<double> wanted =
        for_bounds ? trials_for_bounds(integral_, tallies_) : std::vector<double>(channels.size());
    std::vector<Work> work;
    double remaining = 0;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      double trials = wanted[c];
      if (doubts_[c] > 0 && doubted_[c] < kMostDoubts) {
        ++doubted_[c];
        trials = std::max(trials, tallies_[c].trials);
      }
      work.push_back(work_for(channels[c], trials));
      remaining += trials * work.back().cost;
    }
    if (options_.forecast) options_.forecast(remaining);
    return work;
  }

  Integral& integral_;
  Scheduler& scheduler_;
  const IntegratorOptions& options_;
  std::vector<Tally> tallies_;
  std::vector<double> doubts_;
  std::vector<int> doubted_;  // how often
  int iterations_for_bounds_ = 0;
};

}  // namespace

void Integral::scale(const std::vector<double>& by_channel) {
  MCDELTA_EXPECT(factors.empty() && by_channel.size() == parts.size());
  factors = by_channel;
  for (std::vector<ChannelIntegral>* list : {&parts, &unbiased_parts}) {
    for (std::size_t c = 0; c < list->size(); ++c) {
      ChannelIntegral& part = (*list)[c];
      part.value *= factors[c];
      part.negative *= factors[c];
      part.variance *= factors[c] * factors[c];
    }
  }
}

ChannelIntegral Integral::total() const {
  ChannelIntegral sum;
  for (const ChannelIntegral& part : parts) sum += part;
  return sum;
}

ChannelIntegral Integral::true_total() const {
  ChannelIntegral sum;
  for (const ChannelIntegral& part : true_parts()) sum += part;
  return sum;
}

Integral integrate(const std::vector<Shape>& shapes, const LocalIntegrand& integrand,
                   const IntegratorOptions& options) {
  MCDELTA_EXPECT(options.accuracy > 0 &&
                 (!options.folding || std::ranges::min(*options.folding) > 0));
  Scheduler scheduler(options.seed, integrand, options.report, options.ranks, options.first_stage);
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
