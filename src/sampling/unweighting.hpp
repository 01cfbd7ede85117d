// Points of equal weight, in chunks that are independent and each a fair sample of all channels.
//
// A channel gets trials in proportion to its bound, so its share of the points is exact whatever
// the errors of the integrals. A point above its bound is kept more than once, without bias
// up to kMostCopies times; what lies above even that is counted.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sampling/integrator.hpp"

namespace mcdelta::sampling {

inline constexpr int kMostCopies = 5;

// Sums over the trials, of weights in units of their bounds.
struct ChunkCounts {
  double size = 0;  // what the integral expects of `absolute`
  double net = 0, absolute = 0, squares = 0;
  double above_bound = 0;  // the part of `absolute` that lies above the bounds
  double cut_off = 0;      // and above kMostCopies times those
  std::uint64_t non_finite = 0;

  void operator+=(const ChunkCounts& other) {
    size += other.size;
    net += other.net;
    absolute += other.absolute;
    squares += other.squares;
    above_bound += other.above_bound;
    cut_off += other.cut_off;
    non_finite += other.non_finite;
  }
};

// One thread's workspace.
class Unweighter {
 public:
  // Gets the points of one channel and their signs, each +1 or -1.
  using Sink =
      std::function<void(int channel, std::span<const Point>, std::span<const double> signs)>;

  Unweighter(const Integral& integral, Integrand& integrand)
      : integral_(integral), integrand_(integrand) {}

  // About `size` points, channel by channel: the caller must shuffle them.
  ChunkCounts draw_chunk(double size, RandomStream& random, const Sink& sink);

 private:
  void keep(double bound, RandomStream& random, ChunkCounts& counts);

  const Integral& integral_;
  Integrand& integrand_;
  Batch batch_;
  std::vector<Point> points_;
  std::vector<double> signs_;
};

// The same on every platform, which std::shuffle is not.
template <class T>
void shuffle(std::span<T> items, RandomStream& random) {
  for (std::size_t i = items.size(); i > 1; --i) {
    std::swap(items[i - 1], items[static_cast<std::size_t>(random() * static_cast<double>(i))]);
  }
}

}  // namespace mcdelta::sampling
