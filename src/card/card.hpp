// A run's whole input, checked and with every default filled in. docs/card.md lists the keys.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "analysis/settings.hpp"
#include "decay/settings.hpp"
#include "event/run_info.hpp"
#include "fks/settings.hpp"
#include "matching/settings.hpp"
#include "model/parameters.hpp"
#include "phase_space/cut_settings.hpp"
#include "process/specification.hpp"
#include "shower/sudakov_table.hpp"
#include "shower/user_settings.hpp"

namespace mcdelta::card {

// The latest version of the card's format, which the optional key `format` states.
inline constexpr int kCardFormat = 2;

struct Collider {
  // With nothing but the beams.
  event::RunInfo run_info() const {
    event::RunInfo info;
    info.beams = beams;
    info.energies.fill(0.5 * energy);
    return info;
  }

  double energy = 13000.0;
  std::string pdf = "NNPDF23_nlo_as_0119_qed";
  std::array<int, 2> beams = {2212, 2212};  // -2212 for an antiproton
};

struct Weights {
  bool scales = true;
  bool pdf_members = false;  // of the collider's set
  std::vector<std::string> pdf_sets;
  std::string members_place, sets_place;
};

struct Output {
  bool is_for_cms() const { return cms.value_or(false); }

  std::optional<bool> cms;  // "auto" if unset: false, unless automatic_keys.hpp makes it true
};

struct Card {
  shower::SudakovNeeds sudakov_needs() const {
    return {collider.energy, model.mass_t, model.light_flavours, matching.shower_alpha_s};
  }

  int format = kCardFormat;  // it chooses defaults, and nothing else
  process::Specification processes;
  std::vector<std::string> process_statements;  // as written, with the definitions of labels
  std::uint64_t events = 10000;
  std::uint64_t seed = 1;
  Collider collider;
  model::Parameters model;
  fks::ScaleSettings scales;
  std::optional<expression::Expression> central_scale;  // unless it is H_T/2 or a number
  phase_space::CutSettings cuts;
  matching::Settings matching;
  std::string sudakov_tables;  // the path of a file; empty for tables by quadrature
  fks::CutParameters fks;
  double accuracy = 0.002;
  bool shortcuts = true;  // of the sampling; they change only the cost
  std::optional<expression::Expression> bias;
  decay::Settings decays;
  Weights weights;
  Output output;
  shower::UserSettings shower;
  analysis::Settings analysis;

  // Where the user gave these, such as "wj.toml:1", for the errors that later stages find.
  std::string process_place;
  std::string pdf_place;
  std::string sudakov_place;
};

}  // namespace mcdelta::card
