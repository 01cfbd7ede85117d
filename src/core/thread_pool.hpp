// A given number of threads, which may be more than the machine has cores.
#pragma once

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include <algorithm>

namespace mcdelta {

inline constexpr int kMostThreads = 4096;

class ThreadPool {
 public:
  // 0 threads means all the cores that this process may use.
  explicit ThreadPool(int threads)
      : limit_(tbb::global_control::max_allowed_parallelism,
               std::max(threads, tbb::info::default_concurrency())),
        arena_(threads > 0 ? threads : tbb::info::default_concurrency()) {}

  int size() const { return arena_.max_concurrency(); }

  // Parallel algorithms inside `task` use these threads.
  template <class Task>
  void execute(const Task& task) {
    arena_.execute(task);
  }

 private:
  // It holds for the whole process, which may be that of a user of the library, so only the arena
  // may set fewer threads than cores.
  tbb::global_control limit_;
  tbb::task_arena arena_;
};

}  // namespace mcdelta
