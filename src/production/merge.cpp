#include "production/merge.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "card/comparison.hpp"
#include "card/keys.hpp"
#include "card/reader.hpp"
#include "card/writer.hpp"
#include "core/error.hpp"
#include "core/progress.hpp"
#include "core/text.hpp"
#include "event/gzip.hpp"
#include "event/lhe_reader.hpp"
#include "event/lhe_writer.hpp"
#include "event/weight_text.hpp"
#include "folder/event_source.hpp"
#include "folder/folder.hpp"
#include "production/merge_figures.hpp"
#include "run/grids_file.hpp"

namespace mcdelta::production {
namespace {

namespace fs = std::filesystem;

folder::Summary summary_to_merge(const fs::path& folder) {
  if (!path_exists(folder / folder::kSummaryFile)) {
    throw InputError(folder.string(),
                     fmt::format("is not the folder of a finished run: it has no {}. Finish the "
                                 "run with generate --resume, or leave it out.",
                                 folder::kSummaryFile));
  }
  folder::Summary summary = folder::read_summary(folder);
  if (summary.events > 0 && summary.absolute_cross_section_pb > 0) return summary;
  throw InputError(folder.string(), "has no events to merge. Leave it out.");
}

// All that is known of the runs before their events are read, checked against the first of them.
// It holds no file open, since there may be thousands.
class RunsToMerge {
 public:
  explicit RunsToMerge(const std::vector<fs::path>& folders) {
    for (const fs::path& folder : folders) add(folder);
  }

  const card::Card& card() const { return card_; }
  const std::vector<folder::Summary>& summaries() const { return summaries_; }

  event::RunInfo header(const folder::Summary& merged, const std::string& card_text) const {
    event::RunInfo info = header_;
    info.processes = merged_processes(processes_, summaries_, merged);
    info.card_text = card_text;
    return info;
  }

 private:
  void add(const fs::path& folder) {
    folder::Summary summary = summary_to_merge(folder);
    const event::RunInfo header = event::LheReader(folder / folder::kEventsFile).run_info();
    const card::Card card = card::read_card(folder / folder::kCardFile);
    check_own_events(folder, card, summary, header);
    if (summary.merged_runs.empty()) {
      summary.merged_runs = {{card.seed, summary.events, summary.cross_section_pb,
                              summary.cross_section_error_pb, summary.absolute_cross_section_pb,
                              summary.version}};
      if (summary.bias) summary.merged_runs[0].bias_weight = summary.bias->weight_pb;
    }
    if (summaries_.empty()) {
      first_ = folder;
      card_ = card;
      header_ = header;
    }
    check_like_first(folder, card, header);
    for (const folder::MergedRun& run : summary.merged_runs)
      add_release(folder, card, run.version, summary.merged_runs.front().version);
    for (const folder::MergedRun& run : summary.merged_runs) add_seed(folder, run.seed);
    summaries_.push_back(std::move(summary));
    processes_.push_back(header.processes);
  }

  // A card.toml with another seed does not make other events.
  static void check_own_events(const fs::path& folder, const card::Card& card,
                               const folder::Summary& summary, const event::RunInfo& header) {
    constexpr double kRounding = 1e-8;
    const std::string name = (folder / folder::kEventsFile).string();
    const card::Card own = card::parse_card(header.card_text, name + " (header)");
    std::optional<std::string> difference =
        card::card_difference(card, own, card::CardScope::sample);
    if (own.seed != card.seed) difference = "the seeds differ";
    if (header.processes.size() != card.processes.size() ||
        std::abs(header.processes.front().max_weight / summary.event_weight() - 1) > kRounding) {
      difference = "the cross sections differ";
    }
    if (!difference) return;
    throw InputError(name, fmt::format("does not belong with the {} and {} beside it: {}. Put the "
                                       "run's own files back, or leave the run out.",
                                       folder::kCardFile, folder::kSummaryFile, *difference));
  }

  [[noreturn]] static void refuse_other_card(const fs::path& folder, const fs::path& first,
                                             const std::string& difference) {
    throw InputError(folder.string(),
                     fmt::format("has another card than {}: {}. Merge only runs of one card.",
                                 first.string(), difference));
  }

  // The same card may have meant other defaults to another release; add_release compares those.
  void check_like_first(const fs::path& folder, card::Card card, const event::RunInfo& header) {
    card::copy_changed_defaults(card_, card);
    std::optional<std::string> difference =
        card::card_difference(card_, card, card::CardScope::sample);
    const std::optional<std::uint32_t> inputs =
        run::read_inputs_checksum(folder / folder::kGridsFile);
    if (!inputs_) inputs_ = inputs;
    if (!difference && inputs && inputs != inputs_) {
      difference = "the PDF or the Sudakov tables have the same name, but other values";
    }
    if (!difference && !event::have_same_weights(header, header_)) {
      difference = "the events have other weights";
    }
    if (difference) refuse_other_card(folder, first_, *difference);
  }

