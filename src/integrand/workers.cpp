#include "integrand/workers.hpp"

#include <tbb/enumerable_thread_specific.h>

#include "core/thread_pool.hpp"

namespace mcdelta::integrand {

struct Workers::State {
  State(const Problem& problem, int threads)
      : pool(threads),
        kernels([&problem, isa = selected_isa()] { return make_kernels(problem, isa); }) {}

  ThreadPool pool;
  tbb::enumerable_thread_specific<std::unique_ptr<Kernels>> kernels;
};

Workers::Workers(const Problem& problem, int threads, sampling::Ranks ranks)
    : state_(std::make_unique<State>(problem, threads)), ranks_(ranks) {}

Workers::~Workers() = default;

void Workers::execute(const std::function<void()>& task) { state_->pool.execute(task); }

int Workers::threads() const { return state_->pool.size(); }

Kernels& Workers::local() { return *state_->kernels.local(); }

loop::Counts Workers::take_loop_counts() {
  loop::Counts sum;
  for (const std::unique_ptr<Kernels>& kernels : state_->kernels)
    sum += kernels->take_loop_counts();
  return sum;
}

}  // namespace mcdelta::integrand
