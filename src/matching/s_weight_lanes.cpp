#include "matching/s_weight_lanes.hpp"

#include "fks/integrated_lanes.hpp"
#include "matching/own_emission_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

Pack SWeight::born() const {
  return only_if(point_.active, point_.measure * point_.luminosity() * point_.terms.squared *
                                    point_.scales.coupling(point_.power()));
}

Pack SWeight::virtual_part(int count) {
  MCDELTA_EXPECT(count <= kLanes);
  if (!point_.born_class->loops) return Pack(0.0);
  const Mask wanted = point_.active & (pack_of([](int i) { return i; }) < Pack(count));
  return only_if(wanted, born() * point_.scales.alpha_s_over_two_pi() * virtual_ratio(wanted));
}

Pack SWeight::radiation(const Folds& folds, RealObserver observer) {
  sum_.reset(point_.scales, /*varied=*/false);
  radiation_.add(folds, {}, {}, std::move(observer));
  return only_if(point_.active, point_.measure * sum_.nominal());
}

// Over the Born and alpha_s / 2 pi.
Pack SWeight::virtual_ratio(const Mask& where) {
  const Setup& setup = point_.setup;
  const fks::Scales& scales = point_.scales;
  const loop::Result loop = loops_.evaluate(*point_.born_class->loops, point_.terms.point.p,
                                            scales.mu_r2, where, scales.running);
  const auto count = [](const Mask& mask) { return std::ranges::count(lanes(mask), 1.0); };
  loop_counts_.points += count(where);
  loop_counts_.rescued += count(where & loop.rescued);
  loop_counts_.failed += count(where & loop.failed);
  const fks::Poles<Pack> integrated = fks::integrated_counterterms(
      point_.terms, {scales.mu_r2, scales.mu_f2, setup.cuts, setup.plan.model().light_flavours()});
  return loop.finite + integrated.finite / point_.terms.squared;
}

// Each is a term of its own, and has no logarithm. Returns their share of virtual_ratio.
Pack SWeight::add_loops_of_other_powers() {
  const fks::Scales& scales = point_.scales;
  Pack share(0.0);
  for (const loop::Part& part : std::span(point_.born_class->loops->parts()).subspan(1)) {
    const int excess = part.excess_power.value_or(0);
    const Pack ratio =
        loops_.evaluate(part, point_.terms.point.p, scales.mu_r2, point_.active).finite;
    fks::Powers power = point_.power().next_order();
    power.running += excess;
    point_.add_term(sum_, sum_.own_scales(), power,
                    {.value = kLoopFactor * point_.terms.squared * ratio});
    share += ratio * loop::integer_power(scales.running, excess);
  }
  return share;
}

// Delta and the shower's scales stay as they are; no cross section depends on them.
void SWeight::vary(const Folds& folds, const Pack& born_and_virtual,
                   std::span<const Pack> emissions, std::span<Pack> ratios) {
  const Pack& squared = point_.terms.squared;
  sum_.reset(point_.scales, /*varied=*/true);
  point_.add_term(sum_, sum_.own_scales(), point_.power(), {.value = squared});
  if (point_.born_class->loops) {
    const Pack lowest_order = born();
    Pack ratio = (born_and_virtual / lowest_order - 1.0) / point_.scales.alpha_s_over_two_pi();
    // A heavy quark below its threshold has no density, but may have one at another scale.
    if (const Mask unknown = point_.active & (lowest_order == Pack(0.0)); any(unknown)) {
      ratio = select(unknown, virtual_ratio(unknown), ratio);
    }
    ratio -= add_loops_of_other_powers();
    const fks::ScaleDependence slope = fks::scale_dependence(
        *point_.born_class, point_.setup.cuts, point_.setup.plan.model().light_flavours());
    radiation_.add(folds,
                   {squared * ratio, squared * slope.per_log_mu_r2, squared * slope.per_log_mu_f2},
                   emissions, nullptr);
  }
  sum_.ratios(ratios);
}

void SWeight::events(std::span<HardEvent> events) {
  point_.fill(events);
  if (point_.setup.scheme().has_own_emission || point_.setup.probe == Probe::first_emission) {
    OwnEmission(point_).apply(events);
  }
  for (int i = 0; i < std::ssize(events); ++i) point_.sample.orient_event(i, events[i]);
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
