// A weight follows the renormalisation scale only if each amplitude in it has one power of the
// running Yukawa couplings.
#pragma once

#include "plan/plan.hpp"

namespace mcdelta::plan {

// Throws InputError if an amplitude of the plan mixes powers.
void refuse_mixed_running_powers(const Plan& plan, const Request& request);

}  // namespace mcdelta::plan
