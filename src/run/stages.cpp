#include "run/stages.hpp"

#include <ctime>
#include <utility>

#include "analysis/yoda.hpp"
#include "run/card_writer.hpp"
#include "run/event_record.hpp"
#include "run/fixed_order.hpp"
#include "run/folder.hpp"
#include "run/generation.hpp"
#include "run/grids_file.hpp"
#include "run/integration.hpp"
#include "run/observables.hpp"

namespace mcdelta::run {
namespace {

// Of all threads.
class CpuClock {
 public:
  double lap() {
    const std::clock_t now = std::clock();
    return static_cast<double>(now - std::exchange(last_, now)) / CLOCKS_PER_SEC;
  }

 private:
  std::clock_t last_ = std::clock();
};

void add_counts(const GenerationCounts& counts, std::uint64_t events, Summary& summary) {
  summary.events = events;
  auto& by_class = summary.negative_fraction_by_class;
  for (std::size_t n = 0; n < by_class.size(); ++n) {
    by_class[n] = static_cast<double>(counts.negative[n]) / static_cast<double>(events);
  }
  summary.negative_fraction_h = by_class[0] + by_class[1];
  summary.negative_fraction_s = by_class[2];
  summary.loops += counts.loops;
  summary.non_finite_weights += counts.unweighting.non_finite;
  summary.share_above_bound = counts.unweighting.above_bound / counts.unweighting.absolute;
}

class Run {
 public:
  Run(const Card& card, const Options& options)
      : options_(options),
        card_text_(card_text(card)),
        problem_(card),
        observables_(make_observables(card)),
        folder_(options.output, card_text_, options.overwrite),
        workers_(problem_, options.threads) {}

  void integrate() {
    const double setup = clock_.lap();
    std::optional<sampling::Integral> stored;
    if (!options_.overwrite) stored = read_grids(problem_, folder_.path(kGridsFile));
    integral_ = stored ? std::move(*stored) : integrate_problem(problem_, workers_, options_.quiet);
    summary_ = summary_of(problem_, integral_);
    summary_.loops = workers_.take_loop_counts();
    summary_.cpu_seconds = {.setup = setup, .integration = clock_.lap()};
  }

  void generate() {
    const std::uint64_t events = problem_.card.events;
    events_.emplace(folder_.path(kEventsFile));
    Progress progress("Generating", static_cast<double>(events), options_.quiet);
    add_counts(write_events(problem_, integral_, workers_, *events_, progress), events, summary_);
    progress.finish();
    summary_.cpu_seconds.generation = clock_.lap();
  }

  void fill_histograms() {
    histograms_ = analysis::yoda_text(
        fixed_order_histograms(problem_, integral_, observables_, workers_, options_.quiet));
    summary_.loops += workers_.take_loop_counts();
    summary_.cpu_seconds.generation = clock_.lap();
  }

  // An earlier run in the folder goes only now, and the summary comes last.
  Summary finish() {
    folder_.clear();
    folder_.write(kCardFile, card_text_);
    folder_.write(kGridsFile, grids_json(problem_, integral_));
    if (histograms_) folder_.write(kHistogramsFile, *histograms_);
    if (events_) {
      folder_.write(kPythiaFile, shower_settings(problem_));
      events_->commit();
    }
    folder_.write(kSummaryFile, summary_json(summary_));
    return summary_;
  }

 private:
  CpuClock clock_;
  const Options& options_;
  std::string card_text_;
  Problem problem_;
  analysis::Observables observables_;  // made here, so that a bad histogram stops the run at once
  RunFolder folder_;
  Workers workers_;
  sampling::Integral integral_;
  Summary summary_;
  std::optional<OutputFile> events_;
  std::optional<std::string> histograms_;
};

}  // namespace

Summary integrate(const Card& card, const Options& options) {
  Run run(card, options);
  run.integrate();
  if (card.matching.scheme == matching::Scheme::fixed_order) run.fill_histograms();
  return run.finish();
}

Summary generate(const Card& card, const Options& options) {
  if (card.matching.scheme == matching::Scheme::fixed_order) return integrate(card, options);
  Run run(card, options);
  run.integrate();
  run.generate();
  return run.finish();
}

}  // namespace mcdelta::run
