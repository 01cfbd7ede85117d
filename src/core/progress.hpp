// Tells on standard error how far a stage has come: a bar with the time left on a terminal, and a
// plain line now and then in a log. Any thread may call it.
#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace mcdelta {

class Progress {
 public:
  Progress(std::string label, double total, bool quiet);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  // Takes a lock and reads the clock, so call it for a batch and not for a point.
  void advance(double amount);

  // For a stage that learns its length as it goes.
  void set_total(double total);

  // Ends the line with the time taken and the remark, such as the result so far.
  void finish(const std::string& remark = "");

 private:
  using Clock = std::chrono::steady_clock;

  double elapsed_seconds() const;
  void show(double elapsed);

  std::mutex mutex_;
  std::string label_;
  double total_;
  double done_ = 0;
  bool silent_;
  bool on_terminal_;
  bool line_open_ = false;
  Clock::time_point start_ = Clock::now();
  double next_report_;  // seconds after the start
};

// Such as "0.4 s", "42 s", "3 min 05 s" or "2 h 10 min".
std::string duration_text(double seconds);

}  // namespace mcdelta
