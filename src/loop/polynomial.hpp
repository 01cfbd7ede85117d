// Operations on polynomials in the loop momentum l (monomials.hpp).
#pragma once

#include <array>

#include "loop/algebra.hpp"
#include "loop/monomials.hpp"

namespace mcdelta::loop {

template <class T>
using Polynomial = std::array<Complex<T>, monomials(kMostRank)>;

// Replaces P(l) by P(l - offset), with Horner's scheme in each component.
template <class T>
void shift(Complex<T>* polynomial, int rank, const Four<T>& offset) {
  for (int mu = 0; mu < 4; ++mu) {
    for (int pass = 1; pass <= rank; ++pass) {
      for (int m = monomials(rank) - 1; m >= monomials(pass - 1); --m) {
        const Monomial& monomial = kMonomials[m];
        if (monomial.power[mu] >= pass) polynomial[monomial.over[mu]] -= offset[mu] * polynomial[m];
      }
    }
  }
}

// Adds factor P(l), or factor P(-l), to the sum.
template <class T>
void accumulate(Complex<T>* sum, const Complex<T>* polynomial, int rank, double factor,
                bool reversed) {
  for (int degree = 0; degree <= rank; ++degree) {
    const T scale(reversed && degree % 2 == 1 ? -factor : factor);
    for (int m = monomials(degree - 1); m < monomials(degree); ++m) sum[m] += scale * polynomial[m];
  }
}

// The coefficient of monomial m in half the d'Alembertian of P. For m = 0 it is P with l^mu l^nu
// replaced by the metric.
template <class T>
Complex<T> metric_trace(const Complex<T>* polynomial, int m) {
  Complex<T> sum = Complex<T>::zero();
  for (int mu = 0; mu < 4; ++mu) {
    const int power = kMonomials[m].power[mu];
    const int raised = kMonomials[kMonomials[m].times[mu]].times[mu];
    sum += T(0.5 * kMetric[mu] * (power + 1) * (power + 2)) * polynomial[raised];
  }
  return sum;
}

// The terms of degree four, with l l l l replaced by the three products of two metrics.
template <class T>
Complex<T> double_trace(const Complex<T>* polynomial) {
  Complex<T> sum = Complex<T>::zero();
  for (int mu = 0; mu < 4; ++mu) {
    sum += T(0.5 * kMetric[mu]) * metric_trace(polynomial, kMonomials[1 + mu].times[mu]);
  }
  return sum;
}

// The mean of P on the line from 0 to twice `middle`, up to rank two.
template <class T>
Complex<T> average_on_line(const Complex<T>* polynomial, int rank, const Four<T>& middle) {
  Complex<T> sum = polynomial[0];
  for (int mu = 0; mu < 4 && rank >= 1; ++mu) {
    Complex<T> factor = polynomial[1 + mu];
    for (int nu = mu; nu < 4 && rank >= 2; ++nu) {
      factor += T(4.0 * middle[nu] / 3.0) * polynomial[kMonomials[1 + mu].times[nu]];
    }
    sum += middle[mu] * factor;
  }
  return sum;
}

}  // namespace mcdelta::loop
