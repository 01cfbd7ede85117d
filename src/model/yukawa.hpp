// The masses in the fermions' couplings to the Higgs boson, and their running in the MS-bar scheme.
//
// All quarks' masses run alike. So vertices hold the couplings at one reference scale, and one
// factor for each of them takes an amplitude to any other.
#pragma once

#include <optional>

#include "model/parameters.hpp"
#include "model/running_coupling.hpp"

namespace mcdelta::model {

inline constexpr double kLowestYukawaScale = 1;  // GeV

// Unset if the coupling follows the particle's own mass.
std::optional<double> given_yukawa_mass(const Parameters& parameters, int pdg);

bool has_running_yukawa(const Parameters& parameters, int pdg);
bool has_running_yukawa(const Parameters& parameters);

// The scale in GeV at which the given mass of a quark with a running coupling holds.
double yukawa_scale(const Parameters& parameters, int quark);

// m(mu) / m(reference) as a function of mu^2, at four loops with this coupling, in which at most
// `flavours` quarks are active. The reference is the scale of b if its coupling runs, or that of c.
RunningCoupling yukawa_running(const Parameters& parameters, const RunningCoupling& alpha_s,
                               int flavours);

// With each running mass given at the reference scale.
Parameters at_reference_scale(Parameters parameters, const RunningCoupling& running);

}  // namespace mcdelta::model
