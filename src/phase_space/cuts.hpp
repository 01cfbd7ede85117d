// The generation cuts as they apply to one final state. cuts_lanes.hpp applies them to points.
#pragma once

#include <array>
#include <vector>

#include "core/four_vector.hpp"
#include "phase_space/cut_settings.hpp"
#include "phase_space/requirements.hpp"

namespace mcdelta::phase_space {

// Whether the Born is singular where one of its partons is soft, or collinear to another leg.
enum class BornJets { singular, finite };

// The legs are those of the Born, whose light partons come last. A real emission appends one.
struct Cuts {
  Cuts(const CutSettings& cut_settings, const std::vector<int>& flavours,
       std::vector<double> leg_masses, int light_partons, BornJets born_jets = BornJets::singular);

  bool is_parton(int leg) const { return leg >= first_parton; }
  int partons() const { return static_cast<int>(masses.size()) - first_parton; }
  // With nothing but jets, an emission can leave all of them soft, and so reach the pole of the
  // Born's own t channel. FKS does not subtract that, and the cuts on jets must then hold.
  bool spares_emissions() const { return settings.apply_to == CutTarget::born && first_parton > 2; }
  double regulating_photon_pt() const {
    return settings.photon_pt_after_emission.value_or(settings.photon_pt);
  }
  // Of the legs in a bit mask, wherever the regulators pass.
  double lowest_mass(unsigned legs) const;
  bool is_charged_lepton(int leg) const;
  bool is_photon(int leg) const;
  double hardest_jet_pt() const { return std::max(settings.jet_pt, settings.leading_jet_pt); }
  // The largest transverse momentum that the cuts ask of a jet, of a photon, or of the source of a
  // lepton.
  double hardness() const;
  // Whether an emission can take a Born across a cut. None changes the mass of a lepton pair.
  bool have_edges() const;

  Requirements required;
  CutSettings settings;  // the card's, tightened by those
  std::vector<double> masses;
  int first_parton;
  int jets;  // how many an event needs
  // A Born without a singularity and with next to no cut on its jets is sampled as if it had none.
  bool has_jet_edge;
  std::vector<int> photons;
  std::vector<int> charged_leptons;
  std::vector<std::array<int, 2>> lepton_pairs;  // of one flavour and opposite sign
};

}  // namespace mcdelta::phase_space
