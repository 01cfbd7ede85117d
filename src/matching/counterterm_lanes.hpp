// The MC counterterm of one history, arXiv:2002.12716, eq. (MCcnts): the first order of the shower
// that starts from its Born. It is a squared matrix element with g_s = 1.
#pragma once

#include "matching/starting_scales_lanes.hpp"
#include "phase_space/radiation_lanes.hpp"
#include "shower/first_emission.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// The squared masses that the shower gives to the partons of a branching.
struct ShowerMasses {
  Pack emitted2;
  Pack heavy_mother2;  // of an incoming c or b quark, and else zero
};

ShowerMasses shower_masses(const plan::History& history, const PerLane<int>& mother,
                           const PerLane<int>& emitted);

// The part that all branchings of one leg have in common. The Born must outlive it.
class Counterterm {
 public:
  Counterterm(const fks::BornTerms& born, const StartingScales& start, int leg,
              const phase_space::Emission& emission);

  const Pack& t() const { return first_.t; }
  const Pack& z() const { return first_.z; }
  const Pack& factor() const { return first_.factor; }

  // The probabilities of the colour flows by rule R.2, or the Born's where the shower cannot emit.
  const fks::PerFlow& flow_probabilities() const { return flow_probabilities_; }

  // What the shower does, and nothing else.
  Pack of_shower(plan::Branching branching, const ShowerMasses& masses) const;

  // The same, turning into the real emission `real_share` = R S in the soft limit
  // (hep-ph/0204244, appendix A.5) and gaining its azimuthal term in the collinear one.
  Pack blended(const plan::History& history, const ShowerMasses& masses,
               const Pack& real_share) const;

 private:
  void average_over_flows(const StartingScales& start);
  Pack mass_ratio(plan::Branching branching, const ShowerMasses& masses) const;

  const fks::BornTerms& born_;
  int leg_;
  phase_space::Emission emission_;
  shower::FirstEmission<Pack> first_;
  Pack damping_;  // D
  Pack reach_;    // D, and zero in the dead zones
  fks::PerFlow flow_probabilities_;
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
