// The events of a run come in chunks, each a fair sample that depends on its number alone.
#pragma once

#include <cstdint>
#include <vector>

#include "event/event.hpp"
#include "integrand/event_decays.hpp"
#include "integrand/kernels.hpp"
#include "matching/cancellation.hpp"
#include "sampling/unweighting.hpp"

namespace mcdelta::integrand {

// The mean number of events in a chunk.
double chunk_size(const card::Card& card);

struct ChunkCounts {
  sampling::ChunkCounts unweighting;
  matching::VetoCounts veto;
  matching::Cancelled cancelled;
  std::uint64_t kept = 0;  // events; a run may end before the last of them

  void operator+=(const ChunkCounts& other) {
    unweighting += other.unweighting;
    veto += other.veto;
    cancelled += other.cancelled;
    kept += other.kept;
  }
};

// One thread's workspace.
class EventChunks {
 public:
  static constexpr int kPositive = -1;

  EventChunks(const Problem& problem, const sampling::Integral& integral, Kernels& kernels);

  // The rest refers to the chunk that was drawn last.
  ChunkCounts draw(std::uint64_t index);
  std::size_t size() const { return order_.size(); }
  // For each position in turn. It is valid until the next call.
  const event::Event& record(std::size_t position);
  // Over that of an event whose bias is one.
  double relative_weight(std::size_t position) const {
    return signs_[order_[position]] / events_[order_[position]].bias;
  }
  // From 0 for class N.1 of arXiv:2002.12716, or kPositive.
  int negative_class(std::size_t position) const;
  // For each position, how many before it hold the same event.
  std::vector<std::uint8_t> earlier_copies() const;

 private:
  const Problem& problem_;
  const sampling::Integral& integral_;
  double weight_;
  std::size_t variations_;
  Kernels& kernels_;
  sampling::Unweighter unweighter_;
  std::vector<double> process_shares_;  // of the cross section
  std::vector<matching::HardEvent> events_;
  std::vector<double> signs_;
  std::vector<double> ratios_;          // of each event's uncertainty weights to its own
  std::vector<std::size_t> originals_;  // of each event, the first of its copies
  std::vector<std::size_t> order_;
  std::unique_ptr<ChunkDecays> decays_;  // null if the card has none
  event::Event record_;
};

// Throws once so many weights were not finite that the events so far cannot be trusted.
void check_non_finite(const sampling::ChunkCounts& counts, std::uint64_t events, double accuracy);

}  // namespace mcdelta::integrand
