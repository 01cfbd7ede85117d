#include "sampling/auto_folding.hpp"

#include <algorithm>

#include "sampling/adaptation.hpp"
#include "sampling/sum_blocks.hpp"

namespace mcdelta::sampling {
namespace {

// The azimuth matters where a cut depends on it.
constexpr std::array<Folding, 6> kLadder = {
    {{1, 1, 1}, {2, 2, 1}, {4, 2, 1}, {4, 2, 2}, {4, 4, 2}, {4, 4, 4}}};

// Removing this share of negative events would save little more than 1% of a simulation.
constexpr double kNegligibleShare = 0.003;

struct Signs {
  double negative = 0, absolute = 0;
  void operator+=(const Signs& other) {
    negative += other.negative;
    absolute += other.absolute;
  }

  template <class Archive>
  void serialize(Archive& archive) {
    archive(negative, absolute);
  }
};

constexpr double kTrialsForAValue = 3;

std::vector<Work> sample_for_signs(const std::vector<Channel>& channels,
                                   const std::vector<double>& shares) {
  std::vector<Work> work;
  for (std::size_t c = 0; c < channels.size(); ++c) {
    work.push_back(work_for_values(channels[c], kTrialsForAValue,
                                   channels[c].has_folds() ? 8 + 1500 * shares[c] : 0));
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
  std::vector<double> negative;
  for (const Folding& folding : kLadder) {
    for (Channel& channel : channels) channel.folding = folding;
    scheduler = start;
    negative.push_back(negative_share(channels, work, scheduler));
    if (negative.back() < kNegligibleShare) return folding;
  }
  const double enough = std::ranges::min(negative) + kNegligibleShare;
  return kLadder[std::ranges::find_if(negative, [&](double share) { return share < enough; }) -
                 negative.begin()];
}

}  // namespace mcdelta::sampling
