// A set in which nothing depends on the scale, for checks of one order in alpha_s.
#pragma once

#include "pdf/set.hpp"

namespace mcdelta::pdf {

// The densities of `set` at q2, where they are positive, and a fixed coupling.
Set frozen(const Set& set, double q2, double alpha_s);

}  // namespace mcdelta::pdf
