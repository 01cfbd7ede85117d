// The factors of a cross section beside its matrix element: scales, couplings, parton densities,
// flux, and the draw of each lane's flavours.
#pragma once

#include <span>

#include "fks/collision.hpp"
#include "fks/powers.hpp"
#include "pdf/interpolation_lanes.hpp"
#include "phase_space/born_lanes.hpp"
#include "plan/plan.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

using LaneFlavours = std::array<PerLane<int>, kMostLegs>;
using BeamStencils = std::array<pdf::XStencil, 2>;

// What takes a term to these values of the couplings.
inline Pack coupling_power(const Pack& alpha_s, const Pack& running, Powers power) {
  Pack result(1.0);
  for (int i = 0; i < power.strong; ++i) result *= 4 * kPi * alpha_s;
  for (int i = 0; i < power.running; ++i) result *= running;
  return result;
}

// The running Yukawa couplings over those of the vertices, by Collision::yukawa_running[index].
Pack yukawa_running(const Collision& collision, std::size_t index, const Pack& mu_r2);

struct Scales {
  Pack central;  // GeV, before the card's factors and the floor
  Pack mu_r2, mu_f2, alpha_s;
  pdf::ScaleStencil stencil;
  Pack running;  // see yukawa_running

  Pack coupling(Powers power) const { return coupling_power(alpha_s, running, power); }
  Pack alpha_s_over_two_pi() const { return alpha_s * (0.5 / kPi); }
};

// Half the sum of the final particles' transverse masses.
Pack half_ht(const plan::Family& family, const phase_space::Point& point);

// With both scales times `factor`.
Scales scales_around(const Collision& collision, const Pack& central, double factor);

BeamStencils locate_beams(const Collision& collision, const phase_space::Point& point);

// x f(x) in one of the beams.
Pack density(const Collision& collision, int beam, const pdf::XStencil& x,
             const pdf::ScaleStencil& scale, const PerLane<int>& flavours);

// In pb for a unit of x1 f1 x2 f2 |M|^2, over all subprocesses that one member stands for.
Pack born_measure(const plan::Subprocesses& subprocesses, const phase_space::BornPoint& born);

// The parton luminosities of the members of a class, from which each lane draws its own.
class Luminosities {
 public:
  // With a `gluon_share`, a quark is drawn as if that part of the gluon density were its own: the
  // gluon feeds it at the next order, even where its own density vanishes.
  void evaluate(const Collision& collision, const plan::Subprocesses& subprocesses,
                const BeamStencils& x, const Scales& scales, double gluon_share);
  const Pack& total() const { return cumulative_[members_->size() - 1]; }

  struct Choice {
    PerLane<int> member;
    LaneFlavours flavours;
    std::array<Pack, 2> densities;
    Pack inverse_probability;
  };
  Choice draw(const Pack& random) const;

 private:
  const std::vector<process::Flavours>* members_ = nullptr;
  std::array<pdf::Partons, 2> densities_;
  std::array<pdf::Partons, 2> importance_;
  std::vector<Pack> cumulative_;
};

// For each lane, the first index at which the rising sums pass `random` times the last of them.
PerLane<int> draw_index(std::span<const Pack> cumulative, const Pack& random);

}  // namespace mcdelta::fks::inline MCDELTA_LANES
