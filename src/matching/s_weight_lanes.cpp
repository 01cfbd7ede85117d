#include "matching/s_weight_lanes.hpp"

#include "fks/integrated_lanes.hpp"
#include "matching/own_emission_lanes.hpp"
#include "phase_space/cuts_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

// About alpha_s / 2 pi times the moment of P_qg. It changes the variance and nothing else.
constexpr double kGluonShare = 0.01;

// Where a massive emitter's range of xi shrinks to nothing, so does the subtracted emission.
constexpr double kLeastXi = 1e-8;

// xi / largest xi = u^2 and 1 - y = 2 v^2, which flatten the square roots that subtraction leaves.
Pack energy_coordinate(const Pack& u) { return max(u, Pack(sqrt(kLeastXiHat))); }
Pack angle_coordinate(const Pack& v) { return clamped(v, sqrt(0.5 * kLeastOneMinusY), 1 - 1e-7); }

// Just above a cut, the weight gains a double logarithm of the distance to it.
Pack growth_at_cuts(const fks::FlavouredBorn& born) {
  const fks::BornClass& born_class = *born.born_class;
  if (born_class.sectors.empty()) return Pack(1.0);
  const Pack margin = phase_space::relative_pt_margin(born_class.family->cuts, born.terms.point);
  double casimirs = 0;
  for (const fks::Leg& leg : born_class.born->legs) casimirs += leg.casimir;
  return 1.0 +
         casimirs * born.scales.alpha_s_over_two_pi() * square(log(clamped(margin, 1e-9, 1.0)));
}

std::uint64_t count_of(const Mask& mask) {
  return static_cast<std::uint64_t>(std::ranges::count(lanes(mask), 1.0));
}

}  // namespace

void SWeight::set_kinematics(const fks::BornClass& born_class, const Sample& sample) {
  const fks::Family& family = *born_class.family;
  const phase_space::BornPoint born =
      phase_space::born_point(family.born_space, sample.channel, sample.coordinates);
  sample_ = sample;
  born_.born_class = &born_class;
  born_.terms.point = born.point;
  born_.scales = fks::scales_at(setup_.collision, family, born.point);
  born_.x = fks::locate_beams(setup_.collision, born.point);
  active_ = phase_space::passes(family.cuts, born.point, born.valid);
  measure_ = fks::born_measure(born_class, born);
  luminosities_.evaluate(setup_.collision, born_class, born_.x, born_.scales,
                         born_class.sectors.empty() ? 0.0 : kGluonShare);
}

Pack SWeight::estimate(const fks::BornClass& born_class, const Sample& sample) {
  set_kinematics(born_class, sample);
  if (!any(active_)) return Pack(0.0);
  trees_.evaluate(*born_class.born->amplitude, born_.terms.point.p);
  return only_if(active_, measure_ * luminosities_.total() * growth_at_cuts(born_) *
                              trees_.squared() *
                              born_.scales.coupling(born_class.family->orders.qcd));
}

