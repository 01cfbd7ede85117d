// Streams unweighted events to a file: the threads of all ranks each make, format and compress a
// chunk, and the chunks are written in their order.
#pragma once

#include "core/progress.hpp"
#include "integrand/workers.hpp"
#include "run/checkpoint.hpp"

namespace mcdelta::run {

// The header, unless the file has it.
void begin_event_file(const integrand::Problem& problem, const sampling::Integral& integral,
                      ResumableEvents& file);
// The rest of the Les Houches file, from where `file` stands; the caller commits it.
GenerationCounts write_events(const integrand::Problem& problem, const sampling::Integral& integral,
                              integrand::Workers& workers, ResumableEvents& file,
                              Progress& progress);
// The other ranks' part in that.
void help_to_write_events(const integrand::Problem& problem, const sampling::Integral& integral,
                          integrand::Workers& workers);

}  // namespace mcdelta::run
