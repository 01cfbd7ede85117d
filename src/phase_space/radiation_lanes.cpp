#include "phase_space/radiation_lanes.hpp"

#include "core/precondition.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {
namespace {

using Vector = FourVector<Pack>;

double direction_of(int beam) { return beam == 0 ? 1.0 : -1.0; }

// The Lorentz transformation that keeps the direction of the beam that does not radiate: the
// light-cone component along the other beam is scaled, and then sheared by (shift_x, shift_y).
struct InitialRecoil {
  double direction;
  Pack scale, shift_x, shift_y;

  Vector operator()(const Vector& q) const {
    const Pack plus = (q.e + direction * q.z) * scale;
    const Pack minus = (q.e - direction * q.z) / scale + 2.0 * (q.x * shift_x + q.y * shift_y) +
                       plus * (shift_x * shift_x + shift_y * shift_y);
    return {0.5 * (plus + minus), q.x + plus * shift_x, q.y + plus * shift_y,
            0.5 * direction * (plus - minus)};
  }

  InitialRecoil inverse() const {
    return {direction, 1.0 / scale, -scale * shift_x, -scale * shift_y};
  }
};

InitialRecoil initial_recoil(int beam, const Vector& emitted, const Pack& real_root_s,
                             const Pack& born_root_s) {
  const double direction = direction_of(beam);
  const Pack plus = real_root_s - (emitted.e + direction * emitted.z);
  return {direction, plus / born_root_s, -emitted.x / plus, -emitted.y / plus};
}

// A boost along `axis` that multiplies E - p.axis by `scale`.
Vector boost_against(const Vector& q, const Vector& axis, const Pack& scale) {
  const Pack along = dot3(q, axis);
  const Pack minus = (q.e - along) * scale;
  const Pack plus = (q.e + along) / scale;
  Vector boosted = q + (0.5 * (plus - minus) - along) * axis;
  boosted.e = 0.5 * (plus + minus);
  return boosted;
}

Vector unit(const Vector& q) {
  const Pack inverse = 1.0 / sqrt(dot3(q, q));
  return {Pack(0.0), q.x * inverse, q.y * inverse, q.z * inverse};
}

Emission merge_initial(const Point& real, int emitted, int beam, Point& born) {
  const Vector& k = real.p[emitted];
  const Pack root_s = 2.0 * real.p[0].e;
  const Pack xi = 2.0 * k.e / root_s;
  const Pack along = direction_of(beam) * k.z;
  const Pack minus = select(along > Pack(0.0), pt2(k) / (k.e + along), k.e - along);
  born.set_incoming(real.s * (1.0 - xi));
  born.x[beam] *= 1.0 - xi;
  const InitialRecoil undo = initial_recoil(beam, k, root_s, 2.0 * born.p[0].e).inverse();
  for (int leg = 2; leg < born.legs; ++leg) born.p[leg] = undo(born.p[leg]);
  return {xi, minus / k.e, root_s * minus, unit({Pack(0.0), k.x, k.y, Pack(0.0)})};
}

Emission merge_final(const Point& real, int emitted, int sister, double mass, Point& born) {
  const Vector& k = real.p[emitted];
  const Vector pair = k + real.p[sister];
  const Pack root_s = 2.0 * real.p[0].e;
  const Pack w = 2.0 * dot(k, real.p[sister]);
  const Pack energy = pair.e - 0.5 * w / root_s;
  const Pack momentum = safe_sqrt(energy * energy - mass * mass);
  const Vector axis = unit(pair);
  const Pack scale = (root_s - energy + momentum) / (root_s - pair.e + dot3(pair, axis));
  for (int leg = 2; leg < born.legs; ++leg) born.p[leg] = boost_against(born.p[leg], axis, scale);
  Vector& mother = born.p[sister < emitted ? sister : sister - 1];
  mother = momentum * axis;
  mother.e = energy;
  return {2.0 * k.e / root_s, (0.5 * w / k.e - mass * mass / (energy + momentum)) / momentum, w,
          unit(k - dot3(k, axis) * axis)};
}

}  // namespace

Emitter::Emitter(const Point& born, int leg, double mass)
    : born_(born),
      leg_(leg),
      mass2_(mass * mass),
      root_s_(2.0 * born.p[0].e),
      momentum_(sqrt(dot3(born.p[leg], born.p[leg]))),
      axis_(unit(born.p[leg])) {
  MCDELTA_EXPECT(leg >= 0 && leg < born.legs && born.legs < kMostLegs);
  const Pack zero(0.0);
  first_ = leg < 2 ? Vector{zero, Pack(1.0), zero, zero} : unit({zero, -axis_.y, axis_.x, zero});
  second_ = {zero, -axis_.z * first_.y, axis_.z * first_.x,
             axis_.x * first_.y - axis_.y * first_.x};
}

