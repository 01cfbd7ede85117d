// The text of a Les Houches 3.0 file (arXiv:1405.1067): the opening, the events and the closing.
// They are separate, so that threads can each write their own events. docs/output.md has the form.
#pragma once

#include <span>
#include <string>

#include "event/event.hpp"
#include "event/run_info.hpp"

namespace mcdelta::event {

std::string lhe_opening(const RunInfo& run);

// `ids` is weight_ids(run), and must be as long as event.weights. Throws std::runtime_error, and
// appends nothing, if a number is not finite.
void append_event(std::string& text, const Event& event, std::span<const std::string> ids = {});

std::string lhe_closing();

}  // namespace mcdelta::event
