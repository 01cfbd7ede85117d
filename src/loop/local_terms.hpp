// What a four-dimensional numerator leaves out: the rational term R2 (arXiv:0903.0356), here for
// each diagram without its colour, and the counterterms of masses and Yukawa couplings.
//
// gamma_5 anticommutes. The parts of closed loops with an epsilon tensor do not depend on the mass,
// so they cancel within each generation, and are left out unless a filter has taken a quark away.
#pragma once

#include <algorithm>
#include <cmath>

#include "loop/polynomial.hpp"
#include "loop/tree_values.hpp"

namespace mcdelta::loop {

template <class T>
class LocalTerms {
 public:
  LocalTerms(const Plan& plan, const Kinematics<T>& kinematics, const TreeValues<T>& trees,
             const T& log_mu2)
      : plan_(plan), kinematics_(kinematics), trees_(trees), log_mu2_(log_mu2) {}

  const T& finite() const { return finite_; }
  const T& pole() const { return pole_; }

  void add(const Diagram& diagram) {
    if (diagram.local_term == LocalTerm::none) return;
    finite_ += interference(diagram, [&](const Waves& w) { return rational(diagram, w); });
    add_mass_counterterm(diagram);
  }

  // A gluon has D - 4 = -2 eps more components, which go around the loop as scalars.
  void add_extra_gluons(const Diagram& diagram, const Complex<T>* scalar_loop) {
    finite_ -= (2 * diagram.factor) * massless_ultraviolet_pole(diagram, scalar_loop);
  }

 private:
  using Waves = std::array<const Wave<T>*, 4>;

  template <class Function>
  T interference(const Diagram& diagram, const Function& function) const {
    T sum(0.0);
    for (int state = 0; state < trees_.configurations(); ++state) {
      Waves waves{};
      for (std::size_t i = 0; i < diagram.segments.size(); ++i) {
        waves[i] = &trees_(diagram.segments[i].current, plan_.all_legs(), state);
      }
      sum += (trees_.weights(diagram.weight)[state] * function(waves)).re;
    }
    return diagram.factor * sum;
  }

  // On shell, the self-energy is m (3 / eps + 3 log(mu^2 / m^2) + 4) in the units of its diagram.
  // A Yukawa coupling is renormalised as a mass, and in the MS-bar scheme by the pole alone.
  void add_mass_counterterm(const Diagram& diagram) {
    const bool yukawa = diagram.local_term == LocalTerm::quark_scalar;
    const double mass = yukawa ? diagram.segments[1].pole_mass : diagram.segments[0].mass;
    if (!yukawa && (mass == 0 || diagram.local_term != LocalTerm::quark_self_energy)) return;
    const T insertion = interference(diagram, [&](const Waves& w) {
      return yukawa ? yukawa_vertex(w) : T(mass) * scalar_pair(*w[1], *w[0]);
    });
    pole_ -= 3.0 * insertion;
    if (mass > 0) finite_ -= (3.0 * (log_mu2_ - 2 * std::log(mass)) + 4.0) * insertion;
  }

  static Complex<T> yukawa_vertex(const Waves& w) { return (*w[1])[0] * scalar_pair(*w[2], *w[0]); }

  Complex<T> rational(const Diagram& diagram, const Waves& w) const {
    const std::vector<Segment>& segments = diagram.segments;
    const T mass(segments[0].mass);
    switch (diagram.local_term) {
      case LocalTerm::quark_self_energy:
        return scalar_pair(*w[1], real_slash(momentum(segments[0]))(*w[0]) - (mass + mass) * *w[0]);
      case LocalTerm::quark_vector:
        return T(-2.0) *
               scalar_pair(*w[2], slash(*w[1])(chiral(segments[1].left, segments[1].right, *w[0])));
      case LocalTerm::quark_scalar:
        return T(-4.0) * yukawa_vertex(w);
      case LocalTerm::quark_two_gluons:
        return scalar_pair(*w[1], slash(*w[2])(*w[0]));
      case LocalTerm::closed_vectors_scalar:
        return vectors_and_scalar(segments, w);
      case LocalTerm::closed_vectors_two_scalars:
        return vectors_and_two_scalars(segments, w);
      default:
        const Complex<T> even = T(coupling_part(segments, 1)) * closed_vectors(segments, w);
        return plan_.has_anomaly ? even + anomaly(segments, w) : even;
    }
  }

  const Four<T>& momentum(const Segment& segment) const {
    return kinematics_.momentum(segment.legs);
  }

  // The vector part, or with a sign of -1 the axial one.
  static double coupling_part(const std::vector<Segment>& segments, double sign) {
    double left = 1;
    double right = 1;
    for (const Segment& segment : segments) {
      left *= segment.left;
      right *= segment.right;
    }
    return (left + sign * right) / 2;
  }

