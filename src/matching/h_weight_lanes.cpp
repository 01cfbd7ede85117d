#include "matching/h_weight_lanes.hpp"

#include "phase_space/cuts_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

namespace {

struct Radiation {
  Pack xi_hat, one_minus_y;
  Pack jacobian;  // to log(xi_hat) and log(1 - y)
};

// Delta and D depend on the emission's k_T, so that is the first variable, and the grids can follow
// them: k^2 = xi_hat^2 (1 - y) / 2. The second variable shares log k between energy and angle.
//
// A Born that misses a cut by `shortfall` GeV has no Delta, so there all k_T between that and the
// hard scale count alike.
Radiation radiation_at(const Pack& u, const Pack& share, const Pack& shortfall, const Pack& s) {
  constexpr double kTypicalKt = 30;
  const Pack range = only_if(shortfall > Pack(0.0), log(kTypicalKt / (0.01 + shortfall)));
  const Pack width = max(0.25 * range, Pack(1.0));
  const Pack odds = kTypicalKt / sqrt(s) * exp(width * log(u / (1.0 - u)) - 0.5 * range);
  const Pack log_k = -xsimd::log1p(1.0 / odds);
  return {exp((1.0 - share) * log_k), 2.0 * exp(2.0 * share * log_k),
          -2.0 * log_k * width / ((1.0 + odds) * u * (1.0 - u))};
}

// The couplings of the real emission, less one g_s^2.
fks::Powers born_power(const plan::RealClass& real_class) {
  return fks::Powers::of_square(*real_class.real->amplitude, real_class.family->orders.qcd);
}

// A card with only some of a real process's Borns gets their share of its photon histories.
Pack kept_share(const plan::Real& real, const fks::PerHistory& shares) {
  Pack kept(0.0);
  Pack all(0.0);
  for (std::size_t h = 0; h < real.histories.size(); ++h) {
    if (real.histories[h].born == nullptr) continue;
    all += shares[h];
    if (real.histories[h].kept) kept += shares[h];
  }
  return kept / all;
}

}  // namespace

// Returns the measure, without the couplings and densities.
Pack HWeight::set_real_point(const RealChannel& channel) {
  const plan::Family& family = *class_->family;
  phase_space::BornPoint born =
      phase_space::born_point(*channel.space, channel.index, sample_.coordinates);
  if (!channel.radiates()) {
    real_ = born.point;
    valid_ = born.valid;
    return 8 * kPi * kPi * fks::born_measure(*class_, born);  // g_s^2 over alpha_s / 2 pi
  }
  if (family.cuts.have_edges()) {
    const Mask passes = sample_.passes_card_cuts(born.point, born.valid);
    born.valid = channel.cover == phase_space::Cover::passing_borns ? passes : born.valid & !passes;
  }
  const std::span<const Pack> u = sample_.coordinates.last(3);
  const int leg = class_->real->own_history().sister;
  const phase_space::Emitter emitter(born.point, leg, family.cuts.masses[leg]);
  const Radiation radiation =
      radiation_at(u[0], u[1], phase_space::pt_shortfall(family.cuts, born.point), born.point.s);
  const Pack xi = radiation.xi_hat * emitter.largest_xi(radiation.one_minus_y);
  emitter.radiate(xi, radiation.one_minus_y, emitter.transverse(2 * kPi * u[2]), real_);
  valid_ = born.valid & (xi > Pack(0.0)) & (radiation.xi_hat > Pack(kLeastXiHat)) &
           (radiation.one_minus_y > Pack(kLeastOneMinusY));
  return fks::born_measure(*class_, born) * 0.25 * born.point.s * xi * xi * radiation.one_minus_y *
         radiation.jacobian;
}

