#include "showering/trial_tables.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <span>

#include "core/thread_pool.hpp"
#include "pythia/available.hpp"
#include "shower/sudakov_file.hpp"

namespace mcdelta::showering {
namespace {

using shower::DipoleType;
using shower::Radiator;
using shower::SudakovGrid;

constexpr std::uint64_t kTrialStage = 0x6000'0000;

struct Table {
  DipoleType type;
  Radiator emitter;

  // The table whose showers serve this one too. An incoming parton recoils against the other beam
  // wherever its partner is, and the threshold of an incoming quark is in its density ratio.
  Table source() const {
    if (!shower::has_initial_emitter(type)) return *this;
    return {DipoleType::initial_initial,
            emitter == Radiator::gluon ? Radiator::gluon : Radiator::light_quark};
  }
  int row(const SudakovGrid& grid, int node) const { return grid.row(type, emitter, node); }
  pythia::TrialDipole dipole(const SudakovGrid& grid, int node) const {
    const double emitter_mass2 = grid.emitter_mass2(type, emitter);
    return {type, emitter == Radiator::gluon, emitter_mass2,
            emitter_mass2 + exp(grid.dipole.log_at(node))};
  }
  bool operator==(const Table&) const = default;
};

std::vector<Table> showered_tables() {
  std::vector<Table> tables;
  shower::for_each_table([&](DipoleType type, Radiator emitter) {
    if (const Table table{type, emitter}; table.source() == table) tables.push_back(table);
  });
  return tables;
}

SudakovGrid thinned_grid(const card::Card& card, int mass_step) {
  SudakovGrid grid = SudakovGrid::reaching(card.collider.energy, card.model.mass_t);
  grid.dipole.step *= mass_step;
  grid.dipole.size = (grid.dipole.size - 2) / mass_step + 2;
  return grid;
}

[[maybe_unused]] void shower_tables(const card::Card& card, const TrialOptions& options,
                                    const SudakovGrid& grid, std::span<double> exponents) {
  const shower::ShowerSetup setup{.light_flavours = card.model.light_flavours,
                                  .mass_t = card.model.mass_t,
                                  .mass_b = card.model.mass_b,
                                  .mass_c = card.model.mass_c,
                                  .alpha_s = card.matching.shower_alpha_s};
  const std::vector<Table> tables = showered_tables();
  tbb::enumerable_thread_specific<std::unique_ptr<pythia::TrialShowers>> showers;
  const auto fill_row = [&](int index) {
    const Table& table = tables[index / grid.dipole.size];
    const int node = index % grid.dipole.size;
    if constexpr (pythia::kAvailable) {
      auto& local = showers.local();
      if (!local) local = std::make_unique<pythia::TrialShowers>(setup, options.showers);
      local->fill_exponents(
          table.dipole(grid, node), grid.t,
          {.seed = card.seed, .stage = kTrialStage, .block = static_cast<std::uint64_t>(index)},
          exponents.subspan(table.row(grid, node), grid.t.size));
    }
  };
  ThreadPool(options.threads).execute([&] {
    tbb::parallel_for(0, static_cast<int>(tables.size()) * grid.dipole.size, fill_row,
                      tbb::simple_partitioner());
  });
}

// The number of emissions is Poissonian, so (1 - 1/C)^n has the relative variance e^(delta/C) - 1.
double exponent_error(double exponent, int ends, const pythia::TrialSettings& settings) {
  return ends * sqrt(std::expm1(exponent / (ends * settings.enhancement)) / settings.trials);
}

}  // namespace

shower::SudakovTables trial_tables(const card::Card& card, const TrialOptions& options) {
  const SudakovGrid grid = thinned_grid(card, options.mass_step);
  std::vector<double> exponents(grid.values());
  if constexpr (pythia::kAvailable) {
    shower_tables(card, options, grid, exponents);
  } else {
    pythia::refuse_without_pythia("Running trial showers");
  }
  shower::for_each_table([&](DipoleType type, Radiator emitter) {
    const Table table{type, emitter};
    if (table.source() == table) return;
    std::copy_n(&exponents[table.source().row(grid, 0)], grid.dipole.size * grid.t.size,
                &exponents[table.row(grid, 0)]);
  });
  return {grid, std::move(exponents)};
}

std::vector<TableComparison> compare_with_quadrature(const card::Card& card,
                                                     const TrialOptions& options,
                                                     const shower::SudakovTables& trial) {
  constexpr double kLeastEmissions = 100;
  const shower::SudakovTables exact(card.sudakov_needs());
  const SudakovGrid& grid = trial.grid();
  const pythia::TrialSettings& settings = options.showers;
  std::vector<TableComparison> comparisons;
  for (const Table& table : showered_tables()) {
    TableComparison comparison{.name = shower::table_name(table.type, table.emitter)};
    const int ends = table.dipole(grid, 0).ends();
    double weights = 0;
    for (int node = 0; node * options.mass_step < exact.grid().dipole.size; ++node) {
      for (int i = 0; i < grid.t.size; ++i) {
        const double expected =
            exact.exponents()[table.row(exact.grid(), node * options.mass_step) + i];
        if (expected * settings.trials * settings.enhancement < kLeastEmissions * ends) break;
        const double found = trial.exponents()[table.row(grid, node) + i];
        const double error = exponent_error(expected, ends, settings);
        ++comparison.nodes;
        comparison.largest_pull = max(comparison.largest_pull, abs(found - expected) / error);
        if (i > 0) continue;
        comparison.ratio += found * expected / square(error);
        weights += square(expected / error);
      }
    }
    if (comparison.nodes == 0) continue;
    comparison.ratio /= weights;
    comparison.error = 1 / sqrt(weights);
    comparisons.push_back(comparison);
  }
  return comparisons;
}

}  // namespace mcdelta::showering
