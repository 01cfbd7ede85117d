#include "api/events.hpp"

namespace mcdelta::api {

void publish(const event::Event& record, Event& event) {
  event.process_id = record.process_id;
  event.is_h = record.kind == event::Kind::h;
  event.born_light_partons = record.born_light_partons;
  event.born_massive_quarks = record.born_massive_quarks;
  event.weight = record.weight;
  event.weights = record.weights;
  event.mu_r = record.mu_r;
  event.mu_f = record.mu_f;
  event.alpha_s = record.alpha_s;
  event.alpha_qed = record.alpha_qed;
  event.shower_scale = record.scalup;
  event.dipole_scales.clear();
  for (const event::DipoleScale& dipole : record.dipole_scales) {
    event.dipole_scales.push_back({dipole.emitter, dipole.partner, dipole.scale});
  }
  event.particles.clear();
  for (const event::Particle& particle : record.particles) {
    const FourVector<double>& p = particle.momentum;
    event.particles.push_back({particle.pdg, particle.status, particle.mothers, particle.colours,
                               p.x, p.y, p.z, p.e, particle.mass, particle.helicity});
  }
}

event::Event record_of(const Event& event) {
  event::Event record{.process_id = event.process_id,
                      .weight = event.weight,
                      .scalup = event.shower_scale,
                      .alpha_qed = event.alpha_qed,
                      .alpha_s = event.alpha_s,
                      .mu_f = event.mu_f,
                      .mu_r = event.mu_r,
                      .kind = event.is_h ? event::Kind::h : event::Kind::s,
                      .born_light_partons = event.born_light_partons,
                      .particles = {},
                      .dipole_scales = {},
                      .weights = event.weights};
  for (const DipoleScale& dipole : event.dipole_scales) {
    record.dipole_scales.push_back({dipole.emitter, dipole.partner, dipole.scale});
  }
  for (const Particle& p : event.particles) {
    record.particles.push_back(
        {p.id, p.status, p.mothers, p.colours, {p.e, p.px, p.py, p.pz}, p.mass, p.helicity});
  }
  record.born_massive_quarks = event.born_massive_quarks < 0
                                   ? event::massive_quarks(record.particles)
                                   : event.born_massive_quarks;
  return record;
}

}  // namespace mcdelta::api
