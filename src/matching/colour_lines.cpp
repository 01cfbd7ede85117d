#include "matching/colour_lines.hpp"

#include <algorithm>

#include "core/precondition.hpp"

namespace mcdelta::matching {
namespace {

template <class T>
int find_or_add(std::vector<T>& list, const T& entry) {
  const auto index = static_cast<int>(std::ranges::find(list, entry) - list.begin());
  if (index == std::ssize(list)) list.push_back(entry);
  return index;
}

}  // namespace

ColourLines::ColourLines(const plan::Born& born) {
  for (const auto& partners : born.partners) {
    std::array<int, kMostLegs>& flow = flows.emplace_back();
    flow.fill(plan::kNoLeg);
    for (int leg = 0; leg < born.size(); ++leg) {
      const auto [low, high] = std::minmax(partners[leg][0], partners[leg][1]);
      if (high == plan::kNoLeg) continue;
      const int second = find_or_add(dipoles, {leg, high});
      const int first = low == plan::kNoLeg ? second : find_or_add(dipoles, {leg, low});
      flow[leg] = find_or_add(radiators, {leg, {first, second}});
    }
  }
  MCDELTA_EXPECT(dipoles.size() <= kMostDipoles && radiators.size() <= kMostRadiators);
}

}  // namespace mcdelta::matching
