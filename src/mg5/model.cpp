// The model and the parameter card. Defaults are those of the models sm and loop_sm of
// MG5_aMC 3.5.7.
#include <fmt/core.h>

#include <array>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"
#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

Entry chosen_model(const std::vector<Statement>& commands) {
  Entry entry{"model", "sm", std::string(kDefaultPlace)};
  for (const Statement& command : commands) {
    const std::string text = lower_case(command.text);
    const auto words = split(text);
    if (words.size() < 2 || words[0] != "import") continue;
    const bool named = words[1].starts_with("model") && words.size() > 2;
    const std::string_view path = words[named ? 2 : 1];
    entry = {"model", std::string(path.substr(path.rfind('/') + 1)), command.place};
  }
  return entry;
}

// A restriction's name lists what it changes, as in loop_sm-ckm_no_b_mass.
void assume_restriction(std::string restriction, const Entry& model, Translation& translation) {
  const auto assume = [&](std::string_view part, std::string_view defaults) {
    const std::size_t start = restriction.find(part);
    if (start == std::string::npos) return;
    restriction.erase(start, part.size());
    translation.assume(defaults);
  };
  assume("no_b_mass", "mass 5=0");
  assume("no_tau_mass", "mass 15=0");
  assume("no_masses", "mass 5=0, mass 15=0");
  assume("zeromass", "mass 5=0, mass 15=0");
  assume("c_mass", "mass 4=1.55");
  assume("lepton_masses", "mass 11=0.000511, mass 13=0.10566");
  assume("no_widths", "decay 6=0, decay 23=0, decay 24=0, decay 25=0");
  assume("ckm",
         "wolfenstein 1=0.2253, wolfenstein 2=0.808, wolfenstein 3=0.132, wolfenstein 4=0.341");
  assume("default", "");
  if (restriction.find_first_not_of("-_") != std::string::npos) {
    translation.drop(model, "this restriction is unknown, so the model's default one is taken.");
  }
}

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

// A boson in the final state has no width, here or there.
void translate_width(int pdg, const std::string& key, const Processes& processes,
                     Translation& translation) {
  const std::optional<Entry> width = translation.take(fmt::format("decay {}", pdg));
  if (!width) return;
  if (width->number().value_or(0) > 0) return translation.carry(*width, key, *width->number());
  if (processes.count({pdg}) > 0) return translation.pass_over(*width);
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

}  // namespace

int translate_model(const std::vector<Statement>& commands, Translation& translation) {
  const Entry model = chosen_model(commands);
  const std::size_t dash = std::min(model.value.find('-'), model.value.size());
  const std::string name = model.value.substr(0, dash);
  if (model.value == "hc_nlo_x0_ufo-heft") {
    translation.assume("mass 5=0");
    translation.drop(model, "x0 becomes the Standard Model's h, with the vertex of the heavy top.");
  } else if (name == "sm" || name == "loop_sm" || name == "heft") {
    assume_restriction(model.value.substr(dash), model, translation);
  } else {
    throw InputError(model.place,
                     fmt::format("mcdelta has no model {}. It takes sm, loop_sm, heft and "
                                 "HC_NLO_X0_UFO-heft; see docs/from-mg5.md.",
                                 one_line(model.value)));
  }
  const bool heavy_top = name != "sm" && name != "loop_sm";
  translation.carry(model, "model.name", heavy_top ? "\"heft\"" : "\"sm\"");
  translation.assume(
      "mass 5=4.7, mass 6=173, mass 15=1.777, decay 6=1.4915, decay 25=0.006382, yukawa 6=173");

  const std::optional<Entry> bottom = translation.take_number("mass 5");
  const int light_flavours = bottom && bottom->number() == 0 ? 5 : 4;
  translation.carry(model, "model.light_flavours", light_flavours);
  if (bottom && light_flavours == 4) {
    translation.carry(*bottom, "model.mass_b", *bottom->number());
    translation.assume("yukawa 5=4.7");
  }
  return light_flavours;
}

void translate_parameters(const Processes& processes, Translation& translation) {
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
  const auto mass = [&](const std::string& key) {
    const auto found = translation.keys().find(key);
    return found == translation.keys().end() ? 0.0 : parse_number<double>(found->second).value();
  };
  check_yukawa(5, mass("model.mass_b"), processes, translation);
  check_yukawa(6, mass("model.mass_t"), processes, translation);
}

}  // namespace mcdelta::mg5
