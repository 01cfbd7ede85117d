#include "tree/kinematics.hpp"

#include <bit>
#include <utility>

namespace mcdelta::tree {

Kinematics::Kinematics(const model::Model& model, const std::vector<int>& incoming,
                       Expressions& expressions, Program& program)
    : expressions_(expressions), program_(program), momenta_(1U << incoming.size()) {
  program_.workspace = Program::kOne + 1;
  for (const int pdg : incoming) {
    const ExternalLeg leg{model::spin_of(pdg), model.mass(pdg), reserve(Shape::real_vector)};
    momenta_[1U << program_.legs.size()] = expressions_.input(Shape::real_vector, leg.momentum);
    program_.legs.push_back(leg);
    const Shape shape = leg.spin == Spin::fermion ? Shape::spinor : Shape::real_vector;
    std::vector<Value>& values = wave_functions_.emplace_back();
    for (int i = 0; i < leg.wave_functions(); ++i) {
      values.push_back(expressions_.input(shape, reserve(shape)));
    }
  }
}

Slot Kinematics::reserve(Shape shape) {
  return std::exchange(program_.workspace, program_.workspace + slots(shape));
}

Field Kinematics::wave_function(int leg, int state) const {
  const ExternalLeg& external = program_.legs[leg];
  const std::vector<Value>& values = wave_functions_[leg];
  if (external.spin == Spin::scalar) return {kOne, Value{}};
  if (external.spin == Spin::vector) return {values[state], Value{}};
  const int left = 2 * state;
  if (external.mass > 0) return {values[left], values[left + 1]};
  Field field{};
  field[state] = values[state];
  return field;
}

double Kinematics::sum_of_mass2(unsigned legs) const {
  double sum = 0;
  for (int leg = 0; std::cmp_less(leg, program_.legs.size()); ++leg) {
    if (has(legs, leg)) sum += square(program_.legs[leg].mass);
  }
  return sum;
}

// These legs or all the others. A soft or collinear propagator has two light legs on one side, and
// computed from those it suffers no cancellation.
unsigned Kinematics::simpler_side(unsigned legs) const {
  const unsigned others = ((1U << program_.legs.size()) - 1) & ~legs;
  const auto rank = [this](unsigned side) {
    return std::tuple(std::popcount(side), sum_of_mass2(side), side);
  };
  return rank(others) < rank(legs) ? others : legs;
}

Value Kinematics::momentum(unsigned legs) {
  if (!momenta_[legs].is_zero()) return momenta_[legs];
  if (const unsigned side = simpler_side(legs); side != legs) return -1 * momentum(side);
  Sum sum;
  for (int leg = 0; leg < kMostLegs; ++leg) {
    if (has(legs, leg)) sum.add(momenta_[1U << leg]);
  }
  return momenta_[legs] = expressions_.value(sum);
}

Slot Kinematics::invariant(int i, int j) {
  for (const Invariant& known : program_.invariants) {
    if (known.i == i && known.j == j) return known.result;
  }
  return program_.invariants.emplace_back(Invariant{i, j, reserve(Shape::real)}).result;
}

Value Kinematics::inverse_denominator(unsigned legs, double mass, double width) {
  const unsigned side = simpler_side(legs);
  const auto [entry, is_new] = denominators_.try_emplace({side, mass, width});
  if (!is_new) return entry->second;
  Denominator denominator{.offset = sum_of_mass2(side) - square(mass), .mass_width = mass * width};
  for (int i = 0; i < kMostLegs; ++i) {
    for (int j = 0; j < i; ++j) {
      if (has(side, i) && has(side, j)) {
        denominator.invariants[denominator.count++] = invariant(i, j);
      }
    }
  }
  const Shape shape = denominator.mass_width == 0 ? Shape::real : Shape::complex;
  denominator.result = reserve(shape);
  program_.denominators.push_back(denominator);
  return entry->second = expressions_.input(shape, denominator.result);
}

}  // namespace mcdelta::tree
