#include "core/knots.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

namespace mcdelta {

Knots::Knots(std::vector<double> values) : values_(std::move(values)) {
  if (size() < 2 || !(front() > 0) || !std::isfinite(back()) || !std::ranges::is_sorted(values_)) {
    throw std::logic_error("knots must be positive, finite and sorted");
  }
  upper_ends_.assign(values_.begin() + 1, values_.end());
  upper_ends_.back() = std::numeric_limits<double>::infinity();

  // With so many buckets, one seldom holds two knots.
  const std::uint64_t most_buckets = 32 * values_.size();
  origin_ = std::bit_cast<std::uint64_t>(front());
  while (bucket(back()) >= most_buckets) ++shift_;
  std::uint32_t i = 0;
  for (std::uint64_t b = 0; b <= bucket(back()); ++b) {
    while (std::bit_cast<double>(origin_ + (b << shift_)) >= upper_ends_[i]) ++i;
    first_interval_.push_back(i);
  }
}

}  // namespace mcdelta
