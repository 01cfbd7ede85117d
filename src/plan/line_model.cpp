#include "plan/line_model.hpp"

#include <algorithm>
#include <set>

#include "model/particles.hpp"
#include "plan/resonances.hpp"

namespace mcdelta::plan {
namespace {

bool allows_final(const process::Line& line, int species) {
  return std::any_of(line.legs.begin() + 2, line.legs.end(), [&](const std::vector<int>& leg) {
    return std::ranges::count(leg, species, model::species) > 0;
  });
}

void add_resonances(const model::Model& model, const Flavours& flavours, process::Orders orders,
                    std::set<int>& species) {
  for (const auto& propagator : diagrams::propagators(model, flavours, orders)) {
    if (can_be_on_shell(model, flavours, propagator))
      species.insert(model::species(propagator.pdg));
  }
}

// Only an incoming gluon that gives a quark pair can make a resonance that no Born has.
std::set<int> resonant_species(const model::Model& model, const SelectedBorns& borns,
                               bool with_reals) {
  std::set<int> species;
  if (!can_have_boson_propagator(borns.orders)) return species;
  for (const Flavours& born : borns.flavours) {
    add_resonances(model, born, borns.orders, species);
    for (int beam = 0; beam < 2 && with_reals; ++beam) {
      add_resonances(model, process::splittings(model, born, beam).back(),
                     borns.orders + process::Orders{.qcd = 1}, species);
    }
  }
  return species;
}

// Gauge invariance needs a final boson without a width. Where one can also go on shell, as in
// l+ l- z, all W and Z propagators keep theirs, and it fails at the order of width over mass.
std::vector<int> widthless_species(const process::Line& line, const std::set<int>& resonant) {
  std::vector<int> species;
  for (const int boson : {model::kZ, model::kW}) {
    if (allows_final(line, boson)) species.push_back(boson);
  }
  if (std::ranges::any_of(species, [&](int boson) { return resonant.contains(boson); }))
    species.clear();
  if (!resonant.contains(model::kHiggs)) species.push_back(model::kHiggs);
  return species;
}

// Beyond one power of the weak couplings for each colourless leg, a boson joins two quark lines.
bool exchanges_singlets(const SelectedBorns& borns) {
  return std::ranges::any_of(borns.flavours, [&](const Flavours& born) {
    return borns.orders.qed > std::ssize(born) - std::ranges::count_if(born, model::is_coloured);
  });
}

}  // namespace

LineModel line_model(const model::Model& filtered, const Request& request,
                     const process::Line& line, const SelectedBorns& borns) {
  const bool is_nlo = request.next_to_leading_order;
  const bool has_top_and_w = allows_final(line, model::kTop) && allows_final(line, model::kW);
  const bool separates = is_nlo && exchanges_singlets(borns);
  const bool has_final_boson = allows_final(line, model::kW) || allows_final(line, model::kZ);
  return {
      widthless_species(line, resonant_species(filtered, borns, separates && has_final_boson)),
      {.filter = line.filter,
       .removes_resonances = is_nlo && request.parameters.diagram_removal.value_or(has_top_and_w),
       .separates_singlets = separates}};
}

}  // namespace mcdelta::plan
