#include "run/generation.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>
#include <cmath>

#include "event/gzip.hpp"
#include "event/lhe_writer.hpp"
#include "integrand/event_chunks.hpp"
#include "integrand/event_record.hpp"
#include "sampling/bytes.hpp"
#include "sampling/in_order.hpp"

namespace mcdelta::run {
namespace {

struct Chunk {
  std::string compressed;
  std::vector<std::size_t> ends;    // of each event in the text
  std::vector<int> negative_class;  // from 0, or EventChunks::kPositive
  std::vector<std::uint8_t> earlier_copies;
  std::vector<double> relative_weights;
  integrand::ChunkCounts counts;
  loop::Counts loops;

  template <class Archive>
  void serialize(Archive& archive) {
    archive(compressed, ends, negative_class, earlier_copies, relative_weights, counts, loops);
  }
};

class ChunkMaker {
 public:
  ChunkMaker(const integrand::Problem& problem, const sampling::Integral& integral,
             integrand::Kernels& kernels)
      : weight_ids_(event::weight_ids({.weight_groups = problem.weights.groups()})),
        kernels_(kernels),
        events_(problem, integral, kernels) {}

  Chunk make(std::uint64_t index) {
    Chunk chunk;
    text_.clear();
    chunk.counts = events_.draw(index);
    chunk.earlier_copies = events_.earlier_copies();
    chunk.loops = kernels_.take_loop_counts();
    for (std::size_t i = 0; i < events_.size(); ++i) {
      event::append_event(text_, events_.record(i), weight_ids_);
      chunk.ends.push_back(text_.size());
      chunk.relative_weights.push_back(events_.relative_weight(i));
      chunk.negative_class.push_back(events_.negative_class(i));
    }
    chunk.compressed = event::gzip_member(text_);
    return chunk;
  }

 private:
  std::vector<std::string> weight_ids_;
  integrand::Kernels& kernels_;
  integrand::EventChunks events_;
  std::string text_;
};

void write_chunk(const Chunk& chunk, std::size_t events, ResumableEvents& file,
                 GenerationCounts& counts) {
  file.write(events == chunk.ends.size() ? chunk.compressed
                                         : event::gzip_member(event::gunzip_start(
                                               chunk.compressed, chunk.ends[events - 1])));
  for (const int negative_class : std::span(chunk.negative_class).first(events)) {
    if (negative_class != integrand::EventChunks::kPositive) ++counts.negative[negative_class];
  }
  for (const std::uint64_t earlier : std::span(chunk.earlier_copies).first(events)) {
    counts.copies.count += earlier > 0 ? 1 : 0;
    counts.copies.pairs += earlier;
    counts.copies.most = std::max(counts.copies.most, earlier + 1);
  }
  for (std::size_t i = 0; i < events; ++i) {
    counts.sum_of_weights += chunk.relative_weights[i];
    counts.sum_of_squares += (2 * chunk.earlier_copies[i] + 1) * square(chunk.relative_weights[i]);
  }
  counts.drawn += chunk.counts;
  counts.loops += chunk.loops;
  counts.events += events;
  ++counts.chunks;
}

void make_chunks(const integrand::Problem& problem, const sampling::Integral& integral,
                 integrand::Workers& workers, sampling::OrderedTasks tasks) {
  tbb::enumerable_thread_specific<ChunkMaker> makers(
      [&] { return ChunkMaker(problem, integral, workers.local()); });
  tasks.ahead = 2;
  tasks.compute = [&](std::uint64_t index) {
    return sampling::to_bytes(makers.local().make(index));
  };
  workers.execute([&] { sampling::run_in_order(workers.ranks(), tasks); });
}

}  // namespace

void begin_event_file(const integrand::Problem& problem, const sampling::Integral& integral,
                      ResumableEvents& file) {
  if (file.is_empty()) {
    file.write(event::gzip_member(event::lhe_opening(integrand::run_info(problem, integral))));
  }
}

void help_to_write_events(const integrand::Problem& problem, const sampling::Integral& integral,
                          integrand::Workers& workers) {
  make_chunks(problem, integral, workers, {});
}

GenerationCounts write_events(const integrand::Problem& problem, const sampling::Integral& integral,
                              integrand::Workers& workers, ResumableEvents& file,
                              Progress& progress) {
  const std::uint64_t wanted = problem.card.events;
  GenerationCounts counts = file.counts();
  const auto expected_end = [&] {
    const double chunks =
        static_cast<double>(wanted - counts.events) / integrand::chunk_size(problem.card);
    return counts.chunks + static_cast<std::uint64_t>(std::ceil(chunks));
  };
  const auto write = [&](std::uint64_t /*index*/, std::string bytes) {
    Chunk chunk;
    sampling::from_bytes(std::move(bytes), chunk);
    const std::size_t events = std::min<std::uint64_t>(wanted - counts.events, chunk.ends.size());
    write_chunk(chunk, events, file, counts);
    integrand::check_non_finite(counts.drawn.unweighting, counts.events, problem.card.accuracy);
    file.reach(counts);
    progress.advance(static_cast<double>(events));
    return expected_end();
  };
  make_chunks(problem, integral, workers,
              {.first = counts.chunks, .end = expected_end(), .take = write});
  file.write(event::gzip_member(event::lhe_closing()));
  return counts;
}

}  // namespace mcdelta::run
