// The inputs of the model, in GeV. The defaults are those of arXiv:2002.12716, section 5.
#pragma once

#include <array>
#include <optional>

namespace mcdelta::model {

struct Parameters {
  bool heavy_top_vertex = false;  // the ggH vertices of "heft"
  int light_flavours = 5;
  double mass_t = 173.0;
  double mass_b = 4.7;  // used with four light flavours only
  double mass_h = 125.0;
  double mass_z = 91.188;
  double width_w = 2.0476;
  double width_z = 2.441404;
  double fermi_constant = 1.16639e-5;
  double inverse_alpha = 132.507;
  std::optional<double> mass_w;  // if set, it replaces inverse_alpha as an input
  // Real; rows u, c, t and columns d, s, b.
  std::array<std::array<double, 3>, 3> ckm = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

}  // namespace mcdelta::model
