#include "integrand/event_record.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "card/writer.hpp"
#include "core/version.hpp"
#include "shower/pythia_settings.hpp"

namespace mcdelta::integrand {
namespace {

constexpr int kFirstColourTag = 500;

FourVector<double> momentum_of(const plan::Resonance& resonance, const matching::HardEvent& hard) {
  return hard.momenta[resonance.legs[0]] + hard.momenta[resonance.legs[1]];
}

// Whether another boson can make the same pair, and its peak is fewer widths away.
bool has_nearer_rival(const model::Model& model, const matching::HardEvent& hard,
                      const plan::Resonance& own) {
  const auto widths_away = [&](const plan::Resonance& one) {
    return std::abs(safe_sqrt(mass2(momentum_of(one, hard))) - model.mass(one.pdg)) /
           model.width(one.pdg);
  };
  return std::ranges::any_of(hard.family->resonances, [&](const plan::Resonance& other) {
    return other.legs == own.legs && other.pdg != own.pdg && widths_away(other) < widths_away(own);
  });
}

// Pythia's global recoil reads the Born from the top of the record, so the daughters of a resonance
// come after all that the hard process makes directly.
Positions add_particles(const model::Model& model, const matching::HardEvent& hard,
                        std::vector<event::Particle>& particles) {
  Positions positions{};
  const auto add = [&](int leg, std::array<int, 2> mothers) {
    event::Particle particle{
        hard.flavours[leg],     leg < 2 ? -1 : 1,  mothers,
        hard.colours.tags[leg], hard.momenta[leg], model.mass(hard.flavours[leg])};
    for (int& tag : particle.colours) tag += tag != 0 ? kFirstColourTag : 0;
    particles.push_back(particle);
    positions[leg] = static_cast<int>(particles.size());
  };
  add(0, {0, 0});
  add(1, {0, 0});
  std::array<plan::Resonance, kMostLegs / 2> room;
  std::size_t count = 0;
  for (const plan::Resonance& resonance : hard.family->resonances) {
    if (!has_nearer_rival(model, hard, resonance)) room.at(count++) = resonance;
  }
  const auto resonances = std::span(room).first(count);
  for (const plan::Resonance& resonance : resonances) {
    const FourVector<double> p = momentum_of(resonance, hard);
    particles.push_back({resonance.pdg, 2, {1, 2}, {}, p, safe_sqrt(mass2(p))});
  }
  for (int leg = 2; leg < hard.legs; ++leg) {
    const auto has_leg = [&](const plan::Resonance& r) {
      return r.legs[0] == leg || r.legs[1] == leg;
    };
    if (std::ranges::none_of(resonances, has_leg)) add(leg, {1, 2});
  }
  for (int r = 0; r < std::ssize(resonances); ++r) {
    for (const int leg : resonances[r].legs) add(leg, {3 + r, 3 + r});
  }
  return positions;
}

void add_dipole_scales(const matching::HardEvent& hard, const Positions& positions,
                       std::vector<event::DipoleScale>& scales) {
  const auto partners = plan::colour_partners(hard.colours);
  for (int leg = 0; leg < hard.legs; ++leg) {
    for (int end = 0; end < 2; ++end) {
      const int partner = partners[leg][end];
      if (partner == plan::kNoLeg || (end == 1 && partner == partners[leg][0])) continue;
      scales.push_back({positions[leg], positions[partner], hard.dipole_scales[leg][partner]});
    }
  }
}

}  // namespace

Positions fill_record(const Problem& problem, const matching::HardEvent& hard, double weight,
                      event::Event& record) {
  const model::Model& model = problem.setup.plan.model(*hard.family);
  record.process_id = hard.family->process_id;
  record.weight = weight / hard.bias;
  record.scalup = hard.scale;
  record.alpha_qed = model.alpha();
  record.alpha_s = hard.alpha_s;
  record.mu_f = hard.mu_f;
  record.mu_r = hard.mu_r;
  record.kind = hard.is_h ? event::Kind::h : event::Kind::s;
  record.born_light_partons = hard.family->cuts.partons();
  record.has_scales_element = !problem.card.output.is_for_cms();
  record.particles.clear();
  record.dipole_scales.clear();
  const Positions positions = add_particles(model, hard, record.particles);
  record.born_massive_quarks = event::massive_quarks(record.particles);
  if (problem.setup.has_dipole_scales()) add_dipole_scales(hard, positions, record.dipole_scales);
  return positions;
}

double event_weight(const card::Card& card, const sampling::Integral& integral) {
  return card.matching.positive ? integral.total().value : integral.total().absolute();
}

std::vector<sampling::ChannelIntegral> process_integrals(const Problem& problem,
                                                         const sampling::Integral& integral) {
  std::vector<sampling::ChannelIntegral> by_process(problem.card.processes.size());
  for (std::size_t c = 0; c < problem.sources.size(); ++c) {
    by_process[problem.sources[c].subprocesses().family->process_id - 1] +=
        integral.true_parts()[c];
  }
  return by_process;
}

event::RunInfo run_info(const Problem& problem, const sampling::Integral& integral) {
  const card::Card& card = problem.card;
  const std::vector<sampling::ChannelIntegral> by_process = process_integrals(problem, integral);
  event::RunInfo info = card.collider.run_info();
  info.pdf_ids.fill(problem.pdf.lhapdf_id());
  for (int p = 0; p < std::ssize(by_process); ++p) {
    info.processes.push_back({p + 1, by_process[p].value, std::sqrt(by_process[p].variance),
                              event_weight(card, integral)});
  }
  info.card_text = card::card_text(card);
  info.version = kVersion;
  info.weight_groups = problem.weights.groups();
  return info;
}

std::string shower_settings(const Problem& problem) {
  const auto& families = problem.setup.plan.families;
  const int coloured = families.front().coloured_final_legs;
  const bool all_alike = std::ranges::all_of(
      families, [&](const plan::Family& family) { return family.coloured_final_legs == coloured; });
  const auto has_photons = [](const plan::Family& family) { return !family.cuts.photons.empty(); };
  const model::Parameters& parameters = problem.card.model;
  return shower::pythia_settings({.dipole_scales = problem.setup.has_dipole_scales(),
                                  .coloured_born_particles = all_alike ? coloured : -1,
                                  .light_flavours = parameters.light_flavours,
                                  .mass_t = parameters.mass_t,
                                  .mass_b = parameters.mass_b,
                                  .mass_c = parameters.mass_c,
                                  .mass_tau = parameters.mass_tau,
                                  .alpha_s = problem.card.matching.shower_alpha_s,
                                  .has_photons = std::ranges::any_of(families, has_photons)});
}

}  // namespace mcdelta::integrand
