// Measures what the rules for a process's diagrams cost: its gauge invariance, and an interference.
#pragma once

#include "integrand/problem.hpp"

namespace mcdelta::integrand {

enum class GaugeFault : std::uint8_t {
  none,
  ward_identity,  // of a gluon or a photon
  growth,         // with the energy, which the other diagrams cancel
};

// Compares an amplitude with the one of all diagrams. Neither has a width.
template <class Target>
GaugeFault find_gauge_fault(const tree::Amplitude& kept, const tree::Amplitude& whole);

struct Share {
  double value = 0, error = 0;
};

// The interference between colour singlets that a line's Borns lack, over their cross section.
template <class Target>
Share dropped_interference(const Problem& problem, int process_id);

}  // namespace mcdelta::integrand