void SWeight::set(const fks::BornClass& born_class, const Sample& sample) {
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

Pack SWeight::virtual_part(int count) {
  if (!born_.born_class->loops) return Pack(0.0);
  PerLane<double> wanted{};
  std::fill_n(wanted.begin(), count, 1.0);
  const Mask active = active_ & (load(wanted) > Pack(0.0));
  const fks::Scales& scales = born_.scales;
  const loop::Result loop =
      loops_.evaluate(*born_.born_class->loops, born_.terms.point.p, scales.mu_r2, active);
  loop_counts_.points += count_of(active);
  loop_counts_.rescued += count_of(active & loop.rescued);
  loop_counts_.failed += count_of(active & loop.failed);
  const fks::Poles<Pack> integrated = fks::integrated_counterterms(
      born_.terms, {scales.mu_r2, scales.mu_f2, setup_.cuts, setup_.plan.model().light_flavours()});
  return only_if(active, born() * scales.alpha_s_over_two_pi() *
                             (loop.finite + integrated.finite / born_.terms.squared));
}

Pack SWeight::radiation(const Folds& folds, RealObserver* observer) {
  if (setup_.has_dipole_scales()) {
    delta_.start(setup_, born_.terms, start_, born_.choice.flavours, born_.x);
  }
  Pack sum(0.0);
  for (const fks::Sector& sector : born_.born_class->sectors) {
    sum += sector_integral(sector, folds, observer);
  }
  return only_if(active_, measure_ * sum);
}

Pack SWeight::sector_integral(const fks::Sector& sector, const Folds& folds,
                              RealObserver* observer) {
  const phase_space::Emitter emitter(born_.terms.point, sector.leg,
                                     born_.terms.born->legs[sector.leg].mass);
  fks::Subtraction subtraction(setup_.collision, setup_.cuts, born_, sector, emitter);
  list_real_flavours(born_, sector, real_flavours_);
  const SectorState state{sector, emitter, subtraction, observer};

  Pack born_like = subtraction.remnant_endpoint();
  Pack real_like(0.0);
  for (const Fold& energy : folds[0]) {
    const Pack u = energy_coordinate(energy.coordinate);
    const Pack log_xi_weight = 2.0 * energy.weight / u;
    subtraction.set_energy(u * u);
    born_like += log_xi_weight * subtraction.remnant();
    for (const Fold& azimuth : folds[2]) {
      const FourVector<Pack> transverse = emitter.transverse(2 * kPi * azimuth.coordinate);
      for (const Fold& angle : folds[1]) {
        const Pack v = angle_coordinate(angle.coordinate);
        const Pack one_minus_y = 2.0 * v * v;
        const Pack angular_weight = 2.0 * azimuth.weight * angle.weight / v;
        if (&energy == folds[0].data()) {
          born_like += angular_weight * subtraction.range_logarithms(one_minus_y, transverse);
        }
        const Pack xi = u * u * emitter.largest_xi(one_minus_y);
        const Mask resolved = xi > Pack(kLeastXi);
        const Pack weight = log_xi_weight * angular_weight;
        born_like += only_if(resolved, weight * subtraction.counterterms(one_minus_y, transverse));
        const phase_space::Emission emission = emitter.radiate(xi, one_minus_y, transverse, real_);
        const Pack real =
            only_if(resolved & active_, weight * unresolved_emission(state, emission));
        if (observer != nullptr) observer->observe(real_, measure_ * real);
        real_like += real;
      }
    }
  }
  const int power = born_.born_class->family->orders.qcd;
  return real_like + born_like * born_.scales.alpha_s_over_two_pi() * born_.scales.coupling(power);
}

// R S less the H weight, with its own scales, for a unit of log(xi) and log(1 - y).
Pack SWeight::unresolved_emission(const SectorState& state, const phase_space::Emission& emission) {
  const fks::Collision& collision = setup_.collision;
  const fks::Family& family = *born_.born_class->family;
  const int leg = state.sector.leg;
  const Mask passes = phase_space::passes(family.cuts, real_, active_);
  const fks::Scales scales = fks::scales_at(collision, family, real_);
  const auto born_density = [&](int beam) {
    return fks::density(collision, beam, born_.x[beam], scales.stencil,
                        born_.choice.flavours[beam]);
  };
  const Counterterm counterterm(setup_, born_.terms, start_, leg, emission);
  const Pack delta = suppression(setup_, counterterm, delta_, real_, real_.legs - 1);

  Pack sum(0.0);
  Pack real_share(0.0);
  const fks::Real* evaluated = nullptr;
  for (const RealFlavour& flavour : real_flavours_) {
    if (std::exchange(evaluated, flavour.real) != flavour.real) {
      real_share = only_if(passes, own_share(*flavour.real, real_, trees_));
    }
    const Pack rest = real_share - h_part(setup_, flavour.real->own_history(), counterterm,
                                          flavour.masses, real_share, delta);
    sum += leg >= 2 ? rest
                    : rest * fks::density(collision, leg, state.subtraction.real_x(),
                                          scales.stencil, flavour.sister);
  }
  const Pack densities = leg < 2 ? born_density(1 - leg) : born_density(0) * born_density(1);
  return sum * densities * scales.alpha_s_over_two_pi() * scales.coupling(family.orders.qcd) *
         0.25 * born_.terms.point.s * square(emission.xi) * emission.one_minus_y;
}

void SWeight::events(std::span<HardEvent> events) {
  const fks::Born& born = *born_.terms.born;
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
  if (setup_.settings.scheme == Scheme::macnlops) {
    OwnEmission(setup_, born_, start_, sample_, trees_).apply(events);
  }
  orient_events(*born_.born_class, sample_, events);
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
