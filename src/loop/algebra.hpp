// Complex numbers, vectors and spinors on any real type T. Spinors are in the chiral basis, with
// the left-handed components first; vectors have upper components.
#pragma once

#include <array>

namespace mcdelta::loop {

template <class T>
struct Complex {
  T re, im;

  static Complex zero() { return {T(0.0), T(0.0)}; }
  Complex conjugate() const { return {re, -im}; }
  Complex times_i() const { return {-im, re}; }
  Complex& operator+=(const Complex& b) { return *this = *this + b; }
  Complex& operator-=(const Complex& b) { return *this = *this - b; }

  friend Complex operator+(const Complex& a, const Complex& b) {
    return {a.re + b.re, a.im + b.im};
  }
  friend Complex operator-(const Complex& a, const Complex& b) {
    return {a.re - b.re, a.im - b.im};
  }
  friend Complex operator-(const Complex& a) { return {-a.re, -a.im}; }
  friend Complex operator*(const T& s, const Complex& a) { return {s * a.re, s * a.im}; }
  friend Complex operator*(const Complex& a, const T& s) { return s * a; }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
};

// x with a relative error between -rounding and rounding, which jumps about with the counter.
template <class T>
T disturbed(const T& x, double rounding, unsigned counter) {
  const unsigned square = (counter + 1) * (counter + 1);
  return x + (rounding * 0x1p-31 * static_cast<int>(square * 2654435769U)) * x;
}

// Four components, real or complex.
template <class C>
struct Four {
  std::array<C, 4> c;

  C& operator[](int i) { return c[i]; }
  const C& operator[](int i) const { return c[i]; }
  Four& operator+=(const Four& b) { return *this = *this + b; }

  friend Four operator+(const Four& a, const Four& b) {
    return {{a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]}};
  }
  friend Four operator-(const Four& a, const Four& b) {
    return {{a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]}};
  }
  friend Four operator-(const Four& a) { return {{-a[0], -a[1], -a[2], -a[3]}}; }
};

template <class S, class C>
auto operator*(const S& s, const Four<C>& a) -> Four<decltype(s * a[0])> {
  return {{s * a[0], s * a[1], s * a[2], s * a[3]}};
}

template <class A, class B>
auto contract(const Four<A>& a, const Four<B>& b) {
  return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3];
}

// The determinant of the upper components.
template <class C, class D>
C determinant(const Four<C>& a, const Four<C>& b, const Four<C>& c, const Four<D>& d) {
  const auto wedge = [](const auto& u, const auto& v, int i, int j) {
    return u[i] * v[j] - u[j] * v[i];
  };
  return wedge(a, b, 0, 1) * wedge(c, d, 2, 3) - wedge(a, b, 0, 2) * wedge(c, d, 1, 3) +
         wedge(a, b, 0, 3) * wedge(c, d, 1, 2) + wedge(a, b, 1, 2) * wedge(c, d, 0, 3) -
         wedge(a, b, 1, 3) * wedge(c, d, 0, 2) + wedge(a, b, 2, 3) * wedge(c, d, 0, 1);
}

// A vector, a spinor, or a scalar in the first component.
template <class T>
using Wave = Four<Complex<T>>;

template <class T>
Four<T> zero_vector() {
  return {{T(0.0), T(0.0), T(0.0), T(0.0)}};
}

template <class T>
Wave<T> scalar_wave(const Complex<T>& value) {
  return {{value, Complex<T>::zero(), Complex<T>::zero(), Complex<T>::zero()}};
}

template <class T>
Wave<T> zero_wave() {
  return scalar_wave(Complex<T>::zero());
}

template <class T>
Wave<T> complexified(const Four<T>& v) {
  return {{Complex<T>{v[0], T(0.0)}, {v[1], T(0.0)}, {v[2], T(0.0)}, {v[3], T(0.0)}}};
}

// The matrix vslash. Its diagonal entries D are real for a real vector.
template <class T, class D>
struct Slash {
  D plus, minus;
  Complex<T> up, down;

  Wave<T> operator()(const Wave<T>& s) const {
    return {{minus * s[2] - down * s[3], plus * s[3] - up * s[2], plus * s[0] + down * s[1],
             up * s[0] + minus * s[1]}};
  }
};

template <class T>
Slash<T, Complex<T>> slash(const Wave<T>& v) {
  return {v[0] + v[3], v[0] - v[3], v[1] + v[2].times_i(), v[1] - v[2].times_i()};
}

template <class T>
Slash<T, T> real_slash(const Four<T>& v) {
  return {v[0] + v[3], v[0] - v[3], {v[1], v[2]}, {v[1], -v[2]}};
}

// The matrix that multiplies the component v^Mu in vslash, times s.
template <int Mu, class T>
Wave<T> gamma(const Wave<T>& s) {
  if (Mu == 0) return {{s[2], s[3], s[0], s[1]}};
  if (Mu == 1) return {{-s[3], -s[2], s[1], s[0]}};
  if (Mu == 2) return {{s[3].times_i(), -s[2].times_i(), -s[1].times_i(), s[0].times_i()}};
  return {{-s[2], s[3], s[0], -s[1]}};
}

// (left P_L + right P_R) s
template <class T>
Wave<T> chiral(double left, double right, const Wave<T>& s) {
  return {{T(left) * s[0], T(left) * s[1], T(right) * s[2], T(right) * s[3]}};
}

// a^T C b, which is abar b if a is the column of an antifermion.
template <class T>
Complex<T> scalar_pair(const Wave<T>& a, const Wave<T>& b) {
  return a[0] * b[1] - a[1] * b[0] - a[2] * b[3] + a[3] * b[2];
}

// a^T C gamma^mu b. It is symmetric in a and b.
template <class T>
Wave<T> vector_pair(const Wave<T>& a, const Wave<T>& b) {
  const Complex<T> plus = a[1] * b[2] + a[2] * b[1];
  const Complex<T> minus = a[0] * b[3] + a[3] * b[0];
  const Complex<T> up = a[1] * b[3] + a[3] * b[1];
  const Complex<T> down = a[0] * b[2] + a[2] * b[0];
  return {{minus - plus, down - up, (up + down).times_i(), -(plus + minus)}};
}

}  // namespace mcdelta::loop
