#include "folder/shower_summary.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/progress.hpp"
#include "event/figures.hpp"

namespace mcdelta::folder {
namespace {

constexpr int kShowerFormat = 1;
constexpr const char* kBranchingRatioKey = "branching_ratio";

template <class Record, class Visit>
void for_each_shower_member(Record& summary, const Visit& visit) {
  visit("pythia_version", summary.pythia_version);
  visit("seed", summary.seed);
  visit("events", summary.events);
  visit("rejected", summary.rejected);
  visit("first_rejected", summary.first_rejected);
  visit("cross_section_pb", summary.cross_section_pb);
  visit(kBranchingRatioKey, summary.branching_ratio);
  visit("cpu_seconds", summary.cpu_seconds);
  visit("warnings", summary.warnings);
  visit("pythia_messages", summary.pythia_messages);
  visit("settings", summary.settings);
}

}  // namespace

std::string shower_json(const ShowerSummary& summary) {
  nlohmann::ordered_json json = {{"format", kShowerFormat}};
  for_each_shower_member(summary, [&](const char* key, const auto& value) { json[key] = value; });
  return json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
}

ShowerSummary parse_shower_json(std::string_view text, const std::string& name) {
  ShowerSummary summary;
  try {
    auto json = nlohmann::ordered_json::parse(text);
    if (json.at("format").get<int>() > kShowerFormat) {
      throw InputError(name, "has a newer format than this program reads. Use a newer mcdelta.");
    }
    json.emplace(kBranchingRatioKey, 1.0);  // older files lack it
    for_each_shower_member(summary,
                           [&](const char* key, auto& value) { json.at(key).get_to(value); });
  } catch (const nlohmann::json::exception& error) {
    throw InputError(name, fmt::format("is damaged ({}). Shower the run again.", error.what()));
  }
  return summary;
}

std::string shower_text(const ShowerSummary& summary) {
  std::string rejected = std::to_string(summary.rejected);
  if (summary.rejected > 0) {
    rejected += fmt::format(" (event {}{}; shower.json has Pythia's messages)",
                            fmt::join(summary.first_rejected, ", "),
                            summary.rejected > summary.first_rejected.size() ? ", ..." : "");
  }
  const std::string forced =
      summary.branching_ratio == 1
          ? ""
          : event::figure_line("Branching ratio",
                               fmt::format("{:.4g}, in the weights and the cross section",
                                           summary.branching_ratio));
  return event::figure_line("Showered events",
                            fmt::format("{}, by Pythia {}", summary.events - summary.rejected,
                                        summary.pythia_version)) +
         event::figure_line("Rejected events", rejected) + forced +
         event::figure_line("Shower CPU time", duration_text(summary.cpu_seconds));
}

}  // namespace mcdelta::folder
