// The Sudakov tables from Pythia's trial showers, and how they compare with those by quadrature.
#pragma once

#include <string>
#include <vector>

#include "card/card.hpp"
#include "pythia/trial_showers.hpp"
#include "shower/sudakov_table.hpp"

namespace mcdelta::showering {

struct TrialOptions {
  pythia::TrialSettings showers;
  int mass_step = 2;  // of the dipole masses of the default tables, every so many
  int threads = 0;    // 0 for all the cores that this process may use

  bool operator==(const TrialOptions&) const = default;
};

// The result depends on the card's seed, and not on the number of threads.
shower::SudakovTables trial_tables(const card::Card& card, const TrialOptions& options);

struct TableComparison {
  std::string name;
  double ratio = 0;  // of the exponents at the cutoff, in a weighted mean over the dipole masses
  double error = 0;
  int nodes = 0;  // those with enough emissions for a normal error
  double largest_pull = 0;
};

// One for each table that has trial showers of its own.
std::vector<TableComparison> compare_with_quadrature(const card::Card& card,
                                                     const TrialOptions& options,
                                                     const shower::SudakovTables& trial);

}  // namespace mcdelta::showering
