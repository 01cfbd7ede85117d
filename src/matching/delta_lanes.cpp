#include "matching/delta_lanes.hpp"

#include "shower/stopping_scale.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

int real_leg(int born_leg, int emitted) { return born_leg < emitted ? born_leg : born_leg + 1; }

// An initial-final dipole has the variable and the table of the initial-initial one.
shower::SudakovRow row_of(const Setup& setup, const fks::BornTerms& born, const Dipole& dipole,
                          const PerLane<int>& flavours, const Pack& dipole_mass2) {
  using shower::DipoleType;
  if (dipole.leg < 2) {
    const DipoleType type =
        dipole.partner < 2 ? DipoleType::initial_initial : DipoleType::initial_final;
    return shower::sudakov_row(*setup.sudakov, type, flavours, born.point.s);
  }
  const DipoleType type = dipole.partner < 2 ? DipoleType::final_initial : DipoleType::final_final;
  const std::vector<plan::Leg>& legs = born.born->legs;
  const double partner_mass = legs[dipole.partner].mass;
  return shower::sudakov_row(
      *setup.sudakov, type, flavours,
      partner_mass == 0
          ? dipole_mass2
          : shower::equivalent_dipole_mass2(dipole_mass2, legs[dipole.leg].mass, partner_mass));
}

}  // namespace

Pack lowest_own_t(const fks::LaneFlavours& born) {
  return pack_of([&](int i) {
    const bool has_bottom = model::species(born[0][i]) == model::kBottom ||
                            model::species(born[1][i]) == model::kBottom;
    return square(has_bottom ? kLowestScaleWithBottom : kLowestStartingScale);
  });
}

Pack Delta::density(int beam, const Pack& scale2) const {
  const pdf::Set& set = *setup_->collision.pdf;
  const Pack inside = clamped(scale2, set.lowest_q2(), set.highest_q2());
  return fks::density(setup_->collision, beam, (*x_)[beam], pdf::locate_scale(set, inside),
                      (*flavours_)[beam]);
}

void Delta::start(const Setup& setup, const fks::BornTerms& born, const StartingScales& start,
                  const fks::LaneFlavours& flavours, const fks::BeamStencils& x) {
  MCDELTA_EXPECT(setup.sudakov && start.lines == &setup.lines[born.born->index]);
  setup_ = &setup;
  born_ = &born;
  start_ = &start;
  flavours_ = &flavours;
  x_ = &x;
  lowest_t_ =
      setup.scheme().has_own_emission ? lowest_own_t(flavours) : Pack(square(shower::kCutoff));
  const std::vector<Dipole>& dipoles = start.lines->dipoles;
  for (std::size_t d = 0; d < dipoles.size(); ++d) {
    End& end = ends_[d];
    end.row = row_of(setup, born, dipoles[d], flavours[dipoles[d].leg], start.dipole_mass2[d]);
    end.start2 = square(start.scales[d]);
    end.start_exponent = shower::exponent(end.row, log(end.start2));
    if (dipoles[d].leg >= 2) continue;
    const Pack at_start = density(dipoles[d].leg, end.start2);
    end.inverse_start_density = only_if(at_start > Pack(0.0), 1.0 / at_start);
  }
}

// Pythia shifts the scale of g -> Q Qbar by the quark's mass below t = 2 m^2. That is left out, so
// that all real flavours share one Delta; the quark's density ratio is near zero there anyway.
void Delta::stop_incoming(const phase_space::Point& real, int emitted, int beam) {
  const shower::Stop<Pack> stop = shower::initial_stop(
      real.p[beam], real.p[emitted], real.p[1 - beam], real.p[1 - beam], {}, Pack(0.0));
  const Pack log_t = log(stop.t);
  const Pack at_stop = max(density(beam, stop.t), Pack(0.0));
  has_density_[beam] = at_stop > Pack(0.0);
  const std::vector<Dipole>& dipoles = start_->lines->dipoles;
  for (std::size_t d = 0; d < dipoles.size(); ++d) {
    if (dipoles[d].leg != beam) continue;
    End& end = ends_[d];
    end.t = stop.t;
    end.log_t = log_t;
    end.dead = stop.dead;
    // A parton that the beam has at no scale does not evolve.
    end.pdf_ratio = select((stop.t < end.start2) & (end.inverse_start_density > Pack(0.0)),
                           at_stop * end.inverse_start_density, Pack(1.0));
  }
}

