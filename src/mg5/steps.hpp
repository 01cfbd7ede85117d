// The steps of an import, in their order. Each takes the settings that it understands.
#pragma once

#include <vector>

#include "mg5/cards.hpp"
#include "mg5/translation.hpp"
#include "model/parameters.hpp"
#include "model/particles.hpp"
#include "process/parser.hpp"
#include "process/specification.hpp"

namespace mcdelta::mg5 {

struct ChosenModel {
  Entry entry;
  int light_flavours = 4;
  bool has_heavy_top_vertex = false;
  std::optional<Entry> top_mass_series;  // the model, if its ggH coupling depends on m_H/m_t
  bool has_higgs_couplings = false;      // as parameters, in the block FRBlock
  bool has_msbar_yukawas = false;
};

// What the later steps need to know, above all to tell whether a setting matters.
struct Processes {
  process::Specification lines;
  int light_flavours = 4;
  bool next_to_leading_order = false;
  bool has_heavy_top_vertex = false;
  RunCard run_card = RunCard::lo;
  bool proton_has_bottom = false;    // the label p, after all commands
  process::Labels labels{};          // after all commands
  process::Labels labels_of_card{};  // those that our card has

  // The most final particles of one process that can be of these species.
  int count(const std::vector<int>& species) const;
  // The same for one PDG code, with its sign.
  int count_exactly(int pdg) const;
  int jets() const;
  int massive_bottoms() const { return light_flavours < 5 ? count({5}) : 0; }
  int charged_leptons() const { return count({11, 13, 15}); }
  int neutrinos() const { return count({12, 14, 16}); }
  int photons() const { return count({22}); }
  bool has_incoming(int species) const;
  // Whether every process has such a final particle.
  bool always_has(int species) const;
  // Whether a W or a Z could be an inner line of a diagram.
  bool may_exchange_boson() const;
  // Whether one quark line could meet two W bosons, at the orders that the processes ask for.
  bool may_have_two_w_vertices() const;
  // Whether a Higgs boson could be any line of a diagram.
  bool may_have_higgs() const;
};

// The model, and what its restriction does to the parameter card.
ChosenModel translate_model(const std::vector<Statement>& commands, Translation& translation);
// Throws InputError if no process is left.
Processes translate_processes(const Cards& cards, const ChosenModel& model,
                              Translation& translation);
void translate_parameters(const ChosenModel& model, const Processes& processes,
                          Translation& translation);
// The masses of b, c and tau, and the Yukawa couplings. It needs the key of the top's mass.
void translate_fermions(const ChosenModel& model, const Processes& processes,
                        Translation& translation);
// What the model's ggH vertex has beyond ours. It needs the keys of the masses.
void check_higgs_couplings(const ChosenModel& model, const Processes& processes,
                           Translation& translation);
// Throws InputError for beams that are not protons or antiprotons.
void translate_run(const Processes& processes, Translation& translation);
// The cuts that have keys, and then those that become expressions.
void translate_cuts(const Processes& processes, Translation& translation);
void translate_conditions(const Processes& processes, Translation& translation);
void translate_pdfs(const Processes& processes, Translation& translation);
void translate_scales(const Processes& processes, Translation& translation);
// MadSpin's card and the decay tables. `parameters` are those of the keys so far.
void translate_decays(const Cards& cards, const Processes& processes,
                      const model::Parameters& parameters, Translation& translation);
// All that is left either has no effect or is dropped.
void account_for_rest(const Processes& processes, Translation& translation);

}  // namespace mcdelta::mg5
