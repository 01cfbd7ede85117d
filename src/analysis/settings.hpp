// What a card says about histograms: its tables [analysis] and [histograms.NAME].
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "observables/quantities.hpp"

namespace mcdelta::analysis {

using observables::Quantity;

// Stands for a jet where a PDG code is expected.
inline constexpr int kJet = 0;

// A Born particle or a jet. Those of one kind are ranked by falling p_T, from 0.
struct Object {
  int pdg = kJet;
  int rank = 0;
  bool operator==(const Object&) const = default;
};

// A new histogram or, without a quantity, new edges for the default one of that name.
struct HistogramRequest {
  std::string name;
  std::optional<Quantity> quantity;
  std::vector<Object> objects;
  std::vector<double> edges;
  std::string place;  // in the card, for errors
};

struct Settings {
  std::optional<double> jet_pt;  // GeV; if unset, the generation cut, and at least 30
  std::vector<HistogramRequest> histograms;
};

}  // namespace mcdelta::analysis
