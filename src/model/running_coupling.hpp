// The strong coupling as a function of the scale, in the three forms that an LHAPDF set can ask
// for (arXiv:1412.7420). Each is held as cubic pieces in log Q^2, so all cost the same.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "core/knots.hpp"

namespace mcdelta::model {

// How the number of active flavours rises with the scale.
struct FlavourThresholds {
  std::array<double, 6> masses{};  // GeV, of d, u, s, c, b and t
  int fewest = 3;
  int most = 6;
};

// The numerical solution of the renormalisation group equation through one point.
struct CouplingEvolution {
  int loops = 2;               // 0 (no running) to 4
  double reference_scale = 0;  // GeV
  double reference_value = 0;
  FlavourThresholds flavours;
};

// The expansion in 1 / log(Q^2 / Lambda^2).
struct CouplingExpansion {
  int loops = 2;                    // 1 to 4
  std::array<double, 7> lambdas{};  // GeV, by the number of flavours; 0 if not known
  FlavourThresholds flavours;
};

class RunningCoupling {
 public:
  // A knot of the table. The slope is d alpha_s / d log Q^2.
  struct Node {
    double q2, value, slope;
  };

  // A repeated scale marks a threshold. Below the table a power law continues it.
  static RunningCoupling interpolated(const std::vector<double>& q2,
                                      const std::vector<double>& values);
  // These two are frozen below the scale where the coupling reaches kLargestValue.
  static RunningCoupling evolved(const CouplingEvolution& evolution);
  static RunningCoupling expanded(const CouplingExpansion& expansion);
  static constexpr double kLargestValue = 2.0;

  double operator()(double q2) const { return at(q2, std::log(q2)); }

  // For a caller that has the logarithm already.
  double at(double q2, double log_q2) const {
    if (!(q2 >= knots_.front() && q2 <= knots_.back())) [[unlikely]] {
      return beyond_table(q2);
    }
    const Piece& piece = pieces_[knots_.interval(q2)];
    const double t = log_q2 - piece.origin;
    return piece.c[0] + t * (piece.c[1] + t * (piece.c[2] + t * piece.c[3]));
  }

  bool operator==(const RunningCoupling&) const = default;

 private:
  struct Piece {
    double origin;
    std::array<double, 4> c;

    bool operator==(const Piece&) const = default;
  };

  RunningCoupling(const std::vector<Node>& nodes, double power_below);
  double beyond_table(double q2) const;

  Knots knots_;
  std::vector<Piece> pieces_;
  double power_below_;
  double value_above_;
};

}  // namespace mcdelta::model
