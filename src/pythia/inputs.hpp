// What Pythia is given beside its settings and events. The program and the library's header share
// this, so it includes no Pythia.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>

#include "core/random.hpp"
#include "core/text.hpp"
#include "model/particles.hpp"
#include "pdf/set.hpp"
#include "shower/user_settings.hpp"

namespace mcdelta::pythia {

// Events count from 1. The set-up of the underlying event draws numbers too, and has the stream 0,
// so that it is the same in every thread.
inline StreamKey shower_stream(std::uint64_t seed, std::uint64_t event) {
  // Far from the stages of integration and generation, which count up from 0.
  constexpr std::uint64_t kShowerStage = 0x5000'0000;
  return {.seed = seed, .stage = kShowerStage, .block = event};
}

// x f(id, x, Q^2) in the hadron, even if the set is of its antiparticle. With `frozen_q2`, they are
// those of that scale at every scale. The set must outlive the function.
inline std::function<double(int, double, double)> shower_densities(
    const pdf::Set& set, std::optional<double> frozen_q2 = std::nullopt) {
  return [&set, frozen_q2](int id, double x, double q2) {
    // The shower runs below the lowest scale of most grids, where Pythia freezes its own sets too.
    return set.xf(set.description().particle > 0 ? id : model::anti(id), x,
                  frozen_q2.value_or(std::max(q2, set.lowest_q2())));
  };
}

inline bool chooses_densities(const shower::UserSettings& user) {
  return std::ranges::any_of(user.lines, [](const shower::SettingLine& line) {
    return lower_case(shower::setting_name(line)).starts_with("pdf:pset");
  });
}

// Events and random numbers come from us, and Pythia is not asked for a number of events.
inline bool has_no_effect(const shower::SettingLine& line) {
  constexpr std::array kStarts = {"random:",   "main:",    "beams:frametype", "beams:lhef",
                                  "beams:ecm", "beams:id", "beams:nskip"};
  const std::string name = lower_case(shower::setting_name(line));
  return std::ranges::any_of(kStarts, [&](const char* start) { return name.starts_with(start); });
}

}  // namespace mcdelta::pythia
