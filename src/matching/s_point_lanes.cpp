#include "matching/s_point_lanes.hpp"

#include "phase_space/cuts_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

// About alpha_s / 2 pi times the moment of P_qg. It changes the variance and nothing else.
constexpr double kGluonShare = 0.01;

// Just above a cut, the weight gains a double logarithm of the distance to it.
Pack growth_at_cuts(const fks::FlavouredBorn& born) {
  const plan::BornClass& born_class = *born.born_class;
  const phase_space::Cuts& cuts = born_class.family->cuts;
  if (born_class.sectors.empty() || (cuts.spares_emissions() && cuts.photons.empty()))
    return Pack(1.0);
  const Pack margin = phase_space::relative_pt_margin(cuts, born.terms.point);
  double casimirs = 0;
  for (const plan::Leg& leg : born_class.born->legs) casimirs += leg.casimir;
  return 1.0 +
         casimirs * born.scales.alpha_s_over_two_pi() * square(log(clamped(margin, 1e-9, 1.0)));
}

}  // namespace

void SPoint::set_kinematics(const plan::BornClass& which, const Sample& at) {
  const phase_space::BornSpace& space = which.family->born_space;
  MCDELTA_EXPECT(at.channel < std::ssize(space.channels));
  MCDELTA_EXPECT(std::ssize(at.coordinates) == space.dimensions() && at.randoms.size() == kRandoms);
  const phase_space::BornPoint born = phase_space::born_point(space, at.channel, at.coordinates);
  sample = {at, &setup, &which};
  born_class = &which;
  terms.point = born.point;
  active = sample.passes_cuts(born.point, born.valid);
  scales = sample.scales_of(born.point, active);
  x = fks::locate_beams(setup.collision, born.point);
  bias = sample.bias_of(born.point, active);
  measure = fks::born_measure(which, born) * bias;
  luminosities_.evaluate(setup.collision, which, x, scales,
                         which.sectors.empty() ? 0.0 : kGluonShare);
}

Pack SPoint::estimate(const plan::BornClass& which, const Sample& at) {
  set_kinematics(which, at);
  if (!any(active)) return Pack(0.0);
  trees.evaluate(*which.born->amplitude, terms.point.p);
  return only_if(active, measure * luminosities_.total() * growth_at_cuts(*this) * trees.squared() *
                             scales.coupling(power()));
}

void SPoint::set(const plan::BornClass& which, const Sample& at) {
  set_kinematics(which, at);
  choice = luminosities_.draw(at.randoms[kFlavourRandom]);
  measure *= choice.inverse_probability;
  terms.evaluate(*which.born, trees);
  terms.add_all_correlations(trees);
  start.set(setup, *which.family, terms, at.randoms);
}

void SPoint::fill(std::span<HardEvent> events) const {
  fill_events(*born_class->family, terms.point, choice.flavours, scales, events);
  const PerLane<int> flow = draw_among({terms.flow_shares.data(), terms.born->partners.size()},
                                       sample.randoms[kFlowRandom]);
  for (int i = 0; i < std::ssize(events); ++i) {
    events[i].bias = lanes(bias)[i];
    events[i].dipole_scales = scale_matrix(*start.lines, start.scales, i);
    events[i].colours = terms.born->amplitude->flows()[flow[i]];
    events[i].scale = start.per_dipole ? mean_dipole_scale(events[i]) : lanes(start.event_scale)[i];
  }
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
