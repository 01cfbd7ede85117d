// How many one-loop points a run has evaluated, and how they fared.
#pragma once

#include <cstdint>

namespace mcdelta::loop {

struct Counts {
  std::uint64_t points = 0;
  std::uint64_t rescued = 0;  // done again in higher precision
  std::uint64_t failed = 0;   // still inaccurate after that

  void operator+=(const Counts& other) {
    points += other.points;
    rescued += other.rescued;
    failed += other.failed;
  }
  bool operator==(const Counts&) const = default;
};

}  // namespace mcdelta::loop
