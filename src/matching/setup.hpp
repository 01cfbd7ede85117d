// All that the weights of a run depend on. It is immutable, and shared by the threads.
#pragma once

#include <optional>
#include <vector>

#include "fks/collision.hpp"
#include "matching/colour_lines.hpp"
#include "matching/hooks.hpp"
#include "matching/settings.hpp"
#include "plan/plan.hpp"
#include "shower/sudakov_table.hpp"

namespace mcdelta::matching {

// The random numbers of a point that are no coordinates of phase space, by their position.
inline constexpr int kFlavourRandom = 0;
inline constexpr int kScaleRandoms = 1;  // one for each pair of legs
inline constexpr int kHistoryRandom = kScaleRandoms + kMostPairs;
inline constexpr int kFlowRandom = kHistoryRandom + 1;
inline constexpr int kLineRandom = kFlowRandom + 1;
inline constexpr int kMirrorRandom = kLineRandom + 1;
inline constexpr int kAzimuthRandom = kMirrorRandom + 1;
inline constexpr int kRandoms = kAzimuthRandom + 1;

// What the check of the first order changes in the weights and events.
enum class Probe {
  none,
  real_tree,       // at fixed order, an H weight is the whole real emission above our cutoff
  first_emission,  // an S event has the shower's first emission, in any scheme
};

struct Setup {
  plan::Plan plan;
  fks::Collision collision;
  fks::CutParameters cuts;
  Settings settings;
  std::vector<ColourLines> lines;                // by plan::Born::index
  std::optional<shower::SudakovTables> sudakov;  // for the schemes with Delta
  Hooks hooks{};
  Probe probe = Probe::none;

  const Scheme& scheme() const { return settings.scheme; }
  bool has_dipole_scales() const { return settings.has_dipole_scales(); }
};

Setup make_setup(plan::Request request, const fks::Collision& collision,
                 const fks::CutParameters& cuts, const Settings& settings);

}  // namespace mcdelta::matching
