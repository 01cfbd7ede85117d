// SU(3) tensors as sums of products of strings (T^a T^b ...)_ij and traces, with
// Tr T^a T^b = delta^ab / 2. Indices are named by small integers, their labels.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <vector>

#include "core/four_vector.hpp"

namespace mcdelta::process {

inline constexpr int kColourLabels = kMostLegs + 6;  // beside the legs, those of one vertex
inline constexpr double kInverseColours = 1.0 / 3.0;

// One product of strings and traces. next[l] is the label to the right of l, or kNoLabel.
// (T^a)_ij is i -> a -> j, so that i is an outgoing quark or an incoming antiquark.
using ColourLines = std::array<std::int8_t, kColourLabels>;
inline constexpr std::int8_t kNoLabel = -1;

class ColourTensor {
 public:
  ColourTensor() = default;  // zero
  static ColourTensor one();
  static ColourTensor string(const std::vector<int>& labels);
  static ColourTensor trace(const std::vector<int>& labels);

  const std::map<ColourLines, double>& terms() const { return terms_; }
  double coefficient(const ColourLines& lines) const;
  void add(const ColourLines& lines, double coefficient);
  void add(const ColourTensor& other, double factor);

  // The two have no label in common.
  friend ColourTensor operator*(const ColourTensor& a, const ColourTensor& b);
  friend ColourTensor operator*(double factor, const ColourTensor& tensor);

  // Sums over the common value of two indices: two gluons, or a row and a column. With
  // inverse_colours = 0 the Fierz identity keeps its leading term only.
  ColourTensor contracted(int x, int y, double inverse_colours = kInverseColours) const;
  ColourTensor relabelled(int from, int to) const;
  // The colour charge of `leg` acts, with the new gluon index `gluon`. All legs count as outgoing.
  ColourTensor with_emission(int leg, int gluon) const;

 private:
  std::map<ColourLines, double> terms_;
};

// The sum over all colours of conj(a) b, for two products with the same labels.
double overlap(const ColourLines& a, const ColourLines& b);

}  // namespace mcdelta::process
