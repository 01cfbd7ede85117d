// One-loop QCD corrections for a pack of points, each with an estimate of its accuracy.
#pragma once

#include <memory>

#include "core/pack_lanes.hpp"
#include "loop/virtual.hpp"

namespace mcdelta::loop::inline MCDELTA_LANES {

// The coefficients of 2 Re(tree* loop) / (|tree|^2 alpha_s / 2 pi (4 pi)^eps / Gamma(1 - eps)), in
// the 't Hooft-Veltman scheme. Light flavours are renormalised in MS-bar, heavy ones at zero
// momentum, masses and Yukawa couplings on shell.
struct Result {
  Pack finite, single_pole, double_pole;
  Pack accuracy;  // the estimated error of `finite`, relative to max(1, |finite|)
  Mask rescued;   // done again in double-double
  Mask failed;    // still poor after that: the values are zero, and the caller must count it
};

// A rescued point fails if its estimate is worse than both this and the tolerance.
inline constexpr double kWorstAccuracy = 1e-6;

// The workspace of one thread. It grows when it first meets a plan.
class Evaluator {
 public:
  // A point whose estimated accuracy is worse than the tolerance is rescued. Integration can
  // afford a larger one than the default, and then rescues fewer points.
  explicit Evaluator(double tolerance = 1e-7);
  ~Evaluator();

  // mu2 is the squared renormalisation scale. Lanes that are not active may hold anything, and
  // give zeros.
  Result evaluate(const Virtual& loops, const Momenta<Pack>& momenta, const Pack& mu2,
                  const Mask& active);

 private:
  struct Workspace;
  double tolerance_;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace mcdelta::loop::inline MCDELTA_LANES
