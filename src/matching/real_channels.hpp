// The channels of a real class: those of the Born's space with an emission, those of the Borns that
// fail the cuts with an emission, and those of the spaces of real points.
#pragma once

#include "plan/plan.hpp"

namespace mcdelta::matching {

struct RealChannel {
  RealChannel(const plan::Family& family, int channel) : space(&family.born_space), index(channel) {
    const auto move_on = [&](phase_space::Cover next_cover, const phase_space::BornSpace& next) {
      if (index < std::ssize(space->channels)) return;
      index -= static_cast<int>(space->channels.size());
      cover = next_cover;
      space = &next;
    };
    move_on(phase_space::Cover::failing_borns, family.failing_space);
    move_on(phase_space::Cover::hard_reals, family.hard_real_space);
    move_on(phase_space::Cover::hard_reals, family.photon_space);
  }

  static int count(const plan::Family& family) {
    return static_cast<int>(
        family.born_space.channels.size() + family.failing_space.channels.size() +
        family.hard_real_space.channels.size() + family.photon_space.channels.size());
  }

  bool radiates() const { return cover != phase_space::Cover::hard_reals; }
  int dimensions() const { return space->dimensions() + (radiates() ? 3 : 0); }

  phase_space::Cover cover = phase_space::Cover::passing_borns;
  const phase_space::BornSpace* space;
  int index;
};

}  // namespace mcdelta::matching
