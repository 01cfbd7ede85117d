#include "model/names.hpp"

#include <array>

namespace mcdelta::model {
namespace {

struct Named {
  std::string_view name;
  int pdg;
};

constexpr auto kNames = std::to_array<Named>(
    {{"d", 1},   {"d~", -1},   {"u", 2},    {"u~", -2},   {"s", 3},    {"s~", -3},
     {"c", 4},   {"c~", -4},   {"b", 5},    {"b~", -5},   {"t", 6},    {"t~", -6},
     {"e-", 11}, {"e+", -11},  {"ve", 12},  {"ve~", -12}, {"mu-", 13}, {"mu+", -13},
     {"vm", 14}, {"vm~", -14}, {"ta-", 15}, {"ta+", -15}, {"vt", 16},  {"vt~", -16},
     {"g", 21},  {"a", 22},    {"z", 23},   {"w+", 24},   {"w-", -24}, {"h", 25}});

}  // namespace

std::optional<int> particle_code(std::string_view name) {
  for (const Named& particle : kNames) {
    if (particle.name == name) return particle.pdg;
  }
  return std::nullopt;
}

std::string particle_name(int pdg) {
  for (const Named& particle : kNames) {
    if (particle.pdg == pdg) return std::string(particle.name);
  }
  return std::to_string(pdg);
}

std::vector<std::string> particle_names() {
  std::vector<std::string> names;
  for (const Named& particle : kNames) names.emplace_back(particle.name);
  return names;
}

std::string reaction_name(std::span<const int> flavours) {
  std::string text;
  for (std::size_t leg = 0; leg < flavours.size(); ++leg) {
    if (leg > 0) text += leg == 2 ? " > " : " ";
    text += particle_name(flavours[leg]);
  }
  return text;
}

}  // namespace mcdelta::model
