// Feynman's quadratic form F = Sum_{i <= j} y_ij x_i x_j, with y_ii = m_i^2 and
// y_ij = m_i^2 + m_j^2 - p_ij^2, and the real directions along which it is linear.
#pragma once

#include <array>
#include <optional>

#include "integrals/roots.hpp"

namespace mcdelta::integrals {

template <class R, int N>
class Simplex {
 public:
  using Vector = std::array<R, N>;
  using Matrix = std::array<Vector, N>;

  // p2[i][j] is the square of the momentum that enters between propagators i and j.
  Simplex(const Matrix& p2, const Vector& m2) : p2_(p2), m2_(m2) {}

  const R& m2(int i) const { return m2_[i]; }
  const R& p2(int i, int j) const { return p2_[i][j]; }
  // For i != j. The larger mass goes first, so that a leg on its shell leaves the other exactly.
  R y(int i, int j) const {
    return m2_[i] > m2_[j] ? (m2_[i] - p2_[i][j]) + m2_[j] : (m2_[j] - p2_[i][j]) + m2_[i];
  }

  // F at x_i = x and x_j = 1, with the others zero.
  Quadratic<R> edge(int i, int j) const { return {m2_[i], y(i, j), m2_[j]}; }

  // The propagators `lines`, in that order.
  template <int M>
  Simplex<R, M> select(const std::array<int, M>& lines) const {
    typename Simplex<R, M>::Matrix p2;
    typename Simplex<R, M>::Vector m2;
    for (int i = 0; i < M; ++i) {
      m2[i] = m2_[lines[i]];
      for (int j = 0; j < M; ++j) p2[i][j] = p2_[lines[i]][lines[j]];
    }
    return {p2, m2};
  }

  // F(x + t n) = F(x) + t gradient(n) . x, if F(n) = 0.
  Vector gradient(const Vector& n) const {
    R sum(0.0);
    R mass_term(0.0);
    for (int j = 0; j < N; ++j) {
      sum += n[j];
      mass_term += n[j] * m2_[j];
    }
    Vector result;
    for (int i = 0; i < N; ++i) {
      // Where the components of n cancel, so do the masses, and exactly in the first form.
      result[i] = sum == 0.0 ? mass_term : 2.0 * m2_[i] * n[i];
      for (int j = 0; j < N; ++j) {
        if (j != i && n[j] != 0.0) result[i] += n[j] * (sum == 0.0 ? -p2_[i][j] : y(i, j));
      }
    }
    return result;
  }

  // A real n with F(n) = 0, a positive component, and as few others as possible. If `needed` is an
  // index, that component is not zero. There is one whenever the momenta are real and one of them
  // is not spacelike, or an invariant is not positive.
  std::optional<Vector> null_vector(int needed = -1) const {
    if (const auto n = massless_corner(needed)) return n;
    if (const auto n = null_vector_on_edge(needed)) return n;
    for (int i = 0; i < N; ++i) {
      const int k = needed < 0 ? i : needed;
      if (const auto n = lightlike_combination(k, (k + 1) % N, (k + 2) % N)) return n;
    }
    return std::nullopt;
  }

 private:
  static Vector direction(int i, const R& n_i, int j, const R& n_j) {
    Vector n;
    n.fill(R(0.0));
    n[j] = n_j;
    n[i] = n_i;
    return n;
  }

  std::optional<Vector> massless_corner(int needed) const {
    for (int i = 0; i < N; ++i) {
      if (m2_[i] == 0.0 && (needed < 0 || i == needed)) return direction(i, R(1.0), i, R(1.0));
    }
    return std::nullopt;
  }

  // A lightlike leg if there is one, or else the edge whose roots lie furthest apart.
  std::optional<Vector> null_vector_on_edge(int needed) const {
    std::array<int, 2> best{-1, -1};
    R widest(4.0);
    for (int i = 0; i < N; ++i) {
      for (int j = i + 1; j < N; ++j) {
        if (needed >= 0 && i != needed && j != needed) continue;
        if (p2_[i][j] == 0.0) return direction(i, R(1.0), j, R(-1.0));
        const R width = square(y(i, j)) / (m2_[i] * m2_[j]);
        if (width > widest) {
          widest = width;
          best = {i, j};
        }
      }
    }
    if (best[0] < 0) return std::nullopt;
    const Quadratic<R> f = edge(best[0], best[1]);
    const R root = sqrt(abs(f.discriminant()));
    return direction(best[0], R(1.0), best[1], -2.0 * f.c2 / (f.c1 + (f.c1 < 0.0 ? -root : root)));
  }

  // With components that add up to zero, F = -Sum p_ij^2 n_i n_j: here n = (1, x, -1 - x).
  std::optional<Vector> lightlike_combination(int i, int j, int k) const {
    const Quadratic<R> f{p2_[j][k], p2_[j][k] + p2_[i][k] - p2_[i][j], p2_[i][k]};
    if (f.discriminant() < 0.0) return std::nullopt;
    const R root = sqrt(f.discriminant());
    const R x = -2.0 * f.c0 / (f.c1 + (f.c1 < 0.0 ? -root : root));
    Vector n = direction(i, R(1.0), k, -1.0 - x);
    n[j] = -1.0 - n[k];
    return n;
  }

  Matrix p2_;
  Vector m2_;
};

}  // namespace mcdelta::integrals
