// The observables and binnings that a process gets with no configuration.
#pragma once

#include <string>
#include <vector>

#include "analysis/observables.hpp"

namespace mcdelta::analysis {

// What the Born final states of a card's processes can hold.
struct BornContent {
  std::vector<Object> particles;  // each that occurs in some subprocess, light partons aside
  int jets = 0;                   // the fewest light partons
  double threshold = 0;           // GeV: the least sum of masses
  bool single_particle = true;    // no subprocess has more
  double photon_pt = 0;           // GeV: the generation cut
};

BornContent born_content(const process::Specification& processes, const model::Parameters& model);

std::vector<Observable> default_observables(const BornContent& born, const model::Parameters& model,
                                            double jet_pt);

// The mass of each parent, and p_T and rapidity of each product but the lighter quarks and gluons.
void add_decay_observables(const BornContent& born, const DecaySpecies& decays,
                           const model::Parameters& model, std::vector<Observable>& list);

// Such as "Transverse momentum of top + antitop".
std::string label(Quantity quantity, const std::vector<Object>& objects);

// Such as "antitop" or "second jet".
std::string in_words(const Object& object);

// `count` bins from `low` to `high`.
std::vector<double> linear_edges(int count, double low, double high);
std::vector<double> logarithmic_edges(int count, double low, double high);

}  // namespace mcdelta::analysis
