#include "event/inspect.hpp"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "event/copies.hpp"
#include "event/figures.hpp"
#include "event/lhe_reader.hpp"

namespace mcdelta::event {
namespace {

constexpr int kInspectionFormat = 1;

struct Tally {
  std::uint64_t events = 0;
  std::uint64_t negative = 0;
  std::uint64_t negative_s = 0;
  std::uint64_t without_kind = 0;
  long double sum = 0;
  long double sum_of_squares = 0;

  void add(const Event& event) {
    ++events;
    negative += event.weight < 0 ? 1 : 0;
    negative_s += event.weight < 0 && event.kind == Kind::s ? 1 : 0;
    without_kind += event.kind == Kind::unknown ? 1 : 0;
    sum += event.weight;
    sum_of_squares += static_cast<long double>(event.weight) * event.weight;
  }

  double share(std::uint64_t count) const {
    return static_cast<double>(count) / static_cast<double>(events);
  }
};

// By the accord (hep-ph/0109068), the mean weight is the cross section for IDWTUP = +-1 and +-4.
// For +-2 and +-3 the weights have no unit, and only <init> has it. Sherpa's mean is over its
// trials whatever IDWTUP is, and its <init> may hold 1 +- 1.
void add_cross_section(const Tally& tally, const Normalisation& normalisation,
                       Inspection& inspection) {
  const std::int64_t strategy = std::abs(std::int64_t{inspection.run.weight_strategy});
  const bool has_trials = normalisation.trials > 0;
  if (normalisation.grouped || normalisation.unitless) return;
  if (strategy != 1 && strategy != 4 && !has_trials && !normalisation.summed) return;
  const auto count = static_cast<long double>(has_trials ? normalisation.trials : tally.events);
  const long double mean = tally.sum / count;
  const double factor = normalisation.summed ? static_cast<double>(count) : 1.0;
  inspection.cross_section = factor * static_cast<double>(mean);
  if (count < 2) return;
  const auto variance =
      static_cast<double>((tally.sum_of_squares / count - mean * mean) / (count - 1));
  // Equal weights leave only rounding.
  const bool spread =
      variance * static_cast<double>(count) > 1e-12 * static_cast<double>(mean * mean);
  inspection.cross_section_error = spread ? factor * std::sqrt(variance) : 0.0;
}

void add_costs(const Tally& tally, Inspection& inspection) {
  inspection.negative_fraction = tally.share(tally.negative);
  if (tally.without_kind == 0) {
    inspection.negative_fraction_s = tally.share(tally.negative_s);
    inspection.negative_fraction_h = tally.share(tally.negative - tally.negative_s);
  }
  if (2 * tally.negative != tally.events) {
    inspection.relative_cost = relative_cost(tally.share(tally.negative));
  }
  if (tally.sum_of_squares > 0) {
    inspection.effective_events = static_cast<double>(tally.sum * tally.sum / tally.sum_of_squares);
  }
}

void add_copies(const Tally& tally, const Copies& copies, Inspection& inspection) {
  inspection.copies = copies.count;
  inspection.most_copies = copies.most;
  if (copies.count == 0) {
    inspection.effective_distinct_events = inspection.effective_events;
  } else if (copies.sum_of_squares > 0) {
    inspection.effective_distinct_events =
        static_cast<double>(tally.sum * tally.sum / copies.sum_of_squares);
  }
}

void add_header_figures(const Normalisation& normalisation, Inspection& inspection) {
  double sum = inspection.run.processes.empty() ? NAN : 0;
  double error = 0;
  for (const ProcessInfo& process : inspection.run.processes) {
    sum += process.cross_section;
    error = std::hypot(error, process.error);
  }
  if (std::isfinite(sum)) {
    inspection.header_cross_section = sum;
    if (std::isfinite(error)) inspection.header_error = error;
  } else if (std::isfinite(normalisation.stated_cross_section.value_or(NAN))) {
    inspection.header_cross_section = normalisation.stated_cross_section;
  }
}

std::string header_text(const Inspection& inspection) {
  if (!inspection.header_cross_section) return "not in the header";
  return cross_section_text(*inspection.header_cross_section, inspection.header_error.value_or(0)) +
         " in the header";
}

std::string copies_text(const Inspection& inspection) {
  if (inspection.copies == 0) return "0";
  const double share =
      static_cast<double>(inspection.copies) / static_cast<double>(inspection.events);
  return fmt::format("{} ({}); one event appears {} times", inspection.copies, percent_text(share),
                     inspection.most_copies);
}

}  // namespace

Inspection inspect(const std::filesystem::path& path) {
  LheReader reader(path);
  Tally tally;
  CopyCounter counter;
  for (Event event; reader.read(event);) {
    tally.add(event);
    counter.add(event);
  }

  Inspection inspection;
  inspection.run = reader.run_info();
  inspection.events = tally.events;
  inspection.negative_events = tally.negative;
  add_header_figures(reader.normalisation(), inspection);
  if (tally.events > 0) {
    add_cross_section(tally, reader.normalisation(), inspection);
    add_costs(tally, inspection);
    add_copies(tally, counter.copies(), inspection);
  }
  return inspection;
}

std::string inspection_text(const Inspection& inspection) {
  const RunInfo& run = inspection.run;
  std::string text;
  if (!run.generator.empty()) {
    text +=
        figure_line("Generator", run.generator + (run.version.empty() ? "" : " ") + run.version);
  }
  text += figure_line("Beams", fmt::format("{} at {:g} GeV, {} at {:g} GeV", run.beams[0],
                                           run.energies[0], run.beams[1], run.energies[1]));
  text += figure_line("Events", std::to_string(inspection.events));
  text += figure_line("Cross section", header_text(inspection));
  if (inspection.cross_section) {
    text += figure_line(
        "Mean weight",
        cross_section_text(*inspection.cross_section, inspection.cross_section_error.value_or(0)));
  }
  if (inspection.negative_fraction) {
    std::string share = "f = " + percent_text(*inspection.negative_fraction);
    if (inspection.negative_fraction_s && inspection.negative_fraction_h) {
      share +=
          fmt::format(" (S events {}, H events {})", percent_text(*inspection.negative_fraction_s),
                      percent_text(*inspection.negative_fraction_h));
    }
    text += figure_line("Negative weights", share);
  }
  if (inspection.relative_cost) {
    text += figure_line("Relative cost", fmt::format("c(f) = {:.2f}", *inspection.relative_cost));
  }
  if (inspection.effective_events) {
    text += figure_line("Effective events", fmt::format("{:.0f}", *inspection.effective_events));
  }
  if (inspection.events > 0) text += figure_line("Copies", copies_text(inspection));
  if (inspection.copies > 0 && inspection.effective_distinct_events) {
    text += figure_line("Effective, distinct",
                        fmt::format("{:.0f}", *inspection.effective_distinct_events));
  }
  return text;
}

std::string inspection_json(const Inspection& inspection) {
  using Json = nlohmann::ordered_json;
  const auto or_null = [](const std::optional<double>& value) {
    return value ? Json(*value) : Json();
  };
  const bool from_weights = inspection.cross_section.has_value();
  Json json;
  json["format"] = kInspectionFormat;
  json["generator"] = inspection.run.generator;
  json["version"] = inspection.run.version;
  json["beams"] = inspection.run.beams;
  json["beam_energies_gev"] = inspection.run.energies;
  json["weight_strategy"] = inspection.run.weight_strategy;
  json["events"] = inspection.events;
  json["negative_events"] = inspection.negative_events;
  json["cross_section_pb"] =
      or_null(from_weights ? inspection.cross_section : inspection.header_cross_section);
  json["cross_section_error_pb"] =
      or_null(from_weights ? inspection.cross_section_error : inspection.header_error);
  json["header_cross_section_pb"] = or_null(inspection.header_cross_section);
  json["header_cross_section_error_pb"] = or_null(inspection.header_error);
  json["negative_fraction"] = or_null(inspection.negative_fraction);
  json["negative_fraction_s"] = or_null(inspection.negative_fraction_s);
  json["negative_fraction_h"] = or_null(inspection.negative_fraction_h);
  json["relative_cost"] = or_null(inspection.relative_cost);
  json["effective_events"] = or_null(inspection.effective_events);
  json["copies"] = inspection.copies;
  json["most_copies"] = inspection.most_copies;
  json["effective_distinct_events"] = or_null(inspection.effective_distinct_events);
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace mcdelta::event
