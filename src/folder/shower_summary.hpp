// What showering a run gave: shower.json, and the text that closes the command.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace mcdelta::folder {

struct ShowerSummary {
  std::string pythia_version;
  std::uint64_t seed = 0;
  std::vector<std::string> settings;  // all that Pythia was given, in order
  std::vector<std::string> warnings;
  std::uint64_t events = 0;                   // read, so with the rejected ones
  std::uint64_t rejected = 0;                 // by Pythia
  std::vector<std::uint64_t> first_rejected;  // their numbers in the file
  std::map<std::string, std::uint64_t> pythia_messages;
  // The weights of the showered events, summed, over `events`. With a bias, the integral times the
  // ratio of that sum to the one before the shower.
  double cross_section_pb = 0;
  double branching_ratio = 1;  // of forced decays; the weights include it
  double cpu_seconds = 0;
};

std::string shower_json(const ShowerSummary& summary);

// `name` stands for the text in messages.
ShowerSummary parse_shower_json(std::string_view json, const std::string& name);

std::string shower_text(const ShowerSummary& summary);

}  // namespace mcdelta::folder
