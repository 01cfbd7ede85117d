// The stages of a run, from a card to a run folder.
#pragma once

#include <filesystem>

#include "core/cpu_clock.hpp"
#include "folder/summary.hpp"
#include "integrand/problem.hpp"
#include "sampling/ranks.hpp"

namespace mcdelta::run {

struct Options {
  std::filesystem::path output;
  bool overwrite = false;
  int threads = 0;  // 0 for all the cores that this process may use
  bool quiet = false;
  // For generate alone.
  std::filesystem::path grids{};  // a grids.json, or its folder, to use in place of integrating
  bool resume = false;
  sampling::Ranks ranks{};  // the first runs the stage, and the others serve_in_crew
};

// The cross section and the sampling grids, without events. At fixed order, the histograms too.
folder::Summary integrate(const card::Card& card, const Options& options);

// The set-up counts from the start of the clock.
folder::Summary integrate(const integrand::Problem& problem, const Options& options,
                          CpuClock clock);

// The same, then the events. An unfinished run of this card in the folder is continued.
folder::Summary generate(const card::Card& card, const Options& options);

}  // namespace mcdelta::run
