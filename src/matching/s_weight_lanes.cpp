#include "matching/s_weight_lanes.hpp"

#include "fks/integrated_lanes.hpp"
#include "matching/hooks_lanes.hpp"
#include "matching/own_emission_lanes.hpp"
#include "phase_space/cuts_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

// About alpha_s / 2 pi times the moment of P_qg. It changes the variance and nothing else.
constexpr double kGluonShare = 0.01;

// Where a massive emitter's range of xi shrinks to nothing, so does the subtracted emission.
constexpr double kLeastXi = 1e-8;

// alpha_s / 2 pi over g_s^2.
constexpr double kLoopFactor = 1 / (8 * kPi * kPi);

// xi / largest xi = u^2 and 1 - y = 2 v^2, which flatten the square roots that subtraction leaves.
Pack energy_coordinate(const Pack& u) { return max(u, Pack(sqrt(kLeastXiHat))); }
Pack angle_coordinate(const Pack& v) { return clamped(v, sqrt(0.5 * kLeastOneMinusY), 1 - 1e-7); }

// Just above a cut, the weight gains a double logarithm of the distance to it.
Pack growth_at_cuts(const fks::FlavouredBorn& born) {
  const plan::BornClass& born_class = *born.born_class;
  if (born_class.sectors.empty() || born_class.family->cuts.spares_emissions()) return Pack(1.0);
  const Pack margin = phase_space::relative_pt_margin(born_class.family->cuts, born.terms.point);
  double casimirs = 0;
  for (const plan::Leg& leg : born_class.born->legs) casimirs += leg.casimir;
  return 1.0 +
         casimirs * born.scales.alpha_s_over_two_pi() * square(log(clamped(margin, 1e-9, 1.0)));
}

void multiply(fks::Coefficient& coefficient, double factor) {
  coefficient.value *= factor;
  coefficient.per_log_mu_r2 *= factor;
  coefficient.per_log_mu_f2 *= factor;
}

std::uint64_t count_of(const Mask& mask) {
  return static_cast<std::uint64_t>(std::ranges::count(lanes(mask), 1.0));
}

}  // namespace

void SWeight::set_kinematics(const plan::BornClass& born_class, const Sample& sample) {
  const plan::Family& family = *born_class.family;
  const phase_space::BornPoint born =
      phase_space::born_point(family.born_space, sample.channel, sample.coordinates);
  sample_ = sample;
  born_.born_class = &born_class;
  born_.terms.point = born.point;
  active_ = passes_cuts(setup_, born_class, sample, born.point, born.valid);
  born_.scales = scales_of(setup_, born_class, sample, born.point, active_);
  born_.x = fks::locate_beams(setup_.collision, born.point);
  measure_ = fks::born_measure(born_class, born);
  luminosities_.evaluate(setup_.collision, born_class, born_.x, born_.scales,
                         born_class.sectors.empty() ? 0.0 : kGluonShare);
}

Pack SWeight::estimate(const plan::BornClass& born_class, const Sample& sample) {
  set_kinematics(born_class, sample);
  if (!any(active_)) return Pack(0.0);
  trees_.evaluate(*born_class.born->amplitude, born_.terms.point.p);
  return only_if(active_, measure_ * luminosities_.total() * growth_at_cuts(born_) *
                              trees_.squared() *
                              born_.scales.coupling(born_class.family->orders.qcd));
}

void SWeight::set(const plan::BornClass& born_class, const Sample& sample) {
  set_kinematics(born_class, sample);
  born_.choice = luminosities_.draw(sample.randoms[kFlavourRandom]);
  measure_ *= born_.choice.inverse_probability;
  born_.terms.evaluate(*born_class.born, trees_);
  born_.terms.add_all_correlations(trees_);
  start_.set(setup_, *born_class.family, born_.terms, sample.randoms);
}

Pack SWeight::born() const {
  return only_if(active_, measure_ * born_.luminosity() * born_.terms.squared *
                              born_.scales.coupling(born_.born_class->family->orders.qcd));
}

// Over the Born and alpha_s / 2 pi.
Pack SWeight::virtual_ratio(const Mask& where) {
  const fks::Scales& scales = born_.scales;
  const loop::Result loop =
      loops_.evaluate(*born_.born_class->loops, born_.terms.point.p, scales.mu_r2, where);
  loop_counts_.points += count_of(where);
  loop_counts_.rescued += count_of(where & loop.rescued);
  loop_counts_.failed += count_of(where & loop.failed);
  const fks::Poles<Pack> integrated = fks::integrated_counterterms(
      born_.terms, {scales.mu_r2, scales.mu_f2, setup_.cuts, setup_.plan.model().light_flavours()});
  return loop.finite + integrated.finite / born_.terms.squared;
}

