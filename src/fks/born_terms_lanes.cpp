#include "fks/born_terms_lanes.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

void BornTerms::evaluate(const plan::Born& which, tree::Evaluator& trees) {
  MCDELTA_EXPECT(point.legs == which.size() && which.partners.size() <= kMostFlows);
  born = &which;
  trees.evaluate(*which.amplitude, point.p);
  squared = trees.squared();
  const auto flows = static_cast<int>(which.partners.size());
  Pack sum(0.0);
  for (int flow = 0; flow < flows; ++flow) {
    flow_shares[flow] = flows == 1 ? Pack(1.0) : trees.by_flow(flow);
    sum += flow_shares[flow];
  }
  const Pack inverse = 1.0 / sum;
  for (int flow = 0; flow < flows; ++flow) flow_shares[flow] *= inverse;
}

void BornTerms::add_spin(int leg, const tree::Evaluator& trees) {
  if (born->legs[leg].is_gluon) spin[leg] = trees.spin_correlated(leg);
}

void BornTerms::add_all_correlations(const tree::Evaluator& trees) {
  for (int k = 0; k < born->size(); ++k) {
    if (!born->legs[k].is_coloured()) continue;
    add_spin(k, trees);
    for (int l = 0; l <= k; ++l) {
      if (born->legs[l].is_coloured()) colour[k][l] = trees.colour_correlated(k, l);
    }
  }
}

Pack BornTerms::asymmetry(int leg, const FourVector<Pack>& transverse) const {
  if (!born->legs[leg].is_gluon) return Pack(0.0);
  const tree::SpinCorrelation& b = spin[leg];
  const Pack cosine = dot3(b.e1, transverse);
  const Pack sine = dot3(b.e2, transverse);
  return (cosine * cosine - sine * sine) * (b.b11 - b.b22) + 4.0 * cosine * sine * b.b12;
}

}  // namespace mcdelta::fks::inline MCDELTA_LANES
