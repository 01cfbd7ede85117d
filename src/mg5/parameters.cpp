// The parameter card. Defaults are those of the models sm and loop_sm of MG5_aMC 3.5.7.
#include <fmt/core.h>

#include <array>
#include <cmath>

#include "core/text.hpp"
#include "mg5/steps.hpp"
#include "model/parameters.hpp"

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
  // With one W in a diagram, only the moduli enter.
  const bool one_w_at_most = processes.count({24}) < 2 && processes.count({6}) == 0 &&
                             processes.jets() + processes.massive_bottoms() < 2;
  if (eta != 0 && !one_w_at_most) {
    translation.drop(*entries[3], "model.ckm is real: it has the moduli of V_ub and V_td.");
  }
}

// Whether a W or a Z could be an inner line of a diagram.
bool may_exchange_boson(const Processes& processes) {
  return std::ranges::any_of(processes.lines, [&](const process::Line& line) {
    const Processes one{{line}, processes.light_flavours};
    if (line.legs.size() == 3) return false;
    return (line.qed && line.qed->power > 0) || line.qcd || one.count({6}) == 1 ||
           one.count({11, 12, 13, 14, 15, 16, 23, 24, 25}) > 0;
  });
}

// A boson in the final state has no width, here or there.
void translate_width(int pdg, const std::string& key, const Processes& processes,
                     Translation& translation) {
  const std::optional<Entry> width = translation.take(fmt::format("decay {}", pdg));
  if (!width) return;
  if (width->number().value_or(0) > 0) return translation.carry(*width, key, *width->number());
  const bool is_always_final = std::ranges::all_of(processes.lines, [&](const process::Line& line) {
    return Processes{.lines = {line}}.count({pdg}) > 0;
  });
  if (is_always_final || !may_exchange_boson(processes)) {
    return translation.pass_over(*width);
  }
  translation.drop(*width, fmt::format("{} must be a positive number, and has its default.", key));
}

void check_yukawa(int pdg, double mass, const Processes& processes, Translation& translation) {
  const std::optional<Entry> yukawa = translation.take_number(fmt::format("yukawa {}", pdg));
  if (!yukawa) return;
  const bool matters =
      processes.count({25}) > 0 && std::abs(*yukawa->number() - mass) > 1e-6 * mass;
  if (!matters) return translation.pass_over(*yukawa);
  translation.drop(*yukawa, fmt::format("Yukawa couplings follow the pole mass, {:g} GeV.", mass));
}

// The restriction of the model, and not this entry, decides whether the b quark has a mass.
void translate_bottom_mass(const ChosenModel& model, const Processes& processes,
                           Translation& translation) {
  if (model.has_massless_bottom) return;
  translation.assume("mass 5=4.7, yukawa 5=4.7");
  const std::optional<Entry> mass = translation.take_number("mass 5");
  if (processes.light_flavours == 5) {
    if (!mass || mass->number() == 0) return;
    translation.drop(*mass,
                     "a b quark from the beams is massless, so the card has five light flavours.");
  } else if (mass && mass->number() == 0) {
    translation.drop(*mass,
                     "the model's restriction keeps the b quark out of p and j, so the card has "
                     "four light flavours and a massive b. For five, import loop_sm-no_b_mass.");
  } else if (mass) {
    translation.carry(*mass, "model.mass_b", *mass->number());
  }
}

// The model heft multiplies the ggH vertex by the first terms of the top loop's expansion.
void list_top_mass_series(const Entry& model, double mass_ratio, const Processes& processes,
                          Translation& translation) {
  const bool may_have_higgs =
      processes.count({25}) > 0 || processes.count({23, 24}) > 1 || processes.count({5, 6, 15}) > 1;
  if (!may_have_higgs) return;
  const double x = mass_ratio * mass_ratio;
  const double factor = 1 + 7 * x / 120 + x * x / 168 + 13 * x * x * x / 16800;
  translation.drop(model,
                   fmt::format("its ggH coupling has terms in m_H^2/m_t^2, and mcdelta's has "
                               "an infinite top mass. Multiply a cross section with that "
                               "vertex by {:.4g}, which is {:.1f}% more.",
                               factor * factor, 100 * (factor * factor - 1)));
}

}  // namespace

void translate_parameters(const ChosenModel& model, const Processes& processes,
                          Translation& translation) {
  translation.carry(model.entry, "model.light_flavours", processes.light_flavours);
  // At NLO, MG5_aMC goes over to loop_sm, whose restriction of that name changes only the widths.
  if (model.entry.value == "sm-no_widths" && !processes.next_to_leading_order) {
    translation.assume("mass 25=120, yukawa 5=4.2, yukawa 6=164.5");
  }
  translation.assume("mass 6=173, mass 15=1.777, decay 6=1.4915, decay 25=0.006382, yukawa 6=173");
  translate_bottom_mass(model, processes, translation);
  for (const auto& [name, key] : {std::pair{"mass 6", "model.mass_t"},
                                  {"mass 23", "model.mass_z"},
                                  {"mass 25", "model.mass_h"},
                                  {"sminputs 1", "model.inverse_alpha"},
                                  {"sminputs 2", "model.fermi_constant"}}) {
    translation.carry_number(name, key);
  }
  translate_width(23, "model.width_z", processes, translation);
  translate_width(24, "model.width_w", processes, translation);
  translate_mixing(processes, translation);
  const auto mass = [&](const std::string& key, double otherwise) {
    const auto found = translation.keys().find(key);
    if (found == translation.keys().end()) return otherwise;
    return parse_number<double>(found->second).value();
  };
  const model::Parameters defaults;
  const double top = mass("model.mass_t", defaults.mass_t);
  check_yukawa(5, mass("model.mass_b", 0), processes, translation);
  check_yukawa(6, top, processes, translation);
  if (model.top_mass_series) {
    list_top_mass_series(*model.top_mass_series, mass("model.mass_h", defaults.mass_h) / top,
                         processes, translation);
  }
}

}  // namespace mcdelta::mg5
