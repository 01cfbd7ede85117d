// The folder of one run, locked against other runs for as long as this object lives.
// A run writes summary.json last, so a folder that has one is complete.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

#include "core/output_file.hpp"

namespace mcdelta::folder {

inline constexpr std::string_view kEventsFile = "events.lhe.gz";
inline constexpr std::string_view kPythiaFile = "pythia.cmnd";
inline constexpr std::string_view kGridsFile = "grids.json";
inline constexpr std::string_view kCardFile = "card.toml";
inline constexpr std::string_view kSummaryFile = "summary.json";
inline constexpr std::string_view kShoweredFile = "events.hepmc.gz";
inline constexpr std::string_view kShowerFile = "shower.json";
inline constexpr std::string_view kHistogramsFile = "histograms.yoda";
inline constexpr std::string_view kReportFile = "report.html";
inline constexpr std::string_view kCheckpointFile = "checkpoint.json";
inline constexpr std::string_view kCheckpointGridsFile = "checkpoint-grids.json";
inline constexpr std::string_view kGridpackFile = "gridpack.tar.gz";

// runs/NAME for the card NAME.toml.
std::filesystem::path default_folder(const std::filesystem::path& card);

class RunFolder {
 public:
  // Makes the folder if it is missing. Nothing that is there is touched before replace_run().
  static RunFolder make(std::filesystem::path folder);

  // Opens a finished run, to add files to it.
  static RunFolder existing(std::filesystem::path folder);

  RunFolder(const RunFolder&) = delete;
  RunFolder& operator=(const RunFolder&) = delete;
  ~RunFolder();

  const std::filesystem::path& path() const { return folder_; }
  std::filesystem::path path(std::string_view name) const { return folder_ / name; }

  bool has(std::string_view name) const;

  // Throws InputError if the folder holds a run, finished or not.
  void refuse_if_taken() const;

  // The file appears whole or not at all.
  void write(std::string_view name, std::string_view content) const;

  struct File {
    std::string_view name;
    std::string_view content;
  };
  // Puts a run in place of an earlier one: the events, if there are any, and then the files, of
  // which the summary must be the last. The earlier run goes only once all is on the disk.
  void replace_run(OutputFile* events, const std::vector<File>& files) const;

 private:
  explicit RunFolder(std::filesystem::path folder);
  RunFolder(std::filesystem::path folder, bool made_here);

  std::filesystem::path folder_;
  bool made_here_ = false;
  int lock_ = -1;  // a file descriptor
};

}  // namespace mcdelta::folder
