// The momenta and invariant masses of all sets of legs at one point, in the centre-of-mass frame.
#pragma once

#include <array>
#include <bit>

#include "core/four_vector.hpp"
#include "loop/algebra.hpp"
#include "loop/plan.hpp"

namespace mcdelta::loop {

template <class T>
class Kinematics {
 public:
  // The momenta are in their centre-of-mass frame. They are moved, by about their rounding error,
  // so that they are on shell and conserved to the precision of T.
  void set(const Plan& plan, const Momenta<T>& momenta) {
    set_final_legs(plan, momenta);
    set_incoming_legs(plan, momenta[0]);
    const LegSet all = plan.all_legs();
    for (LegSet set = 0; set <= all; ++set) {
      const LegSet others = all ^ set;
      const int excess = std::popcount(set) - std::popcount(others);
      if (excess > 0 || (excess == 0 && set > others)) continue;
      add_set(plan, set);
      momenta_[others] = -momenta_[set];
      invariants_[others] = invariants_[set];
    }
  }

  // Moves each momentum and each invariant that is not a mass on its own, by about `rounding`.
  void disturb(const Plan& plan, double rounding) {
    int counter = 0;
    for (LegSet set = 1; set <= plan.all_legs() / 2; ++set) {
      const LegSet others = plan.all_legs() ^ set;
      for (T& component : momenta_[set].c) component = disturbed(component, rounding, counter++);
      momenta_[others] = -momenta_[set];
      if (std::has_single_bit(set) || std::has_single_bit(others)) continue;
      invariants_[others] = invariants_[set] = disturbed(invariants_[set], rounding, counter++);
    }
  }

  // With positive energy.
  const FourVector<T>& leg(int index) const { return legs_[index]; }
  // Counted as incoming.
  const Four<T>& momentum(LegSet set) const { return momenta_[set]; }
  // For one leg it is exactly square(T(mass)).
  const T& invariant(LegSet set) const { return invariants_[set]; }

 private:
  void set_final_legs(const Plan& plan, const Momenta<T>& momenta) {
    FourVector<T> recoil{T(0.0), T(0.0), T(0.0), T(0.0)};
    total_energy_ = T(0.0);
    for (int i = 2; i < plan.legs; ++i) {
      FourVector<T>& p = legs_[i] = i + 1 < plan.legs ? momenta[i] : recoil;
      p.e = sqrt(dot3(p, p) + square(T(plan.masses[i])));
      recoil = recoil - p;
      total_energy_ += p.e;
    }
  }

  void set_incoming_legs(const Plan& plan, const FourVector<T>& direction) {
    const T first2 = square(T(plan.masses[0]));
    const T energy = 0.5 * (total_energy_ + (first2 - square(T(plan.masses[1]))) / total_energy_);
    legs_[0] = sqrt((square(energy) - first2) / dot3(direction, direction)) * direction;
    legs_[1] = -legs_[0];
    legs_[0].e = energy;
    legs_[1].e = total_energy_ - energy;
  }

  // The set has at most two legs.
  void add_set(const Plan& plan, LegSet set) {
    momenta_[set] = zero_vector<T>();
    invariants_[set] = T(0.0);
    for (int i = 0; i < plan.legs; ++i) {
      if (!diagrams::has(set, i)) continue;
      const Four<T> p{{legs_[i].e, legs_[i].x, legs_[i].y, legs_[i].z}};
      momenta_[set] += i < 2 ? p : -p;
      invariants_[set] += square(T(plan.masses[i]));
    }
    if (std::popcount(set) < 2) return;
    const int i = std::countr_zero(set);
    const int j = std::countr_zero(set & (set - 1));
    const T product = twice_product(plan, i, j);
    invariants_[set] += (i < 2) == (j < 2) ? product : -product;
  }

  // 2 p.q, without the cancellation at small angles.
  T twice_product(const Plan& plan, int i, int j) const {
    const FourVector<T>& p = legs_[i];
    const FourVector<T>& q = legs_[j];
    const T along = dot3(p, q);
    const T cross2 = square(p.y * q.z - p.z * q.y) + square(p.z * q.x - p.x * q.z) +
                     square(p.x * q.y - p.y * q.x);
    const T from_masses = square(T(plan.masses[i]) * q.e) + square(T(plan.masses[j])) * dot3(p, p);
    return 2.0 * select(along > T(0.0), T((cross2 + from_masses) / (p.e * q.e + along)),
                        T(p.e * q.e - along));
  }

  T total_energy_;
  std::array<FourVector<T>, kMostBornLegs> legs_;
  std::array<Four<T>, kLegSets> momenta_;
  std::array<T, kLegSets> invariants_;
};

}  // namespace mcdelta::loop
