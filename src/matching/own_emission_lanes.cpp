#include "matching/own_emission_lanes.hpp"

#include <bit>

#include "shower/constants.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

// The radiation variables of the shower's (t, z). `physical` says whether they exist.
phase_space::Emission emission_at(const fks::BornTerms& born, const phase_space::Emitter& emitter,
                                  int leg, const Pack& t, const Pack& z, Mask& physical) {
  phase_space::Emission emission{};
  if (leg < 2) {
    emission.xi = 1.0 - z;
    emission.virtuality = t / emission.xi;
    emission.one_minus_y = 2.0 * z * emission.virtuality / (born.point.s * emission.xi);
  } else {
    const FourVector<Pack>& p = born.point.p[leg];
    const double mass2 = square(born.born->legs[leg].mass);
    const Pack root_s = sqrt(born.point.s);
    const Pack momentum = sqrt(dot3(p, p));
    const Pack w = t / (z * (1.0 - z));
    const Pack energy = (1.0 - z) * w * (p.e + 0.5 * w / root_s) / (mass2 + w);
    emission.xi = 2.0 * energy / root_s;
    emission.virtuality = w;
    emission.one_minus_y = (0.5 * w / energy - mass2 / (p.e + momentum)) / momentum;
  }
  physical = (emission.one_minus_y > Pack(0.0)) & (emission.one_minus_y < Pack(2.0)) &
             (emission.xi < emitter.largest_xi(emission.one_minus_y));
  return emission;
}

void cap_scales(double highest, HardEvent& event) {
  for (auto& row : event.dipole_scales) {
    for (double& scale : row) scale = std::min(scale, highest);
  }
}

}  // namespace

// Trials are flat in log t and in log(z / (1 - z)).
struct OwnEmission::Search {
  int leg;
  phase_space::Emitter emitter;
  Pack highest_t;
  Pack lowest_logit, logit_range;
  Pack bound;  // on alpha_s z (1 - z) P times the ratio of densities, summed over the branchings
};

void OwnEmission::Candidate::take(const Mask& where, const Candidate& other) {
  for (const auto field : {&Candidate::t, &Candidate::xi, &Candidate::one_minus_y, &Candidate::phi,
                           &Candidate::leg, &Candidate::flavour}) {
    this->*field = select(where, other.*field, this->*field);
  }
}

OwnEmission::OwnEmission(SPoint& born)
    : setup_(born.setup),
      born_(born),
      own_density_(formulas_of(setup_.scheme()).own_density),
      lowest_t_(lowest_own_t(born.choice.flavours)),
      hardest_{.t = lowest_t_, .leg = Pack(-1.0)} {
  const auto bits = [&](int random, int i) {
    return std::bit_cast<std::uint64_t>(lanes(born.sample.randoms[random])[i]);
  };
  for (int i = 0; i < kLanes; ++i) {
    streams_.emplace_back(
        StreamKey{.seed = bits(kHistoryRandom, i), .stage = bits(kAzimuthRandom, i)});
  }
}

// A lane draws only when it must, so its emission does not depend on its neighbours.
Pack OwnEmission::uniform(const Mask& where) {
  const PerLane<double> wanted = lanes(where);
  return pack_of([&](int i) { return wanted[i] != 0 ? streams_[i]() : 0.5; });
}

Pack OwnEmission::shower_coupling(const Pack& t) const {
  return shower::alpha_s(setup_.settings.shower_alpha_s, t);
}

// The factors leave room for densities that rise with x, as valence quarks do.
Pack OwnEmission::kernel_bound(int leg, const Pack& highest_t) const {
  const plan::Leg& emitter = born_.terms.born->legs[leg];
  if (leg >= 2) return Pack(2 * emitter.casimir + (emitter.is_gluon ? 0.7 : 0.0));
  Pack others(0.0);
  for (const Pack& t : {lowest_t_, highest_t}) {
    const pdf::ScaleStencil scale = pdf::locate_scale(*setup_.collision.pdf, t);
    const auto density = [&](const PerLane<int>& pdg) {
      return abs(fks::density(setup_.collision, leg, born_.x[leg], scale, pdg));
    };
    Pack sum(0.0);
    for (const RealFlavour& flavour : flavours_) {
      if (!flavour.real->own_history().emits_gluon()) sum += density(flavour.sister);
    }
    others = max(others, sum / (density(born_.choice.flavours[leg]) + 1e-30));
  }
  constexpr double kLargestBound = 200;
  return min(2.6 * emitter.casimir + (emitter.is_gluon ? 4.0 : 0.1) * others, Pack(kLargestBound));
}

