#include "mg5/process_folders.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/error.hpp"
#include "mg5/scans.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr std::size_t kMostRuns = 100;

// "./runs/tt/" and "tt" name one folder.
std::string folder_name(std::string_view path) {
  const auto parts = split(path, "/");
  return std::string(parts.empty() ? "" : parts.back());
}

// MG5_aMC moves on to a new seed for each run in a folder; mcdelta would repeat the events.
void advance_seed(const std::string& place, Cards& cards) {
  Setting& seed = cards.settings["iseed"];
  const long long last = std::max(parse_number<int>(seed.value).value_or(0), 1);
  seed = {std::to_string(last + 1), place};
}

}  // namespace

void ProcessFolders::add_command(const Statement& command, bool is_process) {
  first_cards_.commands.push_back(command);
  if (!is_process) return;
  first_cards_.has_brackets = command.text.find('[') != std::string::npos;
  if (!process_without_folder_) process_without_folder_ = command;
}

void ProcessFolders::output(const Statement& command, std::string_view name) {
  current_ = folders_.size();
  folders_.push_back({.name = folder_name(name), .cards = first_cards_, .run = add_run(command)});
  folders_.back().cards.start = command;
  process_without_folder_.reset();
}

void ProcessFolders::output_if_needed(const Statement& command) {
  if (process_without_folder_ || folders_.empty()) output(Statement(command), "");
}

bool ProcessFolders::enter(std::string_view name) {
  for (std::size_t index = folders_.size(); index-- > 0;) {
    if (folders_[index].name != folder_name(name)) continue;
    current_ = index;
    return true;
  }
  return false;
}

void ProcessFolders::rename(std::string_view name) {
  folders_.at(current_).name = folder_name(name);
}

std::optional<Statement> ProcessFolders::naming_command() const {
  const Folder& folder = folders_.at(current_);
  return folder.name.empty() ? std::nullopt : std::optional(folder.cards.start);
}

void ProcessFolders::start_run(const Statement& command) {
  Folder& folder = folders_.at(current_);
  if (folder.is_launched) {
    // The cards and the other switches stay as the last run left them.
    folder.cards.switches.erase("order");
    folder.cards.switches.erase("multi_run");
    advance_seed(command.place, folder.cards);
  } else {
    runs_[folder.run].reset();
  }
  folder.run = add_run(command);
  folder.cards.start = command;
  folder.is_launched = is_running_ = has_runs_ = true;
}

void ProcessFolders::finish_run() {
  if (!std::exchange(is_running_, false)) return;
  Folder& folder = folders_[current_];
  runs_[folder.run] = folder.cards;
  folder.is_edited = false;
}

Cards& ProcessFolders::edit() {
  if (!is_running_ && (process_without_folder_ || folders_.empty())) return first_cards_;
  folders_[current_].is_edited = true;
  return folders_[current_].cards;
}

std::vector<Cards> ProcessFolders::runs() {
  finish_run();
  output_if_needed(process_without_folder_.value_or(Statement{}));
  // An edit that no later run takes was meant for the last one.
  for (const Folder& folder : folders_) {
    if (folder.is_edited) runs_[folder.run] = folder.cards;
  }
  std::erase(runs_, std::nullopt);
  std::vector<Cards> all;
  for (std::size_t index = 0; index < runs_.size(); ++index) {
    const std::size_t later = runs_.size() - index - 1;
    for (Cards& run : scanned_runs(*runs_[index], kMostRuns - all.size() - later)) {
      all.push_back(std::move(run));
    }
  }
  return all;
}

std::size_t ProcessFolders::add_run(const Statement& command) {
  const auto is_run = [](const std::optional<Cards>& run) { return run.has_value(); };
  if (static_cast<std::size_t>(std::ranges::count_if(runs_, is_run)) == kMostRuns) {
    throw InputError(command.place, fmt::format("there are more than the limit of {} runs. Split "
                                                "the script.",
                                                kMostRuns));
  }
  runs_.emplace_back(Cards{});
  return runs_.size() - 1;
}

}  // namespace mcdelta::mg5
