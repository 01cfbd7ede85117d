#include "report/data.hpp"

#include <algorithm>

#include "analysis/event_histograms.hpp"
#include "analysis/yoda.hpp"
#include "card/observables.hpp"
#include "card/reader.hpp"
#include "core/text.hpp"
#include "folder/event_source.hpp"
#include "folder/folder.hpp"

namespace mcdelta::report {
namespace {

std::vector<analysis::Histogram> les_houches_histograms(const std::filesystem::path& folder,
                                                        std::uint64_t events) {
  const card::Card card = card::read_card(folder / folder::kCardFile);
  const analysis::Observables observables = card::make_observables(card);
  analysis::EventHistograms histograms(observables, {});
  folder::EventSource source(folder, card, events);
  for (event::Event event; source.read(event);) {
    histograms.add_hard(observables.measure(event), event.kind, event.weight);
  }
  return histograms.histograms();
}

// Turns the histograms of the uncertainty weights into bands around the nominal ones. The event
// file says which weights belong together.
void take_bands(const std::filesystem::path& folder, ReportedRun& run) {
  const std::vector<analysis::Histogram> all = run.histograms;
  std::erase_if(run.histograms, [](const auto& found) { return !found.variation.empty(); });
  if (all.size() == run.histograms.size() || !exists(folder / folder::kEventsFile)) return;
  const event::RunInfo info = event::LheReader(folder / folder::kEventsFile).run_info();
  for (const analysis::Histogram& nominal : run.histograms) {
    run.bands.push_back(analysis::bands_of(nominal, all, info));
  }
}

ReportedRun read_run(const std::filesystem::path& folder) {
  ReportedRun run;
  run.summary = folder::read_summary(folder);
  run.card_text = read_file(folder / folder::kCardFile, "card");
  if (const auto file = folder / folder::kShowerFile; exists(file)) {
    run.shower = folder::parse_shower_json(read_file(file, "summary of the shower"), file.string());
  }
  if (const auto file = folder / folder::kHistogramsFile; exists(file)) {
    run.histograms = analysis::parse_yoda(read_file(file, "file of histograms"), file.string());
    take_bands(folder, run);
  } else if (exists(folder / folder::kEventsFile)) {
    run.histograms = les_houches_histograms(folder, run.summary.events);
  }
  run.bands.resize(run.histograms.size());
  return run;
}

std::string last_name(const std::filesystem::path& folder) {
  const std::filesystem::path whole = absolute(folder).lexically_normal();
  return (whole.has_filename() ? whole : whole.parent_path()).filename().string();
}

}  // namespace

std::vector<ReportedRun> read_runs(const std::vector<std::filesystem::path>& folders) {
  std::vector<ReportedRun> runs;
  for (const std::filesystem::path& folder : folders) {
    runs.push_back(read_run(folder));
    const std::string name = last_name(folder);
    runs.back().name = std::ranges::count(folders, name, last_name) == 1 ? name : folder.string();
  }
  return runs;
}

}  // namespace mcdelta::report
