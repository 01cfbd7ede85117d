#include "sampling/auto_folding.hpp"

#include <algorithm>

#include "sampling/adaptation.hpp"

namespace mcdelta::sampling {
namespace {

constexpr std::array<Folding, 4> kLadder = {{{1, 1, 1}, {2, 2, 1}, {4, 2, 1}, {4, 4, 1}}};

// Folding stops once this share of the folded events is negative: removing the rest would save
// little more than 1% of a simulation.
constexpr double kNegligibleShare = 0.003;

struct Signs {
  double negative = 0, absolute = 0;
  void operator+=(const Signs& other) {
    negative += other.negative;
    absolute += other.absolute;
  }
};

double negative_share(const std::vector<Channel>& channels, const std::vector<double>& shares,
                      Scheduler& scheduler) {
  constexpr double kTrialsForAValue = 3;
  std::vector<Work> work;
  for (std::size_t c = 0; c < channels.size(); ++c) {
    work.push_back(work_for_values(channels[c], kTrialsForAValue,
                                   channels[c].has_folds() ? 8 + 1500 * shares[c] : 0));
  }
  const auto signs = scheduler.sum_blocks<Signs>(work, [&](Block& block) {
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
  for (const Folding& folding : kLadder) {
    for (Channel& channel : channels) channel.folding = folding;
    if (folding == kLadder.back() ||
        negative_share(channels, shares, scheduler) < kNegligibleShare) {
      return folding;
    }
  }
  return kLadder.back();
}

}  // namespace mcdelta::sampling
