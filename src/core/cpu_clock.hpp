// The CPU time of all threads of this process.
#pragma once

#include <ctime>
#include <utility>

namespace mcdelta {

class CpuClock {
 public:
  // In seconds, since the last call.
  double lap() {
    const std::clock_t now = std::clock();
    return static_cast<double>(now - std::exchange(last_, now)) / CLOCKS_PER_SEC;
  }

 private:
  std::clock_t last_ = std::clock();
};

}  // namespace mcdelta
