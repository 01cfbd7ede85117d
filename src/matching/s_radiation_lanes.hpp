// The terms of an S weight that depend on the radiation: for each sector and fold, the part of the
// real emission that H events leave, less its FKS counterterms.
#pragma once

#include <functional>

#include "matching/folds_lanes.hpp"
#include "matching/real_flavours_lanes.hpp"
#include "matching/s_point_lanes.hpp"
#include "matching/split_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// alpha_s / 2 pi over g_s^2.
inline constexpr double kLoopFactor = 1 / (8 * kPi * kPi);

// Is told the part of an S weight that has real kinematics, for fixed-order histograms.
using RealObserver = std::function<void(const phase_space::Point& real, const Pack& weight)>;

// The workspace of one thread. The point and the sum must outlive it.
class SRadiation {
 public:
  SRadiation(SPoint& born, fks::TermSum& sum) : born_(born), sum_(sum), split_(born.setup) {}

  // `of_born` is what else has the Born's densities and one more power of alpha_s / 2 pi. `known`
  // is empty, or the `emissions` of this point and these folds, which then cost no amplitude.
  void add(const Folds& folds, fks::Coefficient of_born, std::span<const Pack> known,
           RealObserver observer);
  // The coefficients and scales of the real emissions that were last computed.
  std::span<const Pack> emissions() const { return emissions_; }

 private:
  void add_sector(const plan::Sector& sector, const SectorFolds& folds, fks::Coefficient& of_born);
  void add_emission(int leg, const phase_space::Emission& emission, const Mask& where,
                    const Pack& weight);
  void add_known_emission(int leg);
  Pack add_sisters(int leg, const fks::VariedScales& scales);

  SPoint& born_;
  fks::TermSum& sum_;
  Split split_;
  RealObserver observer_;
  std::span<const Pack> known_;  // those that are yet to be added
  std::vector<Pack> emissions_;

  // Of the sector and fold in hand.
  std::vector<RealFlavour> flavours_;
  std::vector<fks::Parton> sisters_;  // one for each of those
  phase_space::Point real_;
  pdf::XStencil real_x_{};  // of an emitting beam
  fks::VariedScales real_scales_;
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
