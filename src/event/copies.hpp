// Finds the events that repeat an earlier one's particles and momenta, anywhere in a file. Each
// event leaves a 64-bit hash and its weight, in a temporary file once there are many. Among 10^7
// events, two that differ are taken for copies in 3 files of a million.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "event/event.hpp"

namespace mcdelta::event {

struct Copies {
  std::uint64_t count = 0;         // an event that appears three times has two
  std::uint64_t most = 0;          // the most times that one event appears
  long double sum_of_squares = 0;  // of the weights, with those of copies added up first
};

class CopyCounter {
 public:
  // Up to 256 blocks are in memory at once, or all of them if no temporary file can be written.
  explicit CopyCounter(std::size_t events_in_block = 1024) : events_in_block_(events_in_block) {}
  CopyCounter(const CopyCounter&) = delete;
  CopyCounter& operator=(const CopyCounter&) = delete;
  ~CopyCounter();

  void add(const Event& event);
  Copies copies() const;

 private:
  struct Mark {
    std::uint64_t hash = 0;
    double weight = 0;
  };
  // Copies share a bucket, so the buckets are searched one at a time.
  struct Bucket {
    std::vector<std::uint64_t> blocks;  // their places in the file
    std::vector<Mark> marks;            // that are in no block
  };

  void store(Bucket& bucket);
  void load(std::uint64_t block, std::vector<Mark>& marks) const;

  std::size_t events_in_block_;
  std::array<Bucket, 256> buckets_;
  int descriptor_ = -1;
  bool can_store_ = true;
  std::uint64_t blocks_stored_ = 0;
};

}  // namespace mcdelta::event
