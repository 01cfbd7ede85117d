// Reads the Sudakov tables for a pack of dipoles: first the dipole, then any number of scales.
// The probability of no emission between t and mu^2 is exp(-(delta(t) - delta(mu^2))).
#pragma once

#include "core/pack_lanes.hpp"
#include "shower/sudakov_table.hpp"

namespace mcdelta::shower::inline MCDELTA_LANES {

// The two rows of a table around each lane's dipole. It lives no longer than the tables.
struct SudakovRow {
  PerLane<const double*> lower;  // the lighter dipole's row; the heavier one's follows it
  PerLane<double> upper_weight;
  double first_log_t;
  double nodes_per_log_t;
  int nodes;
};

// x within [low, high], and low for a NaN, so that an idle lane reads inside the table.
inline Pack within(const Pack& x, double low, double high) {
  return select(x > Pack(low), min(x, Pack(high)), Pack(low));
}

// `dipole_mass2` is the square of the sum of the two momenta, both with positive energy. The tables
// are for a massless partner; for a final emitter with a massive one, see equivalent_dipole_mass2.
inline SudakovRow sudakov_row(const SudakovTables& tables, DipoleType type,
                              const PerLane<int>& emitter_pdg, const Pack& dipole_mass2) {
  const SudakovGrid& grid = tables.grid();
  const Pack emitter_mass2 =
      pack_of([&](int i) { return grid.emitter_mass2(type, radiator(emitter_pdg[i])); });
  const Pack log_dipole = log(dipole_mass2 - emitter_mass2);
  const Pack position = within((log_dipole - grid.dipole.first_log) * (1 / grid.dipole.step), 0,
                               grid.dipole.size - 1);
  const Pack node = min(floor(position), Pack(grid.dipole.size - 2));
  const PerLane<double> nodes = lanes(node);
  PerLane<const double*> lower;
  for (int i = 0; i < kLanes; ++i) {
    lower[i] =
        &tables.exponents()[grid.row(type, radiator(emitter_pdg[i]), static_cast<int>(nodes[i]))];
  }
  return {.lower = lower,
          .upper_weight = lanes(position - node),
          .first_log_t = grid.t.first_log,
          .nodes_per_log_t = 1 / grid.t.step,
          .nodes = grid.t.size};
}

// The squared mass of the dipole with a massless partner that gives a final emitter the same energy
// in the dipole's rest frame. In the soft limit it radiates exactly as the true one does.
inline Pack equivalent_dipole_mass2(const Pack& dipole_mass2, double emitter_mass,
                                    double partner_mass) {
  const double emitter2 = square(emitter_mass);
  const Pack energy = (dipole_mass2 + (emitter2 - square(partner_mass))) / (2 * sqrt(dipole_mass2));
  return square(energy + safe_sqrt(square(energy) - emitter2));
}

// delta(t) >= 0 of eq. (deltadef), from t in GeV^2 up to the top of the table, for the whole
// radiator: each colour end of a gluon takes half. It is continuous and never rises with t. Below
// the shower's cutoff it goes on linearly in log t, so that the probability vanishes with t.
inline Pack exponent(const SudakovRow& row, const Pack& log_t) {
  constexpr double kFarBelow = -1e4;
  const Pack position =
      within((log_t - row.first_log_t) * row.nodes_per_log_t, kFarBelow, row.nodes - 1);
  const Pack node = clamped(floor(position), 0, row.nodes - 2);
  const PerLane<double> nodes = lanes(node);
  const PerLane<double> fractions = lanes(position - node);
  // Lane by lane, which measures no slower than four gathers.
  PerLane<double> values;
#pragma GCC unroll 8
  for (int i = 0; i < kLanes; ++i) {
    const double* lower = row.lower[i] + static_cast<int>(nodes[i]);
    const double* upper = lower + row.nodes;
    const double left = lower[0] + row.upper_weight[i] * (upper[0] - lower[0]);
    const double right = lower[1] + row.upper_weight[i] * (upper[1] - lower[1]);
    values[i] = left + fractions[i] * (right - left);
  }
  return max(load(values), Pack(0.0));
}

}  // namespace mcdelta::shower::inline MCDELTA_LANES
