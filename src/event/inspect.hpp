// What a Les Houches file of any generator is worth: its cross section, and what its negative and
// unequal weights cost.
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
  double header_cross_section = 0;  // pb, from the <init> block
  double header_error = 0;
  std::optional<double> cross_section;  // pb, from the weights
  std::optional<double> cross_section_error;
  std::optional<double> negative_fraction;    // of the events, 0 to 1
  std::optional<double> negative_fraction_s;  // these two add up to it, if events have a kind
  std::optional<double> negative_fraction_h;
  std::optional<double> relative_cost;     // 1 / (1 - 2f)^2
  std::optional<double> effective_events;  // (sum of w)^2 / (sum of w^2)
};

Inspection inspect(const std::filesystem::path& path);

std::string inspection_text(const Inspection& inspection);
std::string inspection_json(const Inspection& inspection);

}  // namespace mcdelta::event
