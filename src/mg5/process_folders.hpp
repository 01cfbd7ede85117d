// The process folders that a script makes, and the runs that it starts in them. A folder keeps its
// cards from one run to the next, as on MG5_aMC's disk.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

class ProcessFolders {
 public:
  // A command that shapes the model or the process of the folders to come.
  void add_command(const Statement& command, bool is_process);
  // Makes a folder, which becomes the current one.
  void output(const Statement& command, std::string_view name);
  // Makes one without a name, unless the latest process has a folder.
  void output_if_needed(const Statement& command);
  // Makes the latest folder of that name the current one, if there is any.
  bool enter(std::string_view name);
  void rename(std::string_view name);
  // The command that named the current folder, if one did.
  std::optional<Statement> naming_command() const;

  // Starts a run in the current folder. It takes all edits up to `finish_run`.
  void start_run(const Statement& command);
  void finish_run();
  bool has_runs() const { return has_runs_; }

  // The cards of the current folder; before "output", those that each new folder starts with.
  Cards& edit();

  std::vector<Cards> runs();

 private:
  struct Folder {
    std::string name;
    Cards cards;
    std::size_t run = 0;  // its latest, which stands for the folder itself until it is launched
    bool is_launched = false;
    bool is_edited = true;  // since that run
  };

  std::size_t add_run(const Statement& command);

  Cards first_cards_;
  std::optional<Statement> process_without_folder_;
  std::vector<Folder> folders_;
  std::size_t current_ = 0;
  std::vector<std::optional<Cards>> runs_;
  bool is_running_ = false;
  bool has_runs_ = false;
};

}  // namespace mcdelta::mg5
