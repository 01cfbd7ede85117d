// The way from the integrator's points into the vector kernels of one instruction set.
#pragma once

#include <memory>
#include <span>

#include "core/isa.hpp"
#include "integrand/problem.hpp"
#include "loop/counts.hpp"
#include "matching/hard_event.hpp"

namespace mcdelta::integrand {

// A part of a weight, in pb for a unit volume of x, and the kinematics that it belongs to.
struct Term {
  matching::HardEvent event;
  double weight = 0;
};

// The workspace of one thread.
class Kernels : public sampling::Integrand {
 public:
  // Until told otherwise, all weights have the card's bias as a factor.
  virtual void use_bias(bool wanted) = 0;
  // From now on `evaluate` keeps what make_weighted_events would else compute again.
  virtual void hold_emissions() = 0;
  // One event for each point.
  virtual void make_events(int channel, std::span<const sampling::Point> points,
                           std::span<matching::HardEvent> events) = 0;
  // The same, and for each point in turn its uncertainty weights over its own. The points must be
  // those that the unweighting has just handed on.
  virtual void make_weighted_events(int channel, const sampling::Folds& folds,
                                    std::span<const sampling::Point> points,
                                    std::span<matching::HardEvent> events,
                                    std::span<double> ratios) = 0;
  // For each point, the parts of its weight that do not have the kinematics of its event.
  virtual void real_terms(int channel, const sampling::Folds& folds,
                          std::span<const sampling::Point> points,
                          std::span<std::vector<Term>> terms) = 0;
  // Since the last call.
  virtual loop::Counts take_loop_counts() = 0;
};

template <class Target>
std::unique_ptr<Kernels> make_kernels_for(const Problem& problem);

inline std::unique_ptr<Kernels> make_kernels(const Problem& problem, Isa isa) {
  return with_target(isa, [&]<class Target>(Target) { return make_kernels_for<Target>(problem); });
}

}  // namespace mcdelta::integrand
