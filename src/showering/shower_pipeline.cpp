#include "showering/shower_pipeline.hpp"

#include "pythia/available.hpp"

#if MCDELTA_HAVE_PYTHIA

#include <fmt/core.h>
#include <tbb/concurrent_queue.h>
#include <tbb/parallel_pipeline.h>

#include <algorithm>
#include <iostream>

#include "analysis/event_histograms.hpp"
#include "core/error.hpp"
#include "core/progress.hpp"
#include "core/thread_pool.hpp"
#include "event/hepmc_writer.hpp"
#include "pythia/variations.hpp"
#include "showering/shower_normalisation.hpp"

namespace mcdelta::showering {
namespace {

constexpr std::size_t kEventsInShowerChunk = 32;
constexpr std::size_t kRejectedToName = 10;
constexpr std::uint64_t kEventsToLookAhead = 200'000;

struct ShowerEntry {
  event::Event hard;
  std::uint64_t number = 0;
  double branching_ratio = 1;
  analysis::Values hard_values;
  analysis::Values showered_values;
  std::vector<double> weights;  // none if Pythia rejected the event
};

struct ShowerChunk {
  std::vector<ShowerEntry> entries;
  std::string bytes;
  pythia::Messages messages;
};

// What Pythia prints must not mix with results, or with events in a pipe.
class PrintingToStandardError {
 public:
  PrintingToStandardError() = default;
  PrintingToStandardError(const PrintingToStandardError&) = delete;
  PrintingToStandardError& operator=(const PrintingToStandardError&) = delete;
  ~PrintingToStandardError() { std::cout.rdbuf(original_); }

 private:
  std::streambuf* original_ = std::cout.rdbuf(std::cerr.rdbuf());
};

class ShowerWorker {
 public:
  ShowerWorker(const ShowerJob& job, const event::HepMcRun& run)
      : observables_(job.observables), showerer_(job.configuration), writer_(run) {
    // Every thread's set-up has the same messages, so they would count the threads.
    showerer_.take_messages();
  }

  const pythia::Showerer& showerer() const { return showerer_; }

  void shower(ShowerChunk& chunk, const HepMcOutput* output) {
    text_.clear();
    for (ShowerEntry& entry : chunk.entries) {
      entry.hard_values = observables_.measure(entry.hard);
      entry.branching_ratio = showerer_.branching_ratio(entry.hard);
      if (!showerer_.shower(entry.hard, entry.number)) continue;
      showerer_.fill_weights(entry.hard, entry.weights);
      entry.showered_values = measure(entry.hard);
      if (output == nullptr) continue;
      showerer_.fill_record(entry.hard, record_);
      record_.number = entry.number;
      record_.weights = entry.weights;
      writer_.append(text_, record_);
    }
    if (output != nullptr) chunk.bytes = output->encode(text_);
    chunk.messages = showerer_.take_messages();
  }

 private:
  analysis::Values measure(const event::Event& hard) {
    followed_.clear();
    for (int i = 0; i < std::ssize(hard.particles); ++i) {
      const analysis::Role role = observables_.role(hard, hard.particles[i]);
      if (role == analysis::Role::born || role == analysis::Role::product) followed_.push_back(i);
    }
    showerer_.fill_partons(hard, followed_, partons_);
    state_.born.clear();
    state_.products.clear();
    for (const int i : followed_) {
      const bool is_born = observables_.role(hard, hard.particles[i]) == analysis::Role::born;
      (is_born ? state_.born : state_.products)
          .push_back({hard.particles[i].pdg, partons_.hard_particles[i]});
    }
    state_.for_jets = partons_.others;
    return observables_.measure(state_);
  }

  const analysis::Observables& observables_;
  pythia::Showerer showerer_;
  event::HepMcWriter writer_;
  std::vector<int> followed_;
  pythia::PartonLevel partons_;
  analysis::FinalState state_;
  event::ShoweredEvent record_;
  std::string text_;
};

class ShowerPipeline {
 public:
  ShowerPipeline(const ShowerJob& job, folder::EventSource& source, HepMcOutput* output)
      : job_(job), source_(source), output_(output) {
    auto first = std::make_shared<ShowerWorker>(job, run_);
    describe_run(first->showerer());
    normalise(first->showerer());
    if (first->showerer().needs_dipole_scales()) source.require_dipole_scales();
    histograms_.emplace(job.observables, run_.weight_names);
    idle_.push(first);
  }

  ShowerResult run() {
    for (const std::string& warning : summary_.warnings) {
      fmt::print(stderr, "mcdelta: warning: {}\n", warning);
    }
    Progress progress("Showering", static_cast<double>(job_.events), job_.quiet);
    if (output_ != nullptr) output_->write(output_->encode(event::hepmc_opening(run_)));
    run_threads(progress);
    if (event::Event beyond; job_.reads_to_the_end) source_.read(beyond);
    if (summary_.rejected == summary_.events) refuse_all_rejected();
    if (output_ != nullptr) output_->write(output_->encode(event::hepmc_closing()));
    progress.finish();
    // The mean of biased weights is noisy, and what the shower changes of it is not.
    const double whole = whole_cross_section(source_.run_info()).value;
    summary_.cross_section_pb /=
        job_.is_biased ? hard_weights_ / whole : static_cast<double>(summary_.events);
    return {summary_, histograms_->histograms()};
  }

