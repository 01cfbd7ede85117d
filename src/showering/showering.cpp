#include "showering/showering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>

#include "analysis/yoda.hpp"
#include "card/decay_keys.hpp"
#include "card/observables.hpp"
#include "card/reader.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "folder/folder.hpp"
#include "folder/summary.hpp"
#include "model/particles.hpp"
#include "pythia/available.hpp"
#include "showering/shower_pipeline.hpp"

namespace mcdelta::showering {
namespace {

void check_shower_overrides(const std::vector<std::string>& overrides) {
  const std::vector<std::string> open = {"shower", "analysis", "histograms", "seed"};
  for (const std::string& assignment : overrides) {
    const std::string table(trimmed(assignment.substr(0, assignment.find_first_of(".="))));
    if (std::ranges::count(open, table) > 0) continue;
    throw InputError("--set", fmt::format("\"{}\" cannot change events that exist. Set {}; or "
                                          "generate the events again.",
                                          assignment, listed(open)));
  }
}

bool leaves_top_quarks(const card::Card& card) {
  const decay::Species decays = card::decay_species(card);
  const auto is_stable_top = [&](int pdg) {
    return model::species(pdg) == model::kTop && !decays.parents.contains(pdg);
  };
  for (const process::Line& line : card.processes) {
    for (const std::vector<int>& leg : line.legs) {
      if (std::ranges::any_of(leg, is_stable_top)) return true;
    }
  }
  return std::ranges::any_of(decays.products, is_stable_top);
}

void refuse_to_replace(const std::filesystem::path& file) {
  if (!is_file(file)) return;
  throw InputError(file.string(), "is there already. Replace it with --overwrite.");
}

std::filesystem::path hepmc_path(const ShowerOptions& options) {
  return options.hepmc.empty() ? options.folder / folder::kShoweredFile
                               : std::filesystem::path(options.hepmc);
}

void check_hepmc_path(const ShowerOptions& options) {
  if (options.hepmc.empty() || options.hepmc == kNoHepMc || is_standard_output(options.hepmc))
    return;
  std::error_code ignored;
  const auto target = std::filesystem::weakly_canonical(options.hepmc, ignored);
  for (const std::string_view name :
       {folder::kEventsFile, folder::kPythiaFile, folder::kCardFile, folder::kSummaryFile,
        folder::kHistogramsFile, folder::kShowerFile}) {
    if (target != std::filesystem::weakly_canonical(options.folder / name, ignored)) continue;
    throw InputError(options.hepmc, "is another file of the run. Give --hepmc a name of its own.");
  }
  if (!options.overwrite) refuse_to_replace(options.hepmc);
}

void describe_settings(const pythia::Configuration& configuration, folder::ShowerSummary& summary) {
  summary.seed = configuration.seed;
  for (const auto& lines : {shower::switch_lines(configuration.user), configuration.matching,
                            configuration.user.lines}) {
    for (const shower::SettingLine& line : lines) summary.settings.push_back(line.text);
  }
}

std::uint64_t events_of(const folder::RunFolder& folder) {
  const std::uint64_t events = folder::read_summary(folder.path()).events;
  if (events > 0) return events;
  throw InputError(folder.path().string(),
                   "has no events to shower. Make them with mcdelta generate, in a scheme other "
                   "than \"fixed-order\".");
}

}  // namespace

void check_showering(const card::Card& card, const ShowerOptions& options) {
  if (!pythia::kAvailable) pythia::refuse_without_pythia("Showering");
  if (!card.matching.scheme.makes_events) {
    throw InputError(R"(the scheme "fixed-order" makes no events to shower. Choose "delta".)");
  }
  if (card.shower.hadronisation && !card.shower.decays && leaves_top_quarks(card)) {
    throw InputError(
        "shower.hadronisation is true, but stable top quarks cannot hadronise. Set shower.decays "
        "to true as well.");
  }
  check_hepmc_path(options);
}

folder::ShowerSummary shower_run(const ShowerOptions& options) {
  const std::clock_t start = std::clock();
  const folder::RunFolder folder = folder::RunFolder::existing(options.folder);
  const std::uint64_t events = events_of(folder);
  check_shower_overrides(options.overrides);
  const card::Card card = card::read_card(folder.path(folder::kCardFile), options.overrides);
  check_showering(card, options);
  if (!options.overwrite) {
    refuse_to_replace(folder.path(folder::kShoweredFile));
    refuse_to_replace(folder.path(folder::kShowerFile));
  }

  const analysis::Observables observables = card::make_observables(card);
  const pdf::Set pdf = pdf::Set::load(card.collider.pdf);
  folder::EventSource source(folder.path(), card, events);
  const std::filesystem::path commands = folder.path(folder::kPythiaFile);
  const pythia::Configuration configuration{
      .run = source.run_info(),
      .matching = shower::setting_lines(read_file(commands, "command file"), commands.string()),
      .user = card.shower,
      .pdf = &pdf,
      .seed = card.seed};
  std::optional<HepMcOutput> output;
  if (options.hepmc != kNoHepMc) output.emplace(hepmc_path(options));

  const bool all = options.most_events == 0 || options.most_events >= events;
  const auto reopen = [&] { return folder::EventSource(folder.path(), card, events); };
  auto [summary, histograms] = shower_events({.configuration = configuration,
                                              .observables = observables,
                                              .reopen = reopen,
                                              .events = all ? events : options.most_events,
                                              .reads_to_the_end = all,
                                              .threads = options.threads,
                                              .quiet = options.quiet,
                                              .is_biased = card.bias.has_value()},
                                             source, output ? &*output : nullptr);
  describe_settings(configuration, summary);
  summary.cpu_seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;

  // The results of an earlier shower go only now, and shower.json comes last.
  for (const std::string_view name : {folder::kShowerFile, folder::kShoweredFile}) {
    if (std::filesystem::is_regular_file(folder.path(name))) {
      std::filesystem::remove(folder.path(name));
    }
  }
  if (output) output->commit();
  folder.write(folder::kHistogramsFile, analysis::yoda_text(histograms));
  folder.write(folder::kShowerFile, folder::shower_json(summary));
  return summary;
}

}  // namespace mcdelta::showering
