// Spreads the trials of all channels over threads and ranks, in blocks that each have their own
// random stream. Results are joined in the order of the blocks, so their number changes nothing.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "sampling/channel.hpp"
#include "sampling/ranks.hpp"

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
  // Is told the operations that have been done, on the first rank, by one thread at a time.
  using Report = std::function<void(double operations)>;

  // Stage 0 is the generation of events. Each call of run takes the next one after `stage`.
  Scheduler(std::uint64_t seed, LocalIntegrand integrand, Report report, Ranks ranks = {},
            std::uint64_t stage = 0)
      : seed_(seed),
        stage_(stage),
        integrand_(std::move(integrand)),
        report_(std::move(report)),
        ranks_(ranks) {}

  // The first rank takes what is computed for each block. sum_blocks.hpp is the way to call it.
  void run(const std::vector<Work>& work, const std::function<std::string(Block&)>& compute,
           const std::function<void(int channel, std::string)>& take);

  const Ranks& ranks() const { return ranks_; }

 private:
  std::uint64_t seed_;
  std::uint64_t stage_;
  LocalIntegrand integrand_;
  Report report_;
  Ranks ranks_;
};

}  // namespace mcdelta::sampling
