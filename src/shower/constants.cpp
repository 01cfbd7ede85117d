#include "shower/constants.hpp"

#include "core/real.hpp"

namespace mcdelta::shower {

double alpha_s(double t) {
  constexpr double kMassZ = 91.188;
  const double scale2 = max(t, square(kCutoff));
  // 12 pi / alpha_s grows by 33 - 2 n_f for each unit of log t.
  double inverse = 12 * kPi / kAlphaSAtZ + 23 * log(scale2 / square(kMassZ));
  for (const int quark : {model::kBottom, model::kCharm}) {
    const double threshold = square(quark_mass(quark));
    if (scale2 < threshold) inverse += 2 * log(scale2 / threshold);
  }
  return 12 * kPi / inverse;
}

}  // namespace mcdelta::shower
