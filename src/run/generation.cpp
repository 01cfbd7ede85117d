#include "run/generation.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_pipeline.h>

#include <algorithm>
#include <atomic>

#include "event/gzip.hpp"
#include "event/lhe_writer.hpp"
#include "run/event_chunks.hpp"
#include "run/event_record.hpp"

namespace mcdelta::run {
namespace {

struct Chunk {
  std::string text;
  std::string compressed;
  std::vector<std::size_t> ends;    // of each event in the text
  std::vector<int> negative_class;  // from 0, or EventChunks::kPositive
  sampling::ChunkCounts counts;
  LoopCounts loops;
};

class ChunkMaker {
 public:
  ChunkMaker(const Problem& problem, const sampling::Integral& integral, Kernels& kernels)
      : weight_ids_(event::weight_ids({.weight_groups = problem.weights.groups()})),
        kernels_(kernels),
        events_(problem, integral, kernels) {}

  std::shared_ptr<Chunk> make(std::uint64_t index) {
    auto chunk = std::make_shared<Chunk>();
    chunk->counts = events_.draw(index);
    chunk->loops = kernels_.take_loop_counts();
    for (std::size_t i = 0; i < events_.size(); ++i) {
      event::append_event(chunk->text, events_.record(i), weight_ids_);
      chunk->ends.push_back(chunk->text.size());
      chunk->negative_class.push_back(events_.negative_class(i));
    }
    chunk->compressed = event::gzip_member(chunk->text);
    return chunk;
  }

 private:
  std::vector<std::string> weight_ids_;
  Kernels& kernels_;
  EventChunks events_;
};

void write_chunk(const Chunk& chunk, std::size_t events, ResumableEvents& file,
                 GenerationCounts& counts) {
  file.write(
      events == chunk.ends.size()
          ? chunk.compressed
          : event::gzip_member(std::string_view(chunk.text).substr(0, chunk.ends[events - 1])));
  for (const int negative_class : std::span(chunk.negative_class).first(events)) {
    if (negative_class != EventChunks::kPositive) ++counts.negative[negative_class];
  }
  counts.unweighting += chunk.counts;
  counts.loops += chunk.loops;
  counts.events += events;
  ++counts.chunks;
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
    check_non_finite(counts.unweighting, counts.events, problem.card.accuracy);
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
