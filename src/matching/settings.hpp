// The settings of the matching, in the notation of arXiv:2002.12716.
#pragma once

#include <array>
#include <optional>

#include "matching/schemes.hpp"
#include "shower/constants.hpp"

namespace mcdelta::matching {

// (n_xi, n_y, n_phi) of eq. (fold).
using Folding = std::array<int, 3>;

// The reference scale of a dipole is its mass, as in eq. (Rkpdef), or at most the Born's H_T / 2.
enum class DipoleReference { half_ht, mass };

// What limits the stopping scales at which an H event's shower starts: the larger of the dipole's
// starting scale and the emission's k_T, or that starting scale alone.
enum class HEventLimit { emission, starting_scale };

struct Settings {
  bool has_dipole_scales() const { return scheme.has_delta && dipole_scales.value_or(true); }

  Scheme scheme = DeltaScheme::kScheme;
  std::optional<Folding> folding;  // "auto" if unset
  double kappa = 1.0;
  double f1 = 0.1;
  double f2 = 1.0;
  int incoming_sign = 1;  // varsigma of an incoming parton in eq. (Rkpdef): 1 or -1
  // Caps each dipole's reference scale by a scale of the whole event, as MG5_aMC does.
  bool cap_dipole_scales = false;
  // If not, the schemes with Delta start all dipoles at the one scale of plain MC@NLO.
  // "auto" if unset: true, unless run/automatic_keys.hpp makes it false.
  std::optional<bool> dipole_scales;
  DipoleReference dipole_reference = DipoleReference::half_ht;
  HEventLimit h_event_limit = HEventLimit::emission;
  double shower_alpha_s = shower::kAlphaSAtZ;
  bool positive = false;  // negative events cancel against their nearest neighbours
};

}  // namespace mcdelta::matching
