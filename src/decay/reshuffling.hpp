// Gives the parents in an undecayed event their Breit-Wigner masses, with momentum conserved.
#pragma once

#include <span>

#include "decay/masses.hpp"
#include "event/event.hpp"

namespace mcdelta::decay {

// The argument of boost_along_z that takes the sum of these two to rest.
double partonic_boost(const FourVector<double>& first, const FourVector<double>& second);

struct Resonance {
  std::size_t index = 0;  // in the record, from 0
  const LineShape* shape = nullptr;
};

// The incoming partons stay, and so do all directions in their frame. A pair of leptons under a W
// or Z of the record keeps its mass.
void reshuffle(std::span<event::Particle> particles, std::span<const Resonance> resonances,
               RandomStream& random);

// Pythia would give a massless final c or b its mass at the cost of a decay product, and then find
// that its parent no longer adds up. So they get it here, before the decays, if there is room.
void give_quarks_their_masses(std::span<event::Particle> particles, RandomStream& random);

// For the only particle of a Born, whose mass is that of the incoming partons: they give way. It
// keeps its p_T and rapidity, and any emission stays, so that S and H events change alike.
void reshuffle_lone(std::span<event::Particle> particles, const Resonance& resonance,
                    double collider_energy, RandomStream& random);

}  // namespace mcdelta::decay
