#include "core/progress.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <utility>

namespace mcdelta {
namespace {

constexpr double kBarInterval = 0.1;  // seconds, as are the next two
constexpr double kFirstLogInterval = 5;
constexpr double kLongestLogInterval = 300;
constexpr int kBarWidth = 24;
constexpr std::string_view kClearLine = "\r\033[K";

bool writes_to_terminal() {
  const char* kind = std::getenv("TERM");
  return ::isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

// A line that wraps could not be redrawn.
std::size_t terminal_columns() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

// A closed standard error must not end a run, so failure is ignored.
void put(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

}  // namespace

Progress::Progress(std::string label, double total, bool quiet)
    : label_(std::move(label)),
      total_(total),
      silent_(quiet),
      on_terminal_(writes_to_terminal()),
      next_report_(on_terminal_ ? kBarInterval : kFirstLogInterval) {}

Progress::~Progress() {
  if (line_open_) put("\n");
}

void Progress::advance(double amount) {
  const std::scoped_lock lock(mutex_);
  done_ += amount;
  if (const double elapsed = elapsed_seconds(); !silent_ && elapsed >= next_report_) show(elapsed);
}

void Progress::set_total(double total) {
  const std::scoped_lock lock(mutex_);
  total_ = total;
}

void Progress::finish(const std::string& remark) {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(silent_, true)) return;
  if (std::exchange(line_open_, false)) put(kClearLine);
  put(fmt::format("{}: done in {}{}{}\n", label_, duration_text(elapsed_seconds()),
                  remark.empty() ? "" : ", ", remark));
}

double Progress::elapsed_seconds() const {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

void Progress::show(double elapsed) {
  const double share = total_ > 0 ? std::clamp(done_ / total_, 0.0, 1.0) : 0.0;
  const std::string left =
      share > 0 ? ", " + duration_text(elapsed * (1 - share) / share) + " left" : "";
  const int percent = static_cast<int>(100 * share);
  if (on_terminal_) {
    const std::string bar(static_cast<std::size_t>(kBarWidth * share), '#');
    const std::string line =
        fmt::format("{} [{:<{}}] {:3}%{}", label_, bar, kBarWidth, percent, left);
    put(std::string(kClearLine) + line.substr(0, terminal_columns() - 1));
    line_open_ = true;
    next_report_ = elapsed + kBarInterval;
  } else {
    put(fmt::format("{}: {}%{}\n", label_, percent, left));
    next_report_ = elapsed + std::clamp(elapsed / 2, kFirstLogInterval, kLongestLogInterval);
  }
}

std::string duration_text(double seconds) {
  if (seconds < 9.95) return fmt::format("{:.1f} s", seconds);
  const long long whole = std::llround(std::min(seconds, 1e15));
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole / 60 % 60);
}

}  // namespace mcdelta
