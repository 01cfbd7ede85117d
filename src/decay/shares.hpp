// A choice among alternatives, each by its weight.
#pragma once

#include <algorithm>
#include <vector>

namespace mcdelta::decay {

class Shares {
 public:
  void clear() { sums_.clear(); }
  void add(double weight) { sums_.push_back(total() + weight); }
  double total() const { return sums_.empty() ? 0 : sums_.back(); }
  int size() const { return static_cast<int>(sums_.size()); }

  int choose(double uniform) const {
    const auto found = std::upper_bound(sums_.begin(), sums_.end() - 1, uniform * total());
    return static_cast<int>(found - sums_.begin());
  }

 private:
  std::vector<double> sums_;
};

}  // namespace mcdelta::decay
