// The warnings about the Yukawa couplings of light quarks.
#pragma once

#include <vector>

#include "integrand/warnings.hpp"

namespace mcdelta::integrand {

void warn_of_yukawa_couplings(const Problem& problem, std::vector<Warning>& warnings);

}  // namespace mcdelta::integrand
