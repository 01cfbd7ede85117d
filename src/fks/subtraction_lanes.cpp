#include "fks/subtraction_lanes.hpp"

#include "fks/splitting_kernels.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

PerLane<int> FlavouredBorn::in_lanes(const std::vector<int>& by_member) const {
  PerLane<int> flavours{};
  for (int i = 0; i < kLanes; ++i) flavours[i] = by_member[choice.member[i]];
  return flavours;
}

Subtraction::Subtraction(const Collision& collision, const CutParameters& cuts,
                         const FlavouredBorn& born, const Sector& sector,
                         const phase_space::Emitter& emitter)
    : collision_(collision),
      cuts_(cuts),
      born_(born),
      sector_(sector),
      emitter_(emitter),
      leg_(born.terms.born->legs[sector.leg]),
      collinear_xi_max_(leg_.mass > 0 ? Pack(1.0) : emitter.largest_xi(Pack(0.0))),
      log_collinear_xi_max_(log(collinear_xi_max_)),
      factorisation_log_(log(0.5 * cuts.delta_initial * born.terms.point.s / born.scales.mu_f2)),
      real_x_{} {}

void Subtraction::set_energy(const Pack& xi_hat) {
  xi_hat_ = xi_hat;
  collinear_ = azimuthal_ = remnant_ = Pack(0.0);
  if (is_incoming()) {
    set_initial_energy();
    return;
  }
  z_ = 1.0 - xi_hat;
  if (leg_.mass > 0) return;
  for (const Splitting& splitting : sector_.splittings) {
    const Branching branching = splitting.real->own_history().branching;
    const Pack luminosity = static_cast<double>(splitting.sisters.size()) * born_.luminosity();
    collinear_ += luminosity * kernel(branching, false, z_);
    azimuthal_ += luminosity * azimuthal_kernel(branching, false, z_);
  }
}

// The remnant is eq. (2.102) of arXiv:0709.2092 in the MS-bar scheme.
void Subtraction::set_initial_energy() {
  const int beam = sector_.leg;
  const Pack xi = xi_hat_ * collinear_xi_max_;
  z_ = 1.0 - xi;
  real_x_ = pdf::locate_x(*collision_.pdf, born_.terms.point.x[beam] / z_);
  Pack dimensional(0.0);
  for (const Splitting& splitting : sector_.splittings) {
    Pack luminosity(0.0);
    for (const std::vector<int>& flavours : splitting.sisters) {
      luminosity +=
          density(collision_, beam, real_x_, born_.scales.stencil, born_.in_lanes(flavours));
    }
    luminosity *= born_.choice.densities[1 - beam];
    const Branching branching = splitting.real->own_history().branching;
    collinear_ += luminosity * kernel(branching, true, z_);
    azimuthal_ += luminosity * azimuthal_kernel(branching, true, z_);
    dimensional += luminosity * dimensional_kernel(branching, z_);
  }
  const Pack soft_log = factorisation_log_ + 2.0 * log(xi);
  const Pack at_soft = only_if(xi_hat_ < Pack(cuts_.xi_cut), 2 * leg_.casimir * born_.luminosity());
  remnant_ = born_.terms.squared *
             ((soft_log - log(z_)) * collinear_ - soft_log * at_soft + xi * dimensional);
}

Pack Subtraction::remnant_endpoint() const {
  if (!is_incoming()) return Pack(0.0);
  const Pack& range = log_collinear_xi_max_;
  return 2 * leg_.casimir * born_.luminosity() * born_.terms.squared * range *
         (factorisation_log_ + range + 2 * std::log(cuts_.xi_cut));
}

Pack Subtraction::soft(const Pack& one_minus_y, const FourVector<Pack>& transverse) const {
  return born_.luminosity() * soft_limit(born_.terms, sector_.leg,
                                         emitter_.soft_direction(one_minus_y, transverse),
                                         one_minus_y);
}

Pack Subtraction::soft_collinear(const Pack& one_minus_y) const {
  if (leg_.mass > 0) return Pack(0.0);
  return only_if(one_minus_y < Pack(delta()),
                 2 * leg_.casimir * born_.luminosity() * born_.terms.squared);
}

Pack Subtraction::counterterms(const Pack& one_minus_y, const FourVector<Pack>& transverse) const {
  // delta_final bounds the true angle, whose 1 - cos is (1 - y) / z in the collinear limit.
  const Mask is_collinear = one_minus_y < (is_incoming() ? Pack(delta()) : delta() * z_);
  const Pack collinear = collinear_ * born_.terms.squared +
                         azimuthal_ * born_.terms.asymmetry(sector_.leg, transverse);
  const Mask is_soft = xi_hat_ < Pack(cuts_.xi_cut);
  const Pack soft_part =
      any(is_soft) ? soft(one_minus_y, transverse) - soft_collinear(one_minus_y) : Pack(0.0);
  return -only_if(is_collinear, collinear) - only_if(is_soft, soft_part);
}

Pack Subtraction::range_logarithms(const Pack& one_minus_y,
                                   const FourVector<Pack>& transverse) const {
  const Pack range = is_incoming() ? log_collinear_xi_max_ : log(emitter_.largest_xi(one_minus_y));
  return range * soft(one_minus_y, transverse) -
         log_collinear_xi_max_ * soft_collinear(one_minus_y);
}

}  // namespace mcdelta::fks::inline MCDELTA_LANES
