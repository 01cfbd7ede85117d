// The settings of the matching, in the notation of arXiv:2002.12716.
#pragma once

#include <array>
#include <optional>

namespace mcdelta::matching {

enum class Scheme { delta, mcatnlo, fixed_order, born, macnlops };

// (n_xi, n_y, n_phi) of eq. (fold).
using Folding = std::array<int, 3>;

struct Settings {
  Scheme scheme = Scheme::delta;
  std::optional<Folding> folding;  // "auto" if unset
  double kappa = 1.0;
  double f1 = 0.1;
  double f2 = 1.0;
  int incoming_sign = 1;  // varsigma of an incoming parton in eq. (Rkpdef): 1 or -1
  // Caps each dipole's reference scale by a scale of the whole event, as MG5_aMC does.
  bool cap_dipole_scales = false;
  // If not, the schemes with Delta start all dipoles at the one scale of plain MC@NLO.
  bool dipole_scales = true;
};

}  // namespace mcdelta::matching
