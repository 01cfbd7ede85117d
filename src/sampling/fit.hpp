// A smooth prediction of the ratio costly / carrier: a cubic in each variable. Its errors cost
// time and never cause a bias, as the true value corrects them.
#pragma once

#include <span>
#include <vector>

#include "sampling/integrand.hpp"

namespace mcdelta::sampling {

class Fit {
 public:
  static constexpr int kDegree = 3;
  static constexpr int terms(int dimensions) { return 1 + kDegree * dimensions; }

  Fit() = default;
  explicit Fit(std::vector<double> coefficients) : coefficients_(std::move(coefficients)) {}
  // Least squares, from points drawn in proportion to their estimate.
  Fit(std::span<const Grid> grids, std::span<const Point> points);

  double operator()(std::span<const Grid> grids, const Point& point) const;

  const std::vector<double>& coefficients() const { return coefficients_; }

 private:
  std::vector<double> coefficients_;
};

}  // namespace mcdelta::sampling
