// Numbered tasks, computed by all threads of all ranks, and taken by the first rank in their order.
// A thread asks for a task when it is free, so ranks may differ in speed and in their threads.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "sampling/ranks.hpp"

namespace mcdelta::sampling {

struct OrderedTasks {
  std::uint64_t first = 0;
  std::uint64_t end = 0;  // as far as is known at the start
  int ahead = 1;          // the tasks for each thread that may be begun and not yet taken
  std::function<std::string(std::uint64_t task)> compute{};
  // It is called for one task at a time, and returns the end as now known.
  std::function<std::uint64_t(std::uint64_t task, std::string result)> take{};
};

// Every rank calls it, in the task arena of its threads; of the others only `compute` is used. The
// first rank throws what failed on any, once all are at rest. Its next message must be a broadcast.
void run_in_order(const Ranks& ranks, const OrderedTasks& tasks);

}  // namespace mcdelta::sampling
