// Finite triangles and boxes, as projective integrals over x_i > 0:
//   C0 = -Integral 1 / (F Sum x_i),   D0 = Integral 1 / F^2.
// Along a null vector n, F has the constant slope M = gradient(n) . x, so both integrands are total
// derivatives, and Gauss's theorem leaves the faces x_k = 0 with weights n_k:
//   1 / F^2 = -d/dn 1 / (M F),   1 / (L F) = -d/dn log[F L(n) / (L M)] / (F L(n) - L M)
// for any linear L. Each of F, L, M and L(n) carries -i0.
#pragma once

#include <array>

#include "integrals/line.hpp"
#include "integrals/simplex.hpp"

namespace mcdelta::integrals {

// What the second identity needs on one edge of a triangle.
template <class R>
struct Edge {
  Quadratic<R> f;
  Linear<R> l;
  Linear<R> m;
  R l_of_n;

  Quadratic<R> denominator() const {
    return {l_of_n * f.c2 - l.c1 * m.c1, l_of_n * f.c1 - (l.c1 * m.c0 + l.c0 * m.c1),
            l_of_n * f.c0 - l.c0 * m.c0};
  }

  // Whether the denominator at x gains +i0 when every coefficient gains -i0 times its size. Where
  // the logarithm vanishes either side would do, but this one keeps a root on the side of a nearby
  // root of F, L or M, where the dilogarithm of their ratio is smooth.
  bool denominator_is_above(const R& x) const {
    return l.magnitude(x) * m(x) + l(x) * m.magnitude(x) >
           l_of_n * f.magnitude(x) + abs(l_of_n) * f(x);
  }

  Roots<R> poles(const Quadratic<R>& q) const {
    Roots<R> r = roots(q);
    for (Root<R>* pole : {&r.first, &r.second}) {
      if (pole->on_path() && denominator_is_above(-pole->value.real())) *pole = pole->conjugate();
    }
    if (l_of_n != 0.0) return r;
    // L(n) = delta -> +0 moves a pole off an end of the edge.
    if (q.c0 == 0.0) r.first.log = real_root<R>(f.c0 / q.c1, q.c1 < 0.0).log;
    if (q.c2 == 0.0) r.second.log = real_root<R>(q.c1 / f.c2, q.c1 > 0.0).log;
    return r;
  }

  // An L that vanishes on the whole edge is taken to be delta there, and log(delta) is dropped.
  Complex<R> integral(const Complex<R>& log_l_of_n) const {
    LogSum<R> logs(log_l_of_n);
    logs.add(1, f);
    logs.add(-1, m);
    if (!l.vanishes()) logs.add(-1, l);
    const Quadratic<R> q = denominator();
    return logs.over(q, poles(q));
  }
};

// Integral 1 / (L F) with L = l . x, given a null vector n of F.
template <class R>
Complex<R> triangle_integral(const Simplex<R, 3>& f, const std::array<R, 3>& l,
                             const std::array<R, 3>& n) {
  const std::array<R, 3> m = f.gradient(n);
  const R l_of_n = l[0] * n[0] + l[2] * n[2] + l[1] * n[1];
  const Complex<R> log_l_of_n = l_of_n == 0.0 ? Complex<R>() : log_below(l_of_n);
  Complex<R> sum;
  for (int k = 0; k < 3; ++k) {
    if (n[k] == 0.0) continue;
    const int i = (k + 1) % 3;
    const int j = (k + 2) % 3;
    sum += n[k] * Edge<R>{f.edge(i, j), {l[i], l[j]}, {m[i], m[j]}, l_of_n}.integral(log_l_of_n);
  }
  return sum;
}

template <class R>
Complex<R> triangle_integral(const Simplex<R, 3>& f, const std::array<R, 3>& l) {
  const auto n = f.null_vector();
  const bool l_vanishes_on_an_edge = (l[0] == 0.0) + (l[1] == 0.0) + (l[2] == 0.0) > 1;
  return n && !l_vanishes_on_an_edge ? triangle_integral(f, l, *n) : not_finite<R>();
}

// p^2 C0(0, 0, p^2) with three equal masses, in terms of tau = p^2 / (4 m^2).
template <class R>
Complex<R> quark_loop_function(const R& tau) {
  using std::acosh;
  using std::asin;
  using std::asinh;
  if (tau <= 0.0) return 2.0 * square(asinh(sqrt(abs(tau))));
  if (tau <= 1.0) return -2.0 * square(asin(sqrt(tau)));
  return R(2.0) * square(Complex<R>(acosh(sqrt(tau)), -0.5 * pi<R>()));
}

// Three equal masses and a lightlike leg opposite propagator k, as in every closed quark loop with
// a gluon. Unlike the general formula, this keeps its digits when the quark is very heavy.
template <class R>
Complex<R> quark_loop_triangle(const Simplex<R, 3>& f, int k) {
  const R& a = f.p2(k, (k + 1) % 3);
  const R& b = f.p2(k, (k + 2) % 3);
  if (a == b) {
    const Quadratic<R> h = f.edge(k, (k + 1) % 3);
    return LogSum<R>(R(-0.5)).over(h, roots(h));
  }
  const R scale = 0.25 / f.m2(k);
  return (quark_loop_function<R>(a * scale) - quark_loop_function<R>(b * scale)) * (1.0 / (a - b));
}

template <class R>
Complex<R> finite_triangle(const Simplex<R, 3>& f) {
  if (f.m2(0) == f.m2(1) && f.m2(1) == f.m2(2)) {
    for (int k = 0; k < 3; ++k) {
      if (f.p2((k + 1) % 3, (k + 2) % 3) == 0.0) return quark_loop_triangle(f, k);
    }
  }
  return -triangle_integral(f, {R(1.0), R(1.0), R(1.0)});
}

template <class R>
Complex<R> finite_box(const Simplex<R, 4>& f) {
  const auto n = f.null_vector();
  if (!n) return not_finite<R>();
  const std::array<R, 4> m = f.gradient(*n);
  Complex<R> sum;
  for (int k = 0; k < 4; ++k) {
    if ((*n)[k] == 0.0) continue;
    const std::array<int, 3> face{(k + 1) % 4, (k + 2) % 4, (k + 3) % 4};
    sum += (*n)[k] *
           triangle_integral(f.template select<3>(face), {m[face[0]], m[face[1]], m[face[2]]});
  }
  return sum;
}

}  // namespace mcdelta::integrals
