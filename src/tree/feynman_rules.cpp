#include "tree/feynman_rules.hpp"

namespace mcdelta::tree {
namespace {

using model::Structure;
using enum Operation;

constexpr int kLeft = 0;
constexpr int kRight = 1;

// Stands for the vector on the open leg.
constexpr Value kOpenVector{1.0, -1};

// <a, Vslash b> = -<Vslash a, b>, and the conjugate of a left-handed field is right-handed.
void add_fermion_vector(const Attachment& at, FieldSum& sum) {
  const double left = at.weight * at.branch->vertex->coupling;
  const double right = at.weight * at.branch->vertex->right_coupling;
  const Field& row = at.fields[0];
  const Field& column = at.fields[1];
  const Value& vector = at.fields[2][0];
  if (at.branch->open == 0) {
    sum[kRight].add(slash_left, left * vector, column[kLeft]);
    sum[kLeft].add(slash_right, right * vector, column[kRight]);
  } else if (at.branch->open == 1) {
    sum[kRight].add(slash_left, -right * vector, row[kLeft]);
    sum[kLeft].add(slash_right, -left * vector, row[kRight]);
  } else {
    sum[0].add(current, left * column[kLeft], row[kRight]);
    sum[0].add(current, right * row[kLeft], column[kRight]);
  }
}

void add_bilinear(double factor, const Field& row, const Field& column, Sum& sum) {
  sum.add(wedge, factor * row[kLeft], column[kLeft]);
  sum.add(wedge, -factor * row[kRight], column[kRight]);
}

void add_fermion_scalar(const Attachment& at, FieldSum& sum) {
  const double coupling = at.weight * at.branch->vertex->coupling;
  if (at.branch->open == 2) {
    add_bilinear(coupling, at.fields[0], at.fields[1], sum[0]);
    return;
  }
  for (const int chirality : {kLeft, kRight}) {
    sum[chirality].add(times, coupling * at.fields[2][0],
                       at.fields[1 - at.branch->open][chirality]);
  }
}

}  // namespace

void FeynmanRules::add_vertex(const Attachment& attachment, FieldSum& sum) {
  const Structure structure = attachment.branch->vertex->structure;
  if (structure == Structure::fermion_vector) {
    add_fermion_vector(attachment, sum);
  } else if (structure == Structure::fermion_scalar) {
    add_fermion_scalar(attachment, sum);
  } else {
    add_boson_vertex(attachment, sum[0]);
  }
}

Value FeynmanRules::difference(unsigned legs, unsigned others) {
  return expressions_.value(
      Sum().add(kinematics_.momentum(legs)).add(-1 * kinematics_.momentum(others)));
}

// The formulas of model/vertices.hpp.
void FeynmanRules::add_boson_vertex(const Attachment& attachment, Sum& sum) {
  const auto field = [&](int leg) {
    return leg == attachment.branch->open ? kOpenVector : attachment.fields[leg][0];
  };
  const auto add = [&](double coefficient, std::initializer_list<Pair> pairs) {
    add_monomial(attachment, coefficient, pairs, sum);
  };
  const auto add_pairing = [&](double coefficient, int a, int b, int c, int d) {
    add(coefficient, {{field(a), field(b)}, {field(c), field(d)}});
  };
  const auto& legs = attachment.legs;
  switch (attachment.branch->vertex->structure) {
    case Structure::two_vectors:
      add(1, {{field(0), field(1)}});
      break;
    case Structure::field_tensor: {
      const Value a = kinematics_.momentum(legs[0]);
      const Value b = kinematics_.momentum(legs[1]);
      add(1, {{a, b}, {field(0), field(1)}});
      add(-1, {{a, field(1)}, {b, field(0)}});
      break;
    }
    case Structure::three_vectors:
      for (int a = 0; a < 3; ++a) {
        const int b = (a + 1) % 3;
        add(1, {{field(a), field(b)}, {difference(legs[a], legs[b]), field((a + 2) % 3)}});
      }
      break;
    case Structure::four_vectors:
      add_pairing(2, 0, 1, 2, 3);
      add_pairing(-1, 0, 2, 1, 3);
      add_pairing(-1, 0, 3, 1, 2);
      break;
    case Structure::four_gluons: {
      const auto leg = [&](int i) { return 1 + (attachment.piece + i) % 3; };
      add_pairing(1, 0, leg(1), leg(0), leg(2));
      add_pairing(-1, 0, leg(2), leg(0), leg(1));
      break;
    }
    default:
      add(1, {});
  }
}

// The coupling times the scalar fields times the dot product of each pair.
void FeynmanRules::add_monomial(const Attachment& attachment, double coefficient,
                                std::initializer_list<Pair> pairs, Sum& sum) {
  const Branch& branch = *attachment.branch;
  Value scalar = kOne;
  for (int leg = 0; leg < branch.size(); ++leg) {
    if (leg != branch.open && model::spin_of(branch.vertex->legs[leg]) == Spin::scalar) {
      scalar = expressions_.product(times, scalar, attachment.fields[leg][0]);
    }
  }
  Value open_partner = kOne;
  for (const auto& [a, b] : pairs) {
    if (a.node == kOpenVector.node || b.node == kOpenVector.node) {
      open_partner = a.node == kOpenVector.node ? b : a;
    } else {
      scalar = expressions_.product(times, scalar, expressions_.product(dot, a, b));
    }
  }
  sum.add(times, coefficient * attachment.weight * branch.vertex->coupling * scalar, open_partner);
}

Field FeynmanRules::value(const FieldSum& sum) {
  return {expressions_.value(sum[0]), expressions_.value(sum[1])};
}

// (g - P P / m^2) / D. The second term vanishes on the current of one massless line.
Value FeynmanRules::propagated_vector(const Current& current, const Value& inverse,
                                      const Value& source) {
  Sum sum;
  sum.add(times, inverse, source);
  const double mass = model_.mass(current.pdg);
  const bool conserved = current.orders.qed == 1 && kinematics_.all_massless(current.legs);
  if (mass > 0 && !conserved) {
    const Value momentum = kinematics_.momentum(current.legs);
    const Value divergence = expressions_.product(dot, momentum, source);
    sum.add(times, expressions_.product(times, inverse, divergence), -1 / square(mass) * momentum);
  }
  return expressions_.value(sum);
}

Field FeynmanRules::propagated(const Current& current, const Field& source) {
  if (source[0].is_zero() && source[1].is_zero()) return {};
  const double mass = model_.mass(current.pdg);
  const Value inverse =
      kinematics_.inverse_denominator(current.legs, mass, model_.width(current.pdg));
  const Spin spin = model::spin_of(current.pdg);
  if (spin == Spin::scalar) return {expressions_.product(times, -1 * inverse, source[0]), Value{}};
  if (spin == Spin::vector) return {propagated_vector(current, inverse, source[0]), Value{}};
  // -(Pslash + m) / D
  const Value scaled =
      expressions_.product(times, -1 * inverse, kinematics_.momentum(current.legs));
  FieldSum sum;
  sum[kLeft].add(slash_right, scaled, source[kRight]).add(times, -mass * inverse, source[kLeft]);
  sum[kRight].add(slash_left, scaled, source[kLeft]).add(times, -mass * inverse, source[kRight]);
  return value(sum);
}

Sum FeynmanRules::closed(Spin spin, const Field& source, const Field& root) {
  Sum sum;
  if (spin == Spin::fermion) {
    add_bilinear(1, root, source, sum);
  } else {
    sum.add(spin == Spin::vector ? dot : times, root[0], source[0]);
  }
  return sum;
}

}  // namespace mcdelta::tree
