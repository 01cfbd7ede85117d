// The last integral of every triangle and box: logarithms of polynomials over a quadratic, on the
// half line x > 0. With logarithms of the upper limit dropped, it all follows from
//   Integral dx log(x + u) / (x + r) = -log^2(r) / 2 - Li2(1 - u / r).
#pragma once

#include <array>

#include "integrals/roots.hpp"

namespace mcdelta::integrals {

// constant + Sum weight * log(x + u)
template <class R>
class LogSum {
 public:
  explicit LogSum(const Complex<R>& constant = {}) : constant_(constant) {}

  // Each adds weight * log(p - i0).
  void add(double weight, const Linear<R>& p) { add(weight, p, root(p)); }
  void add(double weight, const Linear<R>& p, const Root<R>& u) {
    add_factor(weight, u);
    constant_ += R(weight) * log_below(p.c1 != 0.0 ? p.c1 : p.c0);
  }
  void add(double weight, const Quadratic<R>& p) { add(weight, p, roots(p)); }
  void add(double weight, const Quadratic<R>& p, const Roots<R>& u) {
    add_factor(weight, u.first);
    if (u.first.kind != Kind::complex) add_factor(weight, u.second);
    const R& next = p.c1 != 0.0 ? p.c1 : p.c0;
    constant_ += R(weight) * log_below(p.c2 != 0.0 ? p.c2 : next);
  }

  // The integral of this sum over x + r, for a root that is not complex.
  Complex<R> over(const Root<R>& r) const {
    Complex<R> sum = elementary_part(r.log) - R(power_) * zeta2<R>();
    for (int i = 0; i < size_; ++i) sum -= R(terms_[i].weight) * dilogs(terms_[i].u, r);
    return sum;
  }

  // The integral of this sum over the quadratic `p`, whose roots are `r`.
  Complex<R> over(const Quadratic<R>& p, const Roots<R>& r) const {
    if (r.first.kind == Kind::complex) return over_conjugate_pair(r.first) * inverse(r.slope);
    if (r.slope.real() == 0.0) return over_square(r.first) / p.c2;
    return (over(r.first) - over(r.second)) * (1.0 / r.slope.real());
  }

 private:
  using Kind = typename Root<R>::Kind;

  // A complex u stands for itself and its conjugate.
  struct Term {
    double weight = 0.0;
    Root<R> u;
  };

  void add_factor(double weight, const Root<R>& u) {
    if (u.kind == Kind::infinite) return;
    degree_ += u.kind == Kind::complex ? 2 * weight : weight;
    if (u.kind == Kind::vanishing) {
      power_ += weight;
    } else {
      terms_[size_++] = {weight, u};
    }
  }

  Complex<R> elementary_part(const Complex<R>& log_r) const {
    return -log_r * (constant_ + R(0.5 * degree_) * log_r);
  }

  // Li2(1 - u / r), and Li2(1 - conj(u / r)) when the logarithm of that ratio is `log_mirror`.
  static std::array<Complex<R>, 2> mirrored_dilogs(const Root<R>& u, const Root<R>& r,
                                                   const Complex<R>& log_mirror) {
    const Complex<R> log_z = u.log - r.log;
    const Complex<R> value = dilog_of_ratio<R>(u.value, r.value, log_z);
    const Complex<R> turn = log_mirror - std::conj(log_z);
    if (abs(turn.imag()) < 1.0) return {value, std::conj(value)};
    const Complex<R> log_rest = principal_log((r.value - u.value) * inverse(r.value));
    return {value, std::conj(value) - turn * std::conj(log_rest)};
  }

  // Li2(1 - u / r) for an r that is not complex, summed over a complex u and its conjugate.
  static Complex<R> dilogs(const Root<R>& u, const Root<R>& r) {
    const bool pair = u.kind == Kind::complex;
    if (r.kind == Kind::infinite) return (pair ? 2.0 : 1.0) * zeta2<R>();
    if (r.kind == Kind::vanishing) {
      const auto limit = [&](const Complex<R>& log_u) {
        return -zeta2<R>() - half_square(log_u - r.log);
      };
      return pair ? limit(u.log) + limit(std::conj(u.log)) : limit(u.log);
    }
    if (!pair) return dilog_of_ratio<R>(u.value.real(), r.value.real(), u.log - r.log);
    const auto [value, mirror] = mirrored_dilogs(u, r, std::conj(u.log) - r.log);
    return value + mirror;
  }

  // The integral of this sum times 1 / (x + r) - 1 / (x + conj(r)).
  Complex<R> over_conjugate_pair(const Root<R>& r) const {
    const Complex<R> log_mirror = std::conj(r.log);
    Complex<R> sum = elementary_part(r.log) - elementary_part(log_mirror);
    const auto subtract = [&](double weight, const Root<R>& u, const Complex<R>& log_partner) {
      const auto [value, mirror] = mirrored_dilogs(u, r, log_partner - log_mirror);
      sum -= R(weight) * (value - mirror);
    };
    for (int i = 0; i < size_; ++i) {
      const auto& [weight, u] = terms_[i];
      if (u.kind == Kind::complex) {
        subtract(weight, u, std::conj(u.log));
        subtract(weight, u.conjugate(), u.log);
      } else {
        subtract(weight, u, u.log);
      }
    }
    return sum;
  }

  // The integral of this sum over (x + r)^2.
  Complex<R> over_square(const Root<R>& r) const {
    if (r.kind != Kind::real || r.on_path()) return not_finite<R>();
    Complex<R> sum = constant_ + R(degree_) * r.log;
    for (int i = 0; i < size_; ++i) {
      const auto& [weight, u] = terms_[i];
      const Complex<R> z = u.value / r.value.real();
      // The logarithm of the rounded z, so that the quotient stays accurate as z -> 1.
      const Complex<R> log_z(0.5 * log(integrals::norm(z)), u.log.imag());
      const Complex<R> term = z == Complex<R>(1.0) ? z : z * log_z * inverse(z - R(1.0));
      sum += R(weight) * (u.kind == Kind::complex ? term + std::conj(term) : term);
    }
    return sum / r.value.real();
  }

  Complex<R> constant_;
  double degree_ = 0.0;  // the weight of log x as x -> infinity
  double power_ = 0.0;   // and as x -> 0
  std::array<Term, 4> terms_;
  int size_ = 0;
};

}  // namespace mcdelta::integrals
