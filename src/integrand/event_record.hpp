// From the matching's events and the integrals to what a Les Houches file holds.
#pragma once

#include "event/event.hpp"
#include "event/run_info.hpp"
#include "integrand/problem.hpp"
#include "matching/hard_event.hpp"
#include "sampling/integrator.hpp"

namespace mcdelta::integrand {

using Positions = std::array<int, kMostLegs>;  // of each leg in the record, from 1

// Overwrites `record`, reusing its memory. The weight is in pb, and is divided by the event's bias.
Positions fill_record(const Problem& problem, const matching::HardEvent& hard, double weight,
                      event::Event& record);

// The size of every event's weight, in pb; with a bias, that of an event whose bias is one.
double event_weight(const card::Card& card, const sampling::Integral& integral);

// Without the bias.
std::vector<sampling::ChannelIntegral> process_integrals(const Problem& problem,
                                                         const sampling::Integral& integral);

event::RunInfo run_info(const Problem& problem, const sampling::Integral& integral);

// The text of pythia.cmnd.
std::string shower_settings(const Problem& problem);

}  // namespace mcdelta::integrand
