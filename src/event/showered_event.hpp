// An event after the shower: the whole history of its particles, in GeV and mm.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/four_vector.hpp"

namespace mcdelta::event {

struct ShoweredParticle {
  int pdg = 0;
  int status = 0;  // HepMC's: 1 final, 2 decayed, 4 a beam; from 11 on the shower's own
  FourVector<double> momentum{};
  double mass = 0;
  FourVector<double> origin{};  // where it was made
  int first_mother = 0;         // its range of ShoweredEvent::mothers
  int mother_count = 0;
};

struct ShoweredEvent {
  std::uint64_t number = 0;     // in the Les Houches file, from 1
  std::vector<double> weights;  // pb; the nominal one first
  int process_id = 1;
  double scale = 0;
  double alpha_qed = 0;
  double alpha_s = 0;
  std::array<int, 2> incoming{};  // the partons of the hard event
  std::array<double, 2> fractions{};
  double mu_f = 0;
  std::vector<ShoweredParticle> particles;  // in any order
  std::vector<int> mothers;                 // positions in `particles`
};

}  // namespace mcdelta::event
