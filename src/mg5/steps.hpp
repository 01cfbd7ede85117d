// The steps of an import, in their order. Each takes the settings that it understands.
#pragma once

#include <algorithm>
#include <vector>

#include "mg5/cards.hpp"
#include "mg5/translation.hpp"
#include "model/particles.hpp"
#include "process/specification.hpp"

namespace mcdelta::mg5 {

struct ChosenModel {
  Entry entry;
  bool has_massless_bottom = false;
  bool has_heavy_top_vertex = false;
  std::optional<Entry> top_mass_series;  // the model, if its ggH coupling depends on m_H/m_t

  int light_flavours() const { return has_massless_bottom ? 5 : 4; }
};

// What the later steps need to know, above all to tell whether a setting matters.
struct Processes {
  process::Specification lines;
  int light_flavours = 4;
  bool next_to_leading_order = false;
  bool has_heavy_top_vertex = false;
  RunCard run_card = RunCard::lo;

  // The most final particles of one process that can be of these species.
  int count(const std::vector<int>& species) const {
    const auto is_wanted = [&](int pdg) {
      return std::ranges::count(species, model::species(pdg)) > 0;
    };
    int most = 0;
    for (const process::Line& line : lines) {
      const auto found =
          std::count_if(line.legs.begin() + 2, line.legs.end(),
                        [&](const auto& leg) { return std::ranges::any_of(leg, is_wanted); });
      most = std::max(most, static_cast<int>(found));
    }
    return most;
  }
  int jets() const { return count({21, 1, 2, 3, 4, light_flavours}); }
  int massive_bottoms() const { return light_flavours == 4 ? count({5}) : 0; }
  int charged_leptons() const { return count({11, 13, 15}); }
  bool has_incoming_bottom() const {
    const auto is_bottom = [](int pdg) { return model::species(pdg) == model::kBottom; };
    return std::ranges::any_of(lines, [&](const process::Line& line) {
      return std::ranges::any_of(line.legs[0], is_bottom) ||
             std::ranges::any_of(line.legs[1], is_bottom);
    });
  }
};

// The model, and what its restriction does to the parameter card.
ChosenModel translate_model(const std::vector<Statement>& commands, Translation& translation);
// Throws InputError if no process is left.
Processes translate_processes(const Cards& cards, const ChosenModel& model,
                              Translation& translation);
void translate_parameters(const ChosenModel& model, const Processes& processes,
                          Translation& translation);
// Throws InputError for beams that are not protons or antiprotons.
void translate_run(const Processes& processes, Translation& translation);
void translate_pdfs(bool is_nlo_card, Translation& translation);
void translate_scales(bool is_nlo_card, Translation& translation);
// All that is left either has no effect or is dropped.
void account_for_rest(const Processes& processes, Translation& translation);

}  // namespace mcdelta::mg5
