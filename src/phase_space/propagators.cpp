#include "phase_space/propagators.hpp"

#include <algorithm>

namespace mcdelta::phase_space {

std::vector<Forest> forests(const std::vector<Propagator>& propagators) {
  const auto has_room = [](const Forest& forest, const Propagator& added) {
    return std::ranges::all_of(forest, [&](const Propagator& one) {
      const unsigned common = one.legs & added.legs;
      return common == 0 || (common == one.legs) != (common == added.legs);
    });
  };
  std::vector<Forest> found(1);
  for (const Propagator& propagator : propagators) {
    for (auto forest = found.begin(); forest != found.end(); ++forest) {
      if (!has_room(*forest, propagator)) continue;
      forest = found.insert(forest, *forest);
      (forest++)->push_back(propagator);
    }
  }
  for (const Propagator& propagator : propagators) {
    if (!propagator.in_every_diagram) continue;
    std::erase_if(found, [&](const Forest& forest) { return has_room(forest, propagator); });
  }
  return found;
}

}  // namespace mcdelta::phase_space
