#include "matching/real_flavours_lanes.hpp"

#include "model/particles.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

void list_real_flavours(const fks::FlavouredBorn& born, const plan::Sector& sector,
                        std::vector<RealFlavour>& list) {
  const PerLane<int>& mother = born.choice.flavours[sector.leg];
  list.clear();
  for (const plan::Splitting& splitting : sector.splittings) {
    const plan::History& history = splitting.real->own_history();
    for (const std::vector<int>& by_member : splitting.sisters) {
      PerLane<int> sister;
      PerLane<int> emitted;
      for (int i = 0; i < kLanes; ++i) {
        sister[i] = by_member[born.choice.member[i]];
        emitted[i] = process::emitted(mother[i], sister[i], sector.leg < 2);
      }
      list.push_back({splitting.real, sister, emitted, shower_masses(history, mother, emitted)});
    }
  }
}

Pack own_share(const plan::Real& real, const phase_space::Point& point, tree::Evaluator& trees) {
  fks::PerHistory shares;
  fks::partition(real, point, shares);
  trees.evaluate(*real.amplitude, point.p);
  return trees.squared() * shares[real.own];
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
