#include "decay/photon_vertices.hpp"

#include <complex>

#include "core/real.hpp"

namespace mcdelta::decay {
namespace {

using Loop = std::complex<double>;

// The functions I_1 and I_2 of hep-ph/0503172, section 2.3, for a particle of this mass in the
// loop. A heavy one gives 1/6 and 1/2.
struct LoopFunctions {
  Loop i1, i2;
};

LoopFunctions loop_functions(double mass, double higgs_mass, double vector_mass) {
  // Both are smooth where the two outer masses meet, but these forms are not.
  constexpr double kLeastGap = 1e-3;
  if (abs(vector_mass / higgs_mass - 1) < kLeastGap) vector_mass = (1 - kLeastGap) * higgs_mass;
  const double h = square(higgs_mass / (2 * mass));
  const double v = square(vector_mass / (2 * mass));
  const auto angle = [](double x) { return std::asin(std::sqrt(Loop(x, 0.0))); };
  const auto g = [&](double x) {
    return x == 0 ? Loop(1) : std::cos(angle(x)) / sqrt(x) * angle(x);
  };
  const Loop f_difference = square(angle(h)) - square(angle(v));
  const double gap = v - h;
  return {(0.5 * gap + 0.5 * f_difference + v * (g(h) - g(v))) / square(gap),
          -0.5 * f_difference / gap};
}

// Couplings are real. Below the threshold of W pairs so are the loops.
double as_real(Loop loop) { return std::copysign(std::abs(loop), loop.real()); }

}  // namespace

std::vector<model::Vertex> photon_vertices(const model::Model& model) {
  const double sin2 = model.sin2_weak();
  const double higgs_mass = model.mass(model::kHiggs);
  const double top_charge = model::charge3(model::kTop) / 3.0;
  // The couplings of the second vector to the top and to the W are in units of e.
  const auto vertex = [&](int vector, double to_top, double to_w, double tan2) {
    const auto top = loop_functions(model.mass(model::kTop), higgs_mass, model.mass(vector));
    const auto w = loop_functions(model.mass(model::kW), higgs_mass, model.mass(vector));
    const double x = 0.5 * square(higgs_mass / model.mass(model::kW));
    const Loop sum = -4 * model::kCA * top_charge * to_top * (top.i1 - top.i2) -
                     to_w * (4 * (3 - tan2) * w.i2 + ((1 + x) * tan2 - (5 + x)) * w.i1);
    const double coupling = -model.alpha() * as_real(sum) / (2 * kPi * model.vacuum_value());
    return model::Vertex{
        model::Structure::field_tensor, {model::kPhoton, vector, model::kHiggs}, coupling, 0, 0, 3};
  };
  const double sin_cos = sqrt(sin2 * (1 - sin2));
  return {vertex(model::kPhoton, top_charge, 1, -1),
          vertex(model::kZ, (0.25 - top_charge * sin2) / sin_cos, (1 - sin2) / sin_cos,
                 sin2 / (1 - sin2))};
}

}  // namespace mcdelta::decay
