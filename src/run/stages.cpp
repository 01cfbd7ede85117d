#include "run/stages.hpp"

#include <fmt/core.h>

#include <utility>

#include "analysis/yoda.hpp"
#include "card/comparison.hpp"
#include "card/observables.hpp"
#include "card/reader.hpp"
#include "card/writer.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "folder/folder.hpp"
#include "integrand/event_record.hpp"
#include "integrand/warnings.hpp"
#include "run/automatic_keys.hpp"
#include "run/crew.hpp"
#include "run/event_figures.hpp"
#include "run/fixed_order.hpp"
#include "run/generation.hpp"
#include "run/grids_file.hpp"
#include "run/integration.hpp"

namespace mcdelta::run {
namespace {

bool holds_finished_run_of(const folder::RunFolder& folder, const card::Card& card,
                           card::CardScope scope) {
  return folder.has(folder::kSummaryFile) && folder.has(folder::kCardFile) &&
         !folder.has(folder::kCheckpointFile) &&
         !card::stored_card_difference(card::read_card(folder.path(folder::kCardFile)),
                                       folder::read_summary(folder.path()).version, card, scope);
}

// That of a gridpack counts too, though its grids are for other starting scales.
bool holds_only_an_integration_of(const folder::RunFolder& folder, const card::Card& card) {
  return !folder.has(folder::kEventsFile) && !folder.has(folder::kShoweredFile) &&
         !folder.has(folder::kHistogramsFile) && folder.has(folder::kSummaryFile) &&
         folder.has(folder::kCardFile) &&
         holds_finished_run_of(folder,
                               chosen_like(card, card::read_card(folder.path(folder::kCardFile))),
                               card::CardScope::integration);
}

class Run {
 public:
  // The clock was started before the problem was built.
  Run(const integrand::Problem& problem, const Options& options, CpuClock clock)
      : clock_(clock),
        options_(options),
        card_text_(card::card_text(problem.card)),
        problem_(problem),
        observables_(card::make_observables(problem.card)),
        given_grids_(options.grids.empty() ? std::nullopt : read_grids(problem, options.grids)),
        crew_(options.ranks, problem_),
        folder_(folder::RunFolder::make(options.output)),
        workers_(problem_, options.threads, options.ranks) {
    integrand::print_warnings(problem_.warnings);
  }

  // The summary, if --resume finds that nothing is left to do.
  std::optional<folder::Summary> finished_before() const {
    if (!options_.resume ||
        (!folder_.has(folder::kEventsFile) && !folder_.has(folder::kHistogramsFile)) ||
        !holds_finished_run_of(folder_, problem_.card, card::CardScope::whole) ||
        !agrees_with_given_grids(folder::kGridsFile)) {
      return std::nullopt;
    }
    return integrand::with_warnings(folder::read_summary(folder_.path()), problem_.warnings);
  }

  void integrate() {
    if (!options_.overwrite && !holds_only_an_integration_of(folder_, problem_.card)) {
      folder_.refuse_if_taken();
    }
    std::optional<Grids> stored = given_grids_;
    if (!stored && !options_.overwrite)
      stored = read_own_grids(problem_, folder_.path(folder::kGridsFile)).grids;
    integrate_unless_given(std::move(stored));
  }

  void generate() {
    std::optional<Checkpoint> earlier;
    if (options_.resume || !options_.overwrite) earlier = read_checkpoint(folder_, problem_.card);
    if (!earlier) {
      integrate();
      begin_events();
    } else if (earlier->is_outdated) {
      integrate_unless_given(
          given_grids_ ? given_grids_
                       : read_grids(problem_, folder_.path(folder::kCheckpointGridsFile)));
      begin_events();
    } else {
      continue_from(*earlier);
    }
    const std::uint64_t done = events_->counts().events;
    Progress progress(done == 0 ? "Generating" : fmt::format("Resuming after event {}", done),
                      static_cast<double>(problem_.card.events - done), options_.quiet);
    begin_event_file(problem_, grids_.integral, *events_);
    crew_.give(Order::make_events, grids_.integral);
    add_event_figures(write_events(problem_, grids_.integral, workers_, *events_, progress),
                      grids_.integral.total(), problem_.card.accuracy, summary_);
    progress.finish();
    summary_.cpu_seconds.generation = events_->cpu_seconds() + crew_.take_effort().cpu_seconds;
  }

