#include "sampling/auto_folding.hpp"

#include <algorithm>

#include "sampling/adaptation.hpp"
#include "sampling/sum_blocks.hpp"

namespace mcdelta::sampling {
namespace {

// Each step has twice the folds of the last.
constexpr std::array<Folding, 7> kLadder = {
    {{1, 1, 1}, {2, 1, 1}, {2, 2, 1}, {4, 2, 1}, {4, 4, 1}, {4, 4, 2}, {8, 4, 2}}};

// Removing this share of negative events would save less than 1% of a simulation.
constexpr double kNegligibleShare = 0.002;
// The more folds there are, the more of the time they take, and the more a step must gain.
constexpr double kLeastGainForAFold = 2e-4;

struct Signs {
  double negative = 0, absolute = 0;
  void operator+=(const Signs& other) {
    negative += other.negative;
    absolute += other.absolute;
  }
};

constexpr double kTrialsForAValue = 3;

std::vector<Work> sample_for_signs(const std::vector<Channel>& channels,
                                   const std::vector<double>& shares) {
  std::vector<Work> work;
  for (std::size_t c = 0; c < channels.size(); ++c) {
    // A few large weights decide the share, so cheap channels get more points.
    const double values =
        std::clamp(3e8 / std::max(channels[c].shape.fold_cost, 1.0), 4000.0, 30000.0);
    work.push_back(work_for_values(channels[c], kTrialsForAValue,
                                   channels[c].has_folds() ? 8 + values * shares[c] : 0));
  }
  return work;
}

double negative_share(const std::vector<Channel>& channels, const std::vector<Work>& work,
                      Scheduler& scheduler) {
  const auto signs = sum_blocks<Signs>(scheduler, work, [&](Block& block) {
    const Channel& channel = channels[block.channel];
    block.batch.run(channel, block.channel, block.trials,
                    roulette_for_values(channel, kTrialsForAValue), block.random, block.integrand);
    Signs result;
    for (const Survivor& survivor : block.batch.survivors) {
      const double weight = survivor.predicted * survivor.first_factor /
                            static_cast<double>(work[block.channel].trials);
      result += {std::max(-weight, 0.0), std::abs(weight)};
    }
    return result;
  });
  Signs total;
  for (const Signs& channel : signs) total += channel;
  return total.absolute > 0 ? total.negative / total.absolute : 0;
}

}  // namespace

Folding choose_folding(std::vector<Channel>& channels, const std::vector<double>& shares,
                       Scheduler& scheduler) {
  // Every step gets the same points, so that chance hardly enters their differences.
  const std::vector<Work> work = sample_for_signs(channels, shares);
  const Scheduler start = scheduler;
  double before = 1;
  for (std::size_t step = 0; step < kLadder.size(); ++step) {
    for (Channel& channel : channels) channel.folding = kLadder[step];
    scheduler = start;
    const double negative = negative_share(channels, work, scheduler);
    if (negative < kNegligibleShare) return kLadder[step];
    // The first step folds only one variable, and may gain nothing where the next does.
    const int folds = 1 << step;
    if (step > 1 && before - negative < kLeastGainForAFold * folds) return kLadder[step - 1];
    before = negative;
  }
  return kLadder.back();
}

}  // namespace mcdelta::sampling
