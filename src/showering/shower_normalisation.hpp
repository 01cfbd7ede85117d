// The cross section of showered events: the run's integral, times the branching ratio of the decays
// that the shower's settings force.
#pragma once

#include <cstdint>
#include <functional>

#include "event/event.hpp"
#include "event/run_info.hpp"
#include "folder/event_source.hpp"

namespace mcdelta::showering {

struct ShoweredCrossSection {
  double value = 0;  // pb
  double error = 0;
  double branching_ratio = 1;
};

// Without forced decays.
ShoweredCrossSection whole_cross_section(const event::RunInfo& run);

// It reads up to `most_events` to see which particles each process makes. Where all events of a
// process have one branching ratio, as they have unless it mixes species, they add no error.
ShoweredCrossSection forced_cross_section(
    folder::EventSource& source, std::uint64_t most_events,
    const std::function<double(const event::Event&)>& branching_ratio);

}  // namespace mcdelta::showering
