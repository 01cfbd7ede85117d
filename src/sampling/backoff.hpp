// Waiting by polling, without taking a core from the threads that work.
#pragma once

#include <algorithm>
#include <chrono>
#include <thread>

namespace mcdelta::sampling {

// Each pause is a sixteenth of the time waited so far, up to a millisecond.
class Backoff {
 public:
  void pause() {
    const Clock::duration longest = std::chrono::milliseconds(1);
    std::this_thread::sleep_for(std::min((Clock::now() - start_) / 16, longest));
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace mcdelta::sampling
