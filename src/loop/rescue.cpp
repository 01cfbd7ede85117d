#include "loop/rescue.hpp"

#include <qd/dd_real.h>

#include <cmath>

#include "core/precondition.hpp"

// The kernels find it by the type of its arguments, which is in the global namespace.
static dd_real select(bool condition, const dd_real& yes, const dd_real& no) {
  return condition ? yes : no;
}

#include "loop/engine.hpp"

namespace mcdelta::loop {
namespace {

constexpr double kDoubleDoubleRounding = 1e-30;

Complex<dd_real> converted(const std::complex<dd_real>& z) { return {z.real(), z.imag()}; }

}  // namespace

struct Rescue::Workspace {
  Engine<dd_real> engine;
};

Rescue::Rescue() : workspace_(std::make_unique<Workspace>()) {}
Rescue::~Rescue() = default;

RescuedPoint Rescue::evaluate(const Plan& plan, const Momenta<double>& momenta, double mu2) {
  MCDELTA_EXPECT(!plan.form_factor);
  Momenta<dd_real> precise;
  for (int leg = 0; leg < plan.legs; ++leg) {
    precise[leg] = {momenta[leg].e, momenta[leg].x, momenta[leg].y, momenta[leg].z};
  }
  const Kinematics<dd_real>& kinematics = workspace_->engine.set_point(plan, precise);
  const auto integral = [&](const Topology& topology) -> Expansion<Complex<dd_real>> {
    const integrals::Laurent<dd_real> value = scalar_integral(
        topology, [&](LegSet set) { return kinematics.invariant(set); }, dd_real(mu2));
    return {converted(value.finite), converted(value.single_pole), converted(value.double_pole)};
  };
  const auto [value, error] =
      workspace_->engine.evaluate(plan, dd_real(std::log(mu2)), integral, kDoubleDoubleRounding);
  return {to_double(value[0]), to_double(value[1]), to_double(value[2]), to_double(error)};
}

}  // namespace mcdelta::loop
