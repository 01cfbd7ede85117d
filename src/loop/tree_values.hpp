// The values of the tree currents for all spin states, and of the Born summed against each colour.
// Loops are divided by the Born, so the wave functions of one leg need only have equal norms.
#pragma once

#include <bit>
#include <vector>

#include "loop/algebra.hpp"
#include "loop/kinematics.hpp"
#include "loop/plan.hpp"

namespace mcdelta::loop {

// 0 is left-handed, 1 right-handed.
template <class T>
Wave<T> massless_spinor(const FourVector<T>& p, int number) {
  const auto forward = p.z >= T(0.0);
  const T large = p.e + abs(p.z);
  const Complex<T> a{select(forward, large, p.x), select(forward, T(0.0), T(-p.y))};
  const Complex<T> b{select(forward, p.x, large), select(forward, p.y, T(0.0))};
  const Complex<T> zero = Complex<T>::zero();
  if (number == 1) return {{zero, zero, a, b}};
  return {{-b.conjugate(), a.conjugate(), zero, zero}};
}

// `momentum` counts as incoming, and `sign` is that of its energy.
template <class T>
Wave<T> massive_spinor(const Four<T>& momentum, double mass, double sign, int number) {
  Wave<T> at_rest = zero_wave<T>();
  at_rest[number].re = T(1.0);
  at_rest[number + 2].re = T(sign);
  return real_slash(momentum)(at_rest) + T(mass) * at_rest;
}

// Real vectors: 0 and 1 are transverse, 2 is longitudinal.
template <class T>
Four<T> polarisation(const FourVector<T>& p, double mass, int number) {
  const T length = sqrt(dot3(p, p));
  const auto moves = length > T(0.0);
  const T inverse = 1.0 / select(moves, length, T(1.0));
  const T x = p.x * inverse;
  const T y = p.y * inverse;
  const T z = select(moves, T(p.z * inverse), T(1.0));
  if (number == 2) return T(1.0 / T(mass)) * Four<T>{{length, p.e * x, p.e * y, p.e * z}};
  const T sign = select(z >= T(0.0), T(1.0), T(-1.0));
  const T a = -1.0 / (1.0 + abs(z));
  if (number == 0) return {{T(0.0), 1.0 + a * x * x, a * x * y, -sign * x}};
  return {{T(0.0), a * x * y, 1.0 + a * y * y, -sign * y}};
}

template <class T>
class TreeValues {
 public:
  void evaluate(const Plan& plan, const Kinematics<T>& kinematics) {
    plan_ = &plan;
    kinematics_ = &kinematics;
    if (std::ssize(values_) < plan.current_values) values_.resize(plan.current_values);
    for (const Current& current : plan.currents) {
      if (current.legs != 0) evaluate(current);
    }
    weigh_born();
  }

  // The value of a current in a spin state of some set of legs that holds its own.
  const Wave<T>& operator()(int index, LegSet set, int state) const {
    const Current& current = plan_->currents[index];
    return values_[current.first_value + plan_->states.part[set][current.legs][state]];
  }

  // The conjugate Born, summed over colours against one row of Plan::weights, for each spin state.
  const Complex<T>* weights(int row) const { return &weights_[row * configurations()]; }
  int configurations() const { return plan_->states.count[plan_->all_legs()]; }

  T born_squared() const {
    T sum(0.0);
    for (int b = 0; b < std::ssize(plan_->born); ++b) {
      for (int state = 0; state < configurations(); ++state) {
        sum += (weights(b)[state] * born(b, state)).re;
      }
    }
    return sum;
  }

 private:
  const Complex<T>& born(int colour, int state) const {
    return values_[plan_->currents[plan_->born[colour]].first_value + state][0];
  }

  void evaluate(const Current& current) {
    const int legs = std::popcount(current.legs);
    const int states = plan_->states.count[current.legs];
    Wave<T>* values = &values_[current.first_value];
    for (int state = 0; state < states; ++state) {
      values[state] = legs == 1 ? wave_function(current, state) : zero_wave<T>();
      for (const Term& term : current.terms) values[state] += vertex(term, current.legs, state);
    }
    if (legs > 1 && legs <= plan_->legs - 2) propagate(current, values, states);
  }

