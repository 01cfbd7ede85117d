// A compiled tree as amplitudes for each spin state. The legs that are `open` keep the states of
// spin_state.hpp, and the others get helicities, in the frame of the momenta.
//
// The sum over colours is a sum of squares of rows, which mix the tree's colour tensors. So the
// spin-density matrix is a sum of pure states, one for each row and choice of the helicities.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "decay/shares.hpp"
#include "decay/spin_state.hpp"
#include "diagrams/search.hpp"
#include "tree/amplitude.hpp"

namespace mcdelta::decay {

// As SPINUP has them: 1 or -1 for a fermion. They are 0 for the open legs.
using Helicities = std::array<std::int8_t, kMostLegs>;

// The pure states of one row at one point.
struct PureStates {
  std::span<const Complex> operator[](int choice) const {
    return std::span(amplitudes).subspan(choice * length, length);
  }

  std::size_t length = 1;  // of each; the first open leg runs fastest
  std::vector<Complex> amplitudes;
  Shares shares;  // their squares
};

class SpinTree {
 public:
  // The amplitude must outlive it.
  SpinTree(const tree::Amplitude& amplitude, diagrams::LegSet open);

  const tree::Amplitude& amplitude() const { return *amplitude_; }
  // For each row, the coefficient of each colour tensor.
  const std::vector<std::vector<double>>& rows() const { return rows_; }

  // `row` has the numbers of tree::Results::row_length.
  void fill(std::span<const double> row, const Momenta<double>& momenta, PureStates& states) const;
  const Helicities& helicities(int choice) const { return helicities_[choice]; }

 private:
  // Where a number of the row goes, and the factors of its two parts.
  struct Place {
    int source, target;
    double real, imaginary;
  };

  void add_place(tree::Configuration configuration, Place place);
  void add_places();
  void add_helicities(int leg);

  const tree::Amplitude* amplitude_;
  std::vector<std::vector<double>> rows_;
  std::array<int, kMostLegs> strides_{};
  int length_ = 1, size_ = 1;
  std::vector<Place> places_;
  std::vector<int> turned_legs_;  // whose states are no helicities yet
  std::vector<Helicities> helicities_;
};

}  // namespace mcdelta::decay
