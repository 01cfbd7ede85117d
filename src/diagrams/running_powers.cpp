#include "diagrams/running_powers.hpp"

#include "core/precondition.hpp"

namespace mcdelta::diagrams {

RunningPowers::RunningPowers(const Diagrams& diagrams) {
  MCDELTA_EXPECT(!diagrams.currents.empty());
  for (const Current& current : diagrams.currents) {
    std::optional<int> power = current.branches.empty() ? 0 : of_branch(current.branches.front());
    for (const Branch& branch : current.branches) {
      if (of_branch(branch) != power) power.reset();
    }
    by_current_.push_back(power);
  }
}

std::optional<int> RunningPowers::of_branch(const Branch& branch) const {
  int sum = branch.vertex->runs ? 1 : 0;
  for (const int input : branch.inputs) {
    const std::optional<int> power = input == kNone ? 0 : by_current_[input];
    if (!power) return std::nullopt;
    sum += *power;
  }
  return sum;
}

std::optional<int> RunningPowers::of_ring(const Ring& ring) const {
  int sum = 0;
  for (const Link& link : ring.links) {
    const std::optional<int> power = of_branch(link.branch);
    if (!power) return std::nullopt;
    sum += *power;
  }
  return sum;
}

}  // namespace mcdelta::diagrams
