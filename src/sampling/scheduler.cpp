#include "sampling/scheduler.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <algorithm>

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

}  // namespace

void Scheduler::run(const std::vector<Work>& work, const std::function<Finish(Block&)>& function) {
  ++stage_;
  Task next;
  std::int64_t handed_out = 0;
  const auto hand_out = [&](tbb::flow_control& control) {
    while (next.channel < std::ssize(work) && handed_out >= work[next.channel].trials) {
      next = {next.channel + 1, 0, 0};
      handed_out = 0;
    }
    if (next.channel == std::ssize(work)) {
      control.stop();
      return next;
    }
    ++next.block;
    next.trials = std::min(block_size(work[next.channel]), work[next.channel].trials - handed_out);
    handed_out += next.trials;
    return next;
  };
  tbb::enumerable_thread_specific<Batch> batches;
  const auto compute = [&](const Task& task) {
    const RandomStream random(
        {seed_, stage_, static_cast<std::uint64_t>(task.channel), task.block});
    Block block{task.channel, task.trials, random, integrand_(), batches.local()};
    Finish finish = function(block);
    if (report_) report_(static_cast<double>(task.trials) * work[task.channel].cost);
    return finish;
  };
  const auto in_flight = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()) * 8;
  tbb::parallel_pipeline(
      in_flight, tbb::make_filter<void, Task>(tbb::filter_mode::serial_in_order, hand_out) &
                     tbb::make_filter<Task, Finish>(tbb::filter_mode::parallel, compute) &
                     tbb::make_filter<Finish, void>(tbb::filter_mode::serial_in_order,
                                                    [](const Finish& finish) { finish(); }));
}

}  // namespace mcdelta::sampling
