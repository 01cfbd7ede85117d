#include "mg5/multiplicities.hpp"

#include <fmt/core.h>

namespace mcdelta::mg5 {
namespace {

using Leg = std::vector<int>;

bool can_be_jet(const Leg& leg, int heaviest_flavour) {
  return std::ranges::any_of(leg, [&](int pdg) {
    return pdg == model::kGluon || model::species(pdg) <= heaviest_flavour;
  });
}

// Whether `more` can have the final particles of `fewer`, and then one or more jets.
bool adds_jets(const process::Line& more, const process::Line& fewer, int heaviest_flavour) {
  if (more.legs.size() <= fewer.legs.size()) return false;
  std::vector<Leg> legs = more.legs;
  std::sort(legs.begin() + 2, legs.end());
  do {
    bool fits = true;
    for (std::size_t leg = 2; leg < legs.size() && fits; ++leg) {
      fits = leg < fewer.legs.size()
                 ? std::ranges::find_first_of(legs[leg], fewer.legs[leg]) != legs[leg].end()
                 : can_be_jet(legs[leg], heaviest_flavour);
    }
    if (fits) return true;
  } while (std::next_permutation(legs.begin() + 2, legs.end()));
  return false;
}

}  // namespace

bool adds_jets_to_any(const process::Line& line, const Processes& processes, int heaviest_flavour) {
  return std::ranges::any_of(processes.lines, [&](const process::Line& other) {
    return adds_jets(line, other, heaviest_flavour);
  });
}

// For MG5_aMC's default, a b quark is a jet even if it has a mass.
bool list_merging(const Processes& processes, Translation& translation) {
  const bool is_nlo_card = processes.run_card == RunCard::nlo;
  if (!translation.peek("ickkw") &&
      std::ranges::any_of(processes.lines, [&](const process::Line& line) {
        return adds_jets_to_any(line, processes, model::kBottom);
      })) {
    translation.assume(is_nlo_card ? "ickkw=3, jetradius=1" : "ickkw=1, xqcut=30, drjl=0");
  }
  const std::optional<Entry> merging = translation.take("ickkw");
  if (!merging) return false;
  const double choice = merging->number().value_or(1);
  if (choice == 0) {
    translation.pass_over(*merging);
  } else if (choice < 0) {
    translation.drop(*merging, "mcdelta does not resum a jet veto.");
  } else {
    const char* name = choice == 3 ? "FxFx" : choice == 4 ? "UNLOPS" : "MLM";
    translation.drop(*merging, fmt::format("this asks for {} merging, and mcdelta does not merge "
                                           "jet multiplicities.",
                                           name));
  }
  return choice > 0;
}

}  // namespace mcdelta::mg5
