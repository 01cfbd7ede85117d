// Wave functions and denominators, in forms that lose no digits for any direction of a leg, nor
// when two legs are collinear.
#include <array>

#include "tree/algebra_lanes.hpp"
#include "tree/interpreter_lanes.hpp"

namespace mcdelta::tree::inline MCDELTA_LANES {
namespace {

RealVector light_cone(const FourVector<Pack>& p) { return {p.e + p.z, p.e - p.z, p.x, p.y}; }

RealVector scaled(double factor, const RealVector& p) {
  return {factor * p.plus, factor * p.minus, factor * p.x, factor * p.y};
}

// A massless momentum, with the one division that all its wave functions share.
struct LightRay {
  explicit LightRay(const FourVector<Pack>& momentum)
      : p(momentum), larger(p.e + abs(p.z)), inverse(1.0 / (p.e * larger)) {}

  const FourVector<Pack>& p;
  Pack larger;  // of the two light-cone components
  Pack inverse;
};

Spinor right_spinor(const LightRay& ray) {
  const Mask forward = ray.p.z >= 0.0;
  const Pack root = sqrt(ray.larger);
  const Pack inverse_root = root * (ray.p.e * ray.inverse);
  const Pack x = ray.p.x * inverse_root;
  const Pack y = ray.p.y * inverse_root;
  return {{select(forward, root, x), only_if(!forward, -y)},
          {select(forward, x, root), only_if(forward, y)}};
}

// The x and y axes, turned by the smallest rotation that takes the nearer beam to p.
void write_transverse_polarisations(const LightRay& ray, Pack* first, Pack* second) {
  const auto& [p, larger, inverse] = ray;
  const Pack along_z = select(p.z >= 0.0, -larger, larger) * inverse;
  const Pack mixed = -p.x * p.y * inverse;
  write(RealVector{along_z * p.x, -along_z * p.x, 1.0 - p.x * p.x * inverse, mixed}, first);
  write(RealVector{along_z * p.y, -along_z * p.y, mixed, 1.0 - p.y * p.y * inverse}, second);
}

// Returns the momentum, with its smaller light-cone component free of cancellation.
RealVector write_massless(const ExternalLeg& leg, const LightRay& ray, const Spinor& right,
                          Pack* workspace) {
  Pack* const first = workspace + leg.wave_function(0);
  Pack* const second = workspace + leg.wave_function(1);
  if (leg.spin == Spin::fermion) {
    write(Spinor{-conj(right.down), conj(right.up)}, first);
    write(right, second);
  } else {
    write_transverse_polarisations(ray, first, second);
  }
  return {norm(right.up), norm(right.down), ray.p.x, ray.p.y};
}

// Spin up and down along z in the rest frame: (pslash + m) on a spinor at rest. `sign` is -1 for an
// outgoing leg, whose momentum counts as -p.
void write_dirac_spinors(const ExternalLeg& leg, const FourVector<Pack>& p, double sign,
                         Pack* workspace) {
  const Pack zero(0.0);
  const Pack scale = 1.0 / sqrt(2.0 * (p.e + leg.mass));
  const Complex plus{scale * (p.e + p.z + leg.mass), zero};
  const Complex minus{scale * (p.e - p.z + leg.mass), zero};
  const Complex across{scale * p.x, scale * p.y};
  const Pack s(sign);
  write(Spinor{minus, -across}, workspace + leg.wave_function(0));
  write(Spinor{s * plus, s * across}, workspace + leg.wave_function(1));
  write(Spinor{-conj(across), plus}, workspace + leg.wave_function(2));
  write(Spinor{s * conj(across), s * minus}, workspace + leg.wave_function(3));
}

// The three axes of the rest frame, boosted.
void write_massive_polarisations(const ExternalLeg& leg, const FourVector<Pack>& p,
                                 Pack* workspace) {
  const Pack inverse = 1.0 / (leg.mass * (p.e + leg.mass));
  const FourVector<Pack> boost{Pack(1 / leg.mass), inverse * p.x, inverse * p.y, inverse * p.z};
  std::array<FourVector<Pack>, 3> axes = {p.x * boost, p.y * boost, p.z * boost};
  axes[0].x += 1.0;
  axes[1].y += 1.0;
  axes[2].z += 1.0;
  for (int i = 0; i < 3; ++i) write(light_cone(axes[i]), workspace + leg.wave_function(i));
}

void write_denominator(const Denominator& denominator, Pack* workspace) {
  Pack real(denominator.offset);
  for (int i = 0; i < denominator.count; ++i) real += workspace[denominator.invariants[i]];
  if (denominator.mass_width == 0) {
    workspace[denominator.result] = 1.0 / real;
    return;
  }
  const Complex conjugate{real, Pack(-denominator.mass_width)};
  write(1.0 / norm(conjugate) * conjugate, workspace + denominator.result);
}

}  // namespace

[[gnu::flatten]] void fill_inputs(const Program& program, const Momenta<Pack>& momenta,
                                  Pack* workspace) {
  workspace[Program::kOne] = Pack(1.0);
  const auto incoming_sign = [&](int leg) { return leg < program.incoming ? 1.0 : -1.0; };
  std::array<Spinor, kMostLegs> spinors;
  const int legs = static_cast<int>(program.legs.size());
  for (int i = 0; i < legs; ++i) {
    const ExternalLeg& leg = program.legs[i];
    RealVector momentum = light_cone(momenta[i]);
    if (leg.mass == 0 && leg.spin != Spin::scalar) {
      const LightRay ray(momenta[i]);
      spinors[i] = right_spinor(ray);
      momentum = write_massless(leg, ray, spinors[i], workspace);
    } else if (leg.spin == Spin::fermion) {
      write_dirac_spinors(leg, momenta[i], incoming_sign(i), workspace);
    } else if (leg.spin == Spin::vector) {
      write_massive_polarisations(leg, momenta[i], workspace);
    }
    write(scaled(incoming_sign(i), momentum), workspace + leg.momentum);
  }
  for (const auto& [i, j, result] : program.invariants) {
    const ExternalLeg& a = program.legs[i];
    const ExternalLeg& b = program.legs[j];
    if (a.mass == 0 && b.mass == 0 && a.spin != Spin::scalar && b.spin != Spin::scalar) {
      workspace[result] = incoming_sign(i) * incoming_sign(j) * norm(wedge(spinors[i], spinors[j]));
    } else {
      workspace[result] = twice_dot(read<RealVector>(workspace + a.momentum),
                                    read<RealVector>(workspace + b.momentum));
    }
  }
  for (const Denominator& d : program.denominators) write_denominator(d, workspace);
}

}  // namespace mcdelta::tree::inline MCDELTA_LANES
