// The keys of [model] that must fit each other: masses and Yukawa couplings.
#pragma once

#include <optional>
#include <string>

#include "model/parameters.hpp"

namespace mcdelta::card {

struct Conflict {
  std::string key, other_key;
  std::string text;
};

std::optional<Conflict> conflict_in(const model::Parameters& model);

}  // namespace mcdelta::card
