#include "sampling/ledger.hpp"

namespace mcdelta::sampling {

void Ledger::enlist() {
  const std::lock_guard lock(mutex_);
  window_ += tasks_.ahead;
}

std::optional<std::uint64_t> Ledger::next_task() {
  if (error_ || taken_ >= end_) return kNoTask;
  if (next_ >= end_ || next_ - taken_ >= window_) return std::nullopt;
  return next_++;
}

std::optional<std::uint64_t> Ledger::try_hand_out() {
  const std::lock_guard lock(mutex_);
  return next_task();
}

std::uint64_t Ledger::hand_out() {
  std::unique_lock lock(mutex_);
  std::optional<std::uint64_t> task;
  changed_.wait(lock, [&] { return (task = next_task()).has_value(); });
  return *task;
}

// While a result is being taken it is out of the map, and so no other thread finds one to take.
void Ledger::deliver(std::uint64_t task, std::string result) {
  std::unique_lock lock(mutex_);
  waiting_.emplace(task, std::move(result));
  while (!error_ && taken_ < end_) {
    auto node = waiting_.extract(taken_);
    if (!node) return;
    lock.unlock();
    std::uint64_t end = 0;
    try {
      end = tasks_.take(node.key(), std::move(node.mapped()));
    } catch (...) {
      return fail(std::current_exception());
    }
    lock.lock();
    end_ = end;
    ++taken_;
    changed_.notify_all();
  }
}

void Ledger::fail(std::exception_ptr error) {
  const std::lock_guard lock(mutex_);
  if (!error_) error_ = std::move(error);
  changed_.notify_all();
}

void Ledger::rethrow_failure() {
  const std::lock_guard lock(mutex_);
  if (error_) std::rethrow_exception(error_);
}

}  // namespace mcdelta::sampling
