// Streams unweighted events to a file: the threads each make, format and compress a chunk, and the
// chunks are written in their order.
#pragma once

#include "run/checkpoint.hpp"
#include "run/progress.hpp"
#include "run/workers.hpp"

namespace mcdelta::run {

// The rest of the Les Houches file, from where `file` stands; the caller commits it.
GenerationCounts write_events(const Problem& problem, const sampling::Integral& integral,
                              Workers& workers, ResumableEvents& file, Progress& progress);

}  // namespace mcdelta::run