OwnEmission::Search OwnEmission::start_search(const plan::Sector& sector) {
  const int leg = sector.leg;
  const phase_space::Point& point = born_.terms.point;
  list_real_flavours(born_, sector, flavours_);
  Pack highest(0.0);
  for (std::size_t d = 0; d < born_.start.lines->dipoles.size(); ++d) {
    if (born_.start.lines->dipoles[d].leg == leg)
      highest = max(highest, square(born_.start.ranges[d].mu2));
  }
  const Pack highest_logit = 0.5 * log(4.0 * point.s / hardest_.t);
  const Pack lowest_logit = leg < 2 ? log(point.x[leg] / (1.0 - point.x[leg])) : -highest_logit;
  return {leg,
          born_.emitter(leg),
          highest,
          lowest_logit,
          max(highest_logit - lowest_logit, Pack(1e-6)),
          shower_coupling(hardest_.t) * kernel_bound(leg, highest)};
}

// One trial for each pending lane. Returns those that the shower would emit.
Mask OwnEmission::try_shower(const Search& search, const Mask& pending, Candidate& candidate) {
  const int leg = search.leg;
  Candidate trial = candidate;
  trial.t *= exp(2 * kPi * log(uniform(pending)) / (search.bound * search.logit_range));
  const Pack z = 1.0 / (1.0 + exp(-search.lowest_logit - search.logit_range * uniform(pending)));
  candidate.t = select(pending, trial.t, candidate.t);
  Mask live;
  const phase_space::Emission emission =
      emission_at(born_.terms, search.emitter, leg, trial.t, z, live);
  live = live & pending & (trial.t > hardest_.t);
  if (!any(live)) return live;

  const Counterterm counterterm(born_.terms, born_.start, leg, emission);
  const Pack t = select(live, trial.t, lowest_t_);
  Pack common = shower_coupling(t) * z / (counterterm.factor() * born_.terms.squared);
  pdf::ScaleStencil scale{};
  pdf::XStencil x{};
  if (leg < 2) {
    scale = pdf::locate_scale(*setup_.collision.pdf, t);
    x = pdf::locate_x(*setup_.collision.pdf, born_.terms.point.x[leg] / z);
    const Pack own =
        fks::density(setup_.collision, leg, born_.x[leg], scale, born_.choice.flavours[leg]);
    common = only_if(own > Pack(0.0), common / own);
  }
  const Pack drawn = search.bound * uniform(live);
  Pack sum(0.0);
  trial.flavour = Pack(0.0);
  for (const RealFlavour& flavour : flavours_) {
    Pack rate =
        common * counterterm.of_shower(flavour.real->own_history().branching, flavour.masses);
    if (leg < 2) rate *= fks::density(setup_.collision, leg, x, scale, flavour.sister);
    sum += max(rate, Pack(0.0));
    trial.flavour += only_if(sum <= drawn, Pack(1.0));
  }
  trials_ += only_if(live, Pack(1.0));
  above_bound_ += only_if(live & (sum > search.bound), Pack(1.0));
  const Mask emits = live & (sum > drawn);
  trial.xi = emission.xi;
  trial.one_minus_y = emission.one_minus_y;
  trial.phi = 2 * kPi * uniform(emits);
  candidate.take(emits, trial);
  return emits;
}

