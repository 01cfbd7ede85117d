// One-loop QCD corrections for a pack of points, each with an estimate of its accuracy.
#pragma once

#include <cstdlib>
#include <memory>

#include "core/pack_lanes.hpp"
#include "loop/virtual.hpp"

namespace mcdelta::loop::inline MCDELTA_LANES {

// The coefficients of 2 Re(tree* loop) / (|tree|^2 alpha_s / 2 pi (4 pi)^eps / Gamma(1 - eps)), in
// the 't Hooft-Veltman scheme. Light flavours are renormalised in MS-bar, heavy ones at zero
// momentum, masses on shell, and Yukawa couplings in the model's scheme.
struct Result {
  Pack finite, single_pole, double_pole;
  Pack accuracy;  // the estimated error of `finite`, relative to max(1, |finite|)
  Mask rescued;   // done again in double-double
  Mask failed;    // still poor after that: the values are zero, and the caller must count it
};

inline Pack integer_power(const Pack& base, int power) {
  Pack result(1.0);
  for (int i = 0; i < std::abs(power); ++i) result *= base;
  return power < 0 ? 1.0 / result : result;
}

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
  // give zeros. `running` is the running Yukawa couplings at mu2 over those of the vertices.
  Result evaluate(const Virtual& loops, const Momenta<Pack>& momenta, const Pack& mu2,
                  const Mask& active, const Pack& running = Pack(1.0));
  // With the couplings of the vertices.
  Result evaluate(const Part& part, const Momenta<Pack>& momenta, const Pack& mu2,
                  const Mask& active);

 private:
  struct Workspace;
  double tolerance_;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace mcdelta::loop::inline MCDELTA_LANES
