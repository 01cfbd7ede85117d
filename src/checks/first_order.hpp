// The check that a matching is exact at first order: with a small alpha_s, the extra parton of its
// S and H events together must follow the real tree. docs/validation.md has the method.
#pragma once

#include <vector>

#include "checks/check.hpp"

namespace mcdelta::checks {

// From about that many Born points. 0 threads means all cores.
std::vector<CheckLine> check_first_order(const card::Card& card, int points, int threads);

}  // namespace mcdelta::checks
