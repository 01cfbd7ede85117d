#include "plan/family.hpp"

#include <algorithm>
#include <map>

#include "diagrams/propagators.hpp"
#include "model/lepton_masses.hpp"
#include "model/particles.hpp"
#include "plan/selection.hpp"

namespace mcdelta::plan {
namespace {

using PairKey = std::pair<std::array<int, 2>, int>;  // the two final legs, and what makes them

// For each propagator that makes two final legs, whether every diagram of every Born has it.
std::map<PairKey, bool> pair_propagators(const model::Model& model,
                                         const std::vector<Flavours>& borns,
                                         process::Orders orders) {
  std::map<PairKey, std::size_t> everywhere_in;
  for (const Flavours& born : borns) {
    for (const diagrams::Propagator& propagator : diagrams::propagators(model, born, orders)) {
      const std::vector<int> legs = legs_of(propagator.legs);
      if (legs.size() != 2 || legs.front() < 2) continue;
      everywhere_in[{{legs[0], legs[1]}, propagator.pdg}] += propagator.in_every_diagram ? 1 : 0;
    }
  }
  std::map<PairKey, bool> result;
  for (const auto& [key, count] : everywhere_in) {
    // In QCD corrections a lepton pair has nothing but a boson to come from.
    const auto is_lepton = [&](int leg) { return model::is_lepton(borns.front()[leg]); };
    result[key] = count == borns.size() || std::ranges::all_of(key.first, is_lepton);
  }
  return result;
}

// Our leptons are massless, but a shower cannot give a pair its masses below their threshold.
phase_space::CutSettings with_pair_threshold(phase_space::CutSettings cuts, const Flavours& born) {
  if (const std::optional<int> lepton = paired_lepton(born)) {
    cuts.lepton_pair_mass = std::max(cuts.lepton_pair_mass, 2 * model::physical_mass(*lepton));
  }
  return cuts;
}

}  // namespace

std::optional<int> paired_lepton(const Flavours& born) {
  for (const int pdg : born) {
    if (pdg > 0 && model::is_charged_lepton(pdg) && std::ranges::count(born, -pdg) > 0) return pdg;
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
  const Flavours& first = borns.front();
  std::vector<double> masses;
  for (const int pdg : first) masses.push_back(model.mass(pdg));
  const auto partons = static_cast<int>(std::ranges::count(family_key(model, first), 0));
  const phase_space::Cuts cuts(with_pair_threshold(request.cuts, first), first, masses, partons);

  std::vector<phase_space::PairPropagator> propagators;
  std::vector<Resonance> resonances;
  for (const auto& [key, in_every_diagram] : pair_propagators(model, borns, orders)) {
    const auto& [legs, pdg] = key;
    propagators.push_back({legs, model.mass(pdg), model.width(pdg), in_every_diagram});
    const bool leptons = model::is_lepton(first[legs[0]]) && model::is_lepton(first[legs[1]]);
    if (leptons && model.mass(pdg) > 0) resonances.push_back({pdg, legs});
  }
  const auto space = [&](phase_space::Cover cover) {
    return phase_space::born_space(request.collider_energy, cuts, propagators, cover);
  };
  return {.process_id = process_id,
          .orders = orders,
          .cuts = cuts,
          .born_space = space(phase_space::Cover::passing_borns),
          .failing_space = space(phase_space::Cover::failing_borns),
          .hard_real_space = space(phase_space::Cover::hard_reals),
          .resonances = resonances,
          .coloured_final_legs =
              static_cast<int>(std::count_if(first.begin() + 2, first.end(), model::is_coloured))};
}

}  // namespace mcdelta::plan
