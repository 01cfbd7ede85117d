// A one-dimensional histogram with the moments that YODA stores. Sums of weights are in pb, and a
// bin's error is the root of its sum_w2.
#pragma once

#include <string>
#include <vector>

namespace mcdelta::analysis {

struct Bin {
  double sum_w = 0;
  double sum_w2 = 0;
  double sum_wx = 0;
  double sum_wx2 = 0;
  double entries = 0;

  Bin& operator+=(const Bin& other) {
    sum_w += other.sum_w;
    sum_w2 += other.sum_w2;
    sum_wx += other.sum_wx;
    sum_wx2 += other.sum_wx2;
    entries += other.entries;
    return *this;
  }
  bool operator==(const Bin&) const = default;
};

struct Histogram {
  std::string level;      // such as "showered" or "les_houches/h_negative"
  std::string name;       // such as "born_system_pt"
  std::string variation;  // the name of the weight; empty for the nominal one
  std::string label;      // the observable in words
  std::string unit;       // of the observable; empty if it has none
  std::vector<double> edges;
  std::vector<Bin> bins;  // the underflow, one for each pair of edges, the overflow
  Bin total;

  bool operator==(const Histogram&) const = default;
};

inline constexpr const char* kFixedOrder = "fixed_order";
inline constexpr const char* kLesHouches = "les_houches";
inline constexpr const char* kShowered = "showered";

}  // namespace mcdelta::analysis
