// The weight of S events, arXiv:2002.12716, eq. (xsecSD): summed over the sectors and real
// subprocesses of a Born before it gets a sign, and folded by eq. (fold).
//
//   S = B  +  (V + integrated counterterms)  +  sum over sectors of (R S - H - counterterms)
#pragma once

#include <utility>

#include "loop/counts.hpp"
#include "loop/evaluator_lanes.hpp"
#include "matching/s_radiation_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// A loop that may be off by more than this share of its value is done again in double-double.
inline constexpr double kLoopTolerance = 1e-4;

// The workspace of one thread. Weights are in pb for a unit volume of the cube.
class SWeight {
 public:
  explicit SWeight(const Setup& setup) : point_(setup), sum_(setup.collision) {}
  SWeight(const SWeight&) = delete;  // its parts refer to each other

  // All else refers to this point, which must be set first.
  SPoint& point() { return point_; }

  // The three terms above, apart because of their costs. The second is for the first `count` lanes.
  Pack born() const;
  Pack virtual_part(int count);
  Pack radiation(const Folds& folds, RealObserver observer = {});

  void events(std::span<HardEvent> events);
  // The weight at each of the collision's variations, over the nominal one. It is given the sum of
  // born and virtual_part, and the point's emissions if they are known, so that no amplitude is
  // computed twice.
  void vary(const Folds& folds, const Pack& born_and_virtual, std::span<const Pack> emissions,
            std::span<Pack> ratios);
  std::span<const Pack> emissions() const { return radiation_.emissions(); }
  loop::Counts take_loop_counts() { return std::exchange(loop_counts_, {}); }

 private:
  Pack virtual_ratio(const Mask& where);
  Pack add_loops_of_other_powers();

  SPoint point_;
  fks::TermSum sum_;
  SRadiation radiation_{point_, sum_};
  loop::Evaluator loops_{kLoopTolerance};
  loop::Counts loop_counts_;
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
