// Members that share their knots and their alpha_s, in one table with the members side by side.
// One stencil then serves them all, and each knot is a run of vectors.
#pragma once

#include <span>
#include <vector>

#include "pdf/set.hpp"

namespace mcdelta::pdf {

class Bundle {
 public:
  // The values of a knot are padded with zeros to a multiple of this, the most lanes of any pack.
  static constexpr std::size_t kPadding = 8;

  // As few as hold the sets in their order. The sets must outlive them.
  static std::vector<Bundle> of(std::span<const Set> sets);

  std::span<const Set> members() const { return members_; }
  std::size_t padded_size() const { return padded_size_; }

  // `offset` is the knot's in the table of a parton in Grid. The next knots in x follow.
  const double* knot(int parton, int offset) const {
    return values_.data() + (parton * table_size_ + offset) * padded_size_;
  }
  // Null if no member has any; else minus infinity for those that have none.
  const double* floors(int parton) const {
    return floors_.empty() ? nullptr : floors_.data() + parton * padded_size_;
  }

 private:
  explicit Bundle(std::span<const Set> members);

  std::span<const Set> members_;
  std::size_t padded_size_, table_size_;
  std::vector<double> values_, floors_;
};

}  // namespace mcdelta::pdf
