// One point of a one-loop correction in double-double arithmetic.
#pragma once

#include <memory>

#include "core/four_vector.hpp"
#include "loop/plan.hpp"

namespace mcdelta::loop {

struct RescuedPoint {
  double finite, single_pole, double_pole;
  double error;  // of the finite part
};

// The workspace of one thread.
class Rescue {
 public:
  Rescue();
  ~Rescue();

  // The momenta are in their centre-of-mass frame.
  RescuedPoint evaluate(const Plan& plan, const Momenta<double>& momenta, double mu2);

 private:
  struct Workspace;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace mcdelta::loop
