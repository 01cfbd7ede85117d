// A user's cut and scale, as the hooks of the matching.
#pragma once

#include "matching/hooks.hpp"
#include "mcdelta/generator.hpp"

namespace mcdelta::api {

// They hold copies of the callbacks. A scale that is negative or not finite gets an InputError.
matching::Hooks hooks_of(const Options& options);

}  // namespace mcdelta::api
