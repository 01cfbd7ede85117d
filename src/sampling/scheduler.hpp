// Spreads the trials of all channels over the threads, in blocks that each have their own random
// stream. Results are joined in the order of the blocks, so the number of threads changes nothing.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "sampling/channel.hpp"

namespace mcdelta::sampling {

struct Work {
  std::int64_t trials = 0;
  double cost = 1;      // of a trial
  double survival = 1;  // the share of trials that is kept in memory
};

struct Block {
  int channel;
  std::int64_t trials;
  RandomStream random;
  Integrand& integrand;
  Batch& batch;
};

class Scheduler {
 public:
  // Is told the operations that have been done, from any thread.
  using Report = std::function<void(double operations)>;

  // Stage 0 is the generation of events. Each call of sum_blocks takes the next one after `stage`.
  Scheduler(std::uint64_t seed, LocalIntegrand integrand, Report report, std::uint64_t stage = 0)
      : seed_(seed), stage_(stage), integrand_(std::move(integrand)), report_(std::move(report)) {}

  // For each channel, the sum by += of what `function` returns for its blocks.
  template <class Result, class Function>
  std::vector<Result> sum_blocks(const std::vector<Work>& work, const Function& function) {
    std::vector<Result> sums(work.size());
    run(work, [&](Block& block) -> Finish {
      return [&sum = sums[block.channel], result = Result(function(block))] { sum += result; };
    });
    return sums;
  }

 private:
  using Finish = std::function<void()>;
  void run(const std::vector<Work>& work, const std::function<Finish(Block&)>& function);

  std::uint64_t seed_;
  std::uint64_t stage_;
  LocalIntegrand integrand_;
  Report report_;
};

}  // namespace mcdelta::sampling
