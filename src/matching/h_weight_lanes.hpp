// The weight of H events, arXiv:2002.12716, eq. (xsecHD), summed over all histories of a real point
// before it gets a sign. The histories share the sampling of that sum by the fourth powers of their
// S functions, so that each has the points that its own map suits. Of a point that fails the cuts,
// only those whose Born passes take a part.
#pragma once

#include "fks/limits_lanes.hpp"
#include "fks/term_sum_lanes.hpp"
#include "matching/real_channels.hpp"
#include "matching/sample_lanes.hpp"
#include "matching/split_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// The workspace of one thread.
class HWeight {
 public:
  explicit HWeight(const Setup& setup) : setup_(setup), sum_(setup.collision), split_(setup) {}

  // In pb for a unit volume of the cube. The coordinates are those of a RealChannel.
  Pack weight(const plan::RealClass& real_class, const Sample& sample);

  // Of the last weight, for lanes where that is not zero.
  void events(std::span<HardEvent> events);
  // The weight at each of the collision's variations, over the nominal one.
  void vary(std::span<Pack> ratios);

 private:
  Pack set_real_point(const RealChannel& channel);
  Pack sum_histories(const Pack& measure);
  Pack history_term(int index, bool for_event);
  void set_born_flavours(const plan::History& history);
  void colour_regular(std::span<HardEvent> events);
  void colour_by_history(int index, const PerLane<int>& chosen, std::span<HardEvent> events);

  const Setup& setup_;
  tree::Evaluator trees_;
  fks::Luminosities luminosities_;
  fks::TermSum sum_;

  const plan::RealClass* class_ = nullptr;
  ClassSample sample_;
  phase_space::Point real_;
  Mask valid_;
  Mask passes_, emission_passes_;  // in a history whose Born fails the cuts, and whose Born passes
  fks::Flavoured partons_;
  Pack squared_;
  fks::PerHistory shares_, terms_;
  Pack total_;
  Pack bias_;

  // Of the history in hand.
  Mask has_s_event_;
  fks::BornTerms born_;
  fks::LaneFlavours born_flavours_;
  fks::BeamStencils born_x_;
  StartingScales start_;
  Split split_;
  PerLane<int> flow_;
  Pack t_;
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