 private:
  using Chunk = std::shared_ptr<ShowerChunk>;

  void describe_run(const pythia::Showerer& showerer) {
    const event::RunInfo& info = source_.run_info();
    run_.weight_names = event::weight_names(info);
    for (const std::string& name : showerer.variation_names()) {
      if (std::ranges::count(run_.weight_names, name) > 0) pythia::refuse_repeated_name(name);
      run_.weight_names.push_back(name);
    }
    run_.shower_version = summary_.pythia_version = showerer.version();
    run_.pdf_ids = info.pdf_ids;
    summary_.warnings = showerer.warnings();
  }

  // Every event states the cross section, so it must be known before the first is written.
  void normalise(const pythia::Showerer& showerer) {
    ShoweredCrossSection found = whole_cross_section(source_.run_info());
    if (showerer.forces_decays()) {
      folder::EventSource ahead = job_.reopen();
      found = forced_cross_section(ahead, kEventsToLookAhead, [&](const event::Event& hard) {
        return showerer.branching_ratio(hard);
      });
    }
    run_.cross_section = found.value;
    run_.cross_section_error = found.error;
    summary_.branching_ratio = found.branching_ratio;
  }

  void run_threads(Progress& progress) {
    ThreadPool pool(job_.threads);
    const auto read_one = [&](tbb::flow_control& control) {
      if (source_.events_read() == job_.events) control.stop();
      return read();
    };
    const auto shower_one = [&](const Chunk& chunk) {
      shower(*chunk);
      return chunk;
    };
    const auto collect_one = [&](const Chunk& chunk) {
      collect(*chunk);
      progress.advance(static_cast<double>(chunk->entries.size()));
    };
    pool.execute([&] {
      tbb::parallel_pipeline(
          4 * static_cast<std::size_t>(pool.size()),
          tbb::make_filter<void, Chunk>(tbb::filter_mode::serial_in_order, read_one) &
              tbb::make_filter<Chunk, Chunk>(tbb::filter_mode::parallel, shower_one) &
              tbb::make_filter<Chunk, void>(tbb::filter_mode::serial_in_order, collect_one));
    });
  }

  Chunk read() {
    auto chunk = std::make_shared<ShowerChunk>();
    chunk->entries.resize(
        std::min<std::uint64_t>(kEventsInShowerChunk, job_.events - source_.events_read()));
    for (ShowerEntry& entry : chunk->entries) {
      source_.read(entry.hard);
      entry.number = source_.events_read();
    }
    return chunk;
  }

  // Pythia is slow to set up, so another is made only when all are busy.
  void shower(ShowerChunk& chunk) {
    std::shared_ptr<ShowerWorker> worker;
    if (!idle_.try_pop(worker)) worker = std::make_shared<ShowerWorker>(job_, run_);
    worker->shower(chunk, output_);
    idle_.push(worker);
  }

  void collect(const ShowerChunk& chunk) {
    if (output_ != nullptr) output_->write(chunk.bytes);
    for (const auto& [text, times] : chunk.messages) summary_.pythia_messages[text] += times;
    for (const ShowerEntry& entry : chunk.entries) {
      ++summary_.events;
      hard_weights_ += entry.hard.weight;
      histograms_->add_hard(entry.hard_values, entry.hard.kind,
                            entry.branching_ratio * entry.hard.weight);
      if (!entry.weights.empty()) {
        histograms_->add_showered(entry.showered_values, entry.weights);
        summary_.cross_section_pb += entry.weights.front();
      } else if (++summary_.rejected <= kRejectedToName) {
        summary_.first_rejected.push_back(entry.number);
      }
    }
  }

  [[noreturn]] void refuse_all_rejected() const {
    std::string causes;
    for (const auto& [text, times] : summary_.pythia_messages) causes += "\n  " + text;
    throw InputError("Pythia rejected every event. Check the table [shower]." + causes);
  }

  const ShowerJob& job_;
  folder::EventSource& source_;
  HepMcOutput* output_;
  PrintingToStandardError printing_;
  event::HepMcRun run_;
  tbb::concurrent_queue<std::shared_ptr<ShowerWorker>> idle_;
  std::optional<analysis::EventHistograms> histograms_;
  folder::ShowerSummary summary_;
  double hard_weights_ = 0;
};

}  // namespace

ShowerResult shower_events(const ShowerJob& job, folder::EventSource& source, HepMcOutput* output) {
  return ShowerPipeline(job, source, output).run();
}

}  // namespace mcdelta::showering

#else

namespace mcdelta::showering {

ShowerResult shower_events(const ShowerJob&, folder::EventSource&, HepMcOutput*) {
  pythia::refuse_without_pythia("Showering");
}

}  // namespace mcdelta::showering

#endif
