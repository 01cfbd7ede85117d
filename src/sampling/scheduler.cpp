#include "sampling/scheduler.hpp"

#include <tbb/enumerable_thread_specific.h>

#include <algorithm>

#include "sampling/in_order.hpp"

namespace mcdelta::sampling {
namespace {

constexpr double kOperationsInBlock = 3e8;
constexpr double kFewestSurvivors = 256;  // so that the last step fills its lanes

struct Task {
  int channel = 0;
  std::uint64_t block = 0;
  std::int64_t trials = 0;
};

std::int64_t block_size(const Work& work) {
  return static_cast<std::int64_t>(std::clamp(kOperationsInBlock / work.cost,
                                              kFewestSurvivors / work.survival,
                                              Batch::kMostSurvivors / work.survival));
}

std::vector<Task> tasks_of(const std::vector<Work>& work) {
  std::vector<Task> tasks;
  for (int c = 0; c < std::ssize(work); ++c) {
    std::uint64_t block = 0;
    for (std::int64_t left = work[c].trials; left > 0; left -= tasks.back().trials) {
      tasks.push_back({c, ++block, std::min(block_size(work[c]), left)});
    }
  }
  return tasks;
}

}  // namespace

void Scheduler::run(const std::vector<Work>& work,
                    const std::function<std::string(Block&)>& compute,
                    const std::function<void(int channel, std::string)>& take) {
  constexpr int kAhead = 8;  // blocks differ much in cost
  ++stage_;
  const std::vector<Task> tasks = tasks_of(work);
  tbb::enumerable_thread_specific<Batch> batches;
  const auto compute_task = [&](std::uint64_t index) {
    const Task& task = tasks[index];
    const RandomStream random(
        {seed_, stage_, static_cast<std::uint64_t>(task.channel), task.block});
    Block block{task.channel, task.trials, random, integrand_(), batches.local()};
    return compute(block);
  };
  const auto take_task = [&](std::uint64_t index, std::string result) {
    const Task& task = tasks[index];
    take(task.channel, std::move(result));
    if (report_) report_(static_cast<double>(task.trials) * work[task.channel].cost);
    return tasks.size();
  };
  run_in_order(ranks_,
               {.end = tasks.size(), .ahead = kAhead, .compute = compute_task, .take = take_task});
}

}  // namespace mcdelta::sampling
