// What a Les Houches file of any generator is worth: its cross section, and what its negative
// weights, unequal weights and repeated events cost.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

#include "event/run_info.hpp"

namespace mcdelta::event {

// A figure is absent if the file does not determine it, as in a file without events.
struct Inspection {
  RunInfo run;
  std::uint64_t events = 0;
  std::uint64_t negative_events = 0;
  std::uint64_t copies = 0;       // events with the particles and momenta of an earlier one
  std::uint64_t most_copies = 0;  // the most times that one event appears
  std::optional<double> header_cross_section;  // pb, from the <init> block
  std::optional<double> header_error;
  std::optional<double> cross_section;  // pb, from the weights
  std::optional<double> cross_section_error;
  std::optional<double> negative_fraction;    // of the events, 0 to 1
  std::optional<double> negative_fraction_s;  // these two add up to it, if events have a kind
  std::optional<double> negative_fraction_h;
  std::optional<double> relative_cost;              // 1 / (1 - 2f)^2
  std::optional<double> effective_events;           // (sum of w)^2 / (sum of w^2)
  std::optional<double> effective_distinct_events;  // with the weights of copies added up first
};

Inspection inspect(const std::filesystem::path& path);

std::string inspection_text(const Inspection& inspection);
std::string inspection_json(const Inspection& inspection);

}  // namespace mcdelta::event
