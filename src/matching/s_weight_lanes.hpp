// The weight of S events, arXiv:2002.12716, eq. (xsecSD): summed over the sectors and real
// subprocesses of a Born before it gets a sign, and folded by eq. (fold).
#pragma once

#include <utility>

#include "fks/subtraction_lanes.hpp"
#include "loop/counts.hpp"
#include "loop/evaluator_lanes.hpp"
#include "matching/folds_lanes.hpp"
#include "matching/real_flavours_lanes.hpp"
#include "matching/sample_lanes.hpp"
#include "matching/split_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// Is told the part of an S weight that has real kinematics, for fixed-order histograms.
class RealObserver {
 public:
  virtual ~RealObserver() = default;
  virtual void observe(const phase_space::Point& real, const Pack& weight) = 0;
};

// A loop that may be off by more than this share of its value is done again in double-double.
inline constexpr double kLoopTolerance = 1e-4;

// The workspace of one thread. Weights are in pb for a unit volume of the cube.
class SWeight {
 public:
  explicit SWeight(const Setup& setup) : setup_(setup), sum_(setup.collision) {}

  // Cheap, never negative, near the weight's size, and zero only where that is. It needs no randoms
  // but those of draw_orientation.
  Pack estimate(const plan::BornClass& born_class, const Sample& sample);

  // The next six refer to the point that this sets. The weight is the sum of the first three.
  void set(const plan::BornClass& born_class, const Sample& sample);
  Pack born() const;
  Pack radiation(const Folds& folds, RealObserver* observer = nullptr);
  // The loop and the integrated counterterms, for the first `count` lanes.
  Pack virtual_part(int count);
  void events(std::span<HardEvent> events);
  // The coefficients and scales of the real emissions in the last `radiation`.
  std::span<const Pack> emissions() const { return emissions_; }
  // The weight at each of the collision's variations, over the nominal one. It is given the sum of
  // born and virtual_part, and the point's emissions if they are known, so that no amplitude is
  // computed twice.
  void vary(const Folds& folds, const Pack& born_and_virtual, std::span<const Pack> emissions,
            std::span<Pack> ratios);

  const fks::FlavouredBorn& point() const { return born_; }
  loop::Counts take_loop_counts() { return std::exchange(loop_counts_, {}); }

 private:
  struct SectorState {
    const plan::Sector& sector;
    const phase_space::Emitter& emitter;
    RealObserver* observer;
    pdf::XStencil real_x;  // of an emitting beam
  };

  void set_kinematics(const plan::BornClass& born_class, const Sample& sample);
  Pack virtual_ratio(const Mask& where);
  void add_born_term(int power, const fks::Coefficient& coefficient);
  void add_radiation(const Folds& folds, RealObserver* observer, fks::Coefficient of_born);
  void add_sector(const plan::Sector& sector, const SectorFolds& folds, RealObserver* observer,
                  fks::Coefficient& of_born);
  void add_emission(const SectorState& state, const phase_space::Emission& emission,
                    const Mask& where, const Pack& weight);
  void add_known_emission(const SectorState& state);
  Pack add_sisters(const SectorState& state, const fks::VariedScales& scales);

  const Setup& setup_;
  tree::Evaluator trees_;
  loop::Evaluator loops_{kLoopTolerance};
  fks::Luminosities luminosities_;
  loop::Counts loop_counts_;

  Sample sample_;
  fks::FlavouredBorn born_;
  Mask active_;
  Pack measure_;
  StartingScales start_;
  Delta delta_;
  phase_space::Point real_;
  std::vector<RealFlavour> real_flavours_;
  std::vector<fks::Parton> sisters_;  // one for each of those
  std::vector<Pack> emissions_;
  std::span<const Pack> known_;  // the emissions that `vary` has yet to add
  fks::TermSum sum_;
  fks::VariedScales born_scales_, real_scales_;
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
