// The vertices of the Standard Model in the unitary gauge, and of the heavy-top theory, as data.
//
// All legs and momenta are incoming, g_s = 1 and D = d - i g A. The Feynman rule is i times the
// coupling times the structure, so every coupling is real. Below, A, B, C, D are the vector fields
// in the order of the legs, and a, b, c, d their momenta.
#pragma once

#include <vector>

namespace mcdelta::model {

enum class Structure {
  // Legs (antifermion, fermion, boson). A gluon brings T^a.
  fermion_vector,  // psibar Aslash (coupling P_L + right_coupling P_R) psi
  fermion_scalar,  // psibar psi
  // From here on, vectors come before scalars, and each scalar is a plain factor.
  scalars,       // 1
  two_vectors,   // A.B
  field_tensor,  // a.b A.B - a.B b.A, with delta^ab
  // (A.B) (a - b).C + (B.C) (b - c).A + (C.A) (c - a).B. Gluons bring i f^abc.
  three_vectors,
  four_vectors,  // 2 A.B C.D - A.C B.D - A.D B.C
  // (i f^abe) (i f^cde) (A.C B.D - A.D B.C), summed over the cyclic orders of B, C, D
  four_gluons,
};

struct Vertex {
  Structure structure;
  std::vector<int> legs;  // PDG codes: {-2, 1, 24} turns a d quark and a W+ into a u quark
  double coupling = 0;
  double right_coupling = 0;  // of fermion_vector only
  int qcd = 0;                // the powers of the couplings
  int qed = 0;
  bool runs = false;  // an MS-bar Yukawa coupling, at the reference scale of yukawa.hpp
};

class Model;

// Each set of legs appears once, and no vertex has a coupling of zero.
std::vector<Vertex> make_vertices(const Model& model);

}  // namespace mcdelta::model
