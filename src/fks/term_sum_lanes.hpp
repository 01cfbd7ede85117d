// A weight as the sum of its terms, also at other scales and for other densities.
#pragma once

#include <span>

#include "fks/member_sums_lanes.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

// The scales of one point, by the index of kScaleFactors.
struct VariedScales {
  const Scales& operator[](std::size_t k) const { return k == 0 ? *nominal : others[k - 1]; }

  const Scales* nominal = nullptr;
  std::array<Scales, 2> others;
  std::array<Pack, 3> log_mu_r2{}, log_mu_f2{};
};

class TermSum {
 public:
  explicit TermSum(const Collision& collision) : collision_(collision), members_(collision) {}

  // Starts a weight, with the collision's variations or without. Only the terms at its own scales
  // have logarithms. The scales that these two are given must outlive the weight.
  void reset(const Scales& own, bool varied);
  void prepare(const Scales& nominal, VariedScales& scales) const;
  const VariedScales& own_scales() const { return own_; }

  // Returns the term's nominal value.
  Pack add(const VariedScales& scales, const Term& term);

  const Pack& nominal() const { return nominal_; }
  // Each variation over the nominal sum.
  void ratios(std::span<Pack> ratios);

 private:
  const Collision& collision_;
  VariedScales own_;
  Pack nominal_;
  bool varied_ = false;
  std::size_t factors_ = 1;  // how many of kScaleFactors are in use
  std::array<Pack, kScaleFactors.size() * kScaleFactors.size()> at_scales_;
  MemberSums members_;
};

// The scales of a point, and the partons that were drawn for it.
struct Flavoured {
  Scales scales;
  BeamStencils x;
  Luminosities::Choice choice;

  Pack luminosity() const { return choice.densities[0] * choice.densities[1]; }
  // Adds a term with this point's densities, and returns its nominal value.
  Pack add_term(TermSum& sum, const VariedScales& at, Powers power,
                const Coefficient& factor) const {
    const Parton parton{choice.flavours[0], factor};
    return sum.add(at, {power, 0, x[0], {&parton, 1}, x[1], choice.flavours[1]});
  }
};

}  // namespace mcdelta::fks::inline MCDELTA_LANES
