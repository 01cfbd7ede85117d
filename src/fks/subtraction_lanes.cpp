#include "fks/subtraction_lanes.hpp"

#include "fks/splitting_kernels.hpp"

namespace mcdelta::fks::inline MCDELTA_LANES {

Subtraction::Subtraction(const CutParameters& cuts, const FlavouredBorn& born,
                         const plan::Sector& sector, const phase_space::Emitter& emitter,
                         Coefficient& of_born)
    : cuts_(cuts),
      born_(born),
      sector_(sector),
      emitter_(emitter),
      leg_(born.terms.born->legs[sector.leg]),
      of_born_(of_born),
      soft_collinear_(2 * leg_.casimir * born.terms.squared),
      collinear_xi_max_(leg_.mass > 0 ? Pack(1.0) : emitter.largest_xi(Pack(0.0))),
      log_collinear_xi_max_(log(collinear_xi_max_)),
      factorisation_log_(0.0) {
  if (!is_incoming()) return;
  // The endpoint of the remnant.
  factorisation_log_ = log(0.5 * cuts.delta_initial * born.terms.point.s / born.scales.mu_f2);
  const Pack& range = log_collinear_xi_max_;
  of_born_.value +=
      soft_collinear_ * range * (factorisation_log_ + range + 2 * std::log(cuts_.xi_cut));
  of_born_.per_log_mu_f2 -= soft_collinear_ * range;
}

void Subtraction::begin_energy(const Pack& xi_hat) {
  xi_hat_ = xi_hat;
  z_ = 1.0 - (is_incoming() ? xi_hat * collinear_xi_max_ : xi_hat);
  collinear_weight_ = azimuthal_weight_ = Pack(0.0);
}

Pack Subtraction::soft_collinear(const Pack& one_minus_y) const {
  if (leg_.mass > 0) return Pack(0.0);
  return only_if(one_minus_y < Pack(delta()), soft_collinear_);
}

void Subtraction::add_counterterms(const Mask& where, const Pack& weight,
                                   const Pack& angular_weight, const Pack& one_minus_y,
                                   const FourVector<Pack>& transverse) {
  // delta_final bounds the true angle, whose 1 - cos is (1 - y) / z in the collinear limit.
  const Mask is_collinear = where & (one_minus_y < (is_incoming() ? Pack(delta()) : delta() * z_));
  collinear_weight_ += only_if(is_collinear, weight * born_.terms.squared);
  azimuthal_weight_ +=
      only_if(is_collinear, weight * born_.terms.asymmetry(sector_.leg, transverse));
  const Pack soft = soft_limit(born_.terms, sector_.leg,
                               emitter_.soft_direction(one_minus_y, transverse), one_minus_y);
  const Pack overlap = soft_collinear(one_minus_y);
  const Pack range = is_incoming() ? log_collinear_xi_max_ : log(emitter_.largest_xi(one_minus_y));
  of_born_.value += angular_weight * (range * soft - log_collinear_xi_max_ * overlap) -
                    only_if(where & (xi_hat_ < Pack(cuts_.xi_cut)), weight * (soft - overlap));
}

Pack Subtraction::collinear_counterterm(plan::Branching branching) const {
  return -collinear_weight_ * kernel(branching, is_incoming(), z_) -
         azimuthal_weight_ * azimuthal_kernel(branching, is_incoming(), z_);
}

void Subtraction::end_final_energy() {
  if (leg_.mass > 0) return;
  for (const plan::Splitting& splitting : sector_.splittings) {
    of_born_.value += static_cast<double>(splitting.sisters.size()) *
                      collinear_counterterm(splitting.real->own_history().branching);
  }
}

// The remnant is eq. (2.102) of arXiv:0709.2092 in the MS-bar scheme.
void Subtraction::end_initial_energy(const Pack& weight, std::span<Parton> sisters) {
  const Pack xi = xi_hat_ * collinear_xi_max_;
  const Pack soft_log = factorisation_log_ + 2.0 * log(xi);
  const Pack at_soft = only_if(xi_hat_ < Pack(cuts_.xi_cut), weight * soft_collinear_);
  of_born_.value -= soft_log * at_soft;
  of_born_.per_log_mu_f2 += at_soft;

  const Pack hard_log = soft_log - log(z_);
  const Pack born = weight * born_.terms.squared;
  auto sister = sisters.begin();
  for (const plan::Splitting& splitting : sector_.splittings) {
    const plan::Branching branching = splitting.real->own_history().branching;
    const Pack splits = born * kernel(branching, true, z_);
    const Coefficient coefficient{.value = collinear_counterterm(branching) + hard_log * splits +
                                           born * xi * dimensional_kernel(branching, z_),
                                  .per_log_mu_f2 = -splits};
    for (std::size_t s = 0; s < splitting.sisters.size(); ++s) {
      (sister++)->coefficient = coefficient;
    }
  }
}

}  // namespace mcdelta::fks::inline MCDELTA_LANES
