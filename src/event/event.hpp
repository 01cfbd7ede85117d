// A hard event, as the Les Houches accord has it (hep-ph/0109068, arXiv:1405.1067).
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "core/four_vector.hpp"

namespace mcdelta::event {

inline constexpr int kNoHelicity = 9;

struct Particle {
  // Whether [decays] made its daughters. The W or Z of a process with leptons has no helicity.
  bool is_parent() const { return status == 2 && helicity == 0; }

  int pdg = 0;
  int status = 1;                // -1 incoming, 1 outgoing, 2 an intermediate resonance
  std::array<int, 2> mothers{};  // positions in the event, from 1; 0 for none
  std::array<int, 2> colours{};  // colour and anticolour tags; 0 for none
  FourVector<double> momentum{};
  double mass = 0;
  int helicity = kNoHelicity;  // SPINUP: 1 or -1 for a fermion
};

// The attribute scalup_a_b: where the shower of particle a starts, in its dipole with b.
struct DipoleScale {
  int emitter = 0;  // positions in the event, from 1
  int partner = 0;
  double scale = 0;  // GeV
};

// S events have the Born's particles, and H events one parton more.
enum class Kind { unknown, s, h };

struct Event {
  int process_id = 1;
  double weight = 0;  // pb
  double scalup = 0;  // GeV
  double alpha_qed = 0;
  double alpha_s = 0;
  double mu_f = 0;
  double mu_r = 0;
  Kind kind = Kind::unknown;
  // The attribute npNLO is the sum of these two. An event that was read has it all in the first.
  int born_light_partons = 0;
  int born_massive_quarks = 0;
  // If not, mu_f and mu_r are attributes of <event>. Dipole scales always need the element.
  bool has_scales_element = true;
  std::vector<Particle> particles;
  std::vector<DipoleScale> dipole_scales;  // empty if the event has a single scale
  std::vector<double> weights;  // pb; one for each weight of RunInfo::weight_groups, in order
};

// The massive c and b quarks that the collision makes directly. No real emission adds one.
inline int massive_quarks(const std::vector<Particle>& particles) {
  return static_cast<int>(std::ranges::count_if(particles, [](const Particle& p) {
    const int species = p.pdg < 0 ? -p.pdg : p.pdg;
    return (species == 4 || species == 5) && p.mass > 0 && p.status == 1 && p.mothers[0] == 1;
  }));
}

}  // namespace mcdelta::event
