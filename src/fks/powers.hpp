// The powers of the couplings that depend on the renormalisation scale, in one term of a weight.
#pragma once

#include "tree/amplitude.hpp"

namespace mcdelta::fks {

struct Powers {
  int strong = 0;   // of g_s^2
  int running = 0;  // of the running Yukawa couplings

  // Those of a tree's square, if the plan has it.
  static Powers of_square(const tree::Amplitude& amplitude, int strong) {
    return {strong, 2 * amplitude.running_power().value_or(0)};
  }

  Powers next_order() const { return {strong + 1, running}; }
};

}  // namespace mcdelta::fks
