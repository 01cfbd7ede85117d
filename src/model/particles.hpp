// Particles are their PDG codes. These are the facts about them that need no input parameter.
#pragma once

#include <cstdint>

namespace mcdelta::model {

inline constexpr int kCharm = 4;
inline constexpr int kBottom = 5;
inline constexpr int kTop = 6;
inline constexpr int kTau = 15;
inline constexpr int kGluon = 21;
inline constexpr int kPhoton = 22;
inline constexpr int kZ = 23;
inline constexpr int kW = 24;
inline constexpr int kHiggs = 25;

inline constexpr double kCF = 4.0 / 3.0;
inline constexpr double kCA = 3.0;
inline constexpr double kTR = 0.5;

constexpr int species(int pdg) { return pdg < 0 ? -pdg : pdg; }
constexpr bool is_quark(int pdg) { return species(pdg) >= 1 && species(pdg) <= kTop; }
constexpr bool is_lepton(int pdg) { return species(pdg) >= 11 && species(pdg) <= 16; }
constexpr bool is_charged_lepton(int pdg) { return is_lepton(pdg) && species(pdg) % 2 == 1; }
constexpr bool is_coloured(int pdg) { return is_quark(pdg) || pdg == kGluon; }
constexpr bool is_light_parton(int pdg, int light_flavours) {
  return pdg == kGluon || (is_quark(pdg) && species(pdg) <= light_flavours);
}
constexpr double casimir(int pdg) { return pdg == kGluon ? kCA : (is_quark(pdg) ? kCF : 0.0); }

enum class Spin : std::uint8_t { scalar, fermion, vector };

constexpr Spin spin_of(int pdg) {
  if (is_quark(pdg) || is_lepton(pdg)) return Spin::fermion;
  return pdg == kHiggs ? Spin::scalar : Spin::vector;
}

constexpr int spin_states(Spin spin, double mass) {
  if (spin == Spin::scalar) return 1;
  return spin == Spin::vector && mass > 0 ? 3 : 2;
}

constexpr int anti(int pdg) {
  return is_quark(pdg) || is_lepton(pdg) || species(pdg) == kW ? -pdg : pdg;
}

// In GeV, rounded up: the mass in nature and in a shower.
constexpr double physical_mass(int charged_lepton) {
  if (species(charged_lepton) == kTau) return 1.777;
  return species(charged_lepton) == 13 ? 0.1057 : 0.000511;
}

// A shower needs room for a lepton's decays, so it makes one that is far too light heavier.
constexpr bool shower_keeps_mass(int charged_lepton, double mass) {
  return mass >= 0.9 * physical_mass(charged_lepton);
}

// Three times the electric charge.
constexpr int charge3(int pdg) {
  const int sign = pdg < 0 ? -1 : 1;
  if (is_quark(pdg)) return sign * (species(pdg) % 2 == 0 ? 2 : -1);
  if (is_charged_lepton(pdg)) return -3 * sign;
  return species(pdg) == kW ? 3 * sign : 0;
}

}  // namespace mcdelta::model
