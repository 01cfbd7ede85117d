// Streams unweighted events to a file: the threads each make, format and compress a chunk, and the
// chunks are written in their order.
#pragma once

#include "core/output_file.hpp"
#include "run/progress.hpp"
#include "run/workers.hpp"
#include "sampling/unweighting.hpp"

namespace mcdelta::run {

struct GenerationCounts {
  std::array<std::uint64_t, 3> negative{};  // of classes N.1, N.2 and N.3
  sampling::ChunkCounts unweighting;
  LoopCounts loops;
};

// The whole Les Houches file; the caller commits it.
GenerationCounts write_events(const Problem& problem, const sampling::Integral& integral,
                              Workers& workers, OutputFile& file, Progress& progress);

}  // namespace mcdelta::run
