// The infrared-divergent triangles and boxes, at mu = 1. Numbers such as "box 3" are those of Ellis
// and Zanderighi, arXiv:0712.1851.
//
// A collinear integral has massless propagators 0 and 1 with a lightlike leg between them. A soft
// one has no such pair, but a massless propagator 0 between two legs on their mass shells.
#pragma once

#include "integrals/finite.hpp"
#include "integrals/scalar_integrals.hpp"

namespace mcdelta::integrals {

template <class R>
Laurent<R> scaled(const Laurent<R>& a, const R& factor) {
  return {a.finite * factor, a.single_pole * factor, a.double_pole * factor};
}

// Adds weight * exp(eps * logarithm) / eps^2.
template <class R>
void add_double_pole(Laurent<R>& sum, double weight, const Complex<R>& logarithm) {
  sum.double_pole += R(weight);
  sum.single_pole += R(weight) * logarithm;
  sum.finite += R(weight) * half_square(logarithm);
}

// Triangles 1 to 5 have F = x_2 (a x_0 + b x_1 + m^2 x_2), and are [P(a) - P(b)] / (b - a).
// This is P.
template <class R>
Laurent<R> collinear_primitive(const R& a, const R& m2) {
  Laurent<R> p;
  if (m2 == 0.0) {
    if (a != 0.0) add_double_pole(p, 1, -log_below(a));
    return p;
  }
  const Logged<R> mass(m2);
  if (a == 0.0) {
    add_double_pole(p, -0.5, -mass.log);
    p.finite -= 0.5 * zeta2<R>();
    return p;
  }
  const Logged<R> off_shell(a);
  const Complex<R> log_ratio = off_shell.log - mass.log;
  p.single_pole = -log_ratio;
  p.finite = log_ratio * off_shell.log + dilog_of_ratio(off_shell, mass);
  return p;
}

// -dP / da, the triangle at a = b.
template <class R>
Laurent<R> collinear_derivative(const R& a, const R& m2) {
  if (a == 0.0 && m2 == 0.0) return {};
  if (a == 0.0) return scaled<R>({R(1.0) + R(0.5) * log_below(m2), R(-0.5)}, 1.0 / m2);
  const Complex<R> log_a = log_below(a);
  Complex<R> mass_term;
  if (m2 != 0.0) mass_term = a == m2 ? R(1.0) : (log_a - log_below(m2)) * (m2 / (a - m2));
  return scaled<R>({mass_term - log_a, R(1.0)}, 1.0 / a);
}

template <class R>
Laurent<R> collinear_triangle(const Simplex<R, 3>& f) {
  const R a = f.y(0, 2);
  const R b = f.y(1, 2);
  if (a == b) return collinear_derivative(a, f.m2(2));
  const Laurent<R> p = collinear_primitive(a, f.m2(2));
  const Laurent<R> q = collinear_primitive(b, f.m2(2));
  return scaled<R>(
      {p.finite - q.finite, p.single_pole - q.single_pole, p.double_pole - q.double_pole},
      1.0 / (f.p2(0, 2) - f.p2(1, 2)));
}

// Triangle 6: F = H(x) does not depend on x_0, which leaves
//   Integral dx [1 / (2 eps) + log(1 + x) - log(H) / 2] / H.
template <class R>
Laurent<R> soft_triangle(const Simplex<R, 3>& f) {
  const Quadratic<R> h = f.edge(1, 2);
  const Roots<R> r = roots(h);
  LogSum<R> logs;
  logs.add(1, Linear<R>{1.0, 1.0});
  logs.add(-0.5, h, r);
  return {logs.over(h, r), LogSum<R>(R(0.5)).over(h, r)};
}

// Boxes 1 to 3: no masses, and two opposite legs lightlike.
template <class R>
Laurent<R> box_with_opposite_lightlike_legs(const Simplex<R, 4>& f) {
  const Logged<R> s(f.y(0, 2));
  const Logged<R> t(f.y(1, 3));
  const R legs = f.y(1, 2) * f.y(0, 3);
  Laurent<R> sum;
  add_double_pole(sum, 2, -s.log);
  add_double_pole(sum, 2, -t.log);
  sum.finite -= square(s.log - t.log);
  Complex<R> log_ratio = -s.log - t.log;
  for (const R& y : {f.y(1, 2), f.y(0, 3)}) {
    if (y == 0.0) {
      sum.finite -= 4.0 * zeta2<R>();
      continue;
    }
    const Logged<R> leg(y);
    add_double_pole(sum, -2, -leg.log);
    sum.finite -= R(2.0) * (dilog_of_ratio(leg, s) + dilog_of_ratio(leg, t));
    log_ratio += leg.log;
  }
  const R st = s.value * t.value;
  sum.finite += R(2.0) * (legs == 0.0 ? zeta2<R>() : dilog_of_ratio<R>(legs, st, log_ratio));
  return scaled<R>(sum, 1.0 / (st - legs));
}

// In collinear_box, the end x -> 0 when A = a x vanishes there: the integral from 0 to a small cut
// of the leading power, exact in eps, without the logarithms of the cut. It depends on the first
// term of H that is not zero.
template <class R>
void add_soft_end(Laurent<R>& sum, const Logged<R>& a, const Quadratic<R>& h) {
  if (h.c0 != 0.0) {
    add_double_pole(sum, 0.5, log_below(h.c0) - R(2.0) * a.log);
    sum.finite += 1.5 * zeta2<R>();
  } else if (h.c1 != 0.0) {
    const Logged<R> slope(h.c1);
    add_double_pole(sum, 1, slope.log - R(2.0) * a.log);
    sum.finite += zeta2<R>() + R(2.0) * dilog_of_ratio(a, slope);
  } else {
    add_double_pole(sum, -0.5, -log_below(h.c2));
    add_double_pole(sum, 2, -a.log);
    sum.finite -= 0.5 * zeta2<R>();
  }
}

// Boxes 4 to 13: F = x_0 A(x) + x_1 B(x) + H(x) with x = x_2 / x_3. The integrals over x_0 and x_1
// leave, with w = A / B and the constant W = A' B - A B',
//   W D0 = Integral dlog(w) [-1 / eps + 2 log B - log H] + [log^2 w + 2 Li2(1 - w)] at the ends.
template <class R>
Laurent<R> collinear_box(const Simplex<R, 4>& f) {
  const Quadratic<R> h = f.edge(2, 3);
  if (h.vanishes()) return box_with_opposite_lightlike_legs(f);
  const Linear<R> a{f.y(0, 2), f.y(0, 3)};
  const Linear<R> b{f.y(1, 2), f.y(1, 3)};
  const Logged<R> s(a.c1);
  const Logged<R> t(b.c0);
  const Root<R> root_a = root(a);
  const Root<R> root_b = root(b);
  LogSum<R> logs;
  logs.add(2, b, root_b);
  logs.add(-1, h);
  const auto primitive = [](const Logged<R>& numerator, const Logged<R>& denominator) {
    return square(numerator.log - denominator.log) +
           R(2.0) * dilog_of_ratio(numerator, denominator);
  };

  Laurent<R> sum{logs.over(root_a), root_a.log - root_b.log};
  if (a.c0 != 0.0) {
    sum.finite -= primitive(Logged<R>(a.c0), t);
  } else {
    // over() puts the pole at -delta; a cut at +delta gives pi^2 / 6 less for each power of x in H.
    const int power = (h.c0 == 0.0) + (h.c0 == 0.0 && h.c1 == 0.0);
    sum.finite -= square(s.log - t.log) + (2.0 + power) * zeta2<R>();
    add_soft_end(sum, s, h);
  }
  if (b.c1 != 0.0) {
    sum.finite += primitive(s, Logged<R>(b.c1)) - logs.over(root_b);
  } else {
    sum.finite -= 2.0 * zeta2<R>();
    add_soft_end<R>(sum, t, {h.c0, h.c1, h.c2});
  }
  return scaled<R>(sum, 1.0 / (a.c1 * b.c0 - a.c0 * b.c1));
}

// Boxes 14 to 16: F = t x_0 x_2 + G(x_1, x_2, x_3), and G = H(x) at x_2 = 0. The integral over x_0
// leaves, with the logarithm of a cut on x_2 dropped,
//   t D0 = Integral dx [-1 / (2 eps) + log t - log(H) / 2] / H + Integral 1 / (x_2 G).
template <class R>
Laurent<R> soft_box(const Simplex<R, 4>& f) {
  const Logged<R> t(f.y(0, 2));
  const Quadratic<R> h = f.edge(3, 1);
  const Roots<R> r = roots(h);
  const Complex<R> over_h = LogSum<R>(R(1.0)).over(h, r);
  const Linear<R> m{f.y(3, 2), f.y(1, 2)};
  // In box 14, propagator 2 is soft as well.
  if (f.m2(2) == 0.0 && m.vanishes()) return scaled<R>({over_h * t.log, -over_h}, 1.0 / t.value);

  Laurent<R> sum{{}, R(-0.5) * over_h};
  LogSum<R> logs(t.log);
  if (f.m2(2) == 0.0) {
    logs.add(0.5, h, r);
    logs.add(-1, m);
  } else {
    logs.add(-0.5, h, r);
    const Simplex<R, 3> g = f.template select<3>({1, 2, 3});
    const auto n = g.null_vector(1);
    sum.finite = n ? triangle_integral(g, {R(0.0), R(1.0), R(0.0)}, *n) : not_finite<R>();
  }
  sum.finite += logs.over(h, r);
  return scaled<R>(sum, 1.0 / t.value);
}

}  // namespace mcdelta::integrals