Pack HWeight::weight(const plan::RealClass& real_class, const Sample& sample) {
  class_ = &real_class;
  sample_ = {sample, &setup_, &real_class};
  const plan::Family& family = *real_class.family;
  const RealChannel channel(family, sample.channel);
  MCDELTA_EXPECT(sample.channel < RealChannel::count(family) && sample.randoms.size() == kRandoms);
  MCDELTA_EXPECT(std::ssize(sample.coordinates) == channel.dimensions());
  const Pack measure = set_real_point(channel);
  if (!any(valid_)) return Pack(0.0);
  passes_ = sample_.passes_cuts(real_, valid_);
  if (!family.hard_real_space.channels.empty()) {
    const double least_kt = phase_space::hard_emission_kt(family.cuts);
    const Mask is_beside =
        passes_ & phase_space::has_parton_beside_photon(family.cuts, real_, least_kt);
    const Mask is_hard = passes_ & (phase_space::emission_kt(family.cuts, real_) > Pack(least_kt));
    const Mask is_other = (!is_beside) & (channel.radiates() ? !is_hard : is_hard);
    valid_ = valid_ & (channel.space == &family.photon_space ? is_beside : is_other);
    if (!any(valid_)) return Pack(0.0);
  }
  emission_passes_ =
      family.cuts.spares_emissions() ? sample_.emission_passes_cuts(real_, valid_) : passes_;
  partons_.scales = sample_.scales_of(real_, valid_);
  partons_.x = fks::locate_beams(setup_.collision, real_);
  luminosities_.evaluate(setup_.collision, real_class, partons_.x, partons_.scales, 0.0);
  partons_.choice = luminosities_.draw(sample.randoms[kFlavourRandom]);
  const Pack plain = sum_histories(measure);
  bias_ = sample_.bias_of(real_, plain != Pack(0.0));
  return plain * bias_;
}

Pack HWeight::sum_histories(const Pack& measure) {
  const plan::Real& real = *class_->real;
  fks::partition(real, real_, shares_);
  trees_.evaluate(*real.amplitude, real_.p);
  squared_ = trees_.squared();
  total_ = Pack(0.0);
  Pack own_part(0.0);
  Pack all_parts(0.0);
  for (int h = 0; h < std::ssize(real.histories); ++h) {
    terms_[h] = Pack(0.0);
    if (!real.histories[h].kept) continue;
    terms_[h] = history_term(h, false);
    total_ += terms_[h];
    const Pack part = only_if(passes_ | has_s_event_, square(square(shares_[h])));
    all_parts += part;
    if (h == real.own) own_part = part;
  }
  const Pack luminosity = partons_.luminosity() * partons_.choice.inverse_probability;
  return only_if(valid_ & (total_ != Pack(0.0)) & (own_part != Pack(0.0)),
                 measure * luminosity * partons_.scales.alpha_s_over_two_pi() *
                     partons_.scales.coupling(born_power(*class_)) * total_ * own_part / all_parts);
}

void HWeight::vary(std::span<Pack> ratios) {
  sum_.reset(partons_.scales, /*varied=*/true);
  partons_.add_term(sum_, sum_.own_scales(), born_power(*class_).next_order(),
                    {.value = Pack(1.0)});
  sum_.ratios(ratios);
}

void HWeight::set_born_flavours(const plan::History& history) {
  const fks::LaneFlavours& real = partons_.choice.flavours;
  for (int leg = 0; leg < born_.point.legs; ++leg) {
    born_flavours_[leg] = real[leg < history.emitted ? leg : leg + 1];
  }
  for (int i = 0; i < kLanes; ++i) {
    born_flavours_[history.mother()][i] =
        process::mother(real[history.emitted][i], real[history.sister][i], history.sister < 2)
            .value_or(0);
  }
}

// Where the Born fails the cuts there is no S event, so the H event has the whole real emission.
Pack HWeight::history_term(int index, bool for_event) {
  const plan::History& history = class_->real->histories[index];
  const plan::Family& family = *class_->family;
  const Pack real_share = only_if(passes_, squared_ * shares_[index]);
  has_s_event_ = everywhere(false);
  if (history.branching == plan::Branching::photon) {
    const Pack virtuality = 2.0 * dot(real_.p[history.emitted], real_.p[history.sister]);
    return only_if(virtuality > Pack(square(family.cuts.settings.photon_virtuality)),
                   real_share * kept_share(*class_->real, shares_));
  }
  if (history.born == nullptr) return real_share;

  const int mother = history.mother();
  const phase_space::Emission emission = phase_space::merge(
      real_, history.emitted, history.sister, history.born->legs[mother].mass, born_.point);
  has_s_event_ = sample_.passes_cuts(born_.point, valid_);
  if (!any(has_s_event_) && !for_event) return real_share;

  born_.evaluate(*history.born, trees_);
  born_.add_spin(mother, trees_);
  set_born_flavours(history);
  start_.set(setup_, family, born_, sample_.randoms);
  if (setup_.scheme().has_delta) born_x_ = fks::locate_beams(setup_.collision, born_.point);
  split_.start(born_, start_, born_flavours_, born_x_);
  const Counterterm counterterm(born_, start_, mother, emission);
  split_.set(counterterm, family.cuts, real_, history.emitted);
  if (for_event) {
    fks::PerFlow weights = counterterm.flow_probabilities();
    const std::size_t flows = history.born->partners.size();
    for (std::size_t flow = 0; flow < flows && setup_.scheme().has_delta; ++flow) {
      weights[flow] = select(has_s_event_, split_.delta().flow_weights()[flow], weights[flow]);
    }
    flow_ = draw_among({weights.data(), flows}, sample_.randoms[kFlowRandom]);
    t_ = counterterm.t();
  }
  const ShowerMasses masses =
      shower_masses(history, born_flavours_[mother], partons_.choice.flavours[history.emitted]);
  return select(
      has_s_event_,
      split_.h_part(history, masses, only_if(emission_passes_, squared_ * shares_[index])),
      real_share);
}

