// A tree amplitude as a flat list of operations on an array of real numbers, the workspace.
// Every current is a sum of products of two earlier values.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/four_vector.hpp"
#include "model/particles.hpp"

namespace mcdelta::tree {

// A place in the workspace.
using Slot = std::uint32_t;

// Spinors have two components; a massive fermion has one of each chirality.
enum class Shape : std::uint8_t { real, complex, real_vector, complex_vector, spinor };

constexpr int slots(Shape shape) {
  constexpr std::array<int, 5> kSlots = {1, 2, 4, 8, 4};
  return kSlots[static_cast<int>(shape)];
}

// What a term does with its operands a and b. Where it is not said, b has the shape of the result.
enum class Product : std::uint8_t {
  copy,                // b
  promote,             // b, real in a complex sum
  real_times,          // a b
  complex_times,       // a b
  complex_times_real,  // a b, for a real vector b
  real_dot,            // a.b, for a real vector a
  complex_dot,         // a.b
  wedge,               // a_0 b_1 - a_1 b_0
  current,             // the vector of a left spinor a and a right one b
  real_slash_left,     // aslash b, for a left spinor b
  real_slash_right,    // the same for a right one
  complex_slash_left,  // these two for a complex vector a
  complex_slash_right,
};

struct Term {
  double coefficient;
  Slot a, b;
  Product product;
};

// Adds up the next `terms` terms of the program.
struct Step {
  Slot result;
  std::uint16_t terms;
  Shape shape;
};

using model::Spin;

// The wave functions follow the momentum, one for each state. Vectors have real, linear
// polarisations. A massless fermion has a left and a right spinor; a massive one both for each
// spin.
struct ExternalLeg {
  Spin spin = Spin::scalar;
  double mass = 0;
  Slot momentum = 0;  // counted as incoming

  Slot wave_function(int index) const { return momentum + 4 * (1 + index); }
  int states() const { return model::spin_states(spin, mass); }
  int wave_functions() const {
    if (spin == Spin::scalar) return 0;
    return spin == Spin::fermion && mass > 0 ? 4 : states();
  }
};

// 2 p_i.p_j of two legs, both counted as incoming.
struct Invariant {
  int i, j;
  Slot result;
};

// 1 / (offset + the sum of the invariants + i mass_width); real if mass_width is zero.
struct Denominator {
  static constexpr int kMostSide = kMostLegs / 2;  // the legs on the smaller side of a propagator

  std::array<Slot, (kMostSide - 1) * kMostSide / 2> invariants{};
  int count = 0;
  double offset = 0;
  double mass_width = 0;
  Slot result = 0;
};

// The state of each leg.
using Configuration = std::array<int, kMostLegs>;

// The results: for each colour tensor a row, with `parts` numbers for each spin configuration.
struct Results {
  Slot first = 0;
  int colours = 0;
  int configurations = 0;
  int parts = 2;                      // 1 if all are real
  std::vector<Configuration> states;  // of each configuration
  // If so, each configuration also stands for the one with every fermion's spin reversed.
  bool lacks_mirror_images = false;
  // For a massless vector leg, the pairs of configurations that differ in its state alone.
  std::array<std::vector<std::array<int, 2>>, kMostLegs> partners;

  int row_length() const { return configurations * parts; }
};

struct Program {
  static constexpr Slot kOne = 0;  // holds the number 1

  std::vector<ExternalLeg> legs;
  int incoming = 2;  // the first legs; the rest are outgoing
  std::vector<Invariant> invariants;
  std::vector<Denominator> denominators;
  std::vector<Step> steps;
  std::vector<Term> terms;
  Results results;
  Slot workspace = 0;  // its size
  double operations = 0;
};

}  // namespace mcdelta::tree
