// The Born point of an S event: what all terms of its weight, and the event itself, start from.
#pragma once

#include "fks/subtraction_lanes.hpp"
#include "matching/sample_lanes.hpp"
#include "matching/starting_scales_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

struct SPoint : fks::FlavouredBorn {
  explicit SPoint(const Setup& run) : setup(run) {}

  // Cheap, never negative, near the weight's size, and zero only where that is. It needs no randoms
  // but those of draw_orientation, and sets only the kinematics.
  Pack estimate(const plan::BornClass& which, const Sample& at);
  void set(const plan::BornClass& which, const Sample& at);
  // With the Born's kinematics, colours and starting scales; not yet oriented.
  void fill(std::span<HardEvent> events) const;

  const Setup& setup;
  ClassSample sample;
  Mask active;   // it passes the cuts
  Pack measure;  // in pb for a unit of x1 f1 x2 f2 |M|^2, times the bias
  Pack bias;
  StartingScales start;
  tree::Evaluator trees;  // a workspace, also for the point's real emissions

 private:
  void set_kinematics(const plan::BornClass& which, const Sample& at);

  fks::Luminosities luminosities_;
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
