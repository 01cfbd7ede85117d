// The values in a program's workspace, and their products.
//
// Vectors have light-cone components: plus = E + z, minus = E - z, perp = x + i y, bar = x - i y.
// In the chiral basis, vslash takes a left spinor to a right one by ((plus, bar), (perp, minus)),
// and a right one to a left one by ((minus, -bar), (-perp, plus)).
#pragma once

#include "core/pack_lanes.hpp"

namespace mcdelta::tree::inline MCDELTA_LANES {

struct Complex {
  Pack re, im;
};

struct RealVector {
  Pack plus, minus, x, y;
};

struct ComplexVector {
  Complex plus, minus, perp, bar;
};

struct Spinor {
  Complex up, down;
};

inline void read(const Pack* from, Pack& value) { value = *from; }
inline void read(const Pack* from, Complex& z) { z = {from[0], from[1]}; }
inline void read(const Pack* from, RealVector& v) { v = {from[0], from[1], from[2], from[3]}; }
inline void read(const Pack* from, ComplexVector& v) {
  v = {{from[0], from[1]}, {from[2], from[3]}, {from[4], from[5]}, {from[6], from[7]}};
}
inline void read(const Pack* from, Spinor& s) { s = {{from[0], from[1]}, {from[2], from[3]}}; }

template <class T>
T read(const Pack* from) {
  T value;
  read(from, value);
  return value;
}

inline void write(const Pack& value, Pack* to) { *to = value; }
inline void write(const Complex& z, Pack* to) {
  to[0] = z.re;
  to[1] = z.im;
}
inline void write(const RealVector& v, Pack* to) {
  write(Complex{v.plus, v.minus}, to);
  write(Complex{v.x, v.y}, to + 2);
}
inline void write(const Spinor& s, Pack* to) {
  write(s.up, to);
  write(s.down, to + 2);
}
inline void write(const ComplexVector& v, Pack* to) {
  write(Spinor{v.plus, v.minus}, to);
  write(Spinor{v.perp, v.bar}, to + 4);
}

inline Complex conj(const Complex& z) { return {z.re, -z.im}; }
inline Pack norm(const Complex& z) { return z.re * z.re + z.im * z.im; }
inline Complex operator-(const Complex& z) { return {-z.re, -z.im}; }
inline Complex operator*(const Pack& a, const Complex& z) { return {a * z.re, a * z.im}; }
inline Complex operator*(const Complex& a, const Complex& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

// sum += a b, written so that every operation is a fused multiply-add.
inline void add(Pack& sum, const Pack& a, const Pack& b) { sum += a * b; }
inline void add(Complex& sum, const Pack& a, const Complex& b) {
  sum = {sum.re + a * b.re, sum.im + a * b.im};
}
inline void add(Complex& sum, const Complex& a, const Pack& b) { add(sum, b, a); }
inline void add(Complex& sum, const Complex& a, const Complex& b) {
  sum = {sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}
inline void add(RealVector& sum, const Pack& a, const RealVector& v) {
  sum = {sum.plus + a * v.plus, sum.minus + a * v.minus, sum.x + a * v.x, sum.y + a * v.y};
}

// These make one formula serve both kinds of vector.
inline Complex perp(const RealVector& v) { return {v.x, v.y}; }
inline Complex bar(const RealVector& v) { return {v.x, -v.y}; }
inline Complex perp(const ComplexVector& v) { return v.perp; }
inline Complex bar(const ComplexVector& v) { return v.bar; }

inline void add(Complex& sum, const Pack& a, const Pack& b) { sum.re += a * b; }

template <class Scalar, class Vector>
void add(ComplexVector& sum, const Scalar& a, const Vector& v) {
  add(sum.plus, a, v.plus);
  add(sum.minus, a, v.minus);
  add(sum.perp, a, perp(v));
  add(sum.bar, a, bar(v));
}

template <class Scalar>
void add(Spinor& sum, const Scalar& a, const Spinor& s) {
  add(sum.up, a, s.up);
  add(sum.down, a, s.down);
}

// a b + c d
template <class Scalar>
Complex two_products(const Scalar& a, const Complex& b, const Complex& c, const Complex& d) {
  Complex sum = a * b;
  add(sum, c, d);
  return sum;
}

inline Pack twice_dot(const RealVector& a, const RealVector& b) {
  return a.plus * b.minus + a.minus * b.plus - 2.0 * (a.x * b.x + a.y * b.y);
}

template <class Vector>
Complex twice_dot(const Vector& a, const ComplexVector& b) {
  const Complex first = two_products(a.plus, b.minus, -perp(a), b.bar);
  const Complex second = two_products(a.minus, b.plus, -bar(a), b.perp);
  return {first.re + second.re, first.im + second.im};
}

inline Complex wedge(const Spinor& a, const Spinor& b) {
  return two_products(a.up, b.down, -a.down, b.up);
}

template <class Vector>
Spinor slash_left(const Vector& v, const Spinor& s) {
  return {two_products(v.plus, s.up, bar(v), s.down), two_products(v.minus, s.down, perp(v), s.up)};
}

template <class Vector>
Spinor slash_right(const Vector& v, const Spinor& s) {
  return {two_products(v.minus, s.up, -bar(v), s.down),
          two_products(v.plus, s.down, -perp(v), s.up)};
}

// sum += factor J / 2, where J.v = wedge(left, slash_right(v, right)) for every v.
inline void add_half_current(ComplexVector& sum, const Pack& factor, const Spinor& left,
                             const Spinor& right) {
  const Complex up = factor * left.up;
  const Complex down = -(factor * left.down);
  add(sum.plus, down, right.up);
  add(sum.minus, up, right.down);
  add(sum.perp, down, right.down);
  add(sum.bar, up, right.up);
}

}  // namespace mcdelta::tree::inline MCDELTA_LANES
