#include "sampling/adaptation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "sampling/sum_blocks.hpp"

namespace mcdelta::sampling {
namespace {

constexpr int kRounds = 7;
constexpr int kFoldRounds = 3;
constexpr double kRarity = 3;

// The first rounds look for the bulk of the weight, and the last ones flatten its tail.
int power_in(int round, int rounds) { return 2 * round < rounds ? 1 : 2; }

struct BinSums {
  std::array<Grid::PerBin, kMostDimensions> bins{};
  double size = 0;  // the sum of |weight|
  double sum = 0, sum2 = 0;

  void add(std::span<const Grid> grids, std::span<const double> x, double weight, int power) {
    if (weight == 0) return;
    const double value = power == 1 ? std::abs(weight) : weight * weight;
    for (std::size_t d = 0; d < grids.size(); ++d) bins[d][grids[d].bin(x[d])] += value;
    size += std::abs(weight);
    sum += value;
    sum2 += value * value;
  }

  void operator+=(const BinSums& other) {
    for (int d = 0; d < kMostDimensions; ++d) {
      std::ranges::transform(bins[d], other.bins[d], bins[d].begin(), std::plus());
    }
    size += other.size;
    sum += other.sum;
    sum2 += other.sum2;
  }

  void refine(std::span<Grid> grids, int power) const {
    for (std::size_t d = 0; d < grids.size(); ++d)
      grids[d].refine(bins[d], power, sum * sum / sum2);
  }

  template <class Archive>
  void serialize(Archive& archive) {
    archive(as_is(*this));
  }
};

std::vector<double> normalised(std::vector<double> sizes) {
  const double total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
  for (double& size : sizes)
    size = total > 0 ? size / total : 1.0 / static_cast<double>(sizes.size());
  return sizes;
}

// The grids follow the estimate where there is one, and else the value.
BinSums sample_grids(const Channel& channel, Block& block, int power) {
  BinSums sums;
  if (channel.has_estimate()) {
    block.batch.estimate(channel, block.channel, static_cast<int>(block.trials), block.random,
                         block.integrand);
  } else {
    block.batch.run(channel, block.channel, block.trials, {}, block.random, block.integrand);
  }
  for (const Point& point : block.batch.points) {
    sums.add(channel.grids, point.x,
             point.jacobian * (channel.has_estimate() ? point.estimate : point.plain), power);
  }
  return sums;
}

void adapt_folds(std::vector<Channel>& channels, const std::vector<double>& shares,
                 Scheduler& scheduler) {
  for (int round = 0; round < kFoldRounds; ++round) {
    std::vector<Work> work;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      work.push_back(work_for_values(channels[c], kRarity,
                                     channels[c].has_folds() ? 64 + 4000 * shares[c] : 0));
    }
    const int power = power_in(round, kFoldRounds);
    const auto sums = sum_blocks<BinSums>(scheduler, work, [&](Block& block) {
      const Channel& channel = channels[block.channel];
      block.batch.run(channel, block.channel, block.trials, roulette_for_values(channel, kRarity),
                      block.random, block.integrand);
      const Folds folds{channel.folding, &channel.fold_grids};
      BinSums result;
      for (const Point& point : block.batch.points) {
        const std::array<double, 3> x = {folds.at(point, 0, 0).x, folds.at(point, 1, 0).x,
                                         folds.at(point, 2, 0).x};
        result.add(channel.fold_grids, x, point.folded / point.estimate, power);
      }
      return result;
    });
    for (std::size_t c = 0; c < channels.size(); ++c) sums[c].refine(channels[c].fold_grids, power);
  }
}

struct Points {
  std::vector<Point> all;
  void operator+=(const Points& other) {
    all.insert(all.end(), other.all.begin(), other.all.end());
  }

  template <class Archive>
  void serialize(Archive& archive) {
    carry_list(archive, all);
  }
};

void fit_channel(Channel& channel, const std::vector<Point>& points) {
  if (points.empty()) return;
  if (channel.has_costly_part()) channel.fit = Fit(channel.grids, points);
  double ratio = 0;
  double error = 0;
  for (const Point& point : points) {
    const double costly = channel.has_costly_part() ? point.costly : 0;
    ratio += (point.plain + point.folded + costly) / point.estimate;
    error += std::abs(costly - point.carrier * channel.fit(channel.grids, point)) / point.estimate;
  }
  const auto count = static_cast<double>(points.size());
  channel.typical_ratio = ratio / count;
  if (channel.has_costly_part()) channel.fit_margin = 0.02 + 4 * error / count;
}

void fit_costly_parts(std::vector<Channel>& channels, const std::vector<double>& shares,
                      Scheduler& scheduler) {
  std::vector<Work> work;
  for (std::size_t c = 0; c < channels.size(); ++c) {
    const Channel& channel = channels[c];
    work.push_back(
        work_for_values(channel, kRarity, channel.has_estimate() ? 48 + 600 * shares[c] : 0));
    work.back().cost += channel.shape.costly_cost / kRarity;
  }
  const auto points = sum_blocks<Points>(scheduler, work, [&](Block& block) {
    const Channel& channel = channels[block.channel];
    block.batch.run(channel, block.channel, block.trials, {kRarity * channel.mean_estimate, 0},
                    block.random, block.integrand);
    return Points{block.batch.points};
  });
  for (std::size_t c = 0; c < channels.size(); ++c) fit_channel(channels[c], points[c].all);
}

}  // namespace

Roulette roulette_for_values(const Channel& channel, double rarity) {
  return {rarity * channel.mean_estimate, std::numeric_limits<double>::infinity()};
}

Work work_for_values(const Channel& channel, double rarity, double values) {
  return {static_cast<std::int64_t>(rarity * values),
          channel.shape.estimate_cost + channel.value_cost() / rarity, 1 / rarity};
}

std::vector<double> adapt_grids(std::vector<Channel>& channels, Scheduler& scheduler) {
  std::vector<double> sizes(channels.size());
  for (int round = 0; round < kRounds; ++round) {
    const std::vector<double> shares = normalised(sizes);
    std::vector<Work> work;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      const Channel& channel = channels[c];
      const double trials =
          channel.shape.dimensions *
          (64 + (channel.has_estimate() ? 1500 : 1000) * (round + 1) * std::sqrt(shares[c]));
      work.push_back({static_cast<std::int64_t>(trials),
                      channel.has_estimate() ? channel.shape.estimate_cost : channel.value_cost()});
    }
    const int power = power_in(round, kRounds);
    const auto sums = sum_blocks<BinSums>(scheduler, work, [&](Block& block) {
      return sample_grids(channels[block.channel], block, power);
    });
    for (std::size_t c = 0; c < channels.size(); ++c) {
      sums[c].refine(channels[c].grids, power);
      sizes[c] = sums[c].size / static_cast<double>(work[c].trials);
    }
  }
  for (std::size_t c = 0; c < channels.size(); ++c) channels[c].mean_estimate = sizes[c];
  return normalised(sizes);
}

std::vector<double> adapt(std::vector<Channel>& channels, Scheduler& scheduler) {
  std::vector<double> shares = adapt_grids(channels, scheduler);
  adapt_folds(channels, shares, scheduler);
  fit_costly_parts(channels, shares, scheduler);
  return shares;
}

}  // namespace mcdelta::sampling
