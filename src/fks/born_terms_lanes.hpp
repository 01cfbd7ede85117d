// A Born amplitude at a pack of points, with the correlations that soft and collinear limits need.
#pragma once

#include "core/precondition.hpp"
#include "phase_space/point_lanes.hpp"
#include "plan/plan.hpp"
#include "tree/evaluator_lanes.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

// Gluons have the most colour flows: (legs - 1)!.
constexpr int most_flows(int legs) { return legs <= 2 ? 1 : (legs - 1) * most_flows(legs - 1); }
inline constexpr int kMostFlows = most_flows(plan::kMostBornLegs);
using PerFlow = std::array<Pack, kMostFlows>;

struct BornTerms {
  const plan::Born* born = nullptr;
  phase_space::Point point;
  Pack squared;
  PerFlow flow_shares;  // they add up to one
  std::array<tree::SpinCorrelation, plan::kMostBornLegs> spin;
  // <M| T_k . T_l |M> for k >= l.
  std::array<std::array<Pack, plan::kMostBornLegs>, plan::kMostBornLegs> colour;

  // At `point`: the square and the flows' shares.
  void evaluate(const plan::Born& which, tree::Evaluator& trees);
  // These follow at once, before the evaluator is used for anything else.
  void add_spin(int leg, const tree::Evaluator& trees);
  void add_all_correlations(const tree::Evaluator& trees);

  // The square with the leg polarised along `transverse`, minus that with it polarised across.
  Pack asymmetry(int leg, const FourVector<Pack>& transverse) const;
};

}  // namespace mcdelta::fks::inline MCDELTA_LANES
