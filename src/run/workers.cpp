#include "run/workers.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace mcdelta::run {

struct Workers::State {
  State(const Problem& problem, int threads)
      : limit(tbb::global_control::max_allowed_parallelism,
              std::max(threads, tbb::info::default_concurrency())),
        arena(threads),
        kernels([&problem, isa = selected_isa()] { return make_kernels(problem, isa); }) {}

  // It allows more threads than cores. It holds for the whole process, which may be that of a user
  // of the library, so only the arena may set fewer.
  tbb::global_control limit;
  tbb::task_arena arena;
  tbb::enumerable_thread_specific<std::unique_ptr<Kernels>> kernels;
};

Workers::Workers(const Problem& problem, int threads, sampling::Ranks ranks)
    : state_(std::make_unique<State>(problem,
                                     threads > 0 ? threads : tbb::info::default_concurrency())),
      ranks_(ranks) {}

Workers::~Workers() = default;

void Workers::execute(const std::function<void()>& task) { state_->arena.execute(task); }

int Workers::threads() const { return state_->arena.max_concurrency(); }

Kernels& Workers::local() { return *state_->kernels.local(); }

LoopCounts Workers::take_loop_counts() {
  LoopCounts sum;
  for (const std::unique_ptr<Kernels>& kernels : state_->kernels)
    sum += kernels->take_loop_counts();
  return sum;
}

void operator+=(LoopCounts& sum, const LoopCounts& other) {
  sum.points += other.points;
  sum.rescued += other.rescued;
  sum.failed += other.failed;
}

}  // namespace mcdelta::run