  // Both vectors are gluons.
  static Complex<T> vectors_and_scalar(const std::vector<Segment>& segments, const Waves& w) {
    const auto i =
        std::ranges::find(segments, Segment::Kind::scalar, &Segment::kind) - segments.begin();
    return T(2 * segments[0].mass) * (*w[i])[0] * contract(*w[(i + 1) % 3], *w[(i + 2) % 3]);
  }

  static Complex<T> vectors_and_two_scalars(const std::vector<Segment>& segments, const Waves& w) {
    Complex<T> product{T(1.0), T(0.0)};
    const Wave<T>* gluon = nullptr;
    for (int i = 0; i < 4; ++i) {
      if (segments[i].kind == Segment::Kind::scalar) {
        product = product * (*w[i])[0];
      } else if (gluon == nullptr) {
        gluon = w[i];
      } else {
        product = product * contract(*gluon, *w[i]);
      }
    }
    const bool alternating = segments[0].kind == segments[2].kind;
    return T(T(alternating ? -10.0 : 8.0) / 3.0) * product;
  }

  Complex<T> closed_vectors(const std::vector<Segment>& segments, const Waves& w) const {
    const auto product = [&](int i, int j) { return contract(*w[i], *w[j]); };
    const T two_thirds = T(2.0) / 3.0;
    if (segments.size() == 2) {
      const T p2 = kinematics_.invariant(segments[0].legs);
      return T(4.0 * square(T(segments[0].mass)) - two_thirds * p2) * product(0, 1);
    }
    if (segments.size() == 4) {
      return T(5.0 * two_thirds) * (product(0, 2) * product(1, 3)) -
             T(2.0) * (product(0, 1) * product(2, 3) + product(0, 3) * product(1, 2));
    }
    Complex<T> sum = Complex<T>::zero();
    for (int i = 0; i < 3; ++i) {
      const int j = (i + 1) % 3;
      const int k = (i + 2) % 3;
      sum += product(i, j) * contract(momentum(segments[j]) - momentum(segments[i]), *w[k]);
    }
    return T(2.0 * two_thirds) * sum;
  }

  // It conserves the currents of the gluons, and leaves the anomaly to that of the one Z.
  Complex<T> anomaly(const std::vector<Segment>& segments, const Waves& w) const {
    const auto is_z = [&](const Segment& s) { return plan_.currents[s.current].mass > 0; };
    const std::size_t size = segments.size();
    if (size == 2 || std::ranges::count_if(segments, is_z) != 1) return Complex<T>::zero();
    const auto z =
        static_cast<std::size_t>(std::ranges::find_if(segments, is_z) - segments.begin());
    const auto at = [&](std::size_t i) -> const Wave<T>& { return *w[(z + i) % size]; };
    const T axial(coupling_part(segments, -1));
    if (size == 4) return T(2 * axial) * determinant(at(0), at(1), at(2), at(3)).times_i();
    const Four<T> difference = momentum(segments[(z + 1) % 3]) - momentum(segments[(z + 2) % 3]);
    return T(4 * axial / 3.0) * determinant(at(0), at(1), at(2), difference).times_i();
  }

  // The real part of the 1 / eps of the integral of a polynomial over massless propagators.
  T massless_ultraviolet_pole(const Diagram& diagram, const Complex<T>* polynomial) const {
    const int size = static_cast<int>(diagram.segments.size());
    if (diagram.rank < 2 * size - 4) return T(0.0);
    if (size == 4) return double_trace(polynomial).re / 24.0;
    Four<T> mean = zero_vector<T>();
    for (const Segment& segment : diagram.segments) {
      mean = mean - kinematics_.momentum(segment.offset);
    }
    mean = T(T(1.0) / static_cast<double>(size)) * mean;
    if (size == 2) return bubble_pole(diagram, polynomial, mean);
    T sum = metric_trace(polynomial, 0).re;
    for (int mu = 0; mu < 4 && diagram.rank == 3; ++mu) {
      sum += mean[mu] * metric_trace(polynomial, 1 + mu).re;
    }
    return 0.25 * sum;
  }

  T bubble_pole(const Diagram& diagram, const Complex<T>* polynomial, const Four<T>& mean) const {
    T sum = average_on_line(polynomial, diagram.rank, mean).re;
    if (diagram.rank < 2) return sum;
    const T& p2 = kinematics_.invariant(diagram.segments[0].legs);
    return sum - p2 * metric_trace(polynomial, 0).re / 12.0;
  }

  const Plan& plan_;
  const Kinematics<T>& kinematics_;
  const TreeValues<T>& trees_;
  T log_mu2_;
  T finite_ = T(0.0);
  T pole_ = T(0.0);
};

}  // namespace mcdelta::loop
