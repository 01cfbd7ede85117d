// The sets of denominators that the diagrams and their reduction meet, each once however it is
// rotated or mirrored.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "loop/plan.hpp"

namespace mcdelta::loop {

// For each propagator in turn, the legs that enter after it, and its mass.
using Cycle = std::vector<std::pair<LegSet, double>>;

class TopologyTable {
 public:
  // It fills plan.topologies, and needs plan.legs and plan.masses.
  explicit TopologyTable(Plan& plan) : plan_(plan) {}

  // Adds the topology and its pinches if they are new.
  Placement place(const Cycle& cycle);
  // Once plan.diagrams is complete: finds the ranks and levels, and lays out the numerators.
  void finish();

 private:
  int add(const Cycle& cycle);
  bool is_lightlike(LegSet legs) const;
  double invariant_name(LegSet legs) const;
  std::vector<double> scalar_name(const Cycle& cycle) const;

  Plan& plan_;
  std::map<Cycle, int> by_cycle_;
  std::map<std::vector<double>, int> by_scalar_;
};

}  // namespace mcdelta::loop
