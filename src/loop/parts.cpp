#include "loop/parts.hpp"

#include <memory>
#include <optional>
#include <set>
#include <utility>

#include "diagrams/running_powers.hpp"
#include "loop/planner.hpp"

namespace mcdelta::loop {

std::vector<Part> make_parts(const model::Model& model, const Forest& forest,
                             const Interference& interference, Method method) {
  const diagrams::RunningPowers powers(forest.diagrams);
  const auto excess_of = [&](const ColouredRing& coloured) -> std::optional<int> {
    const std::optional<int> of_born = powers.of_trees();
    const std::optional<int> of_ring = powers.of_ring(*coloured.ring);
    return of_born && of_ring ? std::optional(*of_ring - *of_born) : std::nullopt;
  };
  std::vector<Part> parts;
  const auto add_part = [&](std::optional<int> excess) {
    Interference own = interference;
    std::erase_if(own.rings, [&](const ColouredRing& ring) { return excess_of(ring) != excess; });
    Plan plan = make_plan(model, forest, own);
    if (method == Method::other_gauge) plan.gauge_shift = 1;
    if (excess != 0) plan.counterterm = {};
    if (excess != 0 && plan.diagrams.empty()) return;
    parts.push_back({excess, std::make_shared<const Plan>(std::move(plan))});
  };
  add_part(0);
  std::set<std::optional<int>> done = {0};
  for (const ColouredRing& ring : interference.rings) {
    if (done.insert(excess_of(ring)).second) add_part(excess_of(ring));
  }
  return parts;
}

}  // namespace mcdelta::loop
