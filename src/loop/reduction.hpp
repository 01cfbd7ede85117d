// Reduces the numerators of all topologies to coefficients of scalar integrals, from pentagons
// down. The identities are those of Passarino and Veltman and, for pentagons, of Denner and
// Dittmaier (hep-ph/0509141), applied to the numerator rather than to the tensor integrals.
// docs/loops.md states them; I_s[P] is the integral of P at level s (plan.hpp).
#pragma once

#include <algorithm>
#include <vector>

#include "loop/geometry.hpp"
#include "loop/polynomial.hpp"

namespace mcdelta::loop {

template <class T>
class Reduction {
 public:
  // Clears the numerators.
  void prepare(const Plan& plan) {
    reserve(plan);
    std::fill_n(coefficients_.begin(), plan.coefficients, Complex<T>::zero());
  }

  void add(const Placement& placement, int level, const Complex<T>* polynomial, int rank,
           double factor) {
    accumulate(numerator(plan_->topologies[placement.topology], level), polynomial, rank, factor,
               placement.reversed);
  }

  // Takes over the numerators of another one, each coefficient moved by about `rounding`.
  void copy_disturbed(const Reduction& other, double rounding) {
    reserve(*other.plan_);
    for (int i = 0; i < plan_->coefficients; ++i) {
      const Complex<T>& z = other.coefficients_[i];
      coefficients_[i] = {disturbed(z.re, rounding, 2 * i), disturbed(z.im, rounding, 2 * i + 1)};
    }
  }

  // Afterwards the sum of all integrals is rational() plus the sum of coefficient() I_s[1].
  void run(const Kinematics<T>& kinematics) {
    kinematics_ = &kinematics;
    rational_ = T(0.0);
    for (int index = static_cast<int>(plan_->topologies.size()) - 1; index >= 0; --index) {
      const Topology& topology = plan_->topologies[index];
      if (topology.size == 5) {
        reduce_pentagon(topology);
      } else if (topology.lightlike_bubble) {
        reduce_lightlike_bubble(topology);
      } else {
        reduce(topology, steps_[index]);
      }
    }
  }

  const T& rational() const { return rational_; }
  const Complex<T>& coefficient(const Topology& topology, int level) const {
    return coefficients_[topology.first_coefficient[level]];
  }

  // From one level to the next, for N propagators:
  // (D + 2s - N + 1) I_(s+1)[1] = own I_s[1] + sum_i pinch_i I_s[1] without propagator i.
  struct LevelStep {
    T own;
    std::array<T, 4> pinch;
  };
  const LevelStep& level_step(int topology) const { return steps_[topology]; }

 private:
  void reserve(const Plan& plan) {
    plan_ = &plan;
    if (std::ssize(coefficients_) < plan.coefficients) coefficients_.resize(plan.coefficients);
    if (steps_.size() < plan.topologies.size()) steps_.resize(plan.topologies.size());
  }

  Complex<T>* numerator(const Topology& topology, int level) {
    return coefficients_.data() + topology.first_coefficient[level];
  }

  // Splits P = P(0) + l^mu P_mu by the last component in each monomial, and calls
  // action(coefficient, mu, monomial of P_mu), from the highest degree down.
  template <class Action>
  static void split(const Complex<T>* polynomial, int rank, const Action& action) {
    for (int m = monomials(rank) - 1; m > 0; --m) {
      const int mu = kMonomials[m].last;
      action(Complex<T>(polynomial[m]), mu, kMonomials[m].over[mu]);
    }
  }

  // Adds the derivative of factor times monomial m along a vector.
  static void add_derivative(Complex<T>* sum, const Complex<T>& factor, int m,
                             const Four<T>& vector) {
    for (int nu = 0; nu < 4; ++nu) {
      const double power = kMonomials[m].power[nu];
      if (power > 0) sum[kMonomials[m].over[nu]] += T(power * vector[nu]) * factor;
    }
  }

  Complex<T>* cleared_scratch(int rank) {
    std::fill_n(scratch_.begin(), monomials(rank), Complex<T>::zero());
    return scratch_.data();
  }

  // Hands the scratch polynomial to the topology without propagator i.
  void hand_down(const Topology& topology, int i, int level, int rank) {
    const Placement& pinch = topology.pinches[i];
    if (pinch.origin != 0) {
      shift(scratch_.data(), rank, kinematics_->momentum(topology.offsets[pinch.origin]));
    }
    add(pinch, level, scratch_.data(), rank, 1);
  }

