// What stands behind a Generator.
#pragma once

#include "integrand/event_chunks.hpp"
#include "mcdelta/generator.hpp"
#include "run/grids_file.hpp"

namespace mcdelta {

struct Generator::State {
  State(const card::Card& card, const Options& options);

  std::shared_ptr<const integrand::Problem>
      problem;       // Pythia's densities may outlive the generator
  bool needs_label;  // before its grids can be stored
  run::Grids grids;
  event::RunInfo info;
  std::vector<std::string> weight_names;
  std::vector<std::string> warnings;

  std::unique_ptr<integrand::Kernels> kernels;
  integrand::EventChunks chunk;
  std::uint64_t chunks = 0;  // that have been drawn
  std::size_t left = 0;      // in the last of them
  std::uint64_t events = 0;  // that have been handed out
  sampling::ChunkCounts counts;
};

}  // namespace mcdelta
