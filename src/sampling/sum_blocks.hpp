// Adds up what the blocks of a scheduler give, in their order.
#pragma once

#include <vector>

#include "sampling/bytes.hpp"
#include "sampling/scheduler.hpp"

namespace mcdelta::sampling {

// For each channel, the sum by += of what `function` returns for its blocks; the same on all ranks.
template <class Result, class Function>
std::vector<Result> sum_blocks(Scheduler& scheduler, const std::vector<Work>& work,
                               const Function& function, const Result& zero = {}) {
  std::vector<Result> sums(work.size(), zero);
  scheduler.run(
      work, [&](Block& block) { return to_bytes<Result>(function(block)); },
      [&](int channel, std::string bytes) {
        Result result = zero;
        from_bytes(std::move(bytes), result);
        sums[channel] += result;
      });
  if (const Ranks& ranks = scheduler.ranks(); ranks.size() > 1) {
    std::vector<std::string> each;
    for (const Result& sum : sums) each.push_back(to_bytes(sum));
    from_bytes(ranks.broadcast(to_bytes(each)), each);
    for (std::size_t c = 0; c < sums.size(); ++c) from_bytes(std::move(each[c]), sums[c]);
  }
  return sums;
}

}  // namespace mcdelta::sampling
