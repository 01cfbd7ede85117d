#include "matching/counterterm_lanes.hpp"

#include "fks/splitting_kernels.hpp"
#include "shower/constants.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

using plan::Branching;

constexpr double kBlendingRange = 0.1;  // in xi and in 1 - y

bool is_heavy(int pdg) {
  return model::species(pdg) == model::kCharm || model::species(pdg) == model::kBottom;
}

shower::FirstEmission<Pack> first_emission(const fks::BornTerms& born, int leg,
                                           const phase_space::Emission& emission) {
  if (leg < 2) return shower::initial_emission(emission.xi, emission.virtuality);
  const FourVector<Pack>& p = born.point.p[leg];
  return shower::final_emission<Pack>(
      emission.xi, emission.virtuality,
      {2.0 * born.point.p[0].e, p.e, sqrt(dot3(p, p)), born.born->legs[leg].mass});
}

}  // namespace

ShowerMasses shower_masses(const plan::History& history, const PerLane<int>& mother,
                           const PerLane<int>& emitted) {
  const bool incoming = history.sister < 2;
  const bool leaves_heavy_quark = incoming && history.branching == Branching::gluon_emits_quark;
  PerLane<double> emitted2{};
  PerLane<double> mother2{};
  for (int i = 0; i < kLanes; ++i) {
    emitted2[i] = square(shower::quark_mass(emitted[i]));
    if (leaves_heavy_quark && is_heavy(emitted[i])) emitted2[i] *= 8;
    if (incoming && is_heavy(mother[i])) mother2[i] = square(shower::quark_mass(mother[i]));
  }
  return {load(emitted2), load(mother2)};
}

Counterterm::Counterterm(const fks::BornTerms& born, const StartingScales& start, int leg,
                         const phase_space::Emission& emission)
    : born_(born), leg_(leg), emission_(emission), first_(first_emission(born, leg, emission)) {
  average_over_flows(start);
}

void Counterterm::average_over_flows(const StartingScales& start) {
  const ColourLines& lines = *start.lines;
  const std::vector<plan::Leg>& legs = born_.born->legs;
  const Pack q = sqrt(first_.t);
  PerDipole damping;
  PerDipole reach;
  for (std::size_t d = 0; d < lines.dipoles.size(); ++d) {
    if (lines.dipoles[d].leg != leg_) continue;
    reach[d] = damping[d] = start.ranges[d].starts_above(q);
    if (leg_ < 2) continue;
    reach[d] = only_if(first_.t < shower::highest_final_t(start.dipole_mass2[d], legs[leg_].mass,
                                                          legs[lines.dipoles[d].partner].mass),
                       reach[d]);
  }

  // Each end of a final gluon radiates half; an incoming one starts at the lower of its scales.
  const auto of_leg = [&](const PerDipole& values, const Radiator& radiator) {
    const auto [a, b] = radiator.dipoles;
    if (leg_ >= 2) return 0.5 * (values[a] + values[b]);
    return a != b && start.per_dipole ? values[a] * values[b] : values[a];
  };
  damping_ = reach_ = Pack(0.0);
  for (std::size_t flow = 0; flow < lines.flows.size(); ++flow) {
    const Radiator& radiator = lines.radiators[lines.flows[flow][leg_]];
    damping_ += born_.flow_shares[flow] * of_leg(damping, radiator);
    flow_probabilities_[flow] = born_.flow_shares[flow] * of_leg(reach, radiator);
    reach_ += flow_probabilities_[flow];
  }
  const Mask emits = reach_ > Pack(0.0);
  const Pack inverse = 1.0 / reach_;
  for (std::size_t flow = 0; flow < lines.flows.size(); ++flow) {
    flow_probabilities_[flow] =
        select(emits, flow_probabilities_[flow] * inverse, born_.flow_shares[flow]);
  }
}

Pack Counterterm::mass_ratio(Branching branching, const ShowerMasses& masses) const {
  if (leg_ >= 2) {
    if (branching != Branching::gluon_emits_quark) return Pack(1.0);
    return shower::quark_pair_velocity(emission_.virtuality, masses.emitted2);
  }
  const Mask has_room =
      shower::has_room_for_mass(first_, emission_.virtuality, born_.point.s, masses.emitted2);
  if (!any(masses.heavy_mother2 > Pack(0.0))) return only_if(has_room, Pack(1.0));
  return only_if(has_room,
                 shower::heavy_quark_ratio(first_, branching == Branching::quark_emits_quark,
                                           born_.point.s, masses.heavy_mother2));
}

Pack Counterterm::of_shower(Branching branching, const ShowerMasses& masses) const {
  return reach_ * first_.factor * mass_ratio(branching, masses) *
         fks::kernel(branching, leg_ < 2, first_.z) * born_.squared;
}

Pack Counterterm::blended(const plan::History& history, const ShowerMasses& masses,
                          const Pack& real_share) const {
  Pack terms = fks::kernel(history.branching, leg_ < 2, first_.z) * born_.squared;
  if (born_.born->legs[leg_].is_gluon) {
    terms += (1.0 - smooth_step(emission_.one_minus_y * (1 / kBlendingRange))) *
             fks::azimuthal_kernel(history.branching, leg_ < 2, first_.z) *
             born_.asymmetry(leg_, emission_.transverse);
  }
  const Pack shower = reach_ * first_.factor * mass_ratio(history.branching, masses) * terms;
  if (!history.emits_gluon()) return shower;
  const Pack hardness = smooth_step(emission_.xi * (1 / kBlendingRange));
  return hardness * shower + (1.0 - hardness) * damping_ * real_share;
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