  // A merged folder has the card of its first run, whose release is `version_of_card`.
  void add_release(const fs::path& folder, const card::Card& card, const std::string& version,
                   const std::string& version_of_card) {
    const std::optional<std::string> defaults =
        card::card_difference(card_, card, card::CardScope::sample);
    if (versions_.empty()) versions_.push_back(version);
    if (std::ranges::count(versions_, version) == 0) {
      versions_.push_back(version);
      fmt::print(
          stderr,
          "mcdelta: warning: {} has events of release {}, and {} of release {}{}. Their spectra "
          "may differ; docs/production.md says how.\n",
          first_.string(), versions_.front(), folder.string(), version,
          defaults ? ": " + *defaults : "");
    }
    if (version != version_of_card) return;
    const auto& [earlier, its_card] = cards_.try_emplace(version, folder, card).first->second;
    if (const auto difference = card::card_difference(its_card, card, card::CardScope::sample))
      refuse_other_card(folder, earlier, *difference);
  }

  void add_seed(const fs::path& folder, std::uint64_t seed) {
    const auto [earlier, is_new] = seeds_.emplace(seed, folder);
    if (is_new) return;
    throw InputError(folder.string(),
                     fmt::format("has the seed {}, as {} has, so events would be repeated. Leave "
                                 "one out, or generate it again with another seed.",
                                 seed, earlier->second.string()));
  }

  fs::path first_;
  card::Card card_;
  std::vector<std::string> versions_;
  std::map<std::string, std::pair<fs::path, card::Card>> cards_;  // the first of each release
  event::RunInfo header_;
  std::optional<std::uint32_t> inputs_;
  std::map<std::uint64_t, fs::path> seeds_;
  std::vector<folder::Summary> summaries_;
  std::vector<std::vector<event::ProcessInfo>> processes_;
};

void copy_events(folder::EventSource source, double factor, OutputFile& file, Progress& progress) {
  constexpr std::size_t kPiece = 1 << 22;
  const std::vector<std::string> ids = event::weight_ids(source.run_info());
  std::string text;
  std::uint64_t written = 0;
  const auto flush = [&] {
    file.write(event::gzip_member(text));
    text.clear();
    progress.advance(static_cast<double>(source.events_read() - written));
    written = source.events_read();
  };
  for (event::Event event; source.read(event);) {
    event.weight *= factor;
    for (double& weight : event.weights) weight *= factor;
    event::append_event(text, event, ids);
    if (text.size() >= kPiece) flush();
  }
  if (!text.empty()) flush();
}

void refuse_input_as_output(const std::vector<fs::path>& folders, const fs::path& output) {
  for (const fs::path& folder : folders) {
    std::error_code ignored;
    if (!fs::equivalent(folder, output, ignored)) continue;
    throw InputError(output.string(),
                     "is one of the runs to merge. Choose another folder with --output.");
  }
}

}  // namespace

folder::Summary merge_runs(const std::vector<fs::path>& folders, const run::Options& options) {
  refuse_input_as_output(folders, options.output);
  const RunsToMerge runs(folders);
  const std::string settings = read_file(folders.front() / folder::kPythiaFile, "command file");
  const folder::RunFolder output = folder::RunFolder::make(options.output);
  if (!options.overwrite) output.refuse_if_taken();

  folder::Summary merged = merged_summary(runs.summaries());
  card::Card card = runs.card();
  card.events = merged.events;
  const std::string text =
      fmt::format("# {} runs, merged. The seed is the first one's; {} lists them all.\n{}",
                  merged.merged_runs.size(), folder::kSummaryFile, card::card_text(card));

  OutputFile events(output.path(folder::kEventsFile));
  events.write(event::gzip_member(event::lhe_opening(runs.header(merged, text))));
  Progress progress("Merging", static_cast<double>(merged.events), options.quiet);
  for (std::size_t i = 0; i < folders.size(); ++i) {
    const folder::Summary& part = runs.summaries()[i];
    copy_events(folder::EventSource(folders[i], card, part.events),
                merged.event_weight() / part.event_weight(), events, progress);
  }
  events.write(event::gzip_member(event::lhe_closing()));
  progress.finish();
  output.replace_run(&events, {{folder::kCardFile, text},
                               {folder::kPythiaFile, settings},
                               {folder::kSummaryFile, folder::summary_json(merged)}});
  return merged;
}

}  // namespace mcdelta::production
