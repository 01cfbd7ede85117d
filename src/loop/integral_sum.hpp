// The scalar integrals of all topologies at all levels, and their sum with the coefficients that
// the reduction has found.
#pragma once

#include <array>
#include <vector>

#include "integrals/scalar_integrals.hpp"
#include "loop/reduction.hpp"

namespace mcdelta::loop {

// The coefficients of eps^0, 1 / eps and 1 / eps^2.
template <class C>
using Expansion = std::array<C, 3>;

// invariant(set) gives the squared momentum of a set of legs as an R.
template <class R, class Invariant>
integrals::Laurent<R> scalar_integral(const Topology& topology, const Invariant& invariant,
                                      const R& mu2) {
  const auto p2 = [&](int i, int j) -> R {
    return invariant(topology.offsets[i] ^ topology.offsets[j]);
  };
  const auto m2 = [&](int i) { return square(R(topology.masses[i])); };
  if (topology.size == 1) return integrals::tadpole<R>(m2(0), mu2);
  if (topology.size == 2) return integrals::bubble<R>(p2(0, 1), {m2(0), m2(1)}, mu2);
  if (topology.size == 3) {
    return integrals::triangle<R>({p2(0, 1), p2(1, 2), p2(2, 0)}, {m2(0), m2(1), m2(2)}, mu2);
  }
  return integrals::box<R>({p2(0, 1), p2(1, 2), p2(2, 3), p2(3, 0), p2(0, 2), p2(1, 3)},
                           {m2(0), m2(1), m2(2), m2(3)}, mu2);
}

template <class T>
struct IntegralTotal {
  Expansion<T> value;
  T magnitude;  // the sum of the sizes of the terms of the finite part
};

template <class T>
class IntegralSum {
 public:
  // integral(topology) gives its scalar integral as an Expansion<Complex<T>>.
  template <class Integral>
  void set_scalars(const Plan& plan, const Integral& integral) {
    if (values_.size() < plan.topologies.size()) values_.resize(plan.topologies.size());
    for (std::size_t index = 0; index < plan.topologies.size(); ++index) {
      const Topology& topology = plan.topologies[index];
      if (topology.size == 5) continue;
      Value& value = values_[index][0];
      value.terms = topology.same_scalar_as == kNone ? integral(topology)
                                                     : values_[topology.same_scalar_as][0].terms;
      value.magnitude = size(value.terms[0]) + size(value.terms[1]) + size(value.terms[2]);
    }
  }

  // The real part.
  IntegralTotal<T> total(const Plan& plan, const Reduction<T>& reduction) {
    IntegralTotal<T> sum{{reduction.rational(), T(0.0), T(0.0)}, T(0.0)};
    for (int index = 0; index < std::ssize(plan.topologies); ++index) {
      const Topology& topology = plan.topologies[index];
      for (int level = 0; level <= topology.top_level && topology.size < 5; ++level) {
        if (level > 0) values_[index][level] = raised(topology, index, level, reduction);
        if (topology.ranks[level] == kNone) continue;
        const Value& value = values_[index][level];
        const Complex<T>& coefficient = reduction.coefficient(topology, level);
        for (int k = 0; k < 3; ++k) sum.value[k] += (coefficient * value.terms[k]).re;
        sum.magnitude += size(coefficient) * value.magnitude;
      }
    }
    return sum;
  }

 private:
  struct Value {
    Expansion<Complex<T>> terms;
    T magnitude;
  };

  static T size(const Complex<T>& z) { return abs(z.re) + abs(z.im); }

  // Above level 0 there is no infrared pole. The ultraviolet one meets the eps in D, which gives
  // the rational term R1. A lightlike bubble is a tadpole with a squared propagator.
  Value raised(const Topology& topology, int index, int level,
               const Reduction<T>& reduction) const {
    const auto& step = reduction.level_step(index);
    const Complex<T> zero = Complex<T>::zero();
    Value sum{{zero, zero, zero}, T(0.0)};
    const auto add = [&](const T& factor, int other) {
      const Value& value = values_[other][level - 1];
      for (int k = 0; k < 2; ++k) sum.terms[k] += factor * value.terms[k];
      sum.magnitude += abs(factor) * value.magnitude;
    };
    if (topology.lightlike_bubble) {
      add(T(0.5), topology.pinches[0].topology);
      return sum;
    }
    const T inverse = T(1.0) / static_cast<double>(3 + 2 * level - topology.size);
    add(inverse * step.own, index);
    for (int i = 0; i < topology.size; ++i) {
      const int pinch = topology.pinches[i].topology;
      if (pinch != kNone) add(inverse * step.pinch[i], pinch);
    }
    sum.terms[0] += T(2.0 * inverse) * sum.terms[1];
    return sum;
  }

  std::vector<std::array<Value, kLevels>> values_;
};

}  // namespace mcdelta::loop
