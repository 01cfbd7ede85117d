#include "shower/emission_rate.hpp"

#include "core/real.hpp"
#include "model/particles.hpp"
#include "shower/constants.hpp"

namespace mcdelta::shower {
namespace {

using model::kCA;
using model::kCF;
using model::kTR;

// The least 1 - z, from t <= dipole_mass2 (1 - z)^2 / z.
double initial_margin(double t, double dipole_mass2) {
  return 2 / (1 + sqrt(1 + 4 * dipole_mass2 / t));
}

// The least z (1 - z), or 1/4 if nothing can be emitted. With S the dipole's squared mass, the
// radiator's squared mass Q^2 = m^2 + t / (z (1 - z)) must stay below S, and its daughters need a
// real transverse momentum: Q^2 S < z (1 - z) (S + Q^2)^2.
double least_sharing(double t, double dipole_mass2, double mass2) {
  const double room = dipole_mass2 - mass2;
  if (4 * t >= room) return 0.25;
  const double sum = dipole_mass2 + mass2;
  const double half_linear = 0.5 * mass2 * dipole_mass2 - sum * t;
  const double root = sqrt(square(half_linear) + square(sum) * t * (dipole_mass2 - t));
  return min(max((half_linear + root) / square(sum), t / room), 0.25);
}

// The integral of [z^2 + (1 - z)^2] beta over z (1 - z) > sharing. With u = 2 z - 1 and
// r = m^2 / t, the quarks' velocity is beta^2 = 1 - r (1 - u^2).
double quark_pair_integral(double sharing, double r) {
  const double u_most = sqrt(1 - 4 * sharing);
  const double offset = 1 - r;
  const double u_least = offset < 0 ? sqrt(-offset / r) : 0.0;
  if (u_least >= u_most) return 0.0;
  // The closed form cancels for a light quark, where the expansion in r is exact enough.
  constexpr double kLight = 1e-4;
  if (r < kLight) {
    return 0.5 * u_most * (1 + square(u_most) / 3 - 0.5 * r * (1 - std::pow(u_most, 4) / 5));
  }
  const double beta = safe_sqrt(offset + r * square(u_most));
  const double angle =
      offset == 0 ? 0.0 : log((sqrt(r) * u_most + beta) / sqrt(abs(offset))) / sqrt(r);
  const double of_one = 0.5 * (u_most * beta + offset * angle);
  const double of_u2 = (u_most * beta * beta * beta - offset * of_one) / (4 * r);
  return 0.5 * (of_one + of_u2);
}

// The z at which z (1 - z) = sharing.
double final_margin(double sharing) { return 2 * sharing / (1 + sqrt(1 - 4 * sharing)); }

}  // namespace

double initial_quark_rate(double t, double dipole_mass2) {
  const double margin = initial_margin(t, dipole_mass2);
  const double z = 1 - margin;
  return kCF * (-2 * log(margin) - 1.5 * z * z);
}

double initial_gluon_rate(double t, double dipole_mass2, int light_flavours) {
  const double margin = initial_margin(t, dipole_mass2);
  const double z = 1 - margin;
  const double gluons = -log(margin) - z * z * (1 - z / 3 + z * z / 4);
  const double quarks = z * z * (0.5 - 2 * z / 3 + z * z / 2);
  return 2 * (kCA * gluons + kTR * light_flavours * quarks);
}

double final_quark_rate(double t, double dipole_mass2, double quark_mass2) {
  const double margin = final_margin(least_sharing(t, dipole_mass2, quark_mass2));
  return kCF * (2 * log((1 - margin) / margin) - 1.5 * (1 - 2 * margin));
}

double final_gluon_rate(double t, double dipole_mass2, int light_flavours) {
  const double sharing = least_sharing(t, dipole_mass2, 0.0);
  const double margin = final_margin(sharing);
  double rate = kCA * (2 * log((1 - margin) / margin) - (1 - 2 * margin) * (11 - 2 * sharing) / 6);
  for (int quark = 1; quark <= light_flavours; ++quark) {
    rate += kTR * quark_pair_integral(sharing, square(quark_mass(quark)) / t);
  }
  return rate;
}

}  // namespace mcdelta::shower
