// All that the weights of a run depend on. It is immutable, and shared by the threads.
#pragma once

#include <map>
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

// The card's expressions, bound to the final state of one family.
struct OwnFormulas {
  std::optional<expression::Formula> scale, bias;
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
  std::map<const plan::Family*, OwnFormulas> formulas{};  // empty if the card has neither

  const Scheme& scheme() const { return settings.scheme; }
  bool has_dipole_scales() const { return settings.has_dipole_scales(); }
  // Whether a cut, the scale or the bias may depend on how an event is turned.
  bool weights_need_orientation() const;
};

Setup make_setup(plan::Request request, const fks::Collision& collision,
                 const fks::CutParameters& cuts, const Settings& settings);

// Throws InputError with the place in the card.
void bind_formulas(const std::optional<expression::Expression>& scale,
                   const std::optional<expression::Expression>& bias, Setup& setup);

}  // namespace mcdelta::matching