  Wave<T> wave_function(const Current& current, int state) const {
    const int leg = std::countr_zero(current.legs);
    const int number = plan_->states.wave_function[leg][state];
    const FourVector<T>& p = kinematics_->leg(leg);
    if (current.spin == Spin::scalar) return scalar_wave<T>({T(1.0), T(0.0)});
    if (current.spin == Spin::vector) {
      const T shift = (current.mass == 0 ? plan_->gauge_shift : 0.0) / p.e;
      return complexified(polarisation(p, current.mass, number) +
                          shift * kinematics_->momentum(current.legs));
    }
    if (current.mass == 0) return massless_spinor(p, number);
    return massive_spinor(kinematics_->momentum(current.legs), current.mass, leg < 2 ? 1 : -1,
                          number);
  }

  Wave<T> vertex(const Term& term, LegSet set, int state) const {
    const Wave<T>& a = (*this)(term.a, set, state);
    const Wave<T>& b = (*this)(term.b, set, state);
    const T coupling(term.left);
    switch (term.rule) {
      case Rule::scaled:
        if (term.c == kNone) return (coupling * b[0]) * a;
        return (coupling * b[0] * (*this)(term.c, set, state)[0]) * a;
      case Rule::dot:
        if (term.c == kNone) return scalar_wave(coupling * contract(a, b));
        return (coupling * contract(a, b)) * (*this)(term.c, set, state);
      case Rule::three_vectors:
        return coupling * three_vectors(term, a, b);
      case Rule::slash:
        return slash(a)(chiral(term.left, term.right, b));
      case Rule::vector_pair:
        return vector_pair(a, chiral(term.left, term.right, b));
      default:
        return scalar_wave(coupling * scalar_pair(a, b));
    }
  }

  Wave<T> three_vectors(const Term& term, const Wave<T>& a, const Wave<T>& b) const {
    const Four<T>& p = kinematics_->momentum(plan_->currents[term.a].legs);
    const Four<T>& q = kinematics_->momentum(plan_->currents[term.b].legs);
    return contract(a, b) * (p - q) + contract(p + q + q, a) * b - contract(p + p + q, b) * a;
  }

  // Massive vectors are in the unitary gauge, with a fixed width.
  void propagate(const Current& current, Wave<T>* values, int states) const {
    const Four<T>& p = kinematics_->momentum(current.legs);
    const T mass(current.mass);
    const Complex<T> denominator{kinematics_->invariant(current.legs) - square(mass),
                                 mass * current.width};
    const T sign(current.spin == Spin::vector ? 1.0 : -1.0);
    const Complex<T> factor =
        T(sign / (square(denominator.re) + square(denominator.im))) * denominator.conjugate();
    for (int state = 0; state < states; ++state) {
      Wave<T> value = values[state];
      if (current.spin == Spin::fermion) value = real_slash(p)(value) + mass * value;
      if (current.spin == Spin::vector && current.mass > 0) {
        value = value - (T(1.0 / square(mass)) * contract(p, value)) * p;
      }
      values[state] = factor * value;
    }
  }

  void weigh_born() {
    const std::size_t size = plan_->weights.size() * configurations();
    if (weights_.size() < size) weights_.resize(size);
    Complex<T>* weight = weights_.data();
    for (const std::vector<double>& row : plan_->weights) {
      for (int state = 0; state < configurations(); ++state) {
        Complex<T> sum = Complex<T>::zero();
        for (int b = 0; b < std::ssize(row); ++b) sum += T(row[b]) * born(b, state);
        *weight++ = sum.conjugate();
      }
    }
  }

  const Plan* plan_ = nullptr;
  const Kinematics<T>* kinematics_ = nullptr;
  std::vector<Wave<T>> values_;
  std::vector<Complex<T>> weights_;
};

}  // namespace mcdelta::loop
