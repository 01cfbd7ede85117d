// The generation cuts of a card, in GeV.
#pragma once

#include <optional>
#include <vector>

#include "expression/syntax.hpp"
#include "observables/jets.hpp"

namespace mcdelta::phase_space {

// With `born`, an emission from a Born that passes is not cut.
enum class CutTarget { all, born };

struct CutSettings {
  observables::JetDefinition jet_definition() const { return {jet_algorithm, jet_radius}; }

  double lepton_pair_mass = 30.0;  // opposite-sign charged leptons of one flavour
  double lepton_pt = 0.0;          // every charged lepton
  std::optional<double> lepton_eta;
  double jet_pt = 0.0;          // an event needs as many jets as its Born has light partons
  double leading_jet_pt = 0.0;  // of one of those
  std::optional<double> jet_eta;
  double jet_radius = 0.5;
  observables::JetAlgorithm jet_algorithm = observables::JetAlgorithm::anti_kt;
  double photon_pt = 0.0;  // every final photon
  std::optional<double> photon_eta;
  std::optional<double> photon_pt_after_emission;  // with CutTarget::born; photon_pt if unset
  // Frixione's isolation (hep-ph/9801442): R_0, n and epsilon.
  double photon_cone = 0.4;
  double photon_exponent = 1.0;
  double photon_epsilon = 1.0;
  bool photon_isolation_from_leptons = true;  // and from other photons
  double photon_virtuality = 2.0;  // least sqrt|q^2| of a photon between two light quarks
  CutTarget apply_to = CutTarget::all;
  std::vector<expression::Expression> require{};
};

}  // namespace mcdelta::phase_space