Mask OwnEmission::survives_veto(const Search& search, const Mask& found,
                                const Candidate& candidate) {
  if (!setup_.scheme().has_own_emission) return found;
  const phase_space::Emission emission = search.emitter.radiate(
      candidate.xi, candidate.one_minus_y, search.emitter.transverse(candidate.phi), real_);
  const Mask passes = born_.sample.emission_passes_cuts(real_, found);
  const Counterterm counterterm(born_.terms, born_.start, search.leg, emission);
  const Pack random = uniform(found);
  Mask survives = everywhere(false);
  for (std::size_t f = 0; f < flavours_.size(); ++f) {
    const Mask chosen = passes & (candidate.flavour == Pack(static_cast<double>(f)));
    if (!any(chosen)) continue;
    const plan::Real& real = *flavours_[f].real;
    const Pack shower = counterterm.of_shower(real.own_history().branching, flavours_[f].masses);
    const Pack density = own_density_(shower, own_share(real, real_, born_.trees));
    survives = survives | (chosen & (random * shower < density));
  }
  return survives;
}

// The sectors compete, so each has to search only above the hardest emission so far.
void OwnEmission::search_sector(const plan::Sector& sector) {
  const Search search = start_search(sector);
  Candidate candidate{.t = search.highest_t, .leg = Pack(sector.leg)};
  for (Mask pending = candidate.t > hardest_.t; any(pending);) {
    Mask found = everywhere(false);
    while (any(pending)) {
      found = found | try_shower(search, pending, candidate);
      pending = pending & !found & (candidate.t > hardest_.t);
    }
    if (!any(found)) return;
    const Mask survives = survives_veto(search, found, candidate);
    hardest_.take(survives, candidate);
    pending = found & !survives;
  }
}

// The shower goes on below the emission, and in each dipole below its starting scale.
void OwnEmission::add_emission(const plan::Sector& sector, std::span<HardEvent> events) {
  const Mask chosen = hardest_.leg == Pack(sector.leg);
  if (!any(chosen)) return;
  const plan::Born& born = *born_.terms.born;
  const phase_space::Emitter emitter = born_.emitter(sector.leg);
  const phase_space::Emission emission =
      emitter.radiate(hardest_.xi, hardest_.one_minus_y, emitter.transverse(hardest_.phi), real_);
  const Counterterm counterterm(born_.terms, born_.start, sector.leg, emission);
  const PerLane<int> flow =
      draw_among({counterterm.flow_probabilities().data(), born.partners.size()},
                 born_.sample.randoms[kFlowRandom]);
  list_real_flavours(born_, sector, flavours_);
  const Pack to_collider = real_.to_collider();
  for (int i = 0; i < std::ssize(events); ++i) {
    if (lanes(chosen)[i] == 0) continue;
    const RealFlavour& flavour = flavours_[static_cast<std::size_t>(lanes(hardest_.flavour)[i])];
    HardEvent& event = events[i];
    event.legs = real_.legs;
    event.flavours[sector.leg] = flavour.sister[i];
    event.flavours[real_.legs - 1] = flavour.emitted[i];
    for (int leg = 0; leg < real_.legs; ++leg) {
      event.momenta[leg] = boost_along_z(lane(real_.p[leg], i), lanes(to_collider)[i]);
    }
    ScaleMatrix born_scales = event.dipole_scales;
    born_scales[sector.leg].fill(sqrt(lanes(hardest_.t)[i]));
    branch_colours(flavour.real->own_history(), born.amplitude->flows()[flow[i]], born_scales,
                   lanes(born_.sample.randoms[kLineRandom])[i] < 0.5, event);
  }
}

void OwnEmission::apply(std::span<HardEvent> events) {
  const std::vector<plan::Sector>& sectors = born_.born_class->sectors;
  for (const plan::Sector& sector : sectors) search_sector(sector);
  for (const plan::Sector& sector : sectors) add_emission(sector, events);
  const PerLane<double> scale = lanes(sqrt(hardest_.t));
  for (std::size_t i = 0; i < events.size(); ++i) {
    cap_scales(scale[i], events[i]);
    events[i].scale = scale[i];
    events[i].veto = {static_cast<std::uint64_t>(lanes(trials_)[i]),
                      static_cast<std::uint64_t>(lanes(above_bound_)[i])};
  }
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