void Delta::stop_final(const phase_space::Point& real, int emitted, int dipole) {
  const auto [leg, partner] = start_->lines->dipoles[dipole];
  const std::vector<plan::Leg>& legs = born_->born->legs;
  const shower::Stop<Pack> stop = shower::final_stop(
      real.p[real_leg(leg, emitted)], real.p[emitted], real.p[real_leg(partner, emitted)],
      {.emitter_mass = legs[leg].mass,
       .mother_mass = legs[leg].mass,
       .partner_mass = legs[partner].mass,
       .partner_incoming = partner < 2});
  End& end = ends_[dipole];
  end.t = stop.t;
  end.log_t = log(stop.t);
  end.dead = stop.dead;
  end.pdf_ratio = Pack(1.0);
}

// Eqs. (NEPq) and (NEPg).
Pack Delta::no_emission_probability(const Radiator& radiator) const {
  const End& a = ends_[radiator.dipoles[0]];
  const End& b = ends_[radiator.dipoles[1]];
  if (radiator.has_one_dipole()) {
    return select(a.dead, Pack(1.0), min(a.pdf_ratio * exp(-a.exponent), Pack(1.0)));
  }
  const Pack weight_a = only_if(!a.dead, a.exponent);
  const Pack weight_b = only_if(!b.dead, b.exponent);
  Pack sum;
  if (radiator.leg < 2) {  // both ends stop at one scale
    sum = (weight_a * a.pdf_ratio + weight_b * b.pdf_ratio) * exp(-0.5 * (a.exponent + b.exponent));
  } else {
    const auto sudakov = [](const End& own, const End& other) {
      const Pack crossed = shower::exponent(other.row, own.log_t) - other.start_exponent;
      return exp(-0.5 * (own.exponent + max(crossed, Pack(0.0))));
    };
    sum = weight_a * sudakov(a, b) + weight_b * sudakov(b, a);
  }
  const Pack weights = weight_a + weight_b;
  return select(weights > Pack(0.0), min(sum / weights, Pack(1.0)), Pack(1.0));
}

Pack Delta::evaluate(const phase_space::Point& real, int emitted,
                     const fks::PerFlow& flow_probabilities) {
  const ColourLines& lines = *start_->lines;
  stop_incoming(real, emitted, 0);
  stop_incoming(real, emitted, 1);
  for (int d = 0; d < std::ssize(lines.dipoles); ++d) {
    if (lines.dipoles[d].leg >= 2) stop_final(real, emitted, d);
    End& end = ends_[d];
    end.exponent = max(shower::exponent(end.row, end.log_t) - end.start_exponent, Pack(0.0));
  }
  std::array<Pack, kMostRadiators> probabilities;
  for (std::size_t r = 0; r < lines.radiators.size(); ++r) {
    probabilities[r] = no_emission_probability(lines.radiators[r]);
  }
  Pack delta(0.0);
  for (std::size_t flow = 0; flow < lines.flows.size(); ++flow) {
    flow_weights_[flow] = flow_probabilities[flow];
    for (const int radiator : lines.flows[flow]) {
      if (radiator != plan::kNoLeg) flow_weights_[flow] *= probabilities[radiator];
    }
    delta += flow_weights_[flow];
  }
  return delta;
}

Pack Delta::stopping_scale(int dipole, const Pack& limit) const {
  const End& end = ends_[dipole];
  return select(end.dead, limit, min(sqrt(end.t), limit));
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
