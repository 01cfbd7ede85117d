// What a Les Houches file says about its whole run: the header and the <init> block.
#pragma once

#include <array>
#include <string>
#include <vector>

namespace mcdelta::event {

struct ProcessInfo {
  int id = 1;
  double cross_section = 0;  // pb, as are the next two
  double error = 0;
  double max_weight = 0;

  bool operator==(const ProcessInfo&) const = default;
};

struct Attribute {
  std::string name;
  std::string value;

  bool operator==(const Attribute&) const = default;
};

struct WeightInfo {
  std::string id;                       // such as "1001"
  std::string description;              // its text in the file, such as "MUR=2.0 MUF=1.0"
  std::vector<Attribute> attributes{};  // such as MUR, MUF and PDF

  bool operator==(const WeightInfo&) const = default;
};

struct WeightGroup {
  std::string name;     // empty for weights that are in no group
  std::string combine;  // such as "envelope" or "replicas"; may be empty
  std::vector<WeightInfo> weights;

  bool operator==(const WeightGroup&) const = default;
};

struct RunInfo {
  std::array<int, 2> beams = {2212, 2212};
  std::array<double, 2> energies{};  // GeV, of each beam
  std::array<int, 2> pdf_ids{};      // LHAPDF's numbers; 0 if there is none
  int weight_strategy = -4;          // IDWTUP; for -4 the mean weight is the cross section in pb
  std::vector<ProcessInfo> processes{};
  std::string card_text{};
  std::string generator = "mcdelta";
  std::string version{};
  std::vector<WeightGroup> weight_groups{};

  bool operator==(const RunInfo&) const = default;
};

// The ids of Event::weights, in order.
inline std::vector<std::string> weight_ids(const RunInfo& run) {
  std::vector<std::string> ids;
  for (const WeightGroup& group : run.weight_groups) {
    for (const WeightInfo& weight : group.weights) ids.push_back(weight.id);
  }
  return ids;
}

}  // namespace mcdelta::event
