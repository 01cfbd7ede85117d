// The events of a run folder, checked to be that run's own.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "card/card.hpp"
#include "event/lhe_reader.hpp"

namespace mcdelta::folder {

// Whatever is wrong with the file gets an InputError, which names the event.
class EventSource {
 public:
  // `card` and `events` are those that the folder states.
  EventSource(const std::filesystem::path& folder, const card::Card& card, std::uint64_t events);

  const event::RunInfo& run_info() const { return reader_.run_info(); }
  std::uint64_t events_read() const { return reader_.events_read(); }

  void require_dipole_scales() { needs_dipole_scales_ = true; }

  // False once the file has ended as it should.
  bool read(event::Event& event);

 private:
  void check_header(const card::Card& card) const;
  void check_event(const event::Event& event) const;
  [[noreturn]] void refuse(const std::string& problem) const;

  std::string name_;
  event::LheReader reader_;
  std::uint64_t events_;
  std::size_t weights_;
  bool needs_dipole_scales_ = false;
};

}  // namespace mcdelta::folder