// E - p y, without a cancellation.
Pack Emitter::light_cone_energy(const Pack& one_minus_y) const {
  return mass2_ / (born_.p[leg_].e + momentum_) + momentum_ * one_minus_y;
}

Pack Emitter::largest_xi(const Pack& one_minus_y) const {
  if (leg_ < 2) return 1.0 - born_.x[leg_];
  const Pack u = light_cone_energy(one_minus_y);
  if (mass2_ == 0) return momentum_ * (2.0 - one_minus_y) / (root_s_ - u);
  return square(momentum_) * one_minus_y * (2.0 - one_minus_y) / (u * (root_s_ - u));
}

Vector Emitter::transverse(const Pack& phi) const {
  const auto [sine, cosine] = xsimd::sincos(phi);
  return cosine * first_ + sine * second_;
}

Vector Emitter::soft_direction(const Pack& one_minus_y, const Vector& transverse) const {
  Vector n = (1.0 - one_minus_y) * axis_ + sqrt(one_minus_y * (2.0 - one_minus_y)) * transverse;
  n.e = Pack(1.0);
  return n;
}

Emission Emitter::radiate(const Pack& xi, const Pack& one_minus_y, const Vector& transverse,
                          Point& real) const {
  Emission emission{xi, one_minus_y, Pack(0.0), transverse};
  real.legs = born_.legs + 1;
  real.x = born_.x;
  if (leg_ < 2) {
    radiate_initial(emission, real);
  } else {
    radiate_final(emission, real);
  }
  return emission;
}

void Emitter::radiate_initial(Emission& emission, Point& real) const {
  const Pack inverse_z = 1.0 / (1.0 - emission.xi);
  real.set_incoming(born_.s * inverse_z);
  real.x[leg_] *= inverse_z;
  const Vector k =
      (emission.xi * real.p[0].e) * soft_direction(emission.one_minus_y, emission.transverse);
  const InitialRecoil recoil = initial_recoil(leg_, k, 2.0 * real.p[0].e, root_s_);
  for (int leg = 2; leg < born_.legs; ++leg) real.p[leg] = recoil(born_.p[leg]);
  real.p[born_.legs] = k;
  emission.virtuality = 0.5 * real.s * emission.xi * emission.one_minus_y;
}

void Emitter::radiate_final(Emission& emission, Point& real) const {
  const Pack& one_minus_y = emission.one_minus_y;
  const Pack& born_energy = born_.p[leg_].e;
  const Pack energy = 0.5 * root_s_ * emission.xi;
  const Pack u = light_cone_energy(one_minus_y);
  const Pack w = 2.0 * energy * u;
  const Pack pair_energy = born_energy + 0.5 * w / root_s_;
  // The pair's momentum, split along and across the emitted parton.
  const Pack along = pair_energy - u;
  const Pack across =
      safe_sqrt(square(momentum_) * one_minus_y * (2.0 - one_minus_y) - w * (1.0 - u / root_s_));
  const Pack pair_momentum = sqrt(along * along + across * across);

  Vector k = (energy / pair_momentum) * (along * axis_ + across * emission.transverse);
  Vector sister = pair_momentum * axis_ - k;
  k.e = energy;
  sister.e = pair_energy - energy;

  const Pack scale = (root_s_ - pair_energy + pair_momentum) / (root_s_ - born_energy + momentum_);
  real.s = born_.s;
  for (int leg = 0; leg < born_.legs; ++leg) {
    real.p[leg] = leg < 2 ? born_.p[leg] : boost_against(born_.p[leg], axis_, scale);
  }
  real.p[leg_] = sister;
  real.p[born_.legs] = k;
  emission.virtuality = w;
}

Emission merge(const Point& real, int emitted, int sister, double sister_mass, Point& born) {
  MCDELTA_EXPECT(emitted >= 2 && sister != emitted && std::max(emitted, sister) < real.legs);
  born.legs = real.legs - 1;
  born.x = real.x;
  born.s = real.s;
  for (int leg = 0; leg < born.legs; ++leg) born.p[leg] = real.p[leg < emitted ? leg : leg + 1];
  return sister < 2 ? merge_initial(real, emitted, sister, born)
                    : merge_final(real, emitted, sister, sister_mass, born);
}

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
