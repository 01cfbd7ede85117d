// The scalar one-loop integrals with real internal masses, for R = double and R = dd_real.
// They keep no state and allocate nothing.
//
// The normalisation is that of Ellis and Zanderighi (arXiv:0712.1851): in D = 4 - 2 eps,
//   I = mu^(2 eps) / (i pi^(D/2) r_Gamma) * Integral d^D l / Product (q_i^2 - m_i^2 + i0),
// with r_Gamma = Gamma(1 - eps)^2 Gamma(1 + eps) / Gamma(1 - 2 eps). Ultraviolet and infrared poles
// share one eps. Leg i lies between masses i and i + 1. Every argument is a square.
//
// Special arguments are recognised by exact equality alone: a mass or an invariant is zero if it
// == 0, a leg is on shell if it == the squared mass beside it, two masses are equal if they are ==.
// So the caller passes the nominal squared mass of an external leg, not the square of its momentum.
// An integral that does not exist (on a threshold singularity, say) is not finite. Nor is one whose
// invariants no real momenta have, if its masses are all positive and below every threshold.
//
// Digits are lost in proportion where the Gram determinant of a triangle or the Cayley determinant
// of a box is small, as for a quark much heavier than all momenta; dd_real has 16 more to lose.
#pragma once

#include <array>
#include <complex>

namespace mcdelta::integrals {

// finite + single_pole / eps + double_pole / eps^2
template <class R>
struct Laurent {
  std::complex<R> finite{};
  std::complex<R> single_pole{};
  std::complex<R> double_pole{};
};

template <class R>
Laurent<R> tadpole(const R& m2, const R& mu2);

template <class R>
Laurent<R> bubble(const R& p2, const std::array<R, 2>& m2, const R& mu2);

// p2 = (p1^2, p2^2, p3^2)
template <class R>
Laurent<R> triangle(const std::array<R, 3>& p2, const std::array<R, 3>& m2, const R& mu2);

// p2 = (p1^2, p2^2, p3^2, p4^2, (p1 + p2)^2, (p2 + p3)^2)
template <class R>
Laurent<R> box(const std::array<R, 6>& p2, const std::array<R, 4>& m2, const R& mu2);

}  // namespace mcdelta::integrals
