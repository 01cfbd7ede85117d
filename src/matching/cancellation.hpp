// matching.positive: each negative event of a sample cancels the positive event that is most like
// it. That is cell resampling (arXiv:2109.07851) for weights of one size. It moves weight only as
// far as the two events are apart, and never to another process.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "matching/hard_event.hpp"

namespace mcdelta::matching {

// Of negative events.
struct Cancelled {
  std::uint64_t moved = 0;
  std::uint64_t left_out = 0;      // their process had no positive event left
  double left_out_over_share = 0;  // the same, each over its process's share of the cross section

  void operator+=(const Cancelled& other) {
    moved += other.moved;
    left_out += other.left_out;
    left_out_over_share += other.left_out_over_share;
  }
};

// `order` lists events by their index, and keeps those that survive. `ratios` has, for each event
// in turn, its uncertainty weights over its own. What a pair leaves of those goes to the nearest
// survivor, so that their sums stay as they are.
Cancelled cancel_negative_events(std::span<const HardEvent> events, std::span<const double> signs,
                                 std::span<const double> process_shares, std::span<double> ratios,
                                 std::vector<std::size_t>& order);

}  // namespace mcdelta::matching
