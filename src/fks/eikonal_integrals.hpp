// The eikonal factor k.l / (k.q l.q), integrated over a gluon q up to xi_cut in 4 - 2 eps
// dimensions, in units of alpha_s / 2 pi (4 pi)^eps / Gamma(1 - eps). arXiv:0908.4272, appendix A.
//
// Momenta are in the partonic rest frame, and `scale_log` is log(xi_cut^2 s / mu_R^2).
#pragma once

#include "core/four_vector.hpp"
#include "core/real.hpp"
#include "fks/dilogarithm.hpp"

namespace mcdelta::fks {

template <class T>
struct Poles {
  T finite = T(0.0), single_pole = T(0.0), double_pole = T(0.0);

  void add(const T& factor, const Poles& other) {
    finite += factor * other.finite;
    single_pole += factor * other.single_pole;
    double_pole += factor * other.double_pole;
  }
};

template <class T>
Poles<T> massless_eikonal(const FourVector<T>& k, const FourVector<T>& l, const T& scale_log) {
  const T x = min(dot(k, l) / (2.0 * k.e * l.e), T(1.0));
  const T log_all = scale_log + log(x);
  return {0.5 * square(log_all) + dilogarithm(1.0 - x) - kPi * kPi / 6, -log_all, T(1.0)};
}

// l is the massive one.
template <class T>
Poles<T> mixed_eikonal(const FourVector<T>& k, const FourVector<T>& l, double mass,
                       const T& scale_log) {
  const T plus = (l.e + sqrt(dot3(l, l))) / mass;  // exp of l's rapidity
  const T ratio = dot(k, l) / (mass * k.e);
  const T finite = 0.25 * square(scale_log) + scale_log * log(ratio) - kPi * kPi / 12 -
                   square(log(plus)) + 0.5 * square(log(ratio * plus)) +
                   dilogarithm(1.0 - ratio * plus) - dilogarithm(1.0 - plus / ratio);
  return {finite, -0.5 * scale_log - log(ratio), T(0.5)};
}

template <class T>
Poles<T> self_eikonal(const FourVector<T>& k, double mass, const T& scale_log) {
  const T p = sqrt(dot3(k, k));
  return {scale_log - 2.0 * k.e / p * log((k.e + p) / mass), T(-1.0), T(0.0)};
}

template <class T>
Poles<T> massive_eikonal(const FourVector<T>& k, const FourVector<T>& l, double mass_k,
                         double mass_l, const T& scale_log) {
  const T kl = dot(k, l);
  const T v = sqrt(1.0 - square(mass_k * mass_l / kl));
  const T alpha = (1.0 + v) * kl / square(mass_k);
  const T lambda_nu = 0.5 * (square(alpha * mass_k) - square(mass_l));
  const T inverse_nu = (alpha * k.e - l.e) / lambda_nu;
  const auto j = [&](const FourVector<T>& p, double mass, const T& factor) {
    const T plus = p.e + sqrt(dot3(p, p));
    const T minus = square(mass) / plus;
    return square(log(minus / plus)) + 4.0 * dilogarithm(1.0 - factor * plus * inverse_nu) +
           4.0 * dilogarithm(1.0 - factor * minus * inverse_nu);
  };
  const T average = log((1.0 + v) * kl / (mass_k * mass_l)) / v;
  return {average * scale_log +
              0.25 * alpha * kl / lambda_nu * (j(k, mass_k, alpha) - j(l, mass_l, T(1.0))),
          -average, T(0.0)};
}

}  // namespace mcdelta::fks
