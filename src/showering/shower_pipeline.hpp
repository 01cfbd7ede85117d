// Showers events on all threads, in constant memory. Small chunks are read in order, showered
// anywhere, and then written and histogrammed in order, so the threads change nothing.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "analysis/histogram.hpp"
#include "analysis/observables.hpp"
#include "folder/event_source.hpp"
#include "folder/shower_summary.hpp"
#include "pythia/showerer.hpp"
#include "showering/hepmc_output.hpp"

namespace mcdelta::showering {

struct ShowerJob {
  const pythia::Configuration& configuration;
  const analysis::Observables& observables;
  std::function<folder::EventSource()> reopen;  // the events from their start, for a look ahead
  std::uint64_t events;
  bool reads_to_the_end;  // to see that the file is whole
  int threads;            // 0 for all the cores that this process may use
  bool quiet;
  bool is_biased = false;
};

struct ShowerResult {
  folder::ShowerSummary summary;
  std::vector<analysis::Histogram> histograms;
};

// `output` may be null, and is not committed.
ShowerResult shower_events(const ShowerJob& job, folder::EventSource& source, HepMcOutput* output);

}  // namespace mcdelta::showering
