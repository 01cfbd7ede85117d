// What the real emissions of a point came to, held from its evaluation until it is an event, so
// that its uncertainty weights need no amplitude again.
#pragma once

#include <span>
#include <vector>

#include "integrand/point_packs_lanes.hpp"

namespace mcdelta::integrand::inline MCDELTA_LANES {

class HeldEmissions {
 public:
  void start_batch() {
    batch_.clear();
    width_ = 0;
  }

  // For each pack of the batch in turn. A very fine folding would take too much memory.
  void add_pack(std::span<const Pack> values) {
    constexpr std::size_t kMostValues = 1024;
    if (values.size() > kMostValues) return;
    width_ = values.size();
    batch_.insert(batch_.end(), values.begin(), values.end());
  }

  // The batch's point becomes this event of its channel, and the last one so far.
  void hold(std::size_t point, std::size_t event) {
    held_width_ = width_;
    held_.resize((event + 1) * width_);
    for (std::size_t v = 0; v < width_; ++v) {
      held_[event * width_ + v] = lanes(batch_[point / kLanes * width_ + v])[point % kLanes];
    }
  }

  // Those of `count` events from `first` on, or none if they were not held.
  std::span<const Pack> pack(std::size_t first, std::size_t count) {
    pack_.resize(held_width_);
    for (std::size_t v = 0; v < held_width_; ++v) {
      pack_[v] =
          fill_lanes(count, [&](std::size_t i) { return held_[(first + i) * held_width_ + v]; });
    }
    return pack_;
  }

 private:
  std::size_t width_ = 0, held_width_ = 0;  // values for a point
  std::vector<Pack> batch_, pack_;
  std::vector<double> held_;
};

}  // namespace mcdelta::integrand::inline MCDELTA_LANES
