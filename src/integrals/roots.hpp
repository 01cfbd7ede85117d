// Real polynomials of first and second degree on the half line x > 0, and their roots.
#pragma once

#include "integrals/dilogarithm.hpp"

namespace mcdelta::integrals {

template <class R>
struct Linear {
  R c1, c0;

  R operator()(const R& x) const { return c1 * x + c0; }
  R magnitude(const R& x) const { return abs(c1) * x + abs(c0); }
  bool vanishes() const { return c1 == 0.0 && c0 == 0.0; }
};

template <class R>
struct Quadratic {
  R c2, c1, c0;

  R operator()(const R& x) const { return (c2 * x + c1) * x + c0; }
  R magnitude(const R& x) const { return (abs(c2) * x + abs(c1)) * x + abs(c0); }
  bool vanishes() const { return c2 == 0.0 && c1 == 0.0 && c0 == 0.0; }
  R discriminant() const { return c1 * c1 - 4.0 * c2 * c0; }
};

// The u of a factor x + u. Its phase lies in [-pi, pi], so that log(x + u) is continuous in x > 0.
// A root of size delta or 1 / delta, with delta -> 0, keeps the logarithm of its coefficient: the
// powers of log(delta) cancel in every finite result.
template <class R>
struct Root {
  enum class Kind { real, complex, vanishing, infinite };

  Kind kind = Kind::vanishing;
  Complex<R> value{};
  Complex<R> log{};

  bool on_path() const { return kind == Kind::real && value.real() < 0.0; }
  Root conjugate() const { return {kind, std::conj(value), std::conj(log)}; }
};

// u + i0 if `above`, else u - i0.
template <class R>
Root<R> real_root(const R& u, bool above) {
  if (u == 0.0) return {};
  const Complex<R> log_u = log_below(u);
  return {Root<R>::Kind::real, u, above ? std::conj(log_u) : log_u};
}

// Of p - i0.
template <class R>
Root<R> root(const Linear<R>& p) {
  if (p.c1 == 0.0) return {Root<R>::Kind::infinite};
  return real_root<R>(p.c0 / p.c1, p.c1 < 0.0);
}

// p = c2 (x + first) (x + second), and 1 / p = [1 / (x + first) - 1 / (x + second)] / slope.
template <class R>
struct Roots {
  Root<R> first;
  Root<R> second;
  Complex<R> slope;
};

// Of p - i0.
template <class R>
Roots<R> roots(const Quadratic<R>& p) {
  const R discriminant = p.discriminant();
  if (discriminant < 0.0) {
    const R width = sqrt(-discriminant);
    const Complex<R> u = Complex<R>(p.c1, -width) * (0.5 / p.c2);
    const Root<R> first{Root<R>::Kind::complex, u, principal_log(u)};
    return {first, first.conjugate(), {0.0, width}};
  }
  const bool falling = p.c1 < 0.0;
  const R slope = falling ? -sqrt(discriminant) : sqrt(discriminant);
  const R sum = 0.5 * (p.c1 + slope);
  const Root<R> infinite{Root<R>::Kind::infinite};
  if (sum == 0.0) {
    const Root<R> both = p.c2 == 0.0 ? infinite : Root<R>{};
    return {both, both, slope};
  }
  return {real_root<R>(p.c0 / sum, falling),
          p.c2 == 0.0 ? infinite : real_root<R>(sum / p.c2, !falling), slope};
}

}  // namespace mcdelta::integrals
