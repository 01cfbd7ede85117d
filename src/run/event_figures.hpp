// What the events of a run add to the summary of its integration.
#pragma once

#include "folder/summary.hpp"
#include "run/checkpoint.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::run {

// The trials of the events measure the cross section again. If they contradict the integral, the
// summary says that it has not converged, and its error covers both.
void add_event_figures(const GenerationCounts& counts, const sampling::ChannelIntegral& integral,
                       double accuracy, folder::Summary& summary);

}  // namespace mcdelta::run
