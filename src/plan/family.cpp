#include "plan/family.hpp"

#include <algorithm>
#include <map>

#include "core/precondition.hpp"
#include "diagrams/propagators.hpp"
#include "model/particles.hpp"
#include "plan/selection.hpp"

namespace mcdelta::plan {
namespace {

// By the legs and particle of a propagator, how many Borns have it in every diagram.
std::map<std::pair<unsigned, int>, std::size_t> timelike_propagators(
    const model::Model& model, const std::vector<Flavours>& borns, process::Orders orders) {
  std::map<std::pair<unsigned, int>, std::size_t> everywhere_in;
  for (const Flavours& born : borns) {
    for (const diagrams::Propagator& propagator : diagrams::propagators(model, born, orders)) {
      if (legs_of(propagator.legs).front() < 2) continue;
      everywhere_in[{propagator.legs, propagator.pdg}] += propagator.in_every_diagram ? 1 : 0;
    }
  }
  return everywhere_in;
}

// A shower cannot give a pair of massless leptons their masses below their threshold.
phase_space::CutSettings with_pair_threshold(const model::Model& model,
                                             phase_space::CutSettings cuts, const Flavours& born) {
  if (const std::optional<int> lepton = paired_lepton(model, born)) {
    cuts.lepton_pair_mass = std::max(cuts.lepton_pair_mass, 2 * model::physical_mass(*lepton));
  }
  return cuts;
}

}  // namespace

std::optional<int> paired_lepton(const model::Model& model, const Flavours& born) {
  for (const int pdg : {15, 13, 11}) {
    if (model::shower_keeps_mass(pdg, model.mass(pdg))) continue;
    if (std::ranges::count(born, pdg) > 0 && std::ranges::count(born, -pdg) > 0) return pdg;
  }
  return std::nullopt;
}

Flavours family_key(const model::Model& model, const Flavours& born) {
  Flavours key(born.begin() + 2, born.end());
  std::ranges::replace_if(
      key, [&](int pdg) { return model.is_light_parton(pdg); }, 0);
  return key;
}

Family make_family(const model::Model& model, const Request& request,
                   const std::vector<Flavours>& borns, process::Orders orders, int process_id) {
  MCDELTA_EXPECT(!borns.empty() && std::ssize(borns.front()) <= kMostBornLegs);
  const Flavours& first = borns.front();
  std::vector<double> masses;
  for (const int pdg : first) masses.push_back(model.mass(pdg));
  const auto partons = static_cast<int>(std::ranges::count(family_key(model, first), 0));
  const auto is_singular = [&](const Flavours& born) {
    return born_jets(model, born, orders) == phase_space::BornJets::singular;
  };
  const phase_space::Cuts cuts(
      with_pair_threshold(model, request.cuts, first), first, masses, partons,
      partons == 0 || std::ranges::any_of(borns, is_singular) ? phase_space::BornJets::singular
                                                              : phase_space::BornJets::finite);

  std::vector<phase_space::Propagator> propagators;
  std::vector<Resonance> resonances;
  for (const auto& [key, everywhere_in] : timelike_propagators(model, borns, orders)) {
    const auto [mask, pdg] = key;
    const std::vector<int> legs = legs_of(mask);
    // In QCD corrections a lepton pair has nothing but a boson to come from.
    const bool leptons =
        legs.size() == 2 && model::is_lepton(first[legs[0]]) && model::is_lepton(first[legs[1]]);
    propagators.push_back(
        {mask, model.mass(pdg), model.width(pdg), leptons || everywhere_in == borns.size()});
    if (leptons && model.mass(pdg) > 0) resonances.push_back({pdg, {legs[0], legs[1]}});
  }
  const auto space = [&](phase_space::Cover cover) {
    return phase_space::born_space(request.collider_energy, cuts, propagators, cover);
  };
  phase_space::BornSpace hard_real_space = space(phase_space::Cover::hard_reals);
  const phase_space::BornSpace photon_space = take_photon_channels(cuts, hard_real_space);
  return {.process_id = process_id,
          .orders = orders,
          .cuts = cuts,
          .born_space = space(phase_space::Cover::passing_borns),
          .failing_space = space(phase_space::Cover::failing_borns),
          .hard_real_space = hard_real_space,
          .photon_space = photon_space,
          .resonances = resonances,
          .coloured_final_legs =
              static_cast<int>(std::count_if(first.begin() + 2, first.end(), model::is_coloured))};
}

}  // namespace mcdelta::plan
