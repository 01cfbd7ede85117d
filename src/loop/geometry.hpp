// The inverse Gram and Cayley matrices of a topology, in the form that the reduction needs.
// The denominators are D_i = (l + r_i)^2 - m_i^2, with r_0 = 0.
#pragma once

#include <array>
#include <bit>

#include "loop/kinematics.hpp"
#include "loop/monomials.hpp"

namespace mcdelta::loop {

template <class T>
using Matrix = std::array<std::array<T, kMostDenominators>, kMostDenominators>;

// The minor without one row, for each column that is left out. Lanes cannot pivot each in their own
// way, so minors are expanded along their last row.
template <class T>
std::array<T, kMostDenominators> minors_without(const Matrix<T>& matrix, int size,
                                                int skipped_row) {
  std::array<T, 1U << kMostDenominators> by_columns;
  by_columns[0] = T(1.0);
  const unsigned all = (1U << size) - 1;
  for (unsigned columns = 1; columns < all; ++columns) {
    int row = -1;
    for (unsigned rest = columns; rest != 0; rest &= rest - 1) ++row;
    if (row >= skipped_row) ++row;
    T sum(0.0);
    for (unsigned rest = columns; rest != 0; rest &= rest - 1) {
      const int column = std::countr_zero(rest);
      sum = matrix[row][column] * by_columns[columns ^ (1U << column)] - sum;
    }
    by_columns[columns] = sum;
  }
  std::array<T, kMostDenominators> minors;
  for (int column = 0; column < size; ++column) minors[column] = by_columns[all ^ (1U << column)];
  return minors;
}

// Inverts a symmetric matrix in place.
template <class T>
void invert(Matrix<T>& matrix, int size) {
  Matrix<T> minors;
  for (int row = 0; row < size; ++row) minors[row] = minors_without(matrix, size, row);
  T determinant(0.0);
  for (int j = 0; j < size; ++j)
    determinant += (j % 2 == 0 ? 1.0 : -1.0) * matrix[0][j] * minors[0][j];
  const T inverse = 1.0 / determinant;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) {
      matrix[i][j] = ((i + j) % 2 == 0 ? inverse : -inverse) * minors[i][j];
    }
  }
}

// The metric minus 2 sum_i a_i^mu r_i^nu.
template <class T>
std::array<Four<T>, 4> metric_without(const std::array<Four<T>, kMostDenominators>& a,
                                      const Topology& topology, const Kinematics<T>& kinematics) {
  std::array<Four<T>, 4> tensor;
  for (int mu = 0; mu < 4; ++mu) {
    tensor[mu] = zero_vector<T>();
    tensor[mu][mu] = T(kMetric[mu]);
    for (int i = 1; i < topology.size; ++i) {
      tensor[mu] += T(-2.0 * a[i][mu]) * kinematics.momentum(topology.offsets[i]);
    }
  }
  return tensor;
}

// Up to four propagators: l = centre + sum_i a_i D_i + l_perp, and
// l_perp^2 = sum_i b_i D_i - delta - (sum_i a_i D_i)^2.
template <class T>
struct GramGeometry {
  std::array<Four<T>, kMostDenominators> a;
  std::array<T, kMostDenominators> b;
  Four<T> centre;
  T delta;
  std::array<Four<T>, 4> transverse;  // the metric of l_perp

  GramGeometry(const Topology& topology, const Kinematics<T>& kinematics) {
    const int n = topology.size - 1;
    const LegSet* r = &topology.offsets[1];
    const T first2 = square(T(topology.masses[0]));
    Matrix<T> gram;
    std::array<T, kMostDenominators> f;
    for (int i = 0; i < n; ++i) {
      f[i] = kinematics.invariant(r[i]) - square(T(topology.masses[i + 1])) + first2;
      for (int j = 0; j < n; ++j) {
        gram[i][j] = kinematics.invariant(r[i]) + kinematics.invariant(r[j]) -
                     kinematics.invariant(r[i] ^ r[j]);
      }
    }
    invert(gram, n);
    a[0] = centre = zero_vector<T>();
    b[0] = T(1.0);
    delta = -first2;
    for (int i = 0; i < n; ++i) {
      a[i + 1] = zero_vector<T>();
      b[i + 1] = T(0.0);
      for (int j = 0; j < n; ++j) {
        a[i + 1] += gram[i][j] * kinematics.momentum(r[j]);
        b[i + 1] += gram[i][j] * f[j];
      }
      a[0] = a[0] - a[i + 1];
      b[0] -= b[i + 1];
      centre = centre - b[i + 1] * kinematics.momentum(r[i]);
      delta += 0.5 * b[i + 1] * f[i];
    }
    transverse = metric_without(a, topology, kinematics);
  }
};

// Five propagators, from S_ij = (r_i - r_j)^2 - m_i^2 - m_j^2 and with no Gram determinant:
// beta_i = sum_j S^-1_ij, c_i = -sum_j S^-1_ij r_j, sum = sum_i beta_i r_i.
template <class T>
struct CayleyGeometry {
  std::array<T, kMostDenominators> beta;
  std::array<Four<T>, kMostDenominators> c;
  Four<T> sum;
  std::array<Four<T>, 4> remainder;  // the metric minus 2 sum_i c_i r_i

  CayleyGeometry(const Topology& topology, const Kinematics<T>& kinematics) {
    const auto& r = topology.offsets;
    Matrix<T> cayley;
    for (int i = 0; i < 5; ++i) {
      for (int j = 0; j < 5; ++j) {
        cayley[i][j] = kinematics.invariant(r[i] ^ r[j]) -
                       (square(T(topology.masses[i])) + square(T(topology.masses[j])));
      }
    }
    invert(cayley, 5);
    sum = zero_vector<T>();
    for (int i = 0; i < 5; ++i) {
      beta[i] = T(0.0);
      c[i] = zero_vector<T>();
      for (int j = 0; j < 5; ++j) {
        beta[i] += cayley[i][j];
        c[i] = c[i] - cayley[i][j] * kinematics.momentum(r[j]);
      }
      sum = sum - c[i];
    }
    remainder = metric_without(c, topology, kinematics);
  }
};

}  // namespace mcdelta::loop
