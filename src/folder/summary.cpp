#include "folder/summary.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "event/figures.hpp"
#include "folder/folder.hpp"

namespace mcdelta::folder {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kSummaryFormat = 1;

// Calls visit(JSON pointer, member) for each member, in the order of the file.
template <class AnySummary, class Visit>
void for_each_member(AnySummary& summary, const Visit& visit) {
  visit("/process", summary.process);
  visit("/scheme", summary.scheme);
  visit("/folding", summary.folding);
  visit("/cross_section_pb", summary.cross_section_pb);
  visit("/cross_section_error_pb", summary.cross_section_error_pb);
  visit("/absolute_cross_section_pb", summary.absolute_cross_section_pb);
  visit("/events", summary.events);
  visit("/negative_fraction_s", summary.negative_fraction_s);
  visit("/negative_fraction_h", summary.negative_fraction_h);
  visit("/negative_fraction_by_class", summary.negative_fraction_by_class);
  visit("/loops/points", summary.loops.points);
  visit("/loops/rescued", summary.loops.rescued);
  visit("/loops/failed", summary.loops.failed);
  visit("/non_finite_weights", summary.non_finite_weights);
  visit("/share_above_bound", summary.share_above_bound);
  visit("/cpu_seconds/setup", summary.cpu_seconds.setup);
  visit("/cpu_seconds/integration", summary.cpu_seconds.integration);
  visit("/cpu_seconds/generation", summary.cpu_seconds.generation);
}

// These came after the first files of format 1, so a file may lack them.
void put_later_members(const Summary& summary, Json& json) {
  if (summary.branching_ratio) json["branching_ratio"] = *summary.branching_ratio;
  json["fiducial"] = summary.is_fiducial;
  json["converged"] = summary.converged;
  json["share_cut_off"] = summary.share_cut_off;
  if (const std::optional<Measurement>& again = summary.generation_cross_section) {
    json["generation_cross_section_pb"] = again->value;
    json["generation_cross_section_error_pb"] = again->error;
  }
  if (const std::optional<Copies>& copies = summary.copies) {
    json["copies"] = copies->count;
    json["most_copies"] = copies->most;
    json["effective_distinct_events"] = copies->effective_events;
  }
  json["warnings"] = summary.warnings;
  if (const matching::VetoCounts& veto = summary.own_emission; veto.trials > 0) {
    json["own_emission"] = {{"trials", veto.trials}, {"above_bound", veto.above_bound}};
  }
  if (const std::optional<NegativeWeight>& weight = summary.positive) {
    json["positive"] = {{"moved_pb", weight->moved_share * summary.cross_section_pb},
                        {"moved_share", weight->moved_share},
                        {"left_out_pb", weight->left_out_share * summary.cross_section_pb},
                        {"left_out_share", weight->left_out_share},
                        {"left_out_share_of_process", weight->left_out_share_of_process}};
  }
  if (const std::optional<Bias>& bias = summary.bias) {
    json["bias"] = {{"weight_pb", bias->weight_pb}, {"mean_weight_pb", bias->mean_weight_pb}};
  }
  for (const Reference& reference : summary.references) {
    json["references"].push_back({{"method", reference.method}, {"paper", reference.paper}});
  }
  for (const MergedRun& run : summary.merged_runs) {
    json["merged_runs"].push_back({{"seed", run.seed},
                                   {"events", run.events},
                                   {"cross_section_pb", run.cross_section},
                                   {"cross_section_error_pb", run.error},
                                   {"absolute_cross_section_pb", run.absolute_cross_section},
                                   {"version", run.version}});
    if (run.bias_weight) json["merged_runs"].back()["bias_weight_pb"] = *run.bias_weight;
  }
}

void get_later_members(const Json& json, Summary& summary) {
  summary.version = json.value("version", "");
  if (json.contains("branching_ratio"))
    summary.branching_ratio = json.at("branching_ratio").get<double>();
  summary.is_fiducial = json.value("fiducial", true);
  summary.converged = json.value("converged", true);
  summary.share_cut_off = json.value("share_cut_off", 0.0);
  if (json.contains("generation_cross_section_pb")) {
    summary.generation_cross_section = {json.at("generation_cross_section_pb"),
                                        json.at("generation_cross_section_error_pb")};
  }
  if (json.contains("copies")) {
    summary.copies = {json.at("copies"), json.at("most_copies"),
                      json.at("effective_distinct_events")};
  }
  summary.warnings = json.value("warnings", std::vector<std::string>{});
  if (const auto veto = json.find("own_emission"); veto != json.end()) {
    summary.own_emission = {veto->at("trials"), veto->at("above_bound")};
  }
  if (const auto weight = json.find("positive"); weight != json.end()) {
    summary.positive = {weight->at("moved_share"), weight->at("left_out_share"),
                        weight->at("left_out_share_of_process")};
  }
  if (const auto bias = json.find("bias"); bias != json.end()) {
    summary.bias = {bias->at("weight_pb"), bias->at("mean_weight_pb")};
  }
  for (const Json& entry : json.value("references", Json::array())) {
    summary.references.push_back({entry.at("method"), entry.at("paper")});
  }
  for (const Json& entry : json.value("merged_runs", Json::array())) {
    summary.merged_runs.push_back({entry.at("seed"), entry.at("events"),
                                   entry.at("cross_section_pb"), entry.at("cross_section_error_pb"),
                                   entry.at("absolute_cross_section_pb"),
                                   entry.value("version", summary.version)});
    if (entry.contains("bias_weight_pb"))
      summary.merged_runs.back().bias_weight = entry.at("bias_weight_pb").get<double>();
  }
}

}  // namespace

double Summary::relative_cost() const { return event::relative_cost(negative_fraction()); }

std::string summary_json(const Summary& summary) {
  Json json = {{"format", kSummaryFormat}, {"version", summary.version}};
  for_each_member(summary, [&](const char* pointer, const auto& member) {
    json[Json::json_pointer(pointer)] = member;
  });
  json["negative_fraction"] = summary.negative_fraction();
  json["relative_cost"] = summary.relative_cost();
  put_later_members(summary, json);
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

Summary parse_summary(std::string_view json, const std::string& name) {
  try {
    const Json parsed = Json::parse(json);
    if (const int format = parsed.at("format"); format != kSummaryFormat) {
      throw InputError(name, fmt::format("has format {}, and this program reads format {}. Use the "
                                         "version of mcdelta that wrote it.",
                                         format, kSummaryFormat));
    }
    Summary summary;
    for_each_member(summary, [&](const char* pointer, auto& member) {
      parsed.at(Json::json_pointer(pointer)).get_to(member);
    });
    get_later_members(parsed, summary);
    return summary;
  } catch (const Json::exception& error) {
    throw InputError(name,
                     fmt::format("is not the summary of a run ({}). Repeat the run from its {}.",
                                 error.what(), kCardFile));
  }
}

Summary read_summary(const std::filesystem::path& folder) {
  const std::filesystem::path path = folder / kSummaryFile;
  return parse_summary(read_file(path, "summary of a finished run"), path.string());
}

}  // namespace mcdelta::folder
