// The names that MG5_aMC gives to particles: "u~", "e+", "vm", "w-", "a" for the photon.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mcdelta::model {

// The PDG code of a name in lower case.
std::optional<int> particle_code(std::string_view name);

// A code that is not in the model is written as its number.
std::string particle_name(int pdg);

std::vector<std::string> particle_names();

// Such as "u d~ > w+ g", with the first two incoming.
std::string reaction_name(std::span<const int> flavours);

}  // namespace mcdelta::model