Pack SWeight::virtual_part(int count) {
  if (!born_.born_class->loops) return Pack(0.0);
  PerLane<double> wanted{};
  std::fill_n(wanted.begin(), count, 1.0);
  const Mask active = active_ & (load(wanted) > Pack(0.0));
  return only_if(active, born() * born_.scales.alpha_s_over_two_pi() * virtual_ratio(active));
}

Pack SWeight::radiation(const Folds& folds, RealObserver* observer) {
  sum_.reset(/*varied=*/false);
  sum_.prepare(born_.scales, /*with_logarithms=*/true, born_scales_);
  emissions_.clear();
  known_ = {};
  if (setup_.has_delta()) {
    delta_.start(setup_, born_.terms, start_, born_.choice.flavours, born_.x);
  }
  add_radiation(folds, observer, {});
  return only_if(active_, measure_ * sum_.nominal());
}

// Delta and the shower's scales stay as they are; no cross section depends on them.
void SWeight::vary(const Folds& folds, const Pack& born_and_virtual,
                   std::span<const Pack> emissions, std::span<Pack> ratios) {
  const plan::BornClass& born_class = *born_.born_class;
  if (emissions.empty() && born_class.loops) {
    radiation(folds);
    emissions = emissions_;
  }
  known_ = emissions;
  const Pack& squared = born_.terms.squared;
  sum_.reset(/*varied=*/true);
  sum_.prepare(born_.scales, /*with_logarithms=*/true, born_scales_);
  add_born_term(born_class.family->orders.qcd, {.value = squared});
  if (born_class.loops) {
    const Pack lowest_order = born();
    Pack ratio = (born_and_virtual / lowest_order - 1.0) / born_.scales.alpha_s_over_two_pi();
    // A heavy quark below its threshold has no density, but may have one at another scale.
    if (const Mask unknown = active_ & (lowest_order == Pack(0.0)); any(unknown)) {
      ratio = select(unknown, virtual_ratio(unknown), ratio);
    }
    const fks::ScaleDependence slope =
        fks::scale_dependence(born_class, setup_.cuts, setup_.plan.model().light_flavours());
    add_radiation(folds, nullptr,
                  {squared * ratio, squared * slope.per_log_mu_r2, squared * slope.per_log_mu_f2});
  }
  sum_.ratios(ratios);
}

void SWeight::add_born_term(int power, const fks::Coefficient& coefficient) {
  const fks::Parton parton{born_.choice.flavours[0], coefficient};
  sum_.add(born_scales_,
           {power, 0, born_.x[0], {&parton, 1}, born_.x[1], born_.choice.flavours[1]});
}

// `of_born` is what else has the Born's densities and one more power of alpha_s / 2 pi.
void SWeight::add_radiation(const Folds& folds, RealObserver* observer, fks::Coefficient of_born) {
  const std::vector<plan::Sector>& sectors = born_.born_class->sectors;
  for (int s = 0; s < std::ssize(sectors); ++s) {
    add_sector(sectors[s], {folds, s}, observer, of_born);
  }
  multiply(of_born, kLoopFactor);
  add_born_term(born_.born_class->family->orders.qcd + 1, of_born);
}

void SWeight::add_sector(const plan::Sector& sector, const SectorFolds& folds,
                         RealObserver* observer, fks::Coefficient& of_born) {
  const bool incoming = sector.leg < 2;
  const phase_space::Emitter emitter(born_.terms.point, sector.leg,
                                     born_.terms.born->legs[sector.leg].mass);
  fks::Subtraction subtraction(setup_.cuts, born_, sector, emitter, of_born);
  list_real_flavours(born_, sector, real_flavours_);
  sisters_.clear();
  for (const RealFlavour& flavour : real_flavours_) sisters_.push_back({flavour.sister, {}});
  SectorState state{sector, emitter, observer, {}};

  for (int e = 0; e < folds.energies(); ++e) {
    const Fold energy = folds.energy(e);
    const Pack u = energy_coordinate(energy.coordinate);
    const Pack log_xi_weight = 2.0 * energy.weight / u;
    subtraction.begin_energy(u * u);
    if (incoming) state.real_x = pdf::locate_x(*setup_.collision.pdf, subtraction.real_x());
    for (int d = 0; d < folds.directions(); ++d) {
      const auto [angle, azimuth] = folds.direction(e, d);
      const FourVector<Pack> transverse = emitter.transverse(2 * kPi * azimuth.coordinate);
      const Pack v = angle_coordinate(angle.coordinate);
      const Pack one_minus_y = 2.0 * v * v;
      const Pack angular_weight = 2.0 * azimuth.weight * angle.weight / v;
      const Pack xi = u * u * emitter.largest_xi(one_minus_y);
      const Mask resolved = active_ & (xi > Pack(kLeastXi));
      const Pack weight = log_xi_weight * angular_weight;
      subtraction.add_counterterms(resolved, weight, angular_weight / folds.energies(), one_minus_y,
                                   transverse);
      if (known_.empty()) {
        add_emission(state, emitter.radiate(xi, one_minus_y, transverse, real_), resolved, weight);
      } else {
        add_known_emission(state);
      }
    }
    if (!incoming) {
      subtraction.end_final_energy();
      continue;
    }
    subtraction.end_initial_energy(log_xi_weight, sisters_);
    for (fks::Parton& sister : sisters_) multiply(sister.coefficient, kLoopFactor);
    add_sisters(state, born_scales_);
  }
}

