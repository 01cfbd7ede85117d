#include "sampling/adaptation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include "sampling/sum_blocks.hpp"

namespace mcdelta::sampling {
namespace {

constexpr int kRounds = 7;
constexpr int kMostRounds = 14;
constexpr int kFoldRounds = 3;
constexpr double kRarity = 3;

// The first rounds look for the bulk of the weight, and the last ones flatten its tail.
int power_in(int round, int rounds) { return 2 * round < rounds ? 1 : 2; }

struct BinSums {
  std::array<Grid::PerBin, kMostDimensions> bins{};
  double size = 0, size2 = 0;  // the sums of |weight| and of its square
  double sum = 0, sum2 = 0;

  void add(std::span<const Grid> grids, std::span<const double> x, double weight, int power) {
    if (weight == 0) return;
    const double value = power == 1 ? std::abs(weight) : weight * weight;
    for (std::size_t d = 0; d < grids.size(); ++d) bins[d][grids[d].bin(x[d])] += value;
    size += std::abs(weight);
    size2 += weight * weight;
    sum += value;
    sum2 += value * value;
  }

  void operator+=(const BinSums& other) {
    for (int d = 0; d < kMostDimensions; ++d) {
      std::ranges::transform(bins[d], other.bins[d], bins[d].begin(), std::plus());
    }
    size += other.size;
    size2 += other.size2;
    sum += other.sum;
    sum2 += other.sum2;
  }

  // The number of equal weights that would be as good as these.
  double effective_points() const { return size2 > 0 ? size * size / size2 : 0; }

  void refine(std::span<Grid> grids, int power) const {
    for (std::size_t d = 0; d < grids.size(); ++d)
      grids[d].refine(bins[d], power, sum * sum / sum2);
  }
};

// Each channel's share of its group.
std::vector<double> shares_of(const std::vector<Channel>& channels, std::vector<double> sizes) {
  std::map<int, std::pair<double, double>> groups;  // their sizes, and their numbers of channels
  for (std::size_t c = 0; c < sizes.size(); ++c) {
    auto& [total, count] = groups[channels[c].shape.group];
    total += sizes[c];
    ++count;
  }
  for (std::size_t c = 0; c < sizes.size(); ++c) {
    const auto [total, count] = groups[channels[c].shape.group];
    sizes[c] = total > 0 ? sizes[c] / total : 1 / count;
  }
  return sizes;
}

// How one channel's grids are getting on. Grids that follow a few large weights would close in on
// the first corner that they find. So a channel with too few gets more points, and more rounds.
class Learning {
 public:
  std::int64_t trials(const Channel& channel, double share) const {
    if (rounds_ >= kRounds) return 0;
    const double for_a_dimension =
        64 + (channel.has_estimate() ? 1500 : 1000) * (rounds_ + 1) * std::sqrt(share);
    return static_cast<std::int64_t>(effort_ * channel.shape.dimensions * for_a_dimension);
  }

  void learn(const BinSums& sums, double share, Channel& channel) {
    constexpr double kFewestPoints = 20;
    constexpr double kLeastShare = 1e-3;
    constexpr double kMostEffort = 16;
    const int power = power_in(rounds_, kRounds);
    const bool matters = share > kLeastShare || rounds_ == 0;
    channel.is_learnt = share < 30 * kLeastShare || sums.effective_points() > 0.5 * kFewestPoints;
    if (sums.effective_points() < kFewestPoints && matters && effort_ < kMostEffort) {
      effort_ *= 2;
      if (sums.effective_points() > 2) sums.refine(channel.grids, power);
      return;
    }
    sums.refine(channel.grids, power);
    if (sums.effective_points() > 10 * kFewestPoints || !matters)
      effort_ = std::max(effort_ / 2, 1.0);
    ++rounds_;
    if (rounds_ > 2 && share < 0.1 * kLeastShare) rounds_ = kRounds;
  }

  int rounds() const { return rounds_; }

 private:
  int rounds_ = 0;  // that had enough points
  double effort_ = 1;
};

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
    archive(all);
  }
};

void fit_channel(Channel& channel, const std::vector<Point>& points) {
  if (points.empty()) return;
  if (channel.has_costly_part()) channel.fit = Fit(channel.grids, points);
  double ratio = 0;
  double error = 0;
  double error2 = 0;
  for (const Point& point : points) {
    const double costly = channel.has_costly_part() ? point.costly : 0;
    ratio += (point.plain + point.folded + costly) / point.estimate;
    const double miss =
        (costly - point.carrier * channel.fit(channel.grids, point)) / point.estimate;
    error += std::abs(miss);
    error2 += miss * miss;
  }
  const auto count = static_cast<double>(points.size());
  channel.typical_ratio = ratio / count;
  if (!channel.has_costly_part()) return;
  // A fit that is seldom wrong, but then by much, would make copies of those points.
  channel.fit_margin = 0.02 + 4 * std::max(error / count, std::sqrt(error2 / count));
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
  std::vector<double> shares = shares_of(channels, sizes);
  std::vector<Learning> learning(channels.size());
  for (int round = 0; round < kMostRounds; ++round) {
    std::vector<Work> work;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      const Channel& channel = channels[c];
      work.push_back({learning[c].trials(channel, shares[c]),
                      channel.has_estimate() ? channel.shape.estimate_cost : channel.value_cost()});
    }
    const auto sums = sum_blocks<BinSums>(scheduler, work, [&](Block& block) {
      return sample_grids(channels[block.channel], block,
                          power_in(learning[block.channel].rounds(), kRounds));
    });
    for (std::size_t c = 0; c < channels.size(); ++c) {
      if (work[c].trials > 0) sizes[c] = sums[c].size / static_cast<double>(work[c].trials);
    }
    shares = shares_of(channels, sizes);
    for (std::size_t c = 0; c < channels.size(); ++c) {
      if (work[c].trials > 0) learning[c].learn(sums[c], shares[c], channels[c]);
    }
  }
  for (std::size_t c = 0; c < channels.size(); ++c) channels[c].mean_estimate = sizes[c];
  return shares;
}

std::vector<double> adapt(std::vector<Channel>& channels, Scheduler& scheduler) {
  std::vector<double> shares = adapt_grids(channels, scheduler);
  adapt_folds(channels, shares, scheduler);
  fit_costly_parts(channels, shares, scheduler);
  return shares;
}

}  // namespace mcdelta::sampling
