// The powers of the couplings in an amplitude (not in its square).
#pragma once

#include <compare>

namespace mcdelta::process {

// The ggH vertex of the heavy-top theory counts as qcd = 2, qed = 1.
struct Orders {
  int qcd = 0;
  int qed = 0;

  friend auto operator<=>(const Orders&, const Orders&) = default;
  friend Orders operator+(const Orders& a, const Orders& b) {
    return {a.qcd + b.qcd, a.qed + b.qed};
  }
};

}  // namespace mcdelta::process
