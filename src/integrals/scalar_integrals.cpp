#include "integrals/scalar_integrals.hpp"

#include <algorithm>
#include <optional>

#include "core/precondition.hpp"
#include "integrals/divergent.hpp"
#include "integrals/finite.hpp"

namespace mcdelta::integrals {
namespace {

// A scale that is not a number passes, and gives an integral that is not finite.
template <class R, std::size_t N>
bool are_valid(const std::array<R, N>& m2, const R& mu2) {
  return !(mu2 <= 0.0) && std::ranges::all_of(m2, [](const R& mass2) { return mass2 >= 0.0; });
}

// From mu = 1 to mu: the factor mu^(2 eps).
template <class R>
Laurent<R> at_scale(const Laurent<R>& a, const R& mu2) {
  const R logarithm = log_abs(mu2);
  return {a.finite + logarithm * (a.single_pole + (0.5 * logarithm) * a.double_pole),
          a.single_pole + logarithm * a.double_pole, a.double_pole};
}

template <class R, int N>
Simplex<R, N> starting_at(const Simplex<R, N>& f, int first) {
  std::array<int, N> lines{};
  for (int i = 0; i < N; ++i) lines[i] = (first + i) % N;
  return f.template select<N>(lines);
}

// The first of two massless propagators with a lightlike leg between them.
template <class R, int N>
std::optional<int> collinear_line(const Simplex<R, N>& f) {
  for (int i = 0; i < N; ++i) {
    const int next = (i + 1) % N;
    if (f.m2(i) == 0.0 && f.m2(next) == 0.0 && f.p2(i, next) == 0.0) return i;
  }
  return std::nullopt;
}

// A massless propagator between two legs on their mass shells.
template <class R, int N>
std::optional<int> soft_line(const Simplex<R, N>& f) {
  const auto on_shell = [&](int i, int j) { return f.p2(i, j) == f.m2(j); };
  for (int i = 0; i < N; ++i) {
    if (f.m2(i) == 0.0 && on_shell(i, (i + 1) % N) && on_shell(i, (i + N - 1) % N)) return i;
  }
  return std::nullopt;
}

// u log(u) / (u - 1)
template <class R>
Complex<R> bubble_term(const Root<R>& u) {
  using Kind = typename Root<R>::Kind;
  if (u.kind == Kind::vanishing || u.kind == Kind::infinite) return {};
  if (u.kind == Kind::complex) return u.value * u.log * inverse(u.value - R(1.0));
  const R& x = u.value.real();
  return x == 1.0 ? u.value : u.log * (x / (x - 1.0));
}

}  // namespace

template <class R>
Laurent<R> tadpole(const R& m2, const R& mu2) {
  MCDELTA_EXPECT(are_valid(std::array{m2}, mu2));
  if (m2 == 0.0) return {};
  return {m2 * (1.0 - log_abs<R>(m2 / mu2)), m2};
}

// B0 = 1 / eps - Integral dx log[F / (mu^2 (1 + x)^2)] / (1 + x)^2, term by term in the roots of F.
template <class R>
Laurent<R> bubble(const R& p2, const std::array<R, 2>& m2, const R& mu2) {
  MCDELTA_EXPECT(are_valid(m2, mu2));
  const bool ordered = m2[0] >= m2[1];
  const R& heavy = ordered ? m2[0] : m2[1];
  const R& light = ordered ? m2[1] : m2[0];
  if (heavy == 0.0 && p2 == 0.0) return {};
  if (heavy == 0.0) return {R(2.0) - log_below<R>(-p2 / mu2), R(1.0)};
  const auto u = roots<R>({heavy, (heavy - p2) + light, light});
  return {2.0 - log_abs<R>(heavy / mu2) - bubble_term(u.first) - bubble_term(u.second), R(1.0)};
}

template <class R>
Laurent<R> triangle(const std::array<R, 3>& p2, const std::array<R, 3>& m2, const R& mu2) {
  MCDELTA_EXPECT(are_valid(m2, mu2));
  const R zero(0.0);
  const Simplex<R, 3> f({{{zero, p2[0], p2[2]}, {p2[0], zero, p2[1]}, {p2[2], p2[1], zero}}}, m2);
  if (const auto i = collinear_line(f))
    return at_scale(collinear_triangle(starting_at(f, *i)), mu2);
  if (const auto i = soft_line(f)) return at_scale(soft_triangle(starting_at(f, *i)), mu2);
  return {finite_triangle(f)};
}

template <class R>
Laurent<R> box(const std::array<R, 6>& p2, const std::array<R, 4>& m2, const R& mu2) {
  MCDELTA_EXPECT(are_valid(m2, mu2));
  const R zero(0.0);
  const Simplex<R, 4> f({{{zero, p2[0], p2[4], p2[3]},
                          {p2[0], zero, p2[1], p2[5]},
                          {p2[4], p2[1], zero, p2[2]},
                          {p2[3], p2[5], p2[2], zero}}},
                        m2);
  if (const auto i = collinear_line(f)) return at_scale(collinear_box(starting_at(f, *i)), mu2);
  if (const auto i = soft_line(f)) return at_scale(soft_box(starting_at(f, *i)), mu2);
  return {finite_box(f)};
}

template Laurent<double> tadpole(const double&, const double&);
template Laurent<double> bubble(const double&, const std::array<double, 2>&, const double&);
template Laurent<double> triangle(const std::array<double, 3>&, const std::array<double, 3>&,
                                  const double&);
template Laurent<double> box(const std::array<double, 6>&, const std::array<double, 4>&,
                             const double&);

template Laurent<dd_real> tadpole(const dd_real&, const dd_real&);
template Laurent<dd_real> bubble(const dd_real&, const std::array<dd_real, 2>&, const dd_real&);
template Laurent<dd_real> triangle(const std::array<dd_real, 3>&, const std::array<dd_real, 3>&,
                                   const dd_real&);
template Laurent<dd_real> box(const std::array<dd_real, 6>&, const std::array<dd_real, 4>&,
                              const dd_real&);

}  // namespace mcdelta::integrals
