// Adds the products of a parent to an event, step by step. Each step is drawn on shell, by the spin
// state that the steps before it have left, and then makes room for the masses.
#pragma once

#include <map>
#include <vector>

#include "decay/table.hpp"
#include "event/event.hpp"

namespace mcdelta::decay {

// The workspace of one thread.
class Cascade {
 public:
  // The stream and the rows must outlive it.
  Cascade(bool smears, RandomStream& random, TreeRows& rows)
      : smears_(smears), random_(random), rows_(rows) {}

  // Forgets the points that were drawn ahead.
  void restart() { spare_points_.clear(); }

  // The parent must be on top of it.
  SpinState& state() { return state_; }

  // The products get their momenta in the parent's rest frame.
  void decay(std::vector<event::Particle>& particles, std::size_t parent, const Chain& chain);

 private:
  ModePoint next_point(const Mode& mode);

  bool smears_;
  RandomStream& random_;
  TreeRows& rows_;
  SpinState state_;
  PureStates states_;
  std::map<const Mode*, std::vector<ModePoint>> spare_points_;
};

}  // namespace mcdelta::decay
