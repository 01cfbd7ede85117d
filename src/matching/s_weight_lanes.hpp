// The weight of S events, arXiv:2002.12716, eq. (xsecSD): summed over the sectors and real
// subprocesses of a Born before it gets a sign, and folded by eq. (fold).
#pragma once

#include <utility>

#include "fks/subtraction_lanes.hpp"
#include "loop/evaluator_lanes.hpp"
#include "matching/real_flavours_lanes.hpp"
#include "matching/sample_lanes.hpp"
#include "matching/split_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// One value of a radiation variable in the unit interval, and its weight in the integral over it.
struct Fold {
  Pack coordinate, weight;
};

// For xi, y and phi. Every combination of the three is evaluated.
using Folds = std::array<std::span<const Fold>, 3>;

struct LoopCounts {
  std::uint64_t points = 0, rescued = 0, failed = 0;
};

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
  explicit SWeight(const Setup& setup) : setup_(setup) {}

  // Cheap, never negative, near the weight's size, and zero only where that is. Needs no randoms.
  Pack estimate(const fks::BornClass& born_class, const Sample& sample);

  // The next four refer to the point that this sets. The weight is the sum of the first three.
  void set(const fks::BornClass& born_class, const Sample& sample);
  Pack born() const;
  Pack radiation(const Folds& folds, RealObserver* observer = nullptr);
  // The loop and the integrated counterterms, for the first `count` lanes.
  Pack virtual_part(int count);
  void events(std::span<HardEvent> events);

  const fks::FlavouredBorn& point() const { return born_; }
  LoopCounts take_loop_counts() { return std::exchange(loop_counts_, {}); }

 private:
  struct SectorState {
    const fks::Sector& sector;
    const phase_space::Emitter& emitter;
    const fks::Subtraction& subtraction;
    RealObserver* observer;
  };

  void set_kinematics(const fks::BornClass& born_class, const Sample& sample);
  Pack sector_integral(const fks::Sector& sector, const Folds& folds, RealObserver* observer);
  Pack unresolved_emission(const SectorState& state, const phase_space::Emission& emission);

  const Setup& setup_;
  tree::Evaluator trees_;
  loop::Evaluator loops_{kLoopTolerance};
  fks::Luminosities luminosities_;
  LoopCounts loop_counts_;

  Sample sample_;
  fks::FlavouredBorn born_;
  Mask active_;
  Pack measure_;
  StartingScales start_;
  Delta delta_;
  phase_space::Point real_;
  std::vector<RealFlavour> real_flavours_;
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
