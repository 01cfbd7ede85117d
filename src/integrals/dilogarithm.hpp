// Logarithms and dilogarithms for the scalar integrals, in double and dd_real.
//
// A number travels with its logarithm, whose imaginary part says on which side of the negative axis
// it lies. That replaces the i0 and the eta functions of the literature.
#pragma once

#include <qd/dd_real.h>

#include <array>
#include <complex>
#include <limits>
#include <type_traits>

#include "core/real.hpp"

namespace mcdelta::integrals {

template <class R>
using Complex = std::complex<R>;

// A constant as the sum of two doubles.
struct Digits {
  double high;
  double low;

  template <class R>
  R as() const {
    if constexpr (std::is_same_v<R, double>) {
      return high;
    } else {
      return R(high, low);
    }
  }
};

template <class R>
R pi() {
  return Digits{kPi, 1.2246467991473532e-16}.as<R>();
}

// pi^2 / 6
template <class R>
R zeta2() {
  return Digits{1.6449340668482264, 3.040672350398476e-17}.as<R>();
}

template <class R>
Complex<R> not_finite() {
  const R nan(std::numeric_limits<double>::quiet_NaN());
  return {nan, nan};
}

// QD reports a logarithm of zero on the standard error stream.
template <class R>
R log_abs(const R& x) {
  return abs(x) > 0.0 ? log(abs(x)) : R(-std::numeric_limits<double>::infinity());
}

// log(x - i0)
template <class R>
Complex<R> log_below(const R& x) {
  return {log_abs(x), x < 0.0 ? -pi<R>() : R(0.0)};
}

template <class R>
R norm(const Complex<R>& z) {
  return square(z.real()) + square(z.imag());
}

template <class R>
Complex<R> inverse(const Complex<R>& z) {
  return std::conj(z) * (1.0 / integrals::norm(z));
}

template <class R>
Complex<R> principal_log(const Complex<R>& z) {
  const R size2 = integrals::norm(z);
  if (!(size2 > 0.0)) return not_finite<R>();
  return {0.5 * log(size2), atan2(z.imag(), z.real())};
}

template <class R>
Complex<R> half_square(const Complex<R>& z) {
  return {0.5 * (square(z.real()) - square(z.imag())), z.real() * z.imag()};
}

// B_2n / (2n + 1)! for n = 1, 2, ..., with the Bernoulli numbers B.
inline constexpr std::array<Digits, 21> kBernoulliTerms{{
    {0.027777777777777776, 1.5419764230904951e-18},
    {-0.0002777777777777778, -2.4093381610788987e-22},
    {4.72411186696901e-06, 4.443241612959066e-23},
    {-9.185773074661964e-08, 5.312318260098344e-24},
    {1.8978869988971e-09, -1.4735776048997944e-25},
    {-4.0647616451442256e-11, 7.676496313461845e-28},
    {8.921691020456452e-13, 2.5040882884938538e-29},
    {-1.9939295860721074e-14, -1.2528126853960229e-30},
    {4.518980029619918e-16, -5.9060162430969285e-33},
    {-1.0356517612181247e-17, 1.628987536685813e-34},
    {2.395218621026187e-19, -2.3678845648953903e-35},
    {-5.581785874325009e-21, -3.538383091281489e-37},
    {1.3091507554183213e-22, 3.5327246741717546e-39},
    {-3.0874198024267403e-24, -7.538723230122527e-42},
    {7.315975652702203e-26, 4.948176085990111e-42},
    {-1.740845657234001e-27, 1.3548827817504965e-43},
    {4.1576356446139e-29, -1.6037902044123133e-45},
    {-9.962148488284622e-31, -4.1881323763611145e-47},
    {2.3940344248961652e-32, 8.156850623272498e-49},
    {-5.76834735536739e-34, -3.884454087479587e-50},
    {1.393179479647008e-35, -5.540931044931126e-52},
}};

// Li2(1 - exp(-w)) for real |w| <= log 2 or complex |w| <= pi / 3. The terms fall as
// (w / 2 pi)^2n ('t Hooft and Veltman's series).
template <class R, class Number>
Number bernoulli_series(const Number& w) {
  constexpr int kTermsForDouble = std::is_same_v<Number, R> ? 8 : 10;
  constexpr int kTerms = std::is_same_v<R, double> ? kTermsForDouble : 2 * kTermsForDouble + 1;
  const Number w2 = w * w;
  Number sum(kBernoulliTerms[kTerms - 1].as<R>());
#pragma GCC unroll 10
  for (int n = kTerms - 2; n >= 0; --n) sum = sum * w2 + kBernoulliTerms[n].as<R>();
  return w + w2 * (w * sum - R(0.25));
}

template <class R>
Complex<R> dilog_in_unit_disc(const R& z, const Complex<R>& log_z) {
  if (z > 0.5) {
    const R principal = bernoulli_series<R>(R(-log_z.real()));
    if (abs(log_z.imag()) < 1.0) return principal;
    return {principal, -log_z.imag() * log_abs<R>(1.0 - z)};
  }
  const R log_rest = log_abs<R>(1.0 - z);
  return zeta2<R>() - bernoulli_series<R>(R(-log_rest)) - log_z * log_rest;
}

template <class R>
Complex<R> dilog_in_unit_disc(const Complex<R>& z, const Complex<R>& log_z) {
  if (z.real() > 0.5) {
    if (abs(log_z.imag()) < kPi) return bernoulli_series<R>(-log_z);
    const Complex<R> turn(0.0, (log_z.imag() > 0.0 ? 2.0 : -2.0) * pi<R>());
    return bernoulli_series<R>(turn - log_z) - turn * principal_log(R(1.0) - z);
  }
  const Complex<R> log_rest = principal_log(R(1.0) - z);
  return zeta2<R>() - bernoulli_series<R>(-log_rest) - log_z * log_rest;
}

// Li2(1 - z) with z = a / b, continued as a function of log z to |Im log z| <= 2 pi.
template <class R>
Complex<R> dilog_of_ratio(const R& a, const R& b, const Complex<R>& log_z) {
  if (abs(a) <= abs(b)) return dilog_in_unit_disc<R>(R(a / b), log_z);
  return -dilog_in_unit_disc<R>(R(b / a), -log_z) - half_square(log_z);
}

template <class R>
Complex<R> dilog_of_ratio(const Complex<R>& a, const Complex<R>& b, const Complex<R>& log_z) {
  if (log_z.real() <= 0.0) return dilog_in_unit_disc<R>(a * inverse(b), log_z);
  return -dilog_in_unit_disc<R>(b * inverse(a), -log_z) - half_square(log_z);
}

// A real number x - i0 with its logarithm.
template <class R>
struct Logged {
  explicit Logged(const R& x) : value(x), log(log_below(x)) {}

  R value;
  Complex<R> log;
};

// Li2(1 - a / b)
template <class R>
Complex<R> dilog_of_ratio(const Logged<R>& a, const Logged<R>& b) {
  return dilog_of_ratio<R>(a.value, b.value, a.log - b.log);
}

}  // namespace mcdelta::integrals
