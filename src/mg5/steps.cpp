#include "mg5/steps.hpp"

#include <algorithm>

namespace mcdelta::mg5 {
namespace {

template <class Test>
int most_final_legs(const process::Specification& lines, const Test& is_wanted) {
  int most = 0;
  for (const process::Line& line : lines) {
    const auto found = std::count_if(line.legs.begin() + 2, line.legs.end(), [&](const auto& leg) {
      return std::ranges::any_of(leg, is_wanted);
    });
    most = std::max(most, static_cast<int>(found));
  }
  return most;
}

}  // namespace

int Processes::count(const std::vector<int>& species) const {
  return most_final_legs(
      lines, [&](int pdg) { return std::ranges::count(species, model::species(pdg)) > 0; });
}

int Processes::count_exactly(int pdg) const {
  return most_final_legs(lines, [&](int other) { return other == pdg; });
}

int Processes::jets() const {
  return most_final_legs(lines, [&](int pdg) {
    return pdg == model::kGluon || model::species(pdg) <= light_flavours;
  });
}

bool Processes::has_incoming(int species) const {
  const auto is_wanted = [&](int pdg) { return model::species(pdg) == species; };
  return std::ranges::any_of(lines, [&](const process::Line& line) {
    return std::ranges::any_of(line.legs[0], is_wanted) ||
           std::ranges::any_of(line.legs[1], is_wanted);
  });
}

bool Processes::always_has(int species) const {
  return std::ranges::all_of(lines, [&](const process::Line& line) {
    return Processes{.lines = {line}}.count({species}) > 0;
  });
}

bool Processes::may_exchange_boson() const {
  return std::ranges::any_of(lines, [&](const process::Line& line) {
    const Processes one{{line}, light_flavours};
    if (line.legs.size() == 3) return false;
    return (line.qed && line.qed->power > 0) || line.qcd || one.count({6}) == 1 ||
           one.count({11, 12, 13, 14, 15, 16, 23, 24, 25}) > 0 ||
           !line.filter.required_s_channels.empty();
  });
}

bool Processes::may_have_two_w_vertices() const {
  return std::ranges::any_of(lines, [&](const process::Line& line) {
    const Processes one{{line}, light_flavours};
    const int bosons = one.count({24}) + std::min(one.charged_leptons(), one.neutrinos());
    const bool may_exchange_one =
        (line.qcd || line.qed || !line.filter.required_s_channels.empty()) &&
        one.jets() + one.massive_bottoms() + one.count({6}) > 1;
    return bosons + (may_exchange_one ? 1 : 0) > 1;
  });
}

bool Processes::may_have_higgs() const {
  const int bosons = count({23, 24}) + (charged_leptons() + neutrinos() > 0 ? 1 : 0);
  const bool has_heavy_quark = count({6, std::min(light_flavours + 1, 6)}) + massive_bottoms() > 0;
  return count({15, 25}) > 0 || bosons > 1 || (has_heavy_quark && may_exchange_boson());
}

}  // namespace mcdelta::mg5