// A final sister leaves the Born's densities as they are.
Pack SWeight::add_sisters(const SectorState& state, const fks::VariedScales& scales) {
  const int power = born_.born_class->family->orders.qcd + 1;
  const fks::LaneFlavours& flavours = born_.choice.flavours;
  if (const int leg = state.sector.leg; leg < 2) {
    return sum_.add(scales,
                    {power, leg, state.real_x, sisters_, born_.x[1 - leg], flavours[1 - leg]});
  }
  fks::Parton parton{flavours[0], {}};
  for (const fks::Parton& sister : sisters_) parton.coefficient.value += sister.coefficient.value;
  return sum_.add(scales, {power, 0, born_.x[0], {&parton, 1}, born_.x[1], flavours[1]});
}

// R S less the H weight, with its own scales. `weight` is that of log(xi) and log(1 - y).
void SWeight::add_emission(const SectorState& state, const phase_space::Emission& emission,
                           const Mask& where, const Pack& weight) {
  const Mask passes = emission_passes_cuts(setup_, *born_.born_class, sample_, real_, where);
  const Counterterm counterterm(setup_, born_.terms, start_, state.sector.leg, emission);
  const Split split(setup_, counterterm, delta_, real_, real_.legs - 1);
  const Pack measure = weight * (0.25 * kLoopFactor) * born_.terms.point.s * square(emission.xi) *
                       emission.one_minus_y;

  Pack real_share(0.0);
  const plan::Real* evaluated = nullptr;
  for (std::size_t f = 0; f < real_flavours_.size(); ++f) {
    const RealFlavour& flavour = real_flavours_[f];
    if (std::exchange(evaluated, flavour.real) != flavour.real) {
      real_share = only_if(passes, own_share(*flavour.real, real_, trees_));
    }
    const Pack rest =
        real_share - split.h_part(flavour.real->own_history(), flavour.masses, real_share);
    sisters_[f].coefficient = {.value = only_if(where, measure * rest)};
    emissions_.push_back(sisters_[f].coefficient.value);
  }
  const fks::Scales scales = scales_of(setup_, *born_.born_class, sample_, real_, where);
  emissions_.push_back(scales.central);
  sum_.prepare(scales, /*with_logarithms=*/false, real_scales_);
  const Pack value = add_sisters(state, real_scales_);
  if (state.observer != nullptr) state.observer->observe(real_, only_if(where, measure_ * value));
}

void SWeight::add_known_emission(const SectorState& state) {
  for (std::size_t f = 0; f < sisters_.size(); ++f) sisters_[f].coefficient = {.value = known_[f]};
  const fks::Scales scales = fks::scales_around(setup_.collision, known_[sisters_.size()], 1.0);
  known_ = known_.subspan(sisters_.size() + 1);
  sum_.prepare(scales, /*with_logarithms=*/false, real_scales_);
  add_sisters(state, real_scales_);
}

void SWeight::events(std::span<HardEvent> events) {
  const plan::Born& born = *born_.terms.born;
  fill_events(*born_.born_class->family, born_.terms.point, born_.choice.flavours, born_.scales,
              events);
  const PerLane<int> flow =
      draw_flow({born_.terms.flow_shares.data(), born.partners.size()}, sample_);
  for (std::size_t d = 0; d < start_.lines->dipoles.size(); ++d) {
    const auto [leg, partner] = start_.lines->dipoles[d];
    const PerLane<double> scales = lanes(start_.scales[d]);
    for (std::size_t i = 0; i < events.size(); ++i)
      events[i].dipole_scales[leg][partner] = scales[i];
  }
  const PerLane<double> event_scale = lanes(start_.event_scale);
  for (std::size_t i = 0; i < events.size(); ++i) {
    events[i].colours = born.amplitude->flows()[flow[i]];
    events[i].scale = setup_.has_dipole_scales() ? mean_dipole_scale(events[i]) : event_scale[i];
  }
  if (setup_.settings.scheme == Scheme::macnlops || setup_.probe == Probe::first_emission) {
    OwnEmission(setup_, born_, start_, sample_, trees_).apply(events);
  }
  orient_events(*born_.born_class, sample_, events);
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
