#include "matching/s_radiation_lanes.hpp"

#include <utility>

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

// Where a massive emitter's range of xi shrinks to nothing, so does the subtracted emission.
constexpr double kLeastXi = 1e-8;

// xi / largest xi = u^2 and 1 - y = 2 v^2, which flatten the square roots that subtraction leaves.
Pack energy_coordinate(const Pack& u) { return max(u, Pack(sqrt(kLeastXiHat))); }
Pack angle_coordinate(const Pack& v) { return clamped(v, sqrt(0.5 * kLeastOneMinusY), 1 - 1e-7); }

}  // namespace

void SRadiation::add(const Folds& folds, fks::Coefficient of_born, std::span<const Pack> known,
                     RealObserver observer) {
  MCDELTA_EXPECT(known.empty() || !observer);
  observer_ = std::move(observer);
  known_ = known;
  if (known.empty()) {
    emissions_.clear();
    split_.start(born_.terms, born_.start, born_.choice.flavours, born_.x);
  }
  const std::vector<plan::Sector>& sectors = born_.born_class->sectors;
  for (int s = 0; s < std::ssize(sectors); ++s) add_sector(sectors[s], {folds, s}, of_born);
  MCDELTA_EXPECT(known_.empty());  // or they were those of other folds
  of_born *= kLoopFactor;
  born_.add_term(sum_, sum_.own_scales(), born_.power().next_order(), of_born);
}

void SRadiation::add_sector(const plan::Sector& sector, const SectorFolds& folds,
                            fks::Coefficient& of_born) {
  const bool incoming = sector.leg < 2;
  const phase_space::Emitter emitter = born_.emitter(sector.leg);
  fks::Subtraction subtraction(born_.setup.cuts, born_, sector, emitter, of_born);
  list_real_flavours(born_, sector, flavours_);
  sisters_.clear();
  for (const RealFlavour& flavour : flavours_) sisters_.push_back({flavour.sister, {}});

  for (int e = 0; e < folds.energies(); ++e) {
    const Fold energy = folds.energy(e);
    const Pack u = energy_coordinate(energy.coordinate);
    const Pack log_xi_weight = 2.0 * energy.weight / u;
    subtraction.begin_energy(u * u);
    if (incoming) real_x_ = pdf::locate_x(*born_.setup.collision.pdf, subtraction.real_x());
    for (int d = 0; d < folds.directions(); ++d) {
      const auto [angle, azimuth] = folds.direction(e, d);
      const FourVector<Pack> transverse = emitter.transverse(2 * kPi * azimuth.coordinate);
      const Pack v = angle_coordinate(angle.coordinate);
      const Pack one_minus_y = 2.0 * v * v;
      const Pack angular_weight = 2.0 * azimuth.weight * angle.weight / v;
      const Pack xi = u * u * emitter.largest_xi(one_minus_y);
      const Mask resolved = born_.active & (xi > Pack(kLeastXi));
      const Pack weight = log_xi_weight * angular_weight;
      subtraction.add_counterterms(resolved, weight, angular_weight / folds.energies(), one_minus_y,
                                   transverse);
      if (known_.empty()) {
        add_emission(sector.leg, emitter.radiate(xi, one_minus_y, transverse, real_), resolved,
                     weight);
      } else {
        add_known_emission(sector.leg);
      }
    }
    if (!incoming) {
      subtraction.end_final_energy();
      continue;
    }
    subtraction.end_initial_energy(log_xi_weight, sisters_);
    for (fks::Parton& sister : sisters_) sister.coefficient *= kLoopFactor;
    add_sisters(sector.leg, sum_.own_scales());
  }
}

// A final sister leaves the Born's densities as they are.
Pack SRadiation::add_sisters(int leg, const fks::VariedScales& scales) {
  const fks::Powers power = born_.power().next_order();
  if (leg < 2) {
    return sum_.add(
        scales, {power, leg, real_x_, sisters_, born_.x[1 - leg], born_.choice.flavours[1 - leg]});
  }
  fks::Coefficient all;
  for (const fks::Parton& sister : sisters_) all.value += sister.coefficient.value;
  return born_.add_term(sum_, scales, power, all);
}

// R S less the H weight, with its own scales. `weight` is that of log(xi) and log(1 - y).
void SRadiation::add_emission(int leg, const phase_space::Emission& emission, const Mask& where,
                              const Pack& weight) {
  const Mask passes = born_.sample.emission_passes_cuts(real_, where);
  const Counterterm counterterm(born_.terms, born_.start, leg, emission);
  split_.set(counterterm, born_.born_class->family->cuts, real_, real_.legs - 1);
  const Pack measure = weight * (0.25 * kLoopFactor) * born_.terms.point.s * square(emission.xi) *
                       emission.one_minus_y;

  Pack real_share(0.0);
  const plan::Real* evaluated = nullptr;
  for (std::size_t f = 0; f < flavours_.size(); ++f) {
    const RealFlavour& flavour = flavours_[f];
    if (std::exchange(evaluated, flavour.real) != flavour.real) {
      real_share = only_if(passes, own_share(*flavour.real, real_, born_.trees));
    }
    const Pack rest = split_.s_part(flavour.real->own_history(), flavour.masses, real_share);
    sisters_[f].coefficient = {.value = only_if(where, measure * rest)};
    emissions_.push_back(sisters_[f].coefficient.value);
  }
  const fks::Scales scales = born_.sample.scales_of(real_, where);
  emissions_.push_back(scales.central);
  sum_.prepare(scales, real_scales_);
  const Pack value = add_sisters(leg, real_scales_);
  if (observer_) observer_(real_, only_if(where, born_.measure * value));
}

void SRadiation::add_known_emission(int leg) {
  for (std::size_t f = 0; f < sisters_.size(); ++f) sisters_[f].coefficient = {.value = known_[f]};
  const fks::Scales scales =
      fks::scales_around(born_.setup.collision, known_[sisters_.size()], 1.0);
  known_ = known_.subspan(sisters_.size() + 1);
  sum_.prepare(scales, real_scales_);
  add_sisters(leg, real_scales_);
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
