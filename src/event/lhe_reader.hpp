// Reads the Les Houches file of any generator, plain or gzipped, one event at a time and in
// constant memory. A damaged or truncated file gives an InputError with the line and the event.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>

#include "event/event.hpp"
#include "event/run_info.hpp"

namespace mcdelta::event {

// What a file says about its weights beside IDWTUP, as far as it has been read.
struct Normalisation {
  bool summed = false;       // they add up to the cross section: MG5_aMC's event_norm = sum
  bool unitless = false;     // they are +-1 whatever IDWTUP is: its event_norm = unity
  bool grouped = false;      // events stand in <eventgroup>s, and are not independent
  std::uint64_t trials = 0;  // Sherpa's count of attempts, over which the mean is to be taken
  std::optional<double> stated_cross_section;  // pb, from <xsecinfo>
};

class LheReader {
 public:
  explicit LheReader(const std::filesystem::path& path);
  ~LheReader();

  // Another generator's <init> may list fewer processes than it counts, or have NaN in them.
  const RunInfo& run_info() const;

  // Overwrites `event`, reusing its memory. False once the file has ended as it should.
  bool read(Event& event);
  std::uint64_t events_read() const;
  const Normalisation& normalisation() const;

 private:
  class Parser;
  std::unique_ptr<Parser> parser_;
};

}  // namespace mcdelta::event
