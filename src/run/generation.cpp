#include "run/generation.hpp"

#include <fmt/core.h>
#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_pipeline.h>

#include <algorithm>
#include <atomic>
#include <numeric>
#include <stdexcept>

#include "event/gzip.hpp"
#include "event/lhe_writer.hpp"
#include "run/event_record.hpp"

namespace mcdelta::run {
namespace {

constexpr int kPositive = -1;

struct Chunk {
  std::string text;
  std::string compressed;
  std::vector<std::size_t> ends;    // of each event in the text
  std::vector<int> negative_class;  // from 0, or kPositive
  sampling::ChunkCounts counts;
  LoopCounts loops;
};

// Large chunks fill the lanes of small channels; small ones waste little at the end of a run.
double chunk_size(std::uint64_t events) {
  return std::clamp(static_cast<double>(events) / 8, 128.0, 4096.0);
}

class ChunkMaker {
 public:
  ChunkMaker(const Problem& problem, const sampling::Integral& integral, Kernels& kernels)
      : problem_(problem),
        integral_(integral),
        weight_(integral.total().absolute()),
        weight_ids_(event::weight_ids({.weight_groups = problem.weights.groups()})),
        kernels_(kernels),
        unweighter_(integral, kernels) {}

  std::shared_ptr<Chunk> make(std::uint64_t index) {
    auto chunk = std::make_shared<Chunk>();
    RandomStream random({.seed = problem_.card.seed, .block = index});
    events_.clear();
    signs_.clear();
    ratios_.clear();
    chunk->counts = unweighter_.draw_chunk(
        chunk_size(problem_.card.events), random,
        [&](int channel, std::span<const sampling::Point> points, std::span<const double> signs) {
          events_.resize(events_.size() + points.size());
          ratios_.resize(events_.size() * weight_ids_.size());
          const sampling::Channel& learnt = integral_.channels[channel];
          kernels_.make_weighted_events(
              channel, {learnt.folding, &learnt.fold_grids}, points,
              std::span(events_).last(points.size()),
              std::span(ratios_).last(points.size() * weight_ids_.size()));
          signs_.insert(signs_.end(), signs.begin(), signs.end());
        });
    chunk->loops = kernels_.take_loop_counts();
    order_.resize(events_.size());
    std::iota(order_.begin(), order_.end(), 0);
    sampling::shuffle(std::span(order_), random);
    for (const std::size_t i : order_) append(i, *chunk);
    chunk->compressed = event::gzip_member(chunk->text);
    return chunk;
  }

 private:
  void append(std::size_t index, Chunk& chunk) {
    const matching::HardEvent& hard = events_[index];
    const double sign = signs_[index];
    fill_record(problem_, hard, sign * weight_, record_);
    const std::size_t count = weight_ids_.size();
    record_.weights.resize(count);
    for (std::size_t v = 0; v < count; ++v) {
      record_.weights[v] = record_.weight * ratios_[index * count + v];
    }
    event::append_event(chunk.text, record_, weight_ids_);
    chunk.ends.push_back(chunk.text.size());
    const int negative_class = hard.is_h ? static_cast<int>(hard.has_large_pull) : 2;
    chunk.negative_class.push_back(sign < 0 ? negative_class : kPositive);
  }

  const Problem& problem_;
  const sampling::Integral& integral_;
  double weight_;
  std::vector<std::string> weight_ids_;
  Kernels& kernels_;
  sampling::Unweighter unweighter_;
  std::vector<matching::HardEvent> events_;
  std::vector<double> signs_;
  std::vector<double> ratios_;  // of each event's uncertainty weights to its own
  std::vector<std::size_t> order_;
  event::Event record_;
};

void write_chunk(const Chunk& chunk, std::size_t events, ResumableEvents& file,
                 GenerationCounts& counts) {
  file.write(
      events == chunk.ends.size()
          ? chunk.compressed
          : event::gzip_member(std::string_view(chunk.text).substr(0, chunk.ends[events - 1])));
  for (const int negative_class : std::span(chunk.negative_class).first(events)) {
    if (negative_class != kPositive) ++counts.negative[negative_class];
  }
  counts.unweighting += chunk.counts;
  counts.loops += chunk.loops;
  counts.events += events;
  ++counts.chunks;
}

// A point whose weight is not finite is dropped, and within its bound it was worth one event at
// most. That matters once such points could move the cross section by more than its error.
void check_non_finite(const GenerationCounts& counts, double accuracy) {
  constexpr double kChance = 10;  // so many can come early in a run where they are rare
  const std::uint64_t dropped = counts.unweighting.non_finite;
  if (static_cast<double>(dropped) <= kChance + accuracy * static_cast<double>(counts.events))
    return;
  throw std::runtime_error(
      fmt::format("{} weights were not finite in the making of {} events, so these cannot be "
                  "trusted. Run `mcdelta check` on the card, and report it.",
                  dropped, counts.events));
}

}  // namespace

GenerationCounts write_events(const Problem& problem, const sampling::Integral& integral,
                              Workers& workers, ResumableEvents& file, Progress& progress) {
  using Result = std::shared_ptr<Chunk>;
  if (file.is_empty()) {
    file.write(event::gzip_member(event::lhe_opening(run_info(problem, integral))));
  }
  tbb::enumerable_thread_specific<ChunkMaker> makers(
      [&] { return ChunkMaker(problem, integral, workers.local()); });
  GenerationCounts counts = file.counts();
  std::atomic<std::uint64_t> made = counts.events;
  std::uint64_t next = counts.chunks;

  // Every chunk that is begun is finished, so no more are needed once enough events are made.
  const auto number = [&](tbb::flow_control& control) {
    if (made >= problem.card.events) control.stop();
    return next++;
  };
  const auto make = [&](std::uint64_t index) {
    Result chunk = makers.local().make(index);
    made += chunk->ends.size();
    return chunk;
  };
  const auto write = [&](const Result& chunk) {
    const std::uint64_t missing = problem.card.events - counts.events;
    if (missing == 0) return;
    const std::size_t events = std::min<std::uint64_t>(missing, chunk->ends.size());
    write_chunk(*chunk, events, file, counts);
    check_non_finite(counts, problem.card.accuracy);
    file.reach(counts);
    progress.advance(static_cast<double>(events));
  };
  workers.execute([&] {
    tbb::parallel_pipeline(
        2 * static_cast<std::size_t>(workers.threads()),
        tbb::make_filter<void, std::uint64_t>(tbb::filter_mode::serial_in_order, number) &
            tbb::make_filter<std::uint64_t, Result>(tbb::filter_mode::parallel, make) &
            tbb::make_filter<Result, void>(tbb::filter_mode::serial_in_order, write));
  });
  file.write(event::gzip_member(event::lhe_closing()));
  return counts;
}

}  // namespace mcdelta::run
