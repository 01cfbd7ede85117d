// Vertices and propagators on symbolic fields. The factors of i of each vertex and of the
// propagator that follows it are multiplied out, so that every coefficient is real.
//
// An antifermion's row spinor is held as its charge conjugate. Then every fermion current is a
// column (L, R) with the same propagator, and a line closes as <a, b> = a_L ^ b_L - a_R ^ b_R.
#pragma once

#include <array>
#include <initializer_list>

#include "tree/kinematics.hpp"

namespace mcdelta::tree {

using diagrams::Branch;
using diagrams::Current;
using diagrams::kMostVertexLegs;

// A field that is still being added up.
using FieldSum = std::array<Sum, 2>;

// A vertex with a field on each leg but the open one.
struct Attachment {
  const Branch* branch = nullptr;
  int piece = 0;
  double weight = 0;  // from colour and Fermi statistics
  std::array<Field, kMostVertexLegs> fields{};
  std::array<unsigned, kMostVertexLegs> legs{};  // the external legs behind each, the open one too
};

class FeynmanRules {
 public:
  FeynmanRules(const model::Model& model, Expressions& expressions, Kinematics& kinematics)
      : model_(model), expressions_(expressions), kinematics_(kinematics) {}

  void add_vertex(const Attachment& attachment, FieldSum& sum);
  Field value(const FieldSum& sum);
  Field propagated(const Current& current, const Field& source);
  // The amplitude, from the last current and the root's wave function.
  static Sum closed(Spin spin, const Field& source, const Field& root);

 private:
  using Pair = std::array<Value, 2>;

  void add_boson_vertex(const Attachment& attachment, Sum& sum);
  void add_monomial(const Attachment& attachment, double coefficient,
                    std::initializer_list<Pair> pairs, Sum& sum);
  Value difference(unsigned legs, unsigned others);
  Value propagated_vector(const Current& current, const Value& inverse, const Value& source);

  const model::Model& model_;
  Expressions& expressions_;
  Kinematics& kinematics_;
};

}  // namespace mcdelta::tree
