// The inputs of the model, in GeV. The defaults are those of arXiv:2002.12716, section 5.
#pragma once

#include <array>
#include <optional>

namespace mcdelta::model {

// With `msbar`, those given for b and c are MS-bar masses, which run to the renormalisation scale.
enum class YukawaScheme { on_shell, msbar };

struct Parameters {
  bool heavy_top_vertex = false;  // the ggH vertices of "heft"
  int light_flavours = 5;
  double mass_t = 173.0;
  double mass_b = 4.7;   // used with fewer than five light flavours
  double mass_c = 1.55;  // used with three
  double mass_tau = 0;
  double mass_e = 0, mass_mu = 0;  // for decays only; they bring no Yukawa coupling
  double mass_h = 125.0;
  double mass_z = 91.188;
  double width_w = 2.0476;
  double width_z = 2.441404;
  double width_h = 0.004088;  // at 125 GeV, from arXiv:1610.07922
  double fermi_constant = 1.16639e-5;
  double inverse_alpha = 132.507;
  std::optional<double> mass_w;  // if set, it replaces inverse_alpha as an input
  // The masses in the couplings to the Higgs boson; the particle's own mass if unset.
  std::optional<double> yukawa_t{}, yukawa_b{}, yukawa_c{}, yukawa_tau{};
  YukawaScheme yukawa_scheme = YukawaScheme::on_shell;
  // The scales at which MS-bar masses are given; each mass itself if unset.
  std::optional<double> yukawa_b_scale{}, yukawa_c_scale{};
  // Of coloured resonances in the real emission. If unset, for a process with a final top and W.
  std::optional<bool> diagram_removal{};
  // Real; rows u, c, t and columns d, s, b.
  std::array<std::array<double, 3>, 3> ckm = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

}  // namespace mcdelta::model
