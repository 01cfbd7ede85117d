#include "decay/reshuffling.hpp"

#include <array>

#include "model/particles.hpp"
#include "shower/constants.hpp"

namespace mcdelta::decay {

double partonic_boost(const FourVector<double>& first, const FourVector<double>& second) {
  return sqrt(((first.e - first.z) + (second.e - second.z)) /
              ((first.e + first.z) + (second.e + second.z)));
}

void reshuffle(std::span<event::Particle> particles, std::span<const Resonance> resonances,
               RandomStream& random) {
  const double boost = partonic_boost(particles[0].momentum, particles[1].momentum);
  // What the collision makes directly comes first in the record.
  std::array<Body, kMostLegs> bodies;
  std::size_t end = 2;
  for (; end < particles.size() && particles[end].mothers[0] == 1; ++end) {
    bodies[end] = {boost_along_z(particles[end].momentum, boost), particles[end].mass};
  }
  for (const auto& [index, shape] : resonances) bodies[index].shape = shape;
  smear_masses(std::span(bodies).subspan(2, end - 2),
               2 * sqrt(particles[0].momentum.e * particles[1].momentum.e), random);
  for (event::Particle& daughter : particles.subspan(end)) {
    const event::Particle& mother = particles[daughter.mothers[0] - 1];
    const FourVector<double> at_rest =
        boost_to_rest(boost_along_z(daughter.momentum, boost),
                      boost_along_z(mother.momentum, boost), mother.mass);
    daughter.momentum = boost_along_z(
        boost_from_rest(at_rest, bodies[daughter.mothers[0] - 1].momentum, mother.mass), 1 / boost);
  }
  for (std::size_t i = 2; i < end; ++i) {
    particles[i].momentum = boost_along_z(bodies[i].momentum, 1 / boost);
    particles[i].mass = bodies[i].mass;
  }
}

void give_quarks_their_masses(std::span<event::Particle> particles, RandomStream& random) {
  const auto shower_mass = [](const event::Particle& one) {
    const int species = model::species(one.pdg);
    const bool is_heavy = species == model::kCharm || species == model::kBottom;
    return is_heavy && one.mass == 0 ? shower::quark_mass(one.pdg) : one.mass;
  };
  double room = 2 * sqrt(particles[0].momentum.e * particles[1].momentum.e);
  bool changes = false;
  for (const event::Particle& one : particles) {
    if (one.mothers[0] != 1) continue;
    room -= shower_mass(one);
    changes = changes || shower_mass(one) != one.mass;
  }
  if (!changes || room <= 0) return;
  for (event::Particle& one : particles) {
    if (one.mothers[0] == 1) one.mass = shower_mass(one);
  }
  reshuffle(particles, {}, random);
}

void reshuffle_lone(std::span<event::Particle> particles, const Resonance& resonance,
                    double collider_energy, RandomStream& random) {
  event::Particle& parent = particles[resonance.index];
  FourVector<double>& p = parent.momentum;
  // Each incoming parton brings one light-cone component.
  const std::array<double, 2> own = {0.5 * (p.e + p.z), 0.5 * (p.e - p.z)};
  const double transverse_mass2 = square(parent.mass) + pt2(p);
  const auto most_factor = [&](int beam) {
    return 1 + (0.5 * collider_energy - particles[beam].momentum.e) / own[beam];
  };
  const double most = square(min(most_factor(0), most_factor(1))) * transverse_mass2 - pt2(p);
  parent.mass = resonance.shape->draw(sqrt(most), random);
  const double factor = sqrt((square(parent.mass) + pt2(p)) / transverse_mass2);
  p = {factor * p.e, p.x, p.y, factor * p.z};
  for (int beam = 0; beam < 2; ++beam) {
    const double energy = particles[beam].momentum.e + (factor - 1) * own[beam];
    particles[beam].momentum = {energy, 0, 0, beam == 0 ? energy : -energy};
  }
}

}  // namespace mcdelta::decay
