#include "run/summary.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/error.hpp"
#include "core/text.hpp"
#include "event/figures.hpp"
#include "run/folder.hpp"
#include "run/progress.hpp"

namespace mcdelta::run {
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
                        {"left_out_share", weight->left_out_share}};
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
  }
}

void get_later_members(const Json& json, Summary& summary) {
  summary.version = json.value("version", "");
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
    summary.positive = {weight->at("moved_share"), weight->at("left_out_share")};
  }
  for (const Json& entry : json.value("references", Json::array())) {
    summary.references.push_back({entry.at("method"), entry.at("paper")});
  }
  for (const Json& entry : json.value("merged_runs", Json::array())) {
    summary.merged_runs.push_back({entry.at("seed"), entry.at("events"),
                                   entry.at("cross_section_pb"), entry.at("cross_section_error_pb"),
                                   entry.at("absolute_cross_section_pb"),
                                   entry.value("version", summary.version)});
  }
}

// Wrapped to the width of a terminal.
std::string reference_lines(const std::vector<Reference>& references) {
  constexpr std::size_t kWidth = 60;
  std::vector<std::string> lines;
  for (const Reference& reference : references) {
    const std::string item = fmt::format("{} ({})", reference.method, reference.paper);
    if (!lines.empty()) lines.back() += ",";
    if (lines.empty() || lines.back().size() + item.size() + 2 > kWidth) {
      lines.push_back(item);
    } else {
      lines.back() += " " + item;
    }
  }
  std::string text;
  for (const std::string& line : lines) {
    text += event::figure_line(text.empty() ? "Methods to cite" : "", line);
  }
  return text;
}

std::string negative_weight_lines(const Summary& summary) {
  using event::figure_line;
  using event::percent_text;
  if (const std::optional<NegativeWeight>& weight = summary.positive) {
    return figure_line(
        "Negative weights",
        fmt::format("none: {} of the cross section {} moved to neighbours, and {} left out",
                    percent_text(weight->moved_share), summary.events == 0 ? "will be" : "was",
                    percent_text(weight->left_out_share)));
  }
  return figure_line("Negative weights", fmt::format("f = {}{} (S events {}, H events {})",
                                                     percent_text(summary.negative_fraction()),
                                                     summary.events == 0 ? " expected" : "",
                                                     percent_text(summary.negative_fraction_s),
                                                     percent_text(summary.negative_fraction_h))) +
         figure_line("Relative cost", fmt::format("c(f) = {:.2f}", summary.relative_cost()));
}

// Over 45% of the weights are then negative, or were before matching.positive.
bool weights_nearly_cancel(const Summary& summary) {
  const double moved = summary.positive ? summary.positive->moved_share : 0;
  return summary.cross_section_pb < 0.1 * summary.absolute_cross_section_pb * (1 + 2 * moved);
}

std::string remarks_on_cross_section(const Summary& summary) {
  std::string text;
  if (!summary.is_fiducial) {
    text += event::figure_line(
        "Note",
        "This is no fiducial cross section: with cuts.apply_to = \"born\" it "
        "includes events that fail the cuts. Cut the showered events again, and harder.");
  }
  if (!summary.converged) {
    text += event::figure_line(
        "Warning",
        "The integration has not converged: a few large weights matter, so the error is only "
        "an estimate. Lower integration.accuracy, and compare with another seed.");
  }
  for (const std::string& warning : summary.warnings)
    text += event::figure_line("Warning", warning);
  if (weights_nearly_cancel(summary)) {
    text +=
        event::figure_line("Warning",
                           "The weights nearly cancel, so the NLO result is in doubt. If two jets "
                           "share one cut, set cuts.leading_jet_pt well above cuts.jet_pt.");
  }
  return text;
}

// Only what has happened gets a line.
std::string numerical_lines(const Summary& summary) {
  using event::figure_line;
  std::string text;
  if (const LoopCounts& loops = summary.loops; loops.points > 0) {
    text += figure_line("One-loop points", fmt::format("{} ({} rescued, {} failed)", loops.points,
                                                       loops.rescued, loops.failed));
  }
  if (summary.non_finite_weights > 0) {
    text += figure_line("Non-finite weights", std::to_string(summary.non_finite_weights));
  }
  if (const matching::VetoCounts& veto = summary.own_emission; veto.above_bound > 0) {
    text += figure_line("Own emission", fmt::format("{} of {} trials above their bound",
                                                    veto.above_bound, veto.trials));
  }
  if (summary.share_above_bound > 0) {
    text += figure_line("Above the bound", fmt::format("{:.2g}% of the absolute cross section",
                                                       100 * summary.share_above_bound));
  }
  if (summary.copies && summary.copies->count > 0) {
    text += figure_line("Copies",
                        fmt::format("{} events repeat another; none appears more than {} times",
                                    summary.copies->count, summary.copies->most));
  }
  if (summary.share_cut_off > 0) {
    text += figure_line(
        "Cut off", fmt::format("{:.2g}% of the absolute cross section, above even those copies",
                               100 * summary.share_cut_off));
  }
  return text;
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

std::string summary_text(const Summary& summary) {
  using event::figure_line;
  const bool matched = summary.scheme != "born" && summary.scheme != "fixed-order";
  const std::string folding = fmt::format(", folding [{}]", fmt::join(summary.folding, ", "));
  const CpuSeconds& cpu = summary.cpu_seconds;
  std::string text = figure_line("Process", summary.process);
  text += figure_line("Scheme", summary.scheme + (matched ? folding : ""));
  text += figure_line("Cross section", event::cross_section_text(summary.cross_section_pb,
                                                                 summary.cross_section_error_pb));
  text += remarks_on_cross_section(summary);
  if (summary.events > 0) text += figure_line("Events", std::to_string(summary.events));
  if (!summary.merged_runs.empty()) {
    text += figure_line("Merged runs", std::to_string(summary.merged_runs.size()));
  }
  if (matched) text += negative_weight_lines(summary);
  text += numerical_lines(summary);
  text += figure_line(
      "CPU time", fmt::format("set-up {}, integration {}, generation {}", duration_text(cpu.setup),
                              duration_text(cpu.integration), duration_text(cpu.generation)));
  return text + reference_lines(summary.references);
}

}  // namespace mcdelta::run
