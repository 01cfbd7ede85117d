// The first rank's record of ordered tasks: which to hand out next, and the results that wait for
// earlier ones. Any thread may call it.
#pragma once

#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>
#include <optional>

#include "sampling/in_order.hpp"

namespace mcdelta::sampling {

class Ledger {
 public:
  // In place of a task, when there will be no more.
  static constexpr std::uint64_t kNoTask = UINT64_MAX;

  explicit Ledger(const OrderedTasks& tasks)
      : tasks_(tasks), end_(tasks.end), next_(tasks.first), taken_(tasks.first) {}

  // Call it once for each thread that asks for tasks.
  void enlist();
  // Nothing if an earlier task must be taken first.
  std::optional<std::uint64_t> try_hand_out();
  std::uint64_t hand_out();

  // Takes the result, and all that have waited for it, unless another thread is doing so.
  void deliver(std::uint64_t task, std::string result);
  // No more tasks are handed out or taken.
  void fail(std::exception_ptr error);
  void rethrow_failure();

 private:
  std::optional<std::uint64_t> next_task();

  const OrderedTasks& tasks_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::uint64_t end_, next_, taken_;
  std::uint64_t window_ = 0;
  std::map<std::uint64_t, std::string> waiting_;
  std::exception_ptr error_;
};

}  // namespace mcdelta::sampling