  void fill_histograms() {
    crew_.give(Order::fill_histograms, grids_.integral);
    histograms_ = analysis::yoda_text(
        fixed_order_histograms(problem_, grids_.integral, observables_, workers_, options_.quiet));
    const Effort effort = take_effort();
    summary_.loops += effort.loops;
    summary_.cpu_seconds.generation = effort.cpu_seconds;
  }

  folder::Summary finish() {
    summary_ = integrand::with_warnings(std::move(summary_), problem_.warnings);
    const std::string settings = events_ ? integrand::shower_settings(problem_) : "";
    const std::string summary = folder::summary_json(summary_);
    std::vector<folder::RunFolder::File> files = {{folder::kCardFile, card_text_},
                                                  {folder::kGridsFile, grids_.text}};
    if (histograms_) files.push_back({folder::kHistogramsFile, *histograms_});
    if (events_) files.push_back({folder::kPythiaFile, settings});
    files.push_back({folder::kSummaryFile, summary});
    folder_.replace_run(events_ ? &events_->file() : nullptr, files);
    return summary_;
  }

 private:
  void integrate_unless_given(std::optional<Grids> stored) {
    const double setup = take_effort().cpu_seconds;
    if (stored) {
      grids_ = std::move(*stored);
    } else {
      crew_.give(Order::integrate);
      grids_ = grids_of(problem_, integrate_problem(problem_, workers_, options_.quiet));
    }
    summary_ = summary_of(problem_, grids_.integral);
    const Effort effort = take_effort();
    summary_.loops = effort.loops;
    summary_.cpu_seconds = {.setup = setup, .integration = effort.cpu_seconds};
  }

  // Of all ranks, since the last call.
  Effort take_effort() {
    Effort effort = crew_.take_effort();
    effort.cpu_seconds += clock_.lap();
    effort.loops += workers_.take_loop_counts();
    return effort;
  }

  bool agrees_with_given_grids(std::string_view name) const {
    return !given_grids_ ||
           (folder_.has(name) && read_file(folder_.path(name), "grids") == given_grids_->text);
  }

  // The grids have a name of their own, as those of an earlier run stay until this one is done.
  void begin_events() {
    std::filesystem::remove(folder_.path(folder::kCheckpointFile));
    folder_.write(folder::kCheckpointGridsFile, grids_.text);
    events_.emplace(folder_, Checkpoint{card_text_, summary_});
    events_->save();
  }

  void continue_from(const Checkpoint& checkpoint) {
    if (!agrees_with_given_grids(folder::kCheckpointGridsFile)) {
      throw InputError(folder_.path().string(),
                       "holds an unfinished run with other grids. Finish it without --grids, or "
                       "replace it with --overwrite and without --resume.");
    }
    std::optional<Grids> stored = read_grids(problem_, folder_.path(folder::kCheckpointGridsFile));
    if (!stored) {
      throw InputError(folder_.path(folder::kCheckpointGridsFile).string(),
                       "is older than its checkpoint. Remove both, and the run starts again.");
    }
    grids_ = std::move(*stored);
    summary_ = checkpoint.summary;
    events_.emplace(folder_, checkpoint);
  }

  CpuClock clock_;
  const Options& options_;
  std::string card_text_;
  const integrand::Problem& problem_;
  analysis::Observables observables_;  // made here, so that a bad histogram stops the run at once
  std::optional<Grids> given_grids_;
  Crew crew_;
  folder::RunFolder folder_;
  integrand::Workers workers_;
  Grids grids_;
  folder::Summary summary_;
  std::optional<ResumableEvents> events_;
  std::optional<std::string> histograms_;
};

}  // namespace

folder::Summary integrate(const integrand::Problem& problem, const Options& options,
                          CpuClock clock) {
  const card::Card& card = problem.card;
  Run run(problem, options, clock);
  if (const auto summary = run.finished_before()) return *summary;
  run.integrate();
  if (!card.matching.scheme.makes_events) run.fill_histograms();
  return run.finish();
}

folder::Summary integrate(const card::Card& card, const Options& options) {
  const CpuClock clock;
  return integrate(integrand::Problem(card), options, clock);
}

folder::Summary generate(const card::Card& card, const Options& options) {
  if (!card.matching.scheme.makes_events) return integrate(card, options);
  const CpuClock clock;
  const integrand::Problem problem(chosen_by_grids(card, options.grids));
  Run run(problem, options, clock);
  if (const auto summary = run.finished_before()) return *summary;
  run.generate();
  return run.finish();
}

}  // namespace mcdelta::run
