// The generation cuts as they apply to one final state. cuts_lanes.hpp applies them to points.
#pragma once

#include <array>
#include <vector>

#include "core/four_vector.hpp"
#include "phase_space/cut_settings.hpp"

namespace mcdelta::phase_space {

// The legs are those of the Born, whose light partons come last. A real emission appends one.
struct Cuts {
  Cuts(const CutSettings& cut_settings, const std::vector<int>& flavours,
       std::vector<double> leg_masses, int light_partons);

  bool is_parton(int leg) const { return leg >= first_parton; }
  // With nothing but jets, an emission can leave all of them soft, and so reach the pole of the
  // Born's own t channel. FKS does not subtract that, and the cuts on jets must then hold.
  bool spares_emissions() const { return settings.apply_to == CutTarget::born && first_parton > 2; }
  // Of the legs in a bit mask, wherever the regulators pass.
  double lowest_mass(unsigned legs) const;
  bool is_charged_lepton(int leg) const;
  double hardest_jet_pt() const { return std::max(settings.jet_pt, settings.leading_jet_pt); }
  // The largest transverse momentum that the cuts ask of a jet, or of the source of a lepton.
  double hardness() const;
  // Whether an emission can take a Born across a cut. None changes the mass of a lepton pair.
  bool have_edges() const;

  CutSettings settings;
  std::vector<double> masses;
  int first_parton;
  int jets;  // how many an event needs
  std::vector<int> charged_leptons;
  std::vector<std::array<int, 2>> lepton_pairs;  // of one flavour and opposite sign
};

}  // namespace mcdelta::phase_space