// With no Born, the flow is drawn from the real amplitude, and the dipoles start at the least
// transverse momentum of a parton.
void HWeight::colour_regular(std::span<HardEvent> events) {
  const tree::Amplitude& amplitude = *class_->real->amplitude;
  const plan::Family& family = *class_->family;
  trees_.evaluate(amplitude, real_.p);
  std::vector<Pack> weights(amplitude.flows().size());
  for (int flow = 0; flow < std::ssize(weights); ++flow) weights[flow] = trees_.by_flow(flow);
  const PerLane<int> flow = draw_among(weights, sample_.randoms[kFlowRandom]);
  Pack softest2 = real_.s;
  for (int leg = family.cuts.first_parton; leg < real_.legs; ++leg) {
    softest2 = min(softest2, pt2(real_.p[leg]));
  }
  const PerLane<double> scale =
      lanes(setup_.scheme().has_delta
                ? max(sqrt(softest2), Pack(kLowestStartingScale))
                : ScaleRange<Pack>::around(fks::half_ht(family, real_), setup_.settings).mu2);
  for (std::size_t i = 0; i < events.size(); ++i) {
    events[i].colours = amplitude.flows()[flow[i]];
    events[i].scale = scale[i];
    for (auto& row : events[i].dipole_scales) row.fill(scale[i]);
  }
}

// Plain MC@NLO showers an H event from the top of its Born's range of scales, as MG5_aMC does.
// With Delta, an emission above the starting scales is itself the hard scale of what follows.
void HWeight::colour_by_history(int index, const PerLane<int>& chosen,
                                std::span<HardEvent> events) {
  const plan::History& history = class_->real->histories[index];
  history_term(index, true);
  PerDipole scales;
  const Pack kt = setup_.settings.h_event_limit == HEventLimit::emission
                      ? phase_space::emission_kt(class_->family->cuts, real_)
                      : Pack(0.0);
  for (int d = 0; d < std::ssize(start_.lines->dipoles); ++d) {
    const Pack scale = setup_.scheme().has_delta
                           ? split_.delta().stopping_scale(d, max(start_.scales[d], kt))
                           : start_.event_range.mu2;
    scales[d] = max(scale, Pack(kLowestStartingScale));
  }
  const PerLane<double> line = lanes(sample_.randoms[kLineRandom]);
  const PerLane<double> large_pull =
      lanes(2.0 * sqrt(t_) > fks::half_ht(*class_->family, born_.point));
  for (int i = 0; i < std::ssize(events); ++i) {
    if (chosen[i] != index) continue;
    branch_colours(history, history.born->amplitude->flows()[flow_[i]],
                   scale_matrix(*start_.lines, scales, i), line[i] < 0.5, events[i]);
    events[i].scale = mean_dipole_scale(events[i]);
    events[i].has_large_pull = large_pull[i] != 0;
  }
}

// The history is drawn among those whose terms have the sign of the sum.
void HWeight::events(std::span<HardEvent> events) {
  const plan::Real& real = *class_->real;
  fill_events(*class_->family, real_, partons_.choice.flavours, partons_.scales, events);
  // A history with a Born colours its lanes again.
  if (real.histories.back().born == nullptr) colour_regular(events);
  if (real.histories.front().born != nullptr) {
    fks::PerHistory weights;
    for (std::size_t h = 0; h < real.histories.size(); ++h) {
      weights[h] = max(select(total_ < Pack(0.0), -terms_[h], terms_[h]), Pack(0.0));
    }
    const PerLane<int> chosen =
        draw_among({weights.data(), real.histories.size()}, sample_.randoms[kHistoryRandom]);
    for (int h = 0; h < std::ssize(real.histories); ++h) {
      if (real.histories[h].born != nullptr &&
          std::count(chosen.begin(), chosen.begin() + std::ssize(events), h) > 0) {
        colour_by_history(h, chosen, events);
      }
    }
  }
  for (int i = 0; i < std::ssize(events); ++i) {
    events[i].bias = lanes(bias_)[i];
    sample_.orient_event(i, events[i]);
  }
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
