// A hard event, as a Les Houches file has it. Energies are in GeV, and weights in pb.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace mcdelta {

struct Particle {
  int id = 0;                            // the PDG's number
  int status = 1;                        // -1 incoming, 1 outgoing, 2 an intermediate resonance
  std::array<int, 2> mothers{};          // positions in the event, from 1; 0 for none
  std::array<int, 2> colours{};          // colour and anticolour tags; 0 for none
  double px = 0, py = 0, pz = 0, e = 0;  // in the collider's frame, with the first beam along +z
  double mass = 0;
  int helicity = 9;  // as SPINUP; 9 unless the card's [decays] draws it

  double pt() const { return std::sqrt(px * px + py * py); }
  double rapidity() const { return std::asinh(pz / std::sqrt(mass * mass + px * px + py * py)); }
};

// Where the shower of one particle starts, in its colour dipole with another.
struct DipoleScale {
  int emitter = 0;  // positions in the event, from 1
  int partner = 0;
  double scale = 0;
};

struct Event {
  std::uint64_t number = 0;     // its place in the run, from 1
  int process_id = 1;           // which of the card's processes it is, from 1
  bool is_h = false;            // an H event, or else an S event
  int born_light_partons = 0;   // how many jets the process has at lowest order
  double weight = 0;            // its mean over a run is the cross section
  std::vector<double> weights;  // one for each of Generator::weight_names()
  double mu_r = 0, mu_f = 0;
  double alpha_s = 0, alpha_qed = 0;
  double shower_scale = 0;                 // SCALUP
  std::vector<DipoleScale> dipole_scales;  // if there are any, the shower must start from these
  std::vector<Particle> particles;
  int born_massive_quarks = -1;  // c and b; if negative, all such particles with a mass count
};

}  // namespace mcdelta
