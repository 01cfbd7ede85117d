// The parameter card. Defaults are those of the models sm and loop_sm of MG5_aMC 3.5.7.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

// The model's matrix is Wolfenstein's, to the third power of lambda. Ours is real.
void translate_mixing(const Processes& processes, Translation& translation) {
  std::array<double, 4> inputs{};
  std::array<std::optional<Entry>, 4> entries;
  for (int i = 0; i < 4; ++i) {
    entries[i] = translation.take_number(fmt::format("wolfenstein {}", i + 1));
    if (entries[i]) inputs[i] = *entries[i]->number();
  }
  const auto [lambda, a, rho, eta] = inputs;
  if (lambda == 0) return;
  const double diagonal = 1 - lambda * lambda / 2;
  const double cb = a * lambda * lambda;
  translation.carry(*entries[0], "model.ckm",
                    fmt::format("[[{0:.8g}, {1:.8g}, {3:.8g}], [{5:.8g}, {0:.8g}, {2:.8g}], "
                                "[{4:.8g}, {6:.8g}, 1]]",
                                diagonal, lambda, cb, cb * lambda * std::hypot(rho, eta),
                                cb * lambda * std::hypot(1 - rho, eta), -lambda, -cb));
  // Without a sum over an inner quark, only the moduli enter.
  if (eta != 0 && processes.may_have_two_w_vertices()) {
    translation.drop(*entries[3], "model.ckm is real: it has the moduli of V_ub and V_td.");
  }
}

// A boson in the final state has no width, here or there.
void translate_width(int pdg, const std::string& key, const Processes& processes,
                     Translation& translation) {
  const std::optional<Entry> width = translation.take(fmt::format("decay {}", pdg));
  if (!width) return;
  if (width->number().value_or(0) > 0) return translation.carry(*width, key, *width->number());
  if (processes.always_has(pdg) || !processes.may_exchange_boson()) {
    return translation.pass_over(*width);
  }
  translation.drop(*width, fmt::format("{} must be a positive number, and has its default.", key));
}

// MadSTR (arXiv:1907.04898) treats the resonances of a real emission. Its first way is ours.
void translate_resonances(const Processes& processes, Translation& translation) {
  if (!processes.next_to_leading_order) return;
  const std::optional<Entry> way = translation.take_number("istr");
  if (way && way->number() != 0) {
    translation.carry(*way, "model.diagram_removal", "true");
    if (way->number() == 1) return;
    return translation.drop(*way,
                            "the card has diagram removal without the interference, as for "
                            "istr = 1.");
  }
  const auto has_top_and_w = [](const process::Line& line) {
    const Processes one{.lines = {line}};
    return one.count({6}) == 1 && one.count({24, 12, 14, 16}) > 0 && one.has_incoming(5) &&
           line.filter.is_empty();
  };
  if (std::ranges::none_of(processes.lines, has_top_and_w)) return;
  translation.drop(way.value_or(Entry{"istr", "0", std::string(kDefaultPlace)}),
                   "MG5_aMC keeps the real diagrams with a second top quark, and the card removes "
                   "them, as for istr = 1.");
}

}  // namespace

void translate_parameters(const ChosenModel& model, const Processes& processes,
                          Translation& translation) {
  translation.carry(model.entry, "model.light_flavours", processes.light_flavours);
  // At NLO, MG5_aMC goes over to loop_sm, whose restriction of that name changes only the widths.
  if (model.entry.value == "sm-no_widths" && !processes.next_to_leading_order) {
    translation.assume("mass 25=120, yukawa 5=4.2, yukawa 6=164.5");
  }
  translation.assume("mass 6=173, mass 15=1.777, decay 6=1.4915, yukawa 6=173");
  translation.assume(model.has_higgs_couplings ? "decay 25=0.00407" : "decay 25=0.006382339");
  for (const auto& [name, key] : {std::pair{"mass 6", "model.mass_t"},
                                  {"mass 23", "model.mass_z"},
                                  {"mass 25", "model.mass_h"},
                                  {"sminputs 1", "model.inverse_alpha"},
                                  {"sminputs 2", "model.fermi_constant"}}) {
    translation.carry_number(name, key);
  }
  translate_width(23, "model.width_z", processes, translation);
  translate_width(24, "model.width_w", processes, translation);
  if (processes.may_have_higgs() && !processes.always_has(25)) {
    translate_width(25, "model.width_h", processes, translation);
  }
  translate_mixing(processes, translation);
  translate_resonances(processes, translation);
  translate_fermions(model, processes, translation);
  check_higgs_couplings(model, processes, translation);
}

}  // namespace mcdelta::mg5