  // I_s[l^mu P] = centre^mu I_s[P] + sum_i a_i^mu I_s[P] without i + I_(s+1)[d_perp^mu P]
  [[gnu::flatten]] void reduce(const Topology& topology, LevelStep& step) {
    if (topology.ranks[0] < 1 && topology.top_level == 0) return;
    const GramGeometry<T> geometry(topology, *kinematics_);
    step.own = -geometry.delta;
    for (int i = 0; i < topology.size; ++i) step.pinch[i] = 0.5 * geometry.b[i];
    for (int level = 0; level < kLevels; ++level) {
      const int rank = topology.ranks[level];
      if (rank < 1) continue;
      Complex<T>* own = numerator(topology, level);
      Complex<T>* next = rank > 1 ? numerator(topology, level + 1) : nullptr;
      split(own, rank, [&](const Complex<T>& factor, int mu, int m) {
        own[m] += geometry.centre[mu] * factor;
        if (m > 0) add_derivative(next, factor, m, geometry.transverse[mu]);
      });
      for (int i = 0; i < topology.size; ++i) {
        if (topology.pinches[i].topology == kNone) continue;
        Complex<T>* pinched = cleared_scratch(rank - 1);
        split(own, rank, [&](const Complex<T>& factor, int mu, int m) {
          pinched[m] += geometry.a[i][mu] * factor;
        });
        hand_down(topology, i, level, rank - 1);
      }
    }
  }

  // The masses are equal, so the integrand does not depend on the Feynman parameter.
  void reduce_lightlike_bubble(const Topology& topology) {
    const Four<T> middle = T(-0.5) * kinematics_->momentum(topology.offsets[1]);
    for (int level = 0; level < kLevels; ++level) {
      const int rank = topology.ranks[level];
      if (rank < 1) continue;
      Complex<T>* own = numerator(topology, level);
      if (rank == 2) numerator(topology, level + 1)[0] += metric_trace(own, 0);
      own[0] = average_on_line(own, rank, middle);
    }
  }

  // With the boxes I without propagator i:
  //   E[1] = sum_i beta_i I_0[1],
  //   E[l^mu P] = sum_i c_i^mu I_0[P] + (2 sum^mu c_i^nu + beta_i remainder^mu,nu) I_1[d_nu P]
  //               - 2 sum^mu E[mu^2 P].
  [[gnu::flatten]] void reduce_pentagon(const Topology& topology) {
    const CayleyGeometry<T> geometry(topology, *kinematics_);
    const int rank = topology.ranks[0];
    const Complex<T>* own = numerator(topology, 0);
    for (int i = 0; i < 5; ++i) {
      const int lower = std::max(rank - 1, 0);
      Complex<T>* box = cleared_scratch(lower);
      box[0] = geometry.beta[i] * own[0];
      split(own, rank,
            [&](const Complex<T>& factor, int mu, int m) { box[m] += geometry.c[i][mu] * factor; });
      hand_down(topology, i, 0, lower);
      if (rank < 2) continue;
      std::array<Four<T>, 4> along;
      for (int mu = 0; mu < 4; ++mu) {
        along[mu] =
            T(2.0 * geometry.sum[mu]) * geometry.c[i] + geometry.beta[i] * geometry.remainder[mu];
      }
      cleared_scratch(rank - 2);
      split(own, rank, [&](const Complex<T>& factor, int mu, int m) {
        add_derivative(box, factor, m, along[mu]);
      });
      hand_down(topology, i, 1, rank - 2);
    }
    if (rank < 5) return;
    // mu^2 is minus the square of l in the extra dimensions; it needs rank four to contribute.
    Complex<T>* quartic = cleared_scratch(4);
    split(own, rank, [&](const Complex<T>& factor, int mu, int m) {
      quartic[m] += geometry.sum[mu] * factor;
    });
    rational_ -= double_trace(quartic).re / 48.0;
  }

  const Plan* plan_ = nullptr;
  const Kinematics<T>* kinematics_ = nullptr;
  std::vector<Complex<T>> coefficients_;
  std::vector<LevelStep> steps_;
  Polynomial<T> scratch_;
  T rational_;
};

}  // namespace mcdelta::loop
