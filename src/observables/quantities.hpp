// The quantities that a card can name. A new one is an enumerator, a row and a case below.
#pragma once

#include <array>

#include "core/precondition.hpp"
#include "observables/kinematics.hpp"

namespace mcdelta::observables {

enum class Quantity {
  pt,
  mass,
  rapidity,
  pseudorapidity,
  delta_phi,
  delta_rapidity,
  delta_r,
  jet_count,
  transverse_mass,
  energy,
  delta_pseudorapidity
};

struct QuantityText {
  const char *key, *words, *unit;
  bool is_of_pair;        // and not of a sum of momenta
  bool has_sign = false;  // which changes when the beams are exchanged
};

// In the order of Quantity.
inline constexpr std::array<QuantityText, 11> kQuantityTexts = {{
    {"pt", "Transverse momentum", "GeV", false},
    {"mass", "Invariant mass", "GeV", false},
    {"rapidity", "Rapidity", "", false, true},
    {"pseudorapidity", "Pseudorapidity", "", false, true},
    {"delta_phi", "Azimuthal distance", "", true},
    {"delta_rapidity", "Rapidity difference", "", true, true},
    {"delta_r", "Angular distance", "", true},
    {"jet_count", "Number", "", false},
    {"mt", "Transverse mass", "GeV", false},
    {"energy", "Energy", "GeV", false},
    {"delta_eta", "Pseudorapidity difference", "", true, true},
}};

inline const QuantityText& text_of(Quantity quantity) {
  return kQuantityTexts.at(static_cast<std::size_t>(quantity));
}

// `sum` is that of all the objects, `first` the first of them and `last` the last.
template <class T>
T evaluate(Quantity quantity, const FourVector<T>& sum, const FourVector<T>& first,
           const FourVector<T>& last) {
  MCDELTA_EXPECT(quantity != Quantity::jet_count);
  switch (quantity) {
    case Quantity::pt:
      return pt(sum);
    case Quantity::mass:
      return mass(sum);
    case Quantity::rapidity:
      return rapidity(sum);
    case Quantity::pseudorapidity:
      return pseudorapidity(sum);
    case Quantity::delta_phi:
      return delta_phi(first, last);
    case Quantity::delta_rapidity:
      return delta_rapidity(first, last);
    case Quantity::transverse_mass:
      return safe_sqrt((sum.e + sum.z) * (sum.e - sum.z));
    case Quantity::energy:
      return sum.e;
    case Quantity::delta_pseudorapidity:
      return pseudorapidity(first) - pseudorapidity(last);
    default:
      return delta_r(first, last);
  }
}

}  // namespace mcdelta::observables
