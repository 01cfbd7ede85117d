#include "shower/pythia_settings.hpp"

#include <fmt/format.h>

#include <string_view>

namespace mcdelta::shower {
namespace {

std::string input(bool dipole_scales) {
  return fmt::format(
      "! Settings for Pythia 8.3. The events are NLO accurate only when showered with these.\n"
      "Beams:frameType = 4\n"
      "Beams:LHEF = events.lhe.gz\n"
      "Beams:setProductionScalesFromLHEF = {0}\n"
      "Beams:setDipoleShowerStartingScalesFromLHEF = {0}\n",
      dipole_scales ? "on" : "off");
}

// Pythia's own stand unless the events have others.
std::string charm_and_tau_masses(const ShowerSetup& setup) {
  std::string text;
  if (setup.light_flavours < model::kCharm) text += fmt::format("4:m0 = {}\n", setup.mass_c);
  if (model::shower_keeps_mass(model::kTau, setup.mass_tau)) {
    text += fmt::format("15:m0 = {}\n", setup.mass_tau);
  }
  return text;
}

std::string masses_and_flavours(const ShowerSetup& setup) {
  const bool massive_b = setup.light_flavours < model::kBottom;
  return fmt::format(
      "\n! Masses, and the flavours that the shower makes.\n"
      "5:m0 = {0}\n"
      "6:m0 = {1}\n{3}"
      "TimeShower:nGluonToQuark = {2}\n"
      "SpaceShower:nQuarkIn = {2}\n"
      "StandardModel:alphaSnfmax = 5\n",
      massive_b ? setup.mass_b : quark_mass(model::kBottom), setup.mass_t, setup.light_flavours,
      charm_and_tau_masses(setup));
}

std::string bare_kernels(std::string_view shower, double alpha_s) {
  constexpr double kLeastWithoutForce = 0.06;
  return fmt::format(
      "\n! {0}: start at the event's scale, with the bare splitting kernels.\n"
      "{0}:pTmaxMatch = 1\n"
      "{0}:pTmaxFudge = 1\n"
      "{0}:pTdampMatch = 0\n"
      "{0}:pTmin = {1}\n"
      "{0}:alphaSvalue {2} {3}\n"
      "{0}:alphaSorder = {4}\n"
      "{0}:alphaSuseCMW = off\n"
      "{0}:MEcorrections = off\n"
      "{0}:phiPolAsym = off\n"
      "{0}:phiPolAsymHard = off\n",
      shower, kCutoff, alpha_s < kLeastWithoutForce ? "force=" : "=", alpha_s,
      is_running(alpha_s) ? 1 : 0);
}

std::string initial_state(double alpha_s) {
  return bare_kernels("SpaceShower", alpha_s) +
         "SpaceShower:phiIntAsym = off\n"
         "SpaceShower:rapidityOrder = off\n"
         "SpaceShower:dipoleRecoil = off\n"
         "SpaceShower:pT0Ref force= 0\n";
}

std::string final_state(double alpha_s, int coloured_born_particles) {
  return bare_kernels("TimeShower", alpha_s) +
         fmt::format(
             "TimeShower:recoilDeadCone = off\n"
             "TimeShower:dampenBeamRecoil = off\n"
             "TimeShower:weightGluonToQuark = 1\n"
             "\n! The first final-state emission of an S event recoils against all the rest.\n"
             "TimeShower:globalRecoil = on\n"
             "TimeShower:globalRecoilMode = 2\n"
             "TimeShower:nMaxGlobalRecoil = 1\n"
             "TimeShower:nMaxGlobalBranch = 1\n"
             "TimeShower:limitPTmaxGlobal = on\n"
             "TimeShower:nPartonsInBorn = {}\n",
             coloured_born_particles);
}

constexpr std::string_view kWholePhotons =
    "\n! The photons of the hard process are on shell, and do not split.\n"
    "TimeShower:QEDshowerByGamma = off\n";

}  // namespace

std::string pythia_settings(const ShowerSetup& setup) {
  return input(setup.dipole_scales) + masses_and_flavours(setup) + initial_state(setup.alpha_s) +
         final_state(setup.alpha_s, setup.coloured_born_particles) +
         std::string(setup.has_photons ? kWholePhotons : "");
}

}  // namespace mcdelta::shower
