// The knots of a table in a positive variable, with a search for the interval around a value that
// takes constant time however the knots are spaced.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace mcdelta {

class Knots {
 public:
  // At least two positive, finite values that never fall. A repeated value marks a discontinuity.
  explicit Knots(std::vector<double> values);

  const std::vector<double>& values() const { return values_; }
  int size() const { return static_cast<int>(values_.size()); }
  double operator[](int i) const { return values_[i]; }
  double front() const { return values_.front(); }
  double back() const { return values_.back(); }

  // The last knot at or below a value in [front(), back()]; for back() itself, the one before.
  int interval(double value) const {
    int i = first_interval_[bucket(value)];
    i += static_cast<int>(value >= upper_ends_[i]);
    while (value >= upper_ends_[i]) ++i;
    return i;
  }

  bool operator==(const Knots& other) const { return values_ == other.values_; }

 private:
  // The bits of a positive double rise with it, much as its logarithm does.
  std::uint64_t bucket(double value) const {
    return (std::bit_cast<std::uint64_t>(value) - origin_) >> shift_;
  }

  std::vector<double> values_;
  std::vector<double> upper_ends_;  // of each interval; the last is infinite
  std::vector<std::uint32_t> first_interval_;
  std::uint64_t origin_ = 0;
  int shift_ = 0;
};

}  // namespace mcdelta
