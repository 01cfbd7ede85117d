// Counter-based random numbers (Philox; Salmon, Moraes, Dror and Shaw, SC11). A stream is a pure
// function of its key, so results do not depend on which thread draws it, or when.
#pragma once

#include <array>
#include <cstdint>

namespace mcdelta {

struct StreamKey {
  std::uint64_t seed = 0;
  std::uint64_t stage = 0;
  std::uint64_t channel = 0;
  std::uint64_t block = 0;
};

class RandomStream {
 public:
  explicit RandomStream(const StreamKey& key) : key_(key) {}

  // Uniform in (0, 1), in steps of 2^-32; never 0 or 1.
  double operator()() {
    if (next_ == kBuffered) refill();
    return buffer_[next_++];
  }

  void fill(double* values, int count);

 private:
  static constexpr int kBuffered = 8;
  void refill();
  void draw(double* eight);

  StreamKey key_;
  std::uint64_t counter_ = 0;
  std::array<double, kBuffered> buffer_{};
  int next_ = kBuffered;
};

}  // namespace mcdelta
