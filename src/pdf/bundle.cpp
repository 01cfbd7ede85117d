#include "pdf/bundle.hpp"

#include <algorithm>
#include <limits>

namespace mcdelta::pdf {

std::vector<Bundle> Bundle::of(std::span<const Set> sets) {
  std::vector<Bundle> bundles;
  while (!sets.empty()) {
    const auto end = std::find_if(sets.begin() + 1, sets.end(), [&](const Set& set) {
      return !set.shares_knots_with(sets.front()) || !(set.coupling() == sets.front().coupling());
    });
    bundles.push_back(Bundle({sets.begin(), end}));
    sets = {end, sets.end()};
  }
  return bundles;
}

Bundle::Bundle(std::span<const Set> members)
    : members_(members),
      padded_size_((members.size() + kPadding - 1) / kPadding * kPadding),
      table_size_(members.front().grid().values.size() / (kPartons + 1)) {
  const std::size_t knots = members.front().grid().values.size();
  values_.resize(knots * padded_size_);
  for (std::size_t knot = 0; knot < knots; ++knot) {
    for (std::size_t m = 0; m < members.size(); ++m) {
      values_[knot * padded_size_ + m] = members[m].grid().values[knot];
    }
  }
  for (std::size_t m = 0; m < members.size(); ++m) {
    const Grid& grid = members[m].grid();
    if (!grid.has_floors) continue;
    floors_.resize(grid.floors.size() * padded_size_, -std::numeric_limits<double>::infinity());
    for (std::size_t parton = 0; parton < grid.floors.size(); ++parton) {
      floors_[parton * padded_size_ + m] = grid.floors[parton];
    }
  }
}

}  // namespace mcdelta::pdf
