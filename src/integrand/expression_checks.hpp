// What is wrong or doubtful about a card's expressions, once they have met its final states.
#pragma once

#include "integrand/warnings.hpp"
#include "matching/setup.hpp"

namespace mcdelta::integrand {

// Throws InputError for a cut or a scale that is not infrared safe, and adds to the warnings.
void check_expressions(const matching::Setup& setup, std::vector<Warning>& warnings);

}  // namespace mcdelta::integrand
