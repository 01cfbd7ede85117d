// The faults of a process that show in its list of particles, before any diagram is drawn.
// Each gets an InputError without a place.
#pragma once

#include "process/specification.hpp"

namespace mcdelta::process {

// Beams that are not partons, final photons, too many legs, or a broken conservation law.
void refuse_if_unsupported(const Line& line, int light_flavours);

// Two lines that share a subprocess.
void refuse_double_counting(const Specification& lines);

}  // namespace mcdelta::process
