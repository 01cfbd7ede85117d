// checkpoint.json: how far the events of an unfinished run have come. A chunk of events depends on
// its number alone, so a run that goes on from here gives the bytes of an unbroken one.
#pragma once

#include <chrono>
#include <ctime>
#include <optional>

#include "card/card.hpp"
#include "core/output_file.hpp"
#include "folder/folder.hpp"
#include "folder/summary.hpp"
#include "integrand/event_chunks.hpp"

namespace mcdelta::run {

// Of the events that were written.
struct CopyCounts {
  std::uint64_t count = 0;  // that repeat an earlier one
  std::uint64_t pairs = 0;  // of equal ones
  std::uint64_t most = 0;   // times that one appears
};

struct GenerationCounts {
  std::uint64_t chunks = 0;
  std::uint64_t events = 0;
  std::array<std::uint64_t, 3> negative{};  // of classes N.1, N.2 and N.3
  CopyCounts copies;
  integrand::ChunkCounts drawn;
  loop::Counts loops;
  // Of the weights over that of an event whose bias is one. Copies are added up before squaring.
  double sum_of_weights = 0, sum_of_squares = 0;
};

struct Checkpoint {
  std::string card_text;
  folder::Summary summary;  // of the integration, with the CPU time of the run so far
  GenerationCounts counts{};
  // The part of the partial event file that holds those events.
  std::uint64_t bytes = 0;
  std::uint32_t checksum = 0;
  // An earlier release made other events, so they cannot be continued. Only the card is then set.
  bool is_outdated = false;
};

// Nothing if the folder has none. Throws InputError unless this program can continue it with
// `card`.
std::optional<Checkpoint> read_checkpoint(const folder::RunFolder& folder, const card::Card& card);

// The event file of a run, which saves a checkpoint now and then.
class ResumableEvents {
 public:
  // Goes on from `start`, or from the first event if the partial file is not what `start`
  // describes.
  ResumableEvents(const folder::RunFolder& folder, Checkpoint start);
  // A run that fails before it has saved any events leaves no trace.
  ~ResumableEvents();

  bool is_empty() const { return state_.bytes == 0; }
  const GenerationCounts& counts() const { return state_.counts; }
  // Of all attempts.
  double cpu_seconds() const;

  void write(std::string_view bytes);
  // Call it at the end of each chunk.
  void reach(const GenerationCounts& counts);
  void save();

  OutputFile& file() { return file_; }

 private:
  using Clock = std::chrono::steady_clock;

  void keep_files();

  const folder::RunFolder& folder_;
  Checkpoint state_;
  bool keeps_files_ = false;
  OutputFile file_;
  std::clock_t cpu_start_ = std::clock();
  Clock::time_point start_ = Clock::now();
  Clock::time_point saved_ = start_;
};

}  // namespace mcdelta::run
