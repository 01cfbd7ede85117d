// What a run found: summary.json, and the text that closes a run. docs/output.md has the keys.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/version.hpp"
#include "loop/counts.hpp"
#include "matching/hard_event.hpp"

namespace mcdelta::folder {

struct CpuSeconds {
  double setup = 0;
  double integration = 0;
  double generation = 0;

  bool operator==(const CpuSeconds&) const = default;
};

// One of the runs that mcdelta merge has joined. Cross sections are in pb.
struct MergedRun {
  std::uint64_t seed = 0;
  std::uint64_t events = 0;
  double cross_section = 0;
  double error = 0;
  double absolute_cross_section = 0;
  std::string version = kVersion;       // of the mcdelta that made its events
  std::optional<double> bias_weight{};  // as in Bias

  bool operator==(const MergedRun&) const = default;
};

// What matching.positive did with the negative weight, in shares of the cross section.
struct NegativeWeight {
  double moved_share = 0;
  double left_out_share = 0;
  double left_out_share_of_process = 0;  // summed over the processes, each of its own

  bool operator==(const NegativeWeight&) const = default;
};

// The events of a biased sample weigh +-weight_pb / bias.
struct Bias {
  double weight_pb = 0;
  double mean_weight_pb = 0;  // zero without events

  bool operator==(const Bias&) const = default;
};

struct Copies {
  std::uint64_t count = 0;      // events that repeat an earlier one
  std::uint64_t most = 0;       // times that one event appears
  double effective_events = 0;  // with the weights of copies added up first

  bool operator==(const Copies&) const = default;
};

// In pb.
struct Measurement {
  double value = 0, error = 0;

  bool operator==(const Measurement&) const = default;
};

// A paper whose method a run has used.
struct Reference {
  std::string method;
  std::string paper;  // such as "arXiv:2002.12716"

  bool operator==(const Reference&) const = default;
};

// Fractions are of all events, from 0 to 1. With no events, they are what the integrals predict.
struct Summary {
  std::string process;
  std::string scheme;
  std::array<int, 3> folding = {1, 1, 1};
  double cross_section_pb = 0;
  double cross_section_error_pb = 0;
  double absolute_cross_section_pb = 0;
  std::uint64_t events = 0;
  double negative_fraction_s = 0;
  double negative_fraction_h = 0;
  // Classes N.1, N.2 and N.3 of arXiv:2002.12716, section 2.
  std::array<double, 3> negative_fraction_by_class{};
  loop::Counts loops;
  std::uint64_t non_finite_weights = 0;
  double share_above_bound = 0;  // of the absolute cross section, in the unweighting
  CpuSeconds cpu_seconds;
  std::vector<Reference> references{};
  std::vector<MergedRun> merged_runs{};  // empty unless this is a merged run
  bool is_fiducial = true;               // false where the cuts spare emissions
  matching::VetoCounts own_emission{};
  std::optional<NegativeWeight> positive{};
  std::string version = kVersion;
  bool converged = true;
  double share_cut_off = 0;  // of the absolute cross section: above the most copies of a point
  std::optional<Copies> copies{};
  std::optional<Measurement> generation_cross_section{};
  std::vector<std::string> warnings{};
  std::optional<Bias> bias{};
  std::optional<double> branching_ratio{};  // of [decays]; the cross sections include it

  double negative_fraction() const { return negative_fraction_s + negative_fraction_h; }

  // The size of an event's weight, in pb; with a bias, of one whose bias is one.
  double event_weight() const { return bias ? bias->weight_pb : absolute_cross_section_pb; }

  // The sum of the weights, in units of that.
  double net_events() const {
    return static_cast<double>(events) *
           (bias ? bias->mean_weight_pb / bias->weight_pb : 1 - 2 * negative_fraction());
  }

  // c(f) = 1 / (1 - 2f)^2: the events needed for the accuracy of one with no negative weights.
  double relative_cost() const;

  bool operator==(const Summary&) const = default;
};

std::string summary_json(const Summary& summary);

// `name` stands for the text in messages.
Summary parse_summary(std::string_view json, const std::string& name);

// That of a run folder.
Summary read_summary(const std::filesystem::path& folder);

std::string summary_text(const Summary& summary);

}  // namespace mcdelta::folder
