// The threads of a run, each with its own kernels.
#pragma once

#include <tbb/enumerable_thread_specific.h>

#include <functional>
#include <memory>

#include "core/thread_pool.hpp"
#include "integrand/kernels.hpp"
#include "sampling/ranks.hpp"

namespace mcdelta::integrand {

class Workers {
 public:
  // 0 threads means all the cores that this process may use.
  Workers(const Problem& problem, int threads, sampling::Ranks ranks = {});

  // Parallel algorithms inside `task` use these threads.
  void execute(const std::function<void()>& task) { pool_.execute(task); }
  // Those that share the work with this process.
  const sampling::Ranks& ranks() const { return ranks_; }

  // Those of the calling thread.
  Kernels& local() {
    Kernels& kernels = *kernels_.local();
    kernels.use_bias(uses_bias_);
    return kernels;
  }
  sampling::LocalIntegrand integrand() {
    return [this]() -> sampling::Integrand& { return local(); };
  }
  // For all threads; not while they work.
  void use_bias(bool wanted) { uses_bias_ = wanted; }
  // Of all threads, since the last call; not while they work.
  loop::Counts take_loop_counts();

 private:
  ThreadPool pool_;
  tbb::enumerable_thread_specific<std::unique_ptr<Kernels>> kernels_;
  sampling::Ranks ranks_;
  bool uses_bias_ = true;
};

}  // namespace mcdelta::integrand
