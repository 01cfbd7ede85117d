// The masses of the fermions that may have one or none, and the Yukawa couplings.
#include <fmt/core.h>

#include <cmath>

#include "mg5/steps.hpp"
#include "model/parameters.hpp"

namespace mcdelta::mg5 {
namespace {

// The restriction of the model, and not this entry, decides whether the quark has a mass.
void translate_quark_mass(int pdg, const Processes& processes, Translation& translation) {
  const std::optional<Entry> mass = translation.take_number(fmt::format("mass {}", pdg));
  if (!mass) return;
  const bool is_bottom = pdg == model::kBottom;
  const char* name = is_bottom ? "b" : "c";
  if (processes.light_flavours >= pdg) {
    if (mass->number() == 0) return;
    translation.drop(*mass, fmt::format("a {} quark from the beams is massless, so the card has {} "
                                        "light flavours.",
                                        name, processes.light_flavours == 5 ? "five" : "four"));
  } else if (mass->number() == 0) {
    translation.drop(
        *mass, fmt::format("the model's restriction gives the {0} quark a mass, so the card has "
                           "a massive {0}. For a light one, import {1}.",
                           name, is_bottom ? "loop_sm-no_b_mass" : "loop_sm"));
  } else {
    translation.carry(*mass, fmt::format("model.mass_{}", name), *mass->number());
  }
}

// The key is left at the particle's mass if the entry has that value.
void translate_yukawa(int pdg, const std::string& name, Translation& translation) {
  const std::optional<Entry> yukawa = translation.take_number(fmt::format("yukawa {}", pdg));
  if (!yukawa) return;
  const double mass =
      translation.carried("model.mass_" + name).value_or(pdg == 6 ? model::Parameters().mass_t : 0);
  if (std::abs(*yukawa->number() - mass) <= 1e-6 * mass) return;
  translation.carry(*yukawa, "model.yukawa_" + name, *yukawa->number());
}

// CMS's patch takes the mass of the b quark for m(m), and that of the c quark for m(3 GeV).
void translate_running_yukawas(const Entry& model, Translation& translation) {
  constexpr double kCharmScale = 3;
  translation.carry_number("yukawa 5", "model.yukawa_b");
  translation.carry_number("yukawa 4", "model.yukawa_c");
  const bool has_charm = translation.carried("model.yukawa_c") > 0;
  if (!has_charm && translation.carried("model.yukawa_b").value_or(0) == 0) return;
  translation.carry(model, "model.yukawa_scheme", "\"msbar\"");
  if (has_charm) translation.carry(model, "model.yukawa_c_scale", kCharmScale);
  translation.drop(
      model.statement(),
      "its Yukawa couplings run to mu_R, as they do with CMS's patch of MG5_aMC. "
      "Without that patch, MG5_aMC keeps them fixed, and gives a larger cross section.",
      Effect::none);
}

}  // namespace

void translate_fermions(const ChosenModel& model, const Processes& processes,
                        Translation& translation) {
  if (model.light_flavours < 5) {
    translation.assume("mass 5=4.7, yukawa 5=4.7");
    translate_quark_mass(model::kBottom, processes, translation);
  }
  if (model.light_flavours < 4) translate_quark_mass(4, processes, translation);
  if (processes.count({15}) > 0) {
    translation.assume("yukawa 15=1.777");
    translation.carry_number("mass 15", "model.mass_tau");
    translate_yukawa(15, "tau", translation);
  }
  if (!processes.may_have_higgs()) return;
  translate_yukawa(6, "t", translation);
  if (model.has_msbar_yukawas) return translate_running_yukawas(model.entry, translation);
  // A quark that became massless for the beams' sake keeps its coupling.
  translate_yukawa(5, "b", translation);
  translate_yukawa(4, "c", translation);
}

}  // namespace mcdelta::mg5
