// The folder of one run, locked against other runs for as long as this object lives.
// A run writes summary.json last, so a folder that has one is complete.
#pragma once

#include <filesystem>
#include <string_view>

namespace mcdelta::run {

inline constexpr std::string_view kEventsFile = "events.lhe.gz";
inline constexpr std::string_view kPythiaFile = "pythia.cmnd";
inline constexpr std::string_view kGridsFile = "grids.json";
inline constexpr std::string_view kCardFile = "card.toml";
inline constexpr std::string_view kSummaryFile = "summary.json";
inline constexpr std::string_view kShoweredFile = "events.hepmc.gz";
inline constexpr std::string_view kShowerFile = "shower.json";
inline constexpr std::string_view kHistogramsFile = "histograms.yoda";
inline constexpr std::string_view kReportFile = "report.html";

// runs/NAME for the card NAME.toml.
std::filesystem::path default_folder(const std::filesystem::path& card);

class RunFolder {
 public:
  // Makes the folder for a new run of `card_text`, and refuses one that holds an earlier run unless
  // `overwrite` is set. An integration alone may be replaced unasked by a run of the same physics.
  // Nothing that is there is touched before clear().
  RunFolder(std::filesystem::path folder, std::string_view card_text, bool overwrite);

  // Opens a finished run, to add files to it.
  static RunFolder existing(std::filesystem::path folder);

  RunFolder(const RunFolder&) = delete;
  RunFolder& operator=(const RunFolder&) = delete;
  ~RunFolder();

  const std::filesystem::path& path() const { return folder_; }
  std::filesystem::path path(std::string_view name) const { return folder_ / name; }

  // Removes the files of an earlier run, its summary first. Call it when the new run's work is
  // done, just before the first of its files gets its name: a run that fails loses nothing.
  void clear() const;

  // The file appears whole or not at all.
  void write(std::string_view name, std::string_view content) const;

 private:
  explicit RunFolder(std::filesystem::path folder);

  std::filesystem::path folder_;
  bool made_here_ = false;
  int lock_ = -1;  // a file descriptor
};

}  // namespace mcdelta::run
